/** Which rows under a header are data. */
import { quote } from "../checks.ts";
import type { Faults } from "./faults.ts";
import type { Cell, Grid } from "./grid.ts";
import { isUnit, splitUnit } from "./headings.ts";
import { numberReadings } from "./spelling.ts";
import { withoutSummaries } from "./summaries.ts";

export interface Body {
  rows: number[];
  /** By column: from its heading's brackets, or from a row of units. */
  units: string[];
}

export function cellsAt({ columns }: Grid, row: number): Cell[] {
  return columns.map((column) => column[row]!);
}

export function isNumber(cell: Cell): boolean {
  return typeof cell === "number" || !numberReadings(cell).every(Number.isNaN);
}

/** A remark under a table has a row to itself, and says what it is or stands apart as a sentence. */
function isFootnote(grid: Grid, rows: number[]): boolean {
  const [first, ...others] = cellsAt(grid, rows.at(-1)!).filter((cell) => cell !== "");
  const apart = rows.length > 1 && rows.at(-1)! - rows.at(-2)! > 1 && grid.columns.length > 1;
  return others.length === 0 && typeof first === "string" &&
    (/^(```|\* |# |(notes?|sources?) ?:)/i.test(first) || apart && first.split(" ").length > 3);
}

/** An unquoted separator inside a value pushes the rest of its row past the last heading. */
function checkOverflow(grid: Grid, header: number, rows: number[], faults: Faults): void {
  const { columns, separator, widths } = grid;
  const headed = cellsAt(grid, header).findLastIndex((cell) => cell !== "") + 1;
  const beyond = columns.slice(headed);
  if (!widths || beyond.length === 0) return;
  // A spreadsheet pads every row to one width, so a note under an empty heading makes none longer.
  const width = widths[header]!, padded = rows.every((row) => widths[row]! >= width);
  for (const row of rows) {
    if (beyond.every((column) => column[row] === "")) continue;
    const cells = cellsAt(grid, row).map(String), longer = widths[row]! > width;
    const split = separator === "," &&
      cells.some((cell, c) =>
        /\d$/.test(cells[c - 1] ?? "") &&
        (c === headed ? /^\d/.test(cell) && isNumber(cell) : !padded && /^\d{3}\b/.test(cell))
      );
    if (!longer && !split) continue;
    faults.add(
      row + 1,
      undefined,
      `${
        longer ? "it has more cells than the header" : "a number may have split into two cells"
      }; put quotes round a value that holds ${quote(separator)}, or give every column a heading`,
    );
  }
}

/** `naming` has the columns that a model reads as names. */
export function bodyOf(grid: Grid, header: number, faults: Faults, naming?: number[]): Body {
  const { columns } = grid, rows: number[] = [];
  const headings = cellsAt(grid, header);
  for (let row = header + 1; row < columns[0]!.length; row++) {
    let filled = false, own = false;
    for (let c = 0; c < columns.length && !(filled && own); c++) {
      filled ||= columns[c]![row] !== "";
      // Joined exports repeat their header.
      own ||= columns[c]![row] !== headings[c];
    }
    if (filled && own) rows.push(row);
  }
  while (rows.length > 0 && isFootnote(grid, rows)) rows.pop();
  const [first, ...below] = rows.slice(0, 20).map((row) => cellsAt(grid, row));
  const unitRow = below.length > 0 &&
    first!.every((cell) =>
      cell === "" || typeof cell === "string" && !/\d/.test(cell) && isUnit(cell)
    ) &&
    first!.length > 1 &&
    first!.some((cell, c) => cell !== "" && below.some((cells) => isNumber(cells[c]!)));
  if (unitRow) rows.shift();
  checkOverflow(grid, header, rows, faults);
  const units = headings.map((cell, c) =>
    splitUnit(String(cell))[1] || (unitRow ? String(first![c]).replace(/^[([]|[)\]]$/g, "") : "")
  );
  return { rows: withoutSummaries(grid, rows, faults, naming), units };
}
