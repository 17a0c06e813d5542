/** The long-run distribution of a continuous-time Markov chain. */
import type { Checks } from "../checks.ts";

/** A chain's moves: from `from[k]` to `to[k]` at `rate[k]`. */
export interface Moves {
  states: number;
  from: number[];
  to: number[];
  rate: number[];
}

/** For each state, the numbers of the moves that have it at one end. */
function movesAt(states: number, ends: number[]): number[][] {
  const lists = Array.from({ length: states }, (): number[] => []);
  for (const [k, state] of ends.entries()) lists[state]!.push(k);
  return lists;
}

/** Marks, and returns, what can be reached from a state through states that aren't marked yet. */
function spread(start: number, moves: number[][], ends: number[], seen: Uint8Array): number[] {
  const found = [start];
  seen[start] = 1;
  for (const state of found) {
    for (const k of moves[state]!) {
      if (!seen[ends[k]!]) seen[found[found.push(ends[k]!) - 1]!] = 1;
    }
  }
  return found;
}

/** The states that the chain ends up among. There must be only one such class. */
function closedClass({ states, from, to }: Moves, check: Checks): number[] {
  const incoming = movesAt(states, to), seen = new Uint8Array(states);
  // Searching backwards, the last state that needs a search of its own lies in a closed class.
  let last = 0;
  for (let state = 0; state < states; state++) {
    if (!seen[state]) spread(last = state, incoming, from, seen);
  }
  if (spread(last, incoming, from, new Uint8Array(states)).length < states) {
    check.fail("it can settle in more than one set of states, so it has no single steady state");
  }
  return spread(last, movesAt(states, from), to, new Uint8Array(states));
}

/** Grassmann, Taksar and Heyman's elimination, within a band. It never subtracts, so it is accurate. */
function eliminate({ states, from, to, rate }: Moves, band: number): Float64Array {
  const rates = new Float64Array(states * (2 * band + 1));
  const at = (i: number, j: number): number => i * 2 * band + band + j;
  for (const [k, value] of rate.entries()) rates[at(from[k]!, to[k]!)]! += value;
  for (let last = states - 1; last > 0; last--) {
    const first = Math.max(0, last - band);
    let leaving = 0;
    for (let j = first; j < last; j++) leaving += rates[at(last, j)]!;
    for (let i = first; i < last; i++) {
      const share = rates[at(i, last)]! /= leaving;
      if (share > 0) {
        for (let j = first; j < last; j++) rates[at(i, j)]! += share * rates[at(last, j)]!;
      }
    }
  }
  const weights = new Float64Array(states).fill(1, 0, 1);
  for (let j = 1; j < states; j++) {
    for (let i = Math.max(0, j - band); i < j; i++) weights[j]! += weights[i]! * rates[at(i, j)]!;
    // A long chain that drifts away from its first state would overflow.
    if (weights[j]! > 1e150) { for (let i = 0; i <= j; i++) weights[i]! /= 1e150; }
  }
  return weights;
}

/** Gauss–Seidel sweeps, slightly damped so that a cycle can't make them oscillate. */
function iterate({ states, from, to, rate }: Moves, check: Checks): Float64Array {
  const incoming = movesAt(states, to), leaving = new Float64Array(states);
  for (const [k, value] of rate.entries()) leaving[from[k]!]! += value;
  const weights = new Float64Array(states).fill(1);
  for (let work = 0; work < 5e9; work += rate.length) {
    let imbalance = 0, flow = 0;
    for (let state = 0; state < states; state++) {
      let inflow = 0;
      for (const k of incoming[state]!) inflow += weights[from[k]!]! * rate[k]!;
      const excess = inflow - weights[state]! * leaving[state]!;
      weights[state]! += 0.95 * excess / leaving[state]!;
      imbalance += Math.abs(excess);
      flow += inflow;
    }
    if (imbalance < 1e-13 * flow) return weights;
  }
  return check.fail("the iteration did not converge, as happens when rates are very far apart");
}

/** Each state's long-run probability, up to a constant factor. */
export function stationaryWeights(chain: Moves, check: Checks): Float64Array {
  const members = closedClass(chain, check), numbers = new Int32Array(chain.states).fill(-1);
  for (const [number, state] of members.entries()) numbers[state] = number;
  const inside = [...chain.from.keys()].filter((k) =>
    numbers[chain.from[k]!]! >= 0 && chain.from[k] !== chain.to[k]
  );
  const [from, to] = [chain.from, chain.to].map((ends) =>
    inside.map((k) => numbers[ends[k]!]!)
  ) as [number[], number[]];
  const closed = { states: members.length, from, to, rate: inside.map((k) => chain.rate[k]!) };
  const band = from.reduce((most, state, k) => Math.max(most, Math.abs(state - to[k]!)), 0);
  const direct = closed.states * band ** 2 < 2e9 && closed.states * band < 1e7;
  const weights = direct ? eliminate(closed, band) : iterate(closed, check);
  return Float64Array.from(numbers, (number) => weights[number] ?? 0);
}
