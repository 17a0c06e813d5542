/** Exponential stays in successive states, from inspections that see only where a unit has got to. */
import type { Checks } from "../checks.ts";
import { greatest, sumOf } from "../numbers.ts";
import { type Bounds, minimise } from "../solvers/minimise.ts";
import { type Estimate, profileEstimate } from "./intervals.ts";

/** Two successive inspections of one unit. */
export interface Move {
  from: number;
  to: number;
  time: number;
}

/** The chance of a move, when state k is left for state k + 1 at `rates[k]`. A state with no rate is never left. */
export function chanceOfMove(rates: number[], { from, to, time }: Move): number {
  const a = (rates[from] ?? 0) * time;
  if (to === from) return Math.exp(-a);
  if (to === from + 1) {
    const b = (rates[to] ?? 0) * time, gap = Math.abs(a - b);
    return a * Math.exp(-Math.min(a, b)) * (gap === 0 ? 1 : -Math.expm1(-gap) / gap);
  }
  // Uniformisation adds only positive terms, where the closed form cancels as two rates meet.
  const own = Array.from({ length: to - from + 1 }, (_, k) => (rates[from + k] ?? 0) * time);
  const fastest = greatest(own),
    shares = own.map((_, k): number => k === 0 ? 1 : 0),
    last = own.length - 1;
  let chance = 0;
  for (let n = 1, logWeight = -fastest; n < fastest + 10 * Math.sqrt(fastest) + last + 12; n++) {
    for (let k = last; k >= 0; k--) {
      shares[k] = shares[k]! * (1 - own[k]! / fastest) +
        (k > 0 ? shares[k - 1]! * own[k - 1]! / fastest : 0);
    }
    chance += Math.exp(logWeight += Math.log(fastest / n)) * shares[last]!;
  }
  return chance;
}

/**
 * The mean stay in each of `count` states, by maximum likelihood, with profile intervals. It is
 * Infinity for a state that is never left, and NaN for one that is never reached.
 */
export function fitStays(
  moves: Move[],
  count: number,
  check: Checks,
): { stays: Estimate[]; logLikelihood: number } {
  const groups = [...Map.groupBy(moves, ({ from, to, time }) => `${from} ${to} ${time}`).values()]
    .map((same) => ({ ...same[0]!, weight: same.length }));
  const typical = sumOf(moves, ({ time }) => time) / moves.length;
  const loss = (logs: number[]): number => {
    const rates = logs.map((log) => Math.exp(-log) / typical);
    return -sumOf(
      groups,
      (move) => move.weight * Math.log(Math.max(chanceOfMove(rates, move), 1e-300)),
    );
  };
  const states = Array.from({ length: count }, (_, k) => ({
    left: sumOf(groups, ({ from, to, weight }) => from <= k && k < to ? weight : 0),
    spent: sumOf(
      groups,
      ({ from, to, time, weight }) => from <= k && k <= to ? weight * time / (to - from + 1) : 0,
    ),
  }));
  // A stay under a fiftieth of the time between inspections can't be told from none.
  const [shortest, longest] = [-4, 30];
  const bounds: Bounds = states.map(({ spent }) =>
    spent > 0 ? [shortest, longest] : [longest, longest]
  );
  const start = states.map(({ left, spent }) =>
    left > 0 ? Math.log(spent / left / typical) : longest
  );
  const best = minimise(loss, start, bounds);
  if (!best.converged) check.fail("the likelihood has no maximum");
  const stays = states.map(({ left, spent }, k): Estimate => {
    if (spent === 0) return { mean: NaN, low: 0, high: Infinity };
    const estimate = profileEstimate(loss, best, bounds, k, (log) => typical * Math.exp(log));
    return left > 0 ? estimate : { ...estimate, mean: Infinity };
  });
  return { stays, logLikelihood: -best.value };
}
