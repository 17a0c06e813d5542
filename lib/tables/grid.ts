/** A delimited text file as a grid of text, before any cell is interpreted. */
import { Buffer } from "node:buffer";
import { decode, readBytes } from "./files.ts";

const MOST_COLUMNS = 2000;
const MOST_CELLS = 50_000_000;
/** In order of preference: a comma can also be a decimal mark, so it is the weakest evidence. */
const SEPARATORS = ["\t", ";", "|", ","];
const QUOTED = /"[^"]*"/g;

export interface Grid {
  separator: string;
  /** Trimmed cells, by column and then row. Rows are numbered as a spreadsheet would, less one. */
  columns: string[][];
}

function count(line: string, separator: string): number {
  let found = 0;
  for (let at = line.indexOf(separator); at >= 0; at = line.indexOf(separator, at + 1)) found++;
  return found;
}

/** The separator that splits the most lines into the same number of cells. */
function findSeparator(text: string): string {
  const declared = /^"?sep=([\t;|,])/i.exec(text)?.[1];
  if (declared) return declared;
  const lines = text.slice(0, 100_000).replace(QUOTED, "").split("\n", 200)
    .map((line) => line.replace(/\t+$|(?<=[,;|])\t+/g, ""));
  const agreement = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => count(line, separator)).filter((n) => n > 0);
    return Math.max(0, ...[...Map.groupBy(counts, (n) => n).values()].map((same) => same.length));
  });
  const best = Math.max(...agreement);
  return best === 0 ? "," : SEPARATORS[agreement.indexOf(best)]!;
}

/** Polars refuses what people type: a space beside a quoted cell, or an inch mark in a bare one. */
function tidyQuotes(text: string, separator: string, path: string): string {
  const end = `[${separator}\\n]`;
  const bare = `[^${separator}\\n"]*"[^${separator}\\n]*`;
  const cell = new RegExp(`(?<=^|${end})(?: *("[^"]*(?:""[^"]*)*") *(?=${end}|$)|${bare})`, "g");
  return text.replace(cell, (found: string, quoted: string | undefined, at: number) => {
    if (quoted) return quoted;
    if (/^ *"[^"]*$/.test(found)) {
      const line = count(text.slice(0, at), "\n") + 1;
      throw new Error(`Cannot read ${path}: the quote that opens on line ${line} is never closed`);
    }
    return `"${found.replaceAll('"', '""')}"`;
  });
}

export async function readGrid(path: string): Promise<Grid> {
  const fail = (problem: string): never => {
    throw new Error(`Cannot read ${path}: ${problem}`);
  };
  // Ctrl-Z ends a file from older Windows programs.
  let text = decode(readBytes(path)).replace(
    /\r+\n?/g,
    (ends) => ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length),
  );
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  if (text.includes("\0")) fail("it is not a text file; save it as CSV");
  if (text.trim() === "") fail("it is empty");
  const separator = findSeparator(text);
  if (text.includes('"')) text = tidyQuotes(text, separator, path);
  const lines = text.replace(QUOTED, "").split("\n");
  const width = lines.reduce((most, line) => Math.max(most, count(line, separator) + 1), 2);
  if (width > MOST_COLUMNS) fail(`it has more than the limit of ${MOST_COLUMNS} columns`);
  if (width * lines.length > MOST_CELLS) fail(`it has more than the limit of ${MOST_CELLS} cells`);
  // Polars takes the width from the first line and cuts longer ones, so it gets a full first line.
  const header = Array.from({ length: width }, (_, i) => `c${i}`).join(separator);
  const { default: pl } = await import("nodejs-polars");
  const frame = pl.readCSV(Buffer.from(`${header}\n${text}\n`), {
    sep: separator,
    inferSchemaLength: 0,
  });
  const clean = (cell: unknown): string =>
    String(cell ?? "").replace(/[\u200b\ufeff]/g, "").trim().normalize();
  return { separator, columns: frame.getColumns().map((column) => column.toArray().map(clean)) };
}
