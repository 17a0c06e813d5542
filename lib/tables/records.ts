import { Checks, quote, type Range } from "../checks.ts";
import { sumOf } from "../numbers.ts";
import { type Grid, readGrid } from "./grid.ts";
import { type DecimalMark, provenMark, type Readings, readingsOf } from "./spelling.ts";

export interface ReadOptions {
  /** The decimal mark. Needed only when a number such as 1,234 has nothing to decide it. */
  decimal?: "." | ",";
}

/** A column holds text or numbers in a range. An optional one may be absent, or have empty cells. */
export type Schema = Record<string, "text" | "optional text" | Range & { optional?: true }>;

export function optional(range: Range): Range & { optional: true } {
  return { ...range, optional: true };
}

function isOptional(kind: Schema[string]): boolean {
  return typeof kind === "string" ? kind === "optional text" : kind.optional === true;
}

/** One row under a schema, with its number as a spreadsheet shows it. */
export type Row<S extends Schema> =
  & {
    [Column in keyof S]: S[Column] extends { optional: true } ? number | undefined
      : S[Column] extends Range ? number
      : string;
  }
  & { row: number };

/** Everything that is wrong with a file, so that one run reports it all. */
class Faults {
  private readonly found: [row: number, text: string][] = [];

  constructor(private readonly path: string) {}

  add(row: number, column: string | undefined, problem: string): void {
    const place = column === undefined ? "" : `, column ${quote(column)}`;
    this.found.push([row, `row ${row}${place}: ${problem}`]);
  }

  throwIfAny(): void {
    const count = this.found.length;
    if (count === 0) return;
    const lines = this.found.sort(([a], [b]) => a - b).slice(0, 100).map(([, text]) => text);
    if (count > lines.length) lines.push(`and ${count - lines.length} more`);
    const text = count === 1 ? lines[0] : [`${count} problems`, ...lines].join("\n  ");
    throw new Error(`Cannot read ${this.path}: ${text}`);
  }
}

/** "Restricted share", "restricted_share" and "restrictedShare" are one heading. */
function heading(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}%]/gu, "");
}

/** The header's row, below any title, and the position of each of the schema's columns. */
function findHeader(
  { columns }: Grid,
  schema: Schema,
  path: string,
): [number, Map<string, number>] {
  const required = Object.keys(schema).filter((name) => !isOptional(schema[name]!));
  let nearest = { missing: required, cells: [] as string[] };
  for (let row = 0; row < Math.min(columns[0]!.length, 100); row++) {
    const cells = columns.map((column) => column[row]!);
    const headings = cells.map(heading);
    const missing = required.filter((name) => !headings.includes(heading(name)));
    if (missing.length < nearest.missing.length || nearest.cells.length === 0) {
      nearest = { missing, cells: cells.filter((cell) => cell !== "") };
    }
    if (missing.length > 0) continue;
    const positions = new Map<string, number>();
    for (const name of Object.keys(schema)) {
      const position = headings.indexOf(heading(name));
      if (position !== headings.lastIndexOf(heading(name))) {
        throw new Error(`Cannot read ${path}: row ${row + 1} has two columns named ${quote(name)}`);
      }
      if (position >= 0) positions.set(name, position);
    }
    return [row, positions];
  }
  throw new Error(
    `Cannot read ${path}: no column is named ${nearest.missing.map(quote).join(" or ")}; ` +
      `the header has ${nearest.cells.slice(0, 20).map(quote).join(", ")}`,
  );
}

/** Whether the last row is labelled as a total and is one: a thing may really be named "Total". */
function isTotal({ columns }: Grid, rows: number[]): boolean {
  const last = rows.at(-1)!;
  const label = columns.find((column) => column[last])?.[last] ?? "";
  return /^((grand )?totals?|sum):?$/i.test(label) &&
    columns.some((column) =>
      ([".", ","] as const).some((mark) => {
        const values = rows.map((row) => readingsOf(column[row] || "0")[mark]);
        const total = values.pop()!;
        return total !== 0 && Math.abs(sumOf(values, (value) => value) / total - 1) < 1e-3;
      })
    );
}

/** A cell's number, or what is wrong with it. */
function toNumber(
  cell: string,
  readings: Readings,
  range: Range,
  mark: DecimalMark | undefined,
): number | string {
  const possible = mark ? [readings[mark]] : [...new Set(Object.values(readings))];
  const [value, other] = possible.filter((reading) => !Number.isNaN(reading));
  if (value === undefined) {
    return cell === "" ? "the cell is empty" : `${quote(cell)} is not a number`;
  }
  if (other !== undefined) {
    return `${quote(cell)} could be ${value} or ${other}; set the option decimal to "." or ","`;
  }
  return range.has(value) ? value : `${quote(cell)} is not ${range.words}`;
}

/** Reads a CSV or TSV file's rows under a schema. Other columns and empty rows are passed over. */
export async function readRecords<S extends Schema>(
  path: string,
  schema: S,
  { decimal }: ReadOptions = {},
): Promise<Row<S>[]> {
  if (decimal !== undefined) new Checks(`read ${path}`).oneOf("decimal", decimal, [".", ","]);
  const grid = await readGrid(path);
  const [header, positions] = findHeader(grid, schema, path);
  const rows = [...grid.columns[0]!.keys()].filter((row) =>
    row > header && grid.columns.some((column) => column[row] !== "") &&
    // Joined exports repeat their header.
    grid.columns.some((column) => column[row] !== column[header])
  );
  if (isTotal(grid, rows)) rows.pop();
  const faults = new Faults(path);
  // An unquoted separator inside a value pushes the rest of its row past the last heading.
  const beyond = grid.columns.slice(grid.columns.findLastIndex((c) => c[header] !== "") + 1);
  for (const row of rows.filter((row) => beyond.some((column) => column[row] !== ""))) {
    const advice = `put quotes round a value that holds ${quote(grid.separator)}`;
    faults.add(row + 1, undefined, `it has more cells than the header; ${advice}`);
  }
  const cellsOf = (name: string): string[] => {
    const column = grid.columns[positions.get(name) ?? -1];
    return rows.map((row) => column?.[row] ?? "");
  };
  const numeric = new Map(
    Object.keys(schema).filter((name) => typeof schema[name] !== "string")
      .map((name) => [name, cellsOf(name).map(readingsOf)]),
  );
  const fileMark = provenMark([...numeric.values()].flat());
  const records = rows.map((row): Record<string, string | number> => ({ row: row + 1 }));
  for (const [name, kind] of Object.entries(schema)) {
    const readings = numeric.get(name) ?? [];
    const columnMark = decimal ?? provenMark(readings) ?? fileMark;
    for (const [i, cell] of cellsOf(name).entries()) {
      if (typeof kind === "string") {
        if (cell === "" && kind === "text") faults.add(rows[i]! + 1, name, "the cell is empty");
        records[i]![name] = cell;
        continue;
      }
      if (cell === "" && kind.optional) continue;
      // Only where semicolons separate the cells might 1.234 be a thousand and more.
      const pointed = grid.separator !== ";" && /^[^,]*\.[^,.]*$/.test(cell) ? "." : undefined;
      const value = toNumber(cell, readings[i]!, kind, columnMark ?? pointed);
      if (typeof value === "string") faults.add(rows[i]! + 1, name, value);
      else records[i]![name] = value;
    }
  }
  faults.throwIfAny();
  return records as Row<S>[];
}

/** Reports what is wrong with a cell of the current row. */
export type Fault = (column: string, problem: string) => void;

/** Hands each row to `visit`, and then throws all the faults that it reported. */
export async function readRows<S extends Schema>(
  path: string,
  schema: S,
  options: ReadOptions,
  visit: (row: Row<S>, fault: Fault) => void,
): Promise<void> {
  const faults = new Faults(path);
  for (const record of await readRecords(path, schema, options)) {
    visit(record, (column, problem) => faults.add(record.row, column, problem));
  }
  faults.throwIfAny();
}
