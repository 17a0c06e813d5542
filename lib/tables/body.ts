/** Which rows under a header are data. */
import { quote } from "../checks.ts";
import { sumOf } from "../numbers.ts";
import type { Faults } from "./faults.ts";
import type { Cell, Grid } from "./grid.ts";
import { isUnit, splitUnit } from "./headings.ts";
import { numberReadings } from "./spelling.ts";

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

/** Whether the last row is labelled as a total and is one: a thing may really be named "Total". */
function isTotal(grid: Grid, rows: number[]): boolean {
  const label = cellsAt(grid, rows.at(-1)!).find((cell) => cell !== "");
  return /^((grand )?totals?|sum):?$/i.test(String(label)) &&
    grid.columns.some((column) =>
      [0, 1].some((mark) => {
        const value = (cell: Cell): number =>
          typeof cell === "number" ? cell : numberReadings(cell || "0")[mark]!;
        const total = value(column[rows.at(-1)!]!);
        return total !== 0 &&
          Math.abs(sumOf(rows.slice(0, -1), (row) => value(column[row]!)) / total - 1) < 1e-3;
      })
    );
}

/** A remark under a table has a row to itself, and says what it is or stands apart as a sentence. */
function isFootnote(grid: Grid, rows: number[]): boolean {
  const [first, ...others] = cellsAt(grid, rows.at(-1)!).filter((cell) => cell !== "");
  const apart = rows.length > 1 && rows.at(-1)! - rows.at(-2)! > 1 && grid.columns.length > 1;
  return others.length === 0 && typeof first === "string" &&
    (/^(```|\* |# |(notes?|sources?) ?:)/i.test(first) || apart && first.split(" ").length > 3);
}

export function bodyOf(grid: Grid, header: number, faults: Faults): Body {
  const { columns, separator } = grid, rows: number[] = [];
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
  if (rows.length > 1 && isTotal(grid, rows)) rows.pop();
  const [first, second] = rows.slice(0, 2).map((row) => cellsAt(grid, row));
  const unitRow = second &&
    first!.every((cell) =>
      cell === "" || typeof cell === "string" && !/\d/.test(cell) && isUnit(cell)
    ) &&
    first!.length > 1 && first!.some((cell, c) => cell !== "" && isNumber(second[c]!));
  if (unitRow) rows.shift();
  // An unquoted separator inside a value pushes the rest of its row past the last heading.
  const beyond = separator ? columns.slice(headings.findLastIndex((cell) => cell !== "") + 1) : [];
  for (const row of beyond.length > 0 ? rows : []) {
    if (beyond.every((column) => column[row] === "")) continue;
    faults.add(
      row + 1,
      undefined,
      `it has more cells than the header; put quotes round a value that holds ${quote(separator)}`,
    );
  }
  const units = headings.map((cell, c) =>
    splitUnit(String(cell))[1] || (unitRow ? String(first![c]).replace(/^[([]|[)\]]$/g, "") : "")
  );
  return { rows, units };
}
