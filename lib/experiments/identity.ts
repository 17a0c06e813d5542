/** What tells one model from another, the same on every machine. */
import { basename, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { messageOf } from "../checks.ts";
import type { Model } from "./job.ts";
import { digestOf } from "./plain_json.ts";

export function moduleUrl(module: string | URL): string {
  const address = String(module);
  return /^[a-z]{2,}:/i.test(address) ? address : pathToFileURL(resolve(address)).href;
}

/** A module's file name, and a digest of its text. What it imports is not looked at. */
export function moduleIdentity(module: string | URL): { name: string; digest: string } {
  const url = moduleUrl(module);
  if (!url.startsWith("file:")) {
    return { name: basename(new URL(url).pathname).slice(0, 80), digest: digestOf(url) };
  }
  const path = fileURLToPath(url);
  try {
    return {
      name: basename(path),
      digest: digestOf(Deno.readTextFileSync(path).replaceAll("\r\n", "\n")),
    };
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound
      ? "there is no such file"
      : messageOf(error);
    throw new Error(`Cannot read the module ${path}: ${cause}`);
  }
}

/** A model's name, and for a user's own a digest of its code. */
export function identityOf(model: Model): { model: string; code: string } {
  if (typeof model === "function") return { model: "a function", code: digestOf(String(model)) };
  if (model.builtIn) return { model: model.builtIn, code: "built in" };
  const { name, digest } = moduleIdentity(model.module);
  return { model: `${model.export} of ${name}`, code: digest };
}
