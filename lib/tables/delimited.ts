/**
 * CSV and its kin. Polars and the usual parsers refuse what people type: a space beside a quoted
 * cell, an inch mark in a bare one, or a title that is narrower than the table.
 */
import { Checks } from "../checks.ts";
import { decode } from "./files.ts";
import { type Grid, GridBuilder, tidy } from "./grid.ts";

/** In order of preference: a comma can also be a decimal mark, so it is the weakest evidence. */
const SEPARATORS = ["\t", ";", "|", ","];
const QUOTE = 34, SPACE = 32, NEWLINE = 10;

/** The separator that splits the most lines into the same number of cells. */
function findSeparator(text: string): string {
  const declared = /^"?sep=([\t;|,])/i.exec(text)?.[1];
  if (declared) return declared;
  const lines = text.slice(0, 100_000).replace(/"[^"]*"/g, "").split("\n", 200)
    .map((line) => line.replace(/(?<!\t)\t+$|(?<=[,;|])\t+/g, ""));
  // One column of numbers with commas in them, under a heading that has none.
  const split = lines.filter((line) => /[\t;|,]/.test(line));
  if (split.every((line) => /^\s*[-−]?\d[\d. ]*,[\d.]+\s*$/.test(line)) && lines[0] !== split[0]) {
    return "\t";
  }
  const agreement = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => line.split(separator).length).filter((n) => n > 1);
    return Math.max(0, ...[...Map.groupBy(counts, (n) => n).values()].map((same) => same.length));
  });
  return SEPARATORS[agreement.indexOf(Math.max(...agreement))]!;
}

/** A column's distinct cells, while they are few. Sharing them spares most of the memory and its collection. */
class Seen {
  private cells: Map<string, string> | undefined = new Map();

  tidy(raw: string): string {
    let cell = this.cells?.get(raw);
    if (cell !== undefined) return cell;
    cell = tidy(raw);
    if (this.cells && this.cells.set(raw, cell).size > 20_000) this.cells = undefined;
    return cell;
  }
}

export function delimitedGrid(bytes: Uint8Array, name: string): Grid {
  const check = new Checks(`read ${name}`);
  let text = decode(bytes);
  if (text.includes("\r")) {
    text = text.replace(/\r+\n?/g, (ends) => ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length));
  }
  // Ctrl-Z ends a file from older Windows programs.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  if (text.includes("\0")) {
    check.fail("it is not a text file or an xlsx workbook; save it as one of those");
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text.slice(0, 200))) {
    check.fail("it is a web page or XML; open it in a spreadsheet, and save it as CSV or xlsx");
  }
  const separator = findSeparator(text), mark = separator.charCodeAt(0), { length } = text;
  const grid = new GridBuilder((problem) => check.fail(problem));
  const seen: Seen[] = [], widths: number[] = [];
  const ends = (at: number): boolean =>
    at >= length || text.charCodeAt(at) === mark || text.charCodeAt(at) === NEWLINE;
  for (let at = 0, row = 0, column = 0; at < length; at++) {
    while (text.charCodeAt(at) === SPACE) at++;
    const start = at;
    let cell: string | undefined;
    if (text.charCodeAt(at) === QUOTE) {
      let close = text.indexOf('"', at + 1);
      while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) {
        close = text.indexOf('"', close + 2);
      }
      let after = close + 1;
      while (text.charCodeAt(after) === SPACE) after++;
      const inner = text.slice(at + 1, close);
      if (close >= 0 && ends(after)) {
        [cell, at] = [inner.includes('"') ? inner.replaceAll('""', '"') : inner, after];
      } else if (close < 0 || inner.includes("\n")) {
        check.fail(`the quote that opens in row ${row + 1} is never closed`);
      }
    }
    while (!ends(at)) at++;
    const raw = cell ?? text.slice(start, at);
    grid.set(row, column, raw && (seen[column] ??= new Seen()).tidy(raw));
    widths[row] = ++column;
    if (text.charCodeAt(at) === NEWLINE) [row, column] = [row + 1, 0];
  }
  return { name, separator, widths, columns: grid.finish() };
}
