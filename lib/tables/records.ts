/** A table's rows under a schema: how the models read their inputs. */
import { Checks, quote, type Range } from "../checks.ts";
import { leastBy, significant } from "../numbers.ts";
import { bodyOf, cellsAt } from "./body.ts";
import { checkReadOptions, Readings, type ReadOptions, textOf } from "./columns.ts";
import { Faults } from "./faults.ts";
import type { Cell, Grid } from "./grid.ts";
import { heading, isPercent, splitUnit, unitProblem } from "./headings.ts";
import { candidateSheets, isEmpty, nameOf, type Source } from "./source.ts";
import { isBlank, yesOrNo } from "./spelling.ts";
import { findVariants, type Variants } from "./variants.ts";

export type { ReadOptions };

/** Numbers in a range. A heading that gives another `unit` is refused. */
export type Numbers = Range & { optional?: true; unit?: string };

/** What each column holds. An optional one may be absent, or have empty cells. A date is read as milliseconds. */
export type Schema = Record<string, `${"" | "optional "}${"text" | "date" | "yes/no"}` | Numbers>;

export function optional<R extends Range>(range: R): R & { optional: true } {
  return { ...range, optional: true };
}

export function measuredIn(unit: string, range: Range): Range & { unit: string } {
  return { ...range, unit };
}

function isOptional(kind: Schema[string]): boolean {
  return typeof kind === "string" ? kind.startsWith("optional") : kind.optional === true;
}

/** One row under a schema, with its number as a spreadsheet shows it. */
export type Row<S extends Schema> =
  & {
    [Column in keyof S]: S[Column] extends { optional: true } | "optional date" ? number | undefined
      : S[Column] extends Range | "date" ? number
      : S[Column] extends "yes/no" ? boolean
      : S[Column] extends "optional yes/no" ? boolean | undefined
      : string;
  }
  & { row: number };

/** The row that comes nearest to being the header, below any title, and the required columns that it lacks. */
function findHeader(
  grid: Grid,
  schema: Schema,
): { grid: Grid; row: number; missing: string[]; found: number } {
  const names = Object.keys(schema);
  const rows = Array.from({ length: Math.min(grid.columns[0]!.length, 100) }, (_, row) => {
    const present = new Set(
      cellsAt(grid, row).flatMap((cell) => [String(cell), splitUnit(String(cell))[0]]).map(heading),
    );
    const absent = names.filter((name) =>
      !present.has(heading(name)) && !present.has(`${heading(name)}s`)
    );
    return {
      grid,
      row,
      missing: absent.filter((name) => !isOptional(schema[name]!)),
      found: names.length - absent.length,
    };
  });
  const filled = rows.filter(({ row }) => cellsAt(grid, row).some((cell) => cell !== ""));
  return leastBy(
    filled.length > 0 ? filled : rows,
    ({ missing, found }) => names.length * missing.length - found,
  );
}

function locate(
  source: Source,
  schema: Schema,
  { sheet }: ReadOptions,
): { grid: Grid; row: number } {
  const sheets = candidateSheets(source, sheet), check = new Checks(`read ${nameOf(source)}`);
  const headers = sheets.map((sheet) => ({ sheet, grid: sheet.read() })).filter(({ grid }) =>
    !isEmpty(grid)
  )
    .map(({ sheet, grid }) => ({ sheet: sheet.name, ...findHeader(grid, schema) }));
  if (headers.length === 0) check.fail("it is empty");
  const fitting = headers.filter(({ missing, found }) => missing.length === 0 && found > 0);
  if (fitting.length > 1) {
    check.fail(
      `the sheets ${
        fitting.map(({ sheet }) => quote(sheet)).join(" and ")
      } both have its columns; set the option sheet`,
    );
  }
  if (fitting[0]) return fitting[0];
  const { grid, row, missing } = leastBy(headers, ({ missing }) => missing.length);
  const cells = cellsAt(grid, row).filter((cell) => cell !== "").slice(0, 20);
  return new Checks(`read ${grid.name}`).fail(
    `no column is named ${
      (missing.length > 0 ? missing : Object.keys(schema)).map(quote).join(" or ")
    }; ` +
      `the header has ${cells.map(quote).join(", ")}`,
  );
}

/** A column's position, or −1. A heading that matches whole goes before one without its unit, or a plural. */
function positionOf(name: string, headings: Cell[], faults: Faults, row: number): number {
  const bare = (text: string): string => splitUnit(text)[0];
  for (const part of [String, bare, (text: string) => bare(text).replace(/s$/i, "")]) {
    const matches = [...headings.keys()].filter((c) =>
      heading(part(String(headings[c]))) === heading(name)
    );
    if (matches.length > 1) {
      faults.add(row + 1, undefined, `it has two columns named ${quote(name)}`);
    }
    if (matches.length > 0) return matches[0]!;
  }
  return -1;
}

/** Reports what is wrong with a cell of the current row. */
export type Fault = (column: string, problem: string) => void;

/**
 * Hands each row to `visit`, and then throws all the faults together. A row with a bad cell isn't
 * visited. Other columns are passed over, but for `variants`. `present` has the columns that the table has.
 */
export function readRows<S extends Schema>(
  source: Source,
  schema: S,
  options: ReadOptions,
  visit: (row: Row<S>, fault: Fault, present: ReadonlySet<keyof S>) => void,
  variants: Record<string, Variants> = {},
): Promise<void> {
  return Promise.try(() => {
    checkReadOptions(options, nameOf(source));
    const { grid, row: header } = locate(source, schema, options), faults = new Faults(grid.name);
    const headings = cellsAt(grid, header);
    const positions = new Map(
      Object.keys(schema).map((name) => [name, positionOf(name, headings, faults, header)]),
    );
    const naming = [...positions].filter(([name]) => String(schema[name]).endsWith("text"));
    const { rows, units } = bodyOf(grid, header, faults, naming.map(([, position]) => position));
    const cellsOf = (c: number): Cell[] => rows.map((row) => grid.columns[c]![row]!);
    findVariants(variants, positions, { header, headings, units, cellsOf }, faults);
    const columns = Object.entries(schema).map(([name, kind]) => {
      const superseded = (positions.get(variants[name]?.yieldsTo ?? "") ?? -1) >= 0;
      const position = superseded ? -1 : positions.get(name)!, column = grid.columns[position];
      const cells = rows.map((row) => column?.[row] ?? ""), unit = units[position] ?? "";
      const type = typeof kind === "string" ? kind.replace("optional ", "") : "number";
      const problem = typeof kind === "object" && unitProblem(unit, kind.unit);
      if (problem) faults.add(header + 1, name, problem);
      const readings = column && (type === "number" || type === "date")
        ? new Readings(cells, type, grid)
        : undefined;
      return {
        name,
        kind,
        type,
        cells,
        readings,
        position,
        percent: isPercent(unit),
        optional: isOptional(kind),
      };
    });
    // A misspelt optional column would be passed over, and its default taken in silence.
    const absent = columns.filter(({ name, position }) => position < 0 && name.length > 6).map((
      { name },
    ) => name);
    const others = headings.filter((_, c) => !columns.some(({ position }) => position === c));
    new Checks(`read ${grid.name}`).spelling(
      "the header",
      Object.fromEntries(others.map((cell) => [splitUnit(String(cell))[0], 0])),
      absent,
    );
    const all = columns.flatMap(({ readings }) => readings ?? []);
    const settled = columns.map(({ readings }) => readings?.settle(all, options));
    const present = new Set(
      columns.filter(({ position }) => position >= 0).map(({ name }) => name),
    );
    for (const [k, row] of rows.entries()) {
      const record: Record<string, unknown> = { row: row + 1 };
      let sound = true;
      const fault: Fault = (column, problem) => {
        sound = false;
        faults.add(row + 1, column, problem);
      };
      for (let c = 0; c < columns.length; c++) {
        const { name, kind, type, cells, percent, optional } = columns[c]!, cell = cells[k]!;
        if (type === "text") record[name] = textOf(cell);
        if (optional && isBlank(cell) && !/^(nan|#)/i.test(String(cell))) continue;
        if (cell === "") fault(name, "the cell is empty");
        else if (type === "yes/no") {
          if ((record[name] = yesOrNo(String(cell))) === undefined) {
            fault(name, `${quote(cell)} is not yes or no`);
          }
        } else if (type !== "text") {
          const read = settled[c]!(k), scaled = percent && !String(cell).endsWith("%");
          if (typeof read === "string") fault(name, read);
          else if (typeof kind === "string") record[name] = read;
          else if (!kind.has(record[name] = scaled ? significant(read / 100, 15) : read)) {
            fault(name, `${quote(textOf(cell))} is not ${kind.words}`);
          }
        } else if (/^#(REF!|N\/A|VALUE!|NAME\?|DIV\/0!|FORMULA!)/.test(String(cell)) && !optional) {
          fault(name, `${quote(cell)} is a spreadsheet's error`);
        }
      }
      if (sound) visit(record as Row<S>, fault, present);
    }
    faults.throwIfAny();
  });
}

export async function readRecords<S extends Schema>(
  source: Source,
  schema: S,
  options: ReadOptions = {},
): Promise<Row<S>[]> {
  const records: Row<S>[] = [];
  await readRows(source, schema, options, (row) => records.push(row));
  return records;
}
