/** A column's cells as numbers or dates. What has two readings takes its neighbours' one, and is never guessed. */
import { Checks, quote } from "../checks.ts";
import { significant } from "../numbers.ts";
import { type DateOrder, dateReadings, isPartialDate, numberAsDate } from "./dates.ts";
import type { Cell, Grid } from "./grid.ts";
import { type DecimalMark, numberReadings } from "./spelling.ts";

export interface ReadOptions {
  /** The decimal mark. Needed only when a number such as 1,234 has nothing to decide it. */
  decimal?: "." | ",";
  /** Needed only when a date such as 03/04/2020 has nothing to decide it. */
  dates?: "day-first" | "month-first";
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string | number;
}

export const READ_OPTIONS = ["decimal", "dates", "sheet"];

const MARKS: DecimalMark[] = [".", ","], ORDERS: DateOrder[] = ["day-first", "month-first"];

export function checkReadOptions(options: ReadOptions, name: string): void {
  const check = new Checks(`read ${name}`);
  check.object("the options", options);
  check.spelling("the options", options, READ_OPTIONS);
  if (options.decimal !== undefined) check.oneOf("decimal", options.decimal, MARKS);
  if (options.dates !== undefined) check.oneOf("dates", options.dates, ORDERS);
}

export function textOf(cell: Cell): string {
  return typeof cell === "number" ? String(significant(cell, 15)) : cell;
}

/** Every cell under each of two conventions, with NaN where it can't be read so. */
export class Readings {
  readonly values: [Float64Array, Float64Array];
  /** By convention: the cells that can be read with it alone. */
  readonly only: [number, number] = [0, 0];

  constructor(
    readonly cells: Cell[],
    readonly kind: "number" | "date",
    private readonly grid: Grid,
  ) {
    const [first, second] = this.values = [
      new Float64Array(cells.length),
      new Float64Array(cells.length),
    ];
    // Dates repeat a lot, and are slow to read.
    const known = new Map<Cell, [number, number]>();
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k]!;
      let pair = kind === "date"
        ? known.get(cell)
        : typeof cell === "number"
        ? [cell, cell]
        : numberReadings(cell);
      if (!pair) {
        pair = this.date(cell);
        if (known.size < 100_000) known.set(cell, pair as [number, number]);
      }
      const a = first[k] = pair[0]!, b = second[k] = pair[1]!;
      if (Number.isNaN(a) !== Number.isNaN(b)) this.only[Number.isNaN(a) ? 1 : 0]++;
    }
  }

  /** The convention that some cells prove, and none contradicts. */
  static proven(columns: Readings[]): 0 | 1 | undefined {
    const [first, second] = [0, 1].map((side) => columns.some(({ only }) => only[side]! > 0));
    return first === second ? undefined : first ? 0 : 1;
  }

  /** Settles each cell by the option, the column, or the file's other columns. A bad cell gives its problem. */
  settle(all: Readings[], { decimal, dates }: ReadOptions): (k: number) => number | string {
    const { kind, cells, values: [first, second] } = this;
    const option = kind === "number" ? MARKS.indexOf(decimal!) : ORDERS.indexOf(dates!);
    const mixed = this.only[0] > 0 && this.only[1] > 0;
    const side = option >= 0
      ? option
      : mixed
      ? undefined
      : Readings.proven([this]) ?? Readings.proven(all.filter((other) => other.kind === kind));
    return (k) => {
      const a = first[k]!, b = second[k]!;
      if (a === b) return a;
      const cell = String(cells[k]), chosen = side ?? this.usualSide(cell);
      if (Number.isNaN(a) && Number.isNaN(b)) {
        if (kind === "date" && isPartialDate(cell)) {
          const lacking = /\d{4}/.test(cell) ? "a day" : "a day or a year";
          return `${quote(cell)} lacks ${lacking}; write the date in full, such as 2020-01-31`;
        }
        return cell === "" ? "the cell is empty" : `${quote(cell)} is not a ${kind}`;
      }
      if (option >= 0 && Number.isNaN(option ? b : a)) {
        return `${quote(cell)} is not a ${kind} with the option ${
          kind === "number" ? `decimal ${quote(decimal)}` : `dates ${quote(dates)}`
        }`;
      }
      if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) ? b : a;
      if (chosen !== undefined) return chosen ? b : a;
      const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
      return kind === "number"
        ? `${quote(cell)} could be ${a} or ${b}; set the option decimal to "." or ","`
        : `${quote(cell)} could be ${day(a)} or ${
          day(b)
        }; set the option dates to "day-first" or "month-first"`;
    };
  }

  /** Pounds and dollars go with a point, and only among semicolons might 1.234 be a thousand and more. */
  private usualSide(cell: string): 0 | undefined {
    const pointed = this.grid.separator !== ";" && /^[^,€]*\.[^,.€]*$/.test(cell) &&
      this.only[1] === 0;
    return this.kind === "number" && (pointed || /^\W?[£$]/.test(cell)) ? 0 : undefined;
  }

  private date(cell: Cell): [number, number] {
    if (typeof cell === "string" && !/^\d+([.,]\d+)?$/.test(cell)) return dateReadings(cell);
    const time = numberAsDate(Number(String(cell).replace(",", ".")), this.grid.epoch);
    return [time, time];
  }
}
