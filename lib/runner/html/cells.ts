import { Buffer } from "node:buffer";
import { stripVTControlCharacters } from "node:util";
import { LEDGER_TYPE } from "../../claims/ledger.ts";
import { escapeHtml } from "../../display/output.ts";
import type { Cell, Output } from "../notebook.ts";
import { codeBlock, type Prose } from "./markdown.ts";

function printed(text: string, kind = ""): string {
  return `<pre class="printed ${kind}">${escapeHtml(stripVTControlCharacters(text))}</pre>`;
}

function renderData(data: Record<string, unknown>, prose: Prose): string {
  const text = (type: string): string => String(data[type] ?? "");
  // As an image, an SVG can't run a script or clash with another's ids.
  const image = (type: string, base64: string): string =>
    `<figure><img alt="${escapeHtml(text("text/plain"))}" ` +
    `src="data:${type};base64,${escapeHtml(base64.replace(/\s/g, ""))}"></figure>`;
  if ("text/html" in data) {
    const anchor = LEDGER_TYPE in data ? ` id="ledger"` : "";
    return `<div class="rich"${anchor}>${text("text/html")}</div>`;
  }
  if ("image/svg+xml" in data) {
    return image("image/svg+xml", Buffer.from(text("image/svg+xml")).toString("base64"));
  }
  const bitmap = ["image/png", "image/jpeg", "image/gif"].find((type) => type in data);
  if (bitmap) return image(bitmap, text(bitmap));
  const markup = ["text/markdown", "text/latex"].find((type) => type in data);
  if (markup) return `<div class="said">${prose.render(text(markup))}</div>`;
  if ("text/plain" in data) return printed(text("text/plain"));
  if ("application/json" in data) return printed(JSON.stringify(data["application/json"], null, 2));
  return printed(`This output (${Object.keys(data).join(", ")}) shows only in a notebook.`);
}

function renderOutput(output: Output, prose: Prose): string {
  if ("data" in output) return renderData(output.data, prose);
  if (output.output_type === "stream") return printed(output.text);
  return printed(output.traceback.join("\n") || `${output.ename}: ${output.evalue}`, "failure");
}

export function renderCell(cell: Cell, prose: Prose): string {
  if (cell.source.trim() === "") return "";
  if (cell.cell_type !== "code") {
    return cell.cell_type === "raw"
      ? printed(cell.source)
      : `<div class="prose">${prose.render(cell.source, cell.attachments)}</div>`;
  }
  const outputs = cell.outputs.map((output) => renderOutput(output, prose));
  return `<div class="cell">${codeBlock(cell.source, "typescript")}${outputs.join("\n")}</div>`;
}
