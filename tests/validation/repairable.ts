import { fitPowerLaw, meanCumulativeFunction, type Spell } from "permaway";
import { NON_NEGATIVE, whole } from "../../lib/checks.ts";
import { readRecords } from "../../lib/tables/records.ts";
import type { Check } from "./check.ts";

/** Event 1 is a failure, and 0 the end of watching. */
function spellOf(rows: [age: number, event: number][]): Spell {
  return {
    to: rows.find(([, event]) => event === 0)![0],
    failures: rows.filter(([, event]) => event === 1).map(([age]) => age),
  };
}

export async function valveSeats(path: string): Promise<Check[]> {
  const rows = await readRecords(path, { engine: "text", days: NON_NEGATIVE, event: whole(0, 1) });
  const engines = [...Map.groupBy(rows, ({ engine }) => engine).values()];
  const steps = meanCumulativeFunction(
    engines.map((log) => spellOf(log.map(({ days, event }) => [days, event]))),
  );
  const at = (days: number) => steps.findLast(({ age }) => age <= days)!;
  return [
    {
      what: "Mean cumulative function at 377 days",
      known: 0.659,
      computed: at(377).mean,
      within: 5e-4,
    },
    {
      what: "Mean cumulative function at 653 days",
      known: 1.543,
      computed: at(653).mean,
      within: 5e-4,
    },
    { what: "Engines at risk at 653 days", known: 9, computed: at(653).atRisk, within: 0 },
  ];
}

export async function halfbeak(path: string): Promise<Check[]> {
  const rows = await readRecords(path, { thousand_hours: NON_NEGATIVE, event: whole(0, 1) });
  const { shape, scale } =
    fitPowerLaw([spellOf(rows.map((row) => [row.thousand_hours, row.event]))]).parameters;
  return [
    { what: "Power-law shape", known: 2.7603, computed: shape, within: 5e-5 },
    { what: "Power-law scale", known: 5.4473, computed: scale, within: 5e-5 },
  ];
}
