import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Chromium from CHROMIUM or the PATH, kept from calling home. */
export async function openBrowser() {
  const found = (Deno.env.get("PATH") ?? "").split(delimiter)
    .flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name))
    );
  const executablePath = Deno.env.get("CHROMIUM") ?? found.find((path) => existsSync(path));
  assert.ok(executablePath, "These tests need Chromium: put it on the PATH, or set CHROMIUM.");
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  return await chromium.launch({ executablePath, args });
}

export function browserTest(name, fn) {
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
}

/** Moves a slider from end to end with the keyboard, and checks that its value and its picture follow. */
export async function assertSlides(slider) {
  const state = () =>
    slider.evaluate(async (root) => {
      const image = root.querySelector("img");
      await image.decode();
      return {
        text: root.querySelector("b").textContent,
        source: image.src,
        width: image.naturalWidth,
      };
    });
  await slider.locator("input").press("Home");
  const before = await state();
  await slider.locator("input").press("End");
  const after = await state();
  assert.notEqual(after.text, before.text);
  assert.notEqual(after.source, before.source);
  assert.ok(after.width > 300);
}
