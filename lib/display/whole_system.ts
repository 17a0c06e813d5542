import * as Plot from "@observablehq/plot";
import { Checks } from "../checks.ts";
import type { NoPlan } from "../models/strategy_selection/select.ts";
import type { PlanStability } from "../studies/whole_system/stability.ts";
import { type Figure, figure } from "./figure.ts";
import { marginFor } from "./legend.ts";
import { formatNumber } from "./rounding.ts";

/**
 * Each section's strategy at each budget, with the share of resamples that keep it. `order` sets the
 * order of the strategies' colours, and budgets are shown in units of `unit`.
 */
export function planMapChart(
  rows: (PlanStability | NoPlan)[],
  { title, order, unit = 1, label = "Budget" }: {
    title?: string;
    order?: string[];
    unit?: number;
    label?: string;
  } = {},
): Figure {
  const cells = rows.flatMap((row) =>
    row.status === "infeasible"
      ? []
      : Object.entries(row.plan.choices).map(([section, strategy]) => (
        { budget: row.budget / unit, section, strategy, kept: row.keeps[section]! }
      ))
  );
  if (cells.length === 0) new Checks("draw the plans").fail("no budget has a plan");
  const sections = [...new Set(cells.map(({ section }) => section))].sort();
  const used = new Set(cells.map(({ strategy }) => strategy));
  const place = { x: "budget", y: "section" };
  return figure({
    title,
    alt: "A grid of sections by budgets, coloured by the chosen strategy.",
    height: 80 + 30 * sections.length,
    marginLeft: Math.max(56, marginFor(sections)),
    x: { label, tickFormat: (budget: number) => formatNumber(budget, 3), padding: 0.03 },
    y: { label: "Section", labelAnchor: "top", domain: sections, padding: 0.05 },
    color: { type: "ordinal", domain: order?.filter((name) => used.has(name)) },
    marks: [
      Plot.cell(cells, { ...place, fill: "strategy" }),
      Plot.text(cells, {
        ...place,
        text: ({ kept }) => `${Math.round(100 * kept)}%`,
        fill: "currentColor",
        stroke: "white",
        strokeWidth: 4,
      }),
    ],
  });
}
