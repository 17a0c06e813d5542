import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as Plot from "@observablehq/plot";
import { Resvg } from "@resvg/resvg-js";
import pl from "nodejs-polars";
import { figure, lineSchematic, loadStrategyNetwork } from "permaway";
import { bundleOf, scratch } from "../helpers.ts";

const rows = [{ x: 0, y: 0, kind: "rail" }, { x: 1, y: 2, kind: "<script>&\u00a0\x01" }];
const dots = (options?) =>
  figure({
    alt: "Two dots",
    marks: [Plot.dot(rows, { x: "x", y: "y", fill: "kind" })],
    ...options,
  });

Deno.test("a figure is one well-formed SVG, opaque, with its title and legend inside", () => {
  const { svg } = dots({
    title: "A & B",
    color: { legend: true },
    keys: [{ label: "Printed", shape: "ring" }],
  });
  // The renderer's parser is strict XML, as a browser's is for an image.
  assert.deepEqual([...new Resvg(svg).render().pixels.subarray(0, 4)], [255, 255, 255, 255]);
  for (const text of ["<title>Two dots</title>", ">A &#38; B<", ">rail<", ">Printed<", "#0072b2"]) {
    assert.ok(svg.includes(text), text);
  }
  assert.doesNotMatch(svg, /<script|<style|<figure|href=|var\(/);
  assert.deepEqual(bundleOf(dots()), { "image/svg+xml": dots().svg, "text/plain": "Two dots" });
});

Deno.test("a continuous colour scale gets a legend from its least value to its greatest", () => {
  const { svg } = figure({
    alt: "Heat",
    marks: [Plot.cell([17, 93], { x: (_, i) => i, fill: (v) => v })],
  });
  assert.match(svg, />17<\/text>(<rect [^>]*>){40}<text [^>]*>93</);
  assert.doesNotMatch(dots({ color: { legend: false } }).svg, />rail</);
});

Deno.test("a figure saves as SVG, and as a PNG that has its text", async () => {
  using folder = scratch();
  const shown = dots({ width: 300, title: "First" });
  await shown.save(folder.file("f.svg"));
  await shown.save(folder.file("f.PNG"));
  assert.equal(folder.read("f.svg"), shown.svg);
  const png = Buffer.from(Deno.readFileSync(folder.file("f.PNG")));
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 600]);
  assert.ok(!png.equals(await dots({ width: 300, title: "Other" }).toPng()));
  await assert.rejects(shown.save(folder.file("f.pdf")), /"\.pdf"/);
});

Deno.test("a figure needs alternative text, and data that Plot can read", () => {
  assert.throws(() => figure({ marks: [] }), /alt, which says what the figure shows, must be/);
  assert.throws(
    () => dots({ marks: [Plot.dot(pl.DataFrame(rows), { x: "x" })] }),
    /pass frame\.toRecords/,
  );
});

Deno.test("the schematic draws a rule for every track of every stretch", async () => {
  const network = await loadStrategyNetwork();
  const tracks = network.lines.flatMap((line) => line.stretches).reduce(
    (n, { tracks }) => n + tracks,
    0,
  );
  const [, group] = /<g [^>]*stroke-width="2.5"[^>]*>(.*?)<\/g>/.exec(lineSchematic(network).svg);
  assert.equal(group.match(/<line/g).length, tracks);
});
