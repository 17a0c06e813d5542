/** Any table, with its header found and its columns' types inferred. */
import type { DataFrame } from "nodejs-polars";
import { Checks, quote, whole } from "../checks.ts";
import { loadPolars } from "../experiments/frame.ts";
import { greatest, significant } from "../numbers.ts";
import { bodyOf, cellsAt, isNumber } from "./body.ts";
import { checkReadOptions, READ_OPTIONS, Readings, type ReadOptions, textOf } from "./columns.ts";
import { dateReadings, DAY, numberAsDate } from "./dates.ts";
import { Faults } from "./faults.ts";
import type { Cell, Grid } from "./grid.ts";
import { isPercent } from "./headings.ts";
import { candidateSheets, isEmpty, nameOf } from "./source.ts";
import { isBlank, yesOrNo } from "./spelling.ts";

const TYPES = ["text", "number", "date", "yes/no"] as const;
type ColumnType = typeof TYPES[number];

export interface ReadTableOptions extends ReadOptions {
  /** The header's row, from 1, if it isn't found rightly. */
  headerRow?: number;
  /** By column, in place of the inferred type. */
  types?: Record<string, "text" | "number" | "date" | "yes/no">;
}

/** Under such a heading, 1, 2 and 3a are all names. */
const NAMING =
  /(^|[^a-z])(id|name|code|ref|reference|no|number|label|section|line|route|unit|asset|component|platform|track|notes?|comments?|remarks?|description)$/i;

function isDate(cell: Cell): boolean {
  // 1.2.03 is more likely a code than a date.
  return typeof cell === "string" && !/^\d\d?[-.]\d\d?[-.]\d\d$/.test(cell) &&
    !dateReadings(cell).every(Number.isNaN);
}

function areWords(cells: Cell[]): boolean {
  return !cells.some((cell) => isNumber(cell) || isDate(cell));
}

function hasPercentSign(cell: Cell): boolean {
  return String(cell).includes("%");
}

/** The header is the first wide row, unless that is a title or a note of the export above a wider one. */
function findHeader(grid: Grid): number {
  const rows = Array.from({ length: Math.min(grid.columns[0]!.length, 200) }, (_, row) => {
    const cells = cellsAt(grid, row).filter((cell) => cell !== "");
    return { row, cells, words: areWords(cells) };
  });
  const widest = greatest(rows.map(({ cells }) => cells.length));
  const firstData = rows.findIndex(({ cells, words }) => !words && cells.length > widest / 2);
  if (widest === 1 && firstData > 0) {
    return rows.slice(0, firstData).findLast(({ cells }) => cells.length > 0)?.row ?? firstData;
  }
  const wide = rows.filter(({ cells }) => cells.length > widest / 2), first = wide[0]!;
  // A preamble of "name: value" lines can be as wide as a narrow table, but a gap follows it.
  const gap = rows.findIndex(({ cells }, row) => row > first.row && cells.length === 0);
  const next = gap > 0 && gap - first.row <= 10 ? wide.find(({ row }) => row > gap) : undefined;
  const labelled = !first.words || /:$|^#/.test(String(first.cells[0]));
  if (next?.words && next.cells.length === widest && (labelled || first.cells.length < widest)) {
    return next.row;
  }
  const full = wide.find(({ cells }) => cells.length === widest)!;
  const numbersBelow = wide.some(({ row, words }) => row > full.row && !words);
  return full.words && (labelled || numbersBelow) ? full.row : first.row;
}

/** A row of words after a gap may be the real header, below a preamble that looks like a table. */
function couldBeHeader(grid: Grid, row: number): boolean {
  const cells = cellsAt(grid, row).filter((cell) => cell !== "");
  return cells.length > 1 && areWords(cells) &&
    cellsAt(grid, row - 1).every((cell) => cell === "");
}

/** From a sample of the cells; all of them are then read, and any that doesn't fit is reported. */
function inferType(name: string, cells: Cell[]): ColumnType {
  const sample: Cell[] = [], step = Math.ceil(cells.length / 1000);
  for (let k = 0, due = 0; k < cells.length; k++) {
    const cell = cells[k]!;
    // A leading zero, or more digits than a number holds, marks an identifier.
    if (
      typeof cell === "string" && (cell[0] === "0" || cell.length > 15) &&
      /^(0\d+|\d{16,})$/.test(cell)
    ) return "text";
    if (k >= due && !isBlank(cell)) due = k + step, sample.push(cell);
  }
  if (sample.length === 0) return "text";
  const share = (fits: (cell: Cell) => boolean): number =>
    sample.filter(fits).length / sample.length;
  if (share((cell) => /^(true|false)$/i.test(String(cell))) === 1) return "yes/no";
  if (NAMING.test(name.replace(/([a-z])([A-Z])/g, "$1 $2"))) {
    return cells.every((cell) => isBlank(cell) || isNumber(cell)) ? "number" : "text";
  }
  const serial = (cell: Cell): boolean => !Number.isNaN(numberAsDate(Number(cell)));
  if (/(^|[^a-z])date/i.test(name) && share(serial) === 1) return "date";
  return share(isDate) > 0.5 ? "date" : share(isNumber) >= 0.5 ? "number" : "text";
}

/** The first sheet that holds a table and not just notes. */
function chooseGrid(path: string | URL, sheet: ReadOptions["sheet"], check: Checks): Grid {
  let fallback: Grid | undefined;
  for (const { read } of candidateSheets(path, sheet)) {
    const grid = read();
    if (isEmpty(grid)) continue;
    const used = grid.columns.filter((column) => column.some((cell) => cell !== ""));
    if (used.length > 1 || used[0]!.slice(0, 200).filter(isNumber).length > 1) return grid;
    fallback ??= grid;
  }
  return fallback ?? check.fail("it is empty");
}

/**
 * Reads a CSV, TSV or xlsx file as people save them, into a polars frame. A column is text, numbers,
 * dates or booleans; an identifier keeps its leading zeros, and an empty cell is null.
 *
 * ```ts
 * import { readTable } from "permaway";
 *
 * console.log(await readTable("data/strategy_selection/sections.csv"));
 * ```
 */
export async function readTable(
  path: string | URL,
  options: ReadTableOptions = {},
): Promise<DataFrame> {
  if (!(path instanceof URL)) new Checks("read the table").text("its path", path);
  const check = new Checks(`read ${nameOf(path)}`);
  check.options(options, [...READ_OPTIONS, "headerRow", "types"]);
  checkReadOptions(options, nameOf(path));
  const grid = chooseGrid(path, options.sheet, check), faults = new Faults(grid.name);
  check.optionalNumber("headerRow", options.headerRow, whole(1, grid.columns[0]!.length));
  const header = options.headerRow ? options.headerRow - 1 : findHeader(grid),
    { rows, units } = bodyOf(grid, header, faults);
  const given = new Map(Object.entries(options.types ?? {})), taken = new Set<string>();
  const columns = grid.columns.flatMap((column, c) => {
    const cells = rows.map((row) => column[row]!);
    if (column[header] === "" && cells.every((cell) => cell === "")) return [];
    const stem = textOf(column[header]!) || `column ${c + 1}`;
    let name = stem;
    for (let n = 2; taken.has(name); n++) name = `${stem} ${n}`;
    taken.add(name);
    const type = given.get(name) ?? inferType(name, cells);
    check.oneOf(`the type of ${quote(name)}`, type, TYPES);
    return {
      name,
      type,
      cells,
      // "3.5%" is read as a fraction, so a bare 4 beside it must become one too.
      percent: type === "number" && isPercent(units[c]!) && cells.some(hasPercentSign),
      readings: type === "number" || type === "date" ? new Readings(cells, type, grid) : undefined,
    };
  });
  for (const name of given.keys()) check.oneOf("a column in types", name, [...taken]);
  const pl = await loadPolars();
  const all = columns.flatMap(({ readings }) => readings ?? []);
  const series = columns.map(({ name, type, cells, percent, readings }) => {
    if (type === "text") return pl.Series(name, cells.map((cell) => textOf(cell) || null), pl.Utf8);
    const settled = readings?.settle(all, options);
    const values = cells.map((cell, k) => {
      if (isBlank(cell)) return null;
      const value = settled
        ? settled(k)
        : yesOrNo(String(cell)) ?? `${quote(cell)} is not yes or no`;
      if (typeof value === "number" && percent && !hasPercentSign(cell)) {
        return significant(value / 100, 15);
      }
      if (typeof value !== "string") return value;
      const hint = given.has(name) || value.includes("option")
        ? ""
        : !options.headerRow && couldBeHeader(grid, rows[k]!)
        ? `; if this row is the header, set the option headerRow to ${rows[k]! + 1}`
        : `; if the column is text, say so in the option types`;
      faults.add(rows[k]! + 1, name, value + hint);
      return null;
    });
    if (type !== "date") return pl.Series(name, values, type === "number" ? pl.Float64 : pl.Bool);
    const times = pl.Series(name, values, pl.Float64).cast(pl.Int64).cast(pl.Datetime("ms"));
    return values.every((time) => time as number % DAY === 0) ? times.cast(pl.Date) : times;
  });
  faults.throwIfAny();
  return pl.DataFrame(series);
}
