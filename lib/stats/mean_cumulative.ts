import { Checks } from "../checks.ts";
import { checkSpells, type Spell } from "./failure_data.ts";
import { type Estimate, Z95 } from "./intervals.ts";

/**
 * Nelson's mean cumulative function: the failures per unit up to each failure age, with no model.
 * A unit is still at risk at the age where its spell ends. The intervals use Lawless and Nadeau's
 * variance, which allows units to differ and so needs several: with one unit they have no width.
 */
export function meanCumulativeFunction(
  spells: Spell[],
): (Estimate & { age: number; atRisk: number })[] {
  checkSpells(spells, new Checks("estimate the mean cumulative function"));
  const events = spells.flatMap(({ from = 0, to, failures }, unit) => [
    { age: from, unit, kind: 0 },
    ...failures.map((age) => ({ age, unit, kind: 1 })),
    { age: to, unit, kind: 2 },
  ]).sort((p, q) => p.age - q.age || p.kind - q.kind);
  // A unit's residual is Σ (its failures − the mean's step) / at risk. For units at risk it is kept
  // as own[unit] − drift, so that a step needn't visit them all.
  const own = new Float64Array(spells.length);
  let atRisk = 0, mean = 0, drift = 0, sum = 0, squares = 0, departed = 0;
  const count = (unit: number, sign: number): void => {
    sum += sign * own[unit]!;
    squares += sign * own[unit]! ** 2;
  };
  const steps = [];
  for (const [i, { age, unit, kind }] of events.entries()) {
    if (kind === 0) own[unit] = drift;
    else count(unit, -1);
    if (kind === 1) {
      own[unit]! += 1 / atRisk;
      mean += 1 / atRisk;
      drift += 1 / atRisk ** 2;
    }
    if (kind === 2) departed += (own[unit]! - drift) ** 2;
    else count(unit, 1);
    atRisk += 1 - kind;
    if (kind !== 1 || (events[i + 1]!.kind === 1 && events[i + 1]!.age === age)) continue;
    const variance = departed + squares - 2 * drift * sum + atRisk * drift ** 2;
    // On the logarithmic scale the interval stays above zero.
    const factor = Math.exp(Z95 * Math.sqrt(Math.max(0, variance)) / mean);
    steps.push({ age, atRisk, mean, low: mean / factor, high: mean * factor });
  }
  return steps;
}
