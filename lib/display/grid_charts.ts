/** Charts of a sweep's rows. */
import * as Plot from "@observablehq/plot";
import { Checks } from "../checks.ts";
import { greatest, least } from "../numbers.ts";
import { type Figure, figure, logAxis, RED } from "./figure.ts";
import { INK, type LegendKey } from "./legend.ts";
import { formatNumber } from "./rounding.ts";

/** A column's name, and its label with units. */
export type Axis<Row> = [column: keyof Row & string, label: string];

/** A polars frame, or its records. */
export type Rows<Row> = Row[] | { toRecords(): object[] };

export function recordsOf<Row>(rows: Rows<Row>): Row[] {
  return typeof (rows as { toRecords?: unknown })?.toRecords === "function"
    ? (rows as { toRecords(): Row[] }).toRecords()
    : rows as Row[];
}

export function checkColumns<Row>(rows: Row[], axes: (Axis<Row> | undefined)[]): void {
  const check = new Checks("draw the chart");
  check.list("the rows", rows, 1);
  for (const axis of axes) {
    if (axis) check.oneOf("a column", axis[0], Object.keys(rows[0] as object));
  }
}

/** How a run with no result is drawn. */
const FAILED = { symbol: "times", stroke: RED, strokeWidth: 2, r: 4 } as const;

function failedKey(count: number): LegendKey[] {
  return count > 0 ? [{ label: `No result (${count})`, shape: "cross", color: RED }] : [];
}

function failedRows<Row>(rows: Row[], column: keyof Row): Row[] {
  return rows.filter((row) =>
    (row as { failure?: string }).failure && !Number.isFinite(row[column])
  );
}

/** An output over a grid of two inputs, as shaded cells with their values. `marked` rows get a frame. */
export function heatMap<Row = Record<string, unknown>>(
  data: Rows<Row>,
  { x, y, value, title, marked = [], digits = 3 }: {
    x: Axis<Row>;
    y: Axis<Row>;
    value: Axis<Row>;
    title?: string;
    marked?: Row[];
    digits?: number;
  },
): Figure {
  const rows = recordsOf(data);
  checkColumns(rows, [x, y, value]);
  const failed = failedRows(rows, value[0]);
  const place = { x: x[0], y: y[0] },
    size = ([column]: Axis<Row>): number => new Set(rows.map((row) => row[column])).size;
  const numbers = rows.map((row) => Number(row[value[0]] ?? NaN)).filter(Number.isFinite);
  const [low, high] = [least(numbers), greatest(numbers)];
  return figure({
    title,
    alt: `${value[1]} over a grid of ${x[1]} and ${y[1]}, from ${formatNumber(low, digits)} to ${
      formatNumber(high, digits)
    }.`,
    height: Math.min(76 + 24 * size(y), 640),
    x: { label: x[1], padding: 0 },
    y: { label: y[1], padding: 0, reverse: true, labelAnchor: "top" },
    color: { type: "linear", scheme: "cividis", label: value[1] },
    keys: failedKey(failed.length),
    marks: [
      failed.length > 0 ? Plot.dot(failed, { ...place, ...FAILED }) : null,
      Plot.cell(rows, { ...place, fill: value[0], shapeRendering: "crispEdges" }),
      Plot.cell(marked, { ...place, stroke: "#d55e00", strokeWidth: 3, inset: 1 }),
      // On a finer grid the values would overlap.
      Plot.text(size(x) <= 20 && size(y) <= 24 ? rows : [], {
        ...place,
        text: (row) => Number.isFinite(row[value[0]]) ? formatNumber(row[value[0]], digits) : "",
        fill: (row) => row[value[0]] > low + 0.55 * (high - low) ? INK : "white",
        fontSize: 10,
      }),
    ],
  });
}

/** An output against one input, with a line for each value of another. */
export function lineChart<Row = Record<string, unknown>>(
  data: Rows<Row>,
  { x, y, series, title, logX, yRange }: {
    x: Axis<Row>;
    y: Axis<Row>;
    series?: Axis<Row>;
    title?: string;
    logX?: boolean;
    /** Fixes the axis, as the frames of a slider need. */
    yRange?: [number, number];
  },
): Figure {
  const rows = recordsOf(data);
  checkColumns(rows, [x, y, series]);
  const failed = failedRows(rows, y[0]);
  return figure({
    title,
    alt: `${y[1]} against ${x[1]}${series ? `, with a line for each ${series[1]}` : ""}.`,
    height: 270,
    x: logX ? logAxis(x[1], rows.map((row) => Number(row[x[0]]))) : { label: x[1], inset: 8 },
    y: { label: y[1], grid: true, inset: 6, domain: yRange },
    color: { type: "ordinal", label: series?.[1] },
    keys: failedKey(failed.length),
    marks: [
      failed.length > 0 ? Plot.dot(failed, { x: x[0], frameAnchor: "bottom", ...FAILED }) : null,
      Plot.line(rows, {
        x: x[0],
        y: y[0],
        stroke: series?.[0] ?? "#0072b2",
        sort: x[0],
        marker: "dot",
      }),
    ],
  });
}
