/** The re-check of a solver's answer against the program as the caller wrote it. */
import { type Constraint, type IntegerProgram, upperBound } from "./program.ts";

/** The relative error allowed in a sum over whole values: floating-point noise and no more. */
export const ROUNDING = 1e-13;

/** Continuous values come from the simplex method, and are only this accurate. */
const SIMPLEX = 1e-6;

/** A broken constraint, written as Σ terms ≤ limit, and by how much the sum is too large. */
export interface Violation {
  terms: Constraint["terms"];
  excess: number;
}

/** The values with whole ones rounded, or undefined if one is fractional or out of bounds. */
export function roundValues({ variables }: IntegerProgram, values: number[]): number[] | undefined {
  if (values.length !== variables.length) return undefined;
  const rounded = variables.map((variable, i) => {
    const value = variable.type === "continuous" ? values[i]! : Math.round(values[i]!);
    return Math.min(Math.max(value, 0), upperBound(variable));
  });
  return rounded.every((value, i) => Math.abs(value - values[i]!) <= 1e-5) ? rounded : undefined;
}

export function violations(program: IntegerProgram, values: number[]): Violation[] {
  const found: Violation[] = [];
  for (const { terms, min = -Infinity, max = Infinity } of program.constraints) {
    let sum = 0, allowed = 0;
    for (const [i, a] of terms) {
      const term = a * values[i]!;
      sum += term;
      allowed += program.variables[i]!.type === "continuous"
        ? SIMPLEX * (Math.abs(term) + 1e-3 * Math.abs(a))
        : ROUNDING * Math.abs(term);
    }
    if (sum - allowed > max) found.push({ terms, excess: sum - allowed - max });
    if (sum + allowed < min) {
      found.push({ terms: terms.map(([i, a]) => [i, -a]), excess: min - sum - allowed });
    }
  }
  return found;
}

/**
 * An extended cover inequality: it forbids the few choices that together break a binary row, and
 * no solution that keeps the row. Its coefficients are ±1, so no tolerance can hide it.
 */
export function coverCut({ terms, excess }: Violation, values: number[]): Constraint {
  const adds = ([i, a]: [number, number]): boolean => a !== 0 && values[i] === (a > 0 ? 1 : 0);
  const adding = terms.filter(adds).sort((p, q) => Math.abs(p[1]) - Math.abs(q[1]));
  let spare = excess;
  const cover = adding.filter(([, a]) => (spare -= Math.abs(a)) <= 0);
  const heaviest = Math.abs(cover.at(-1)?.[1] ?? Infinity);
  const members = [...cover, ...terms.filter((t) => !adds(t) && Math.abs(t[1]) >= heaviest)];
  return {
    terms: members.map(([i, a]) => [i, Math.sign(a)]),
    max: cover.length - 1 - members.filter(([, a]) => a < 0).length,
  };
}
