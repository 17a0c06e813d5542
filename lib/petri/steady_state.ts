import { Checks, quote } from "../checks.ts";
import { sumOf } from "../numbers.ts";
import { type Moves, stationaryWeights } from "../solvers/stationary.ts";
import { compile, type Compiled, unmetNeeds } from "./compile.ts";
import { type Net, partsOf } from "./net.ts";
import { checkPlain, States } from "./state_space.ts";

/** Long-run results, by the names of places and transitions. */
export interface SteadyState {
  /** The markings in which time passes. */
  stateCount: number;
  meanTokens: Record<string, number>;
  /** The share of time for which a place holds any token. */
  marked: Record<string, number>;
  /** Firings per unit of time. */
  throughput: Record<string, number>;
}

/** The simulator's rule: what can fire in a marking, with its probability or else its rate. */
function choices(
  { specs, needs, immediates, rivals }: Compiled,
  marking: ArrayLike<number>,
): [t: number, rate: number][] {
  const enabled = [...specs.keys()].filter((t) => unmetNeeds(needs, t, marking) === 0);
  const first = enabled[0];
  if (first === undefined || first >= immediates) {
    return enabled.map((t) => [t, (specs[t]!.timing as { value: number }).value]);
  }
  const group = rivals[first]?.filter((t) => enabled.includes(t)) ?? [first];
  const total = sumOf(group, (t) => specs[t]!.weight ?? 1);
  return group.map((t) => [t, (specs[t]!.weight ?? 1) / total]);
}

/**
 * The exact steady state of a place/transition net whose transitions are all exponential or
 * immediate. `maxStates` is 1 million by default.
 */
export function steadyState(net: Net, options: { maxStates?: number } = {}): SteadyState {
  const check = new Checks("solve the steady state");
  check.options(options, ["maxStates"]);
  const parts = partsOf(net, check);
  checkPlain(parts, check);
  const other = parts.transitions.find(({ timing }) =>
    timing.kind !== "immediate" && timing.kind !== "exponential"
  );
  if (other) {
    check.fail(
      `the delay of ${quote(other.name)} was not set by exponential(); simulate the net instead`,
    );
  }
  const compiled = compile(parts), scratch = compiled.marking.slice();
  const states = new States(compiled, options.maxStates ?? 1_000_000, check);
  // A marking that is left at once gets a stay of 1, which is dropped afterwards: it changes no ratio.
  const moves: Moves = { states: 0, from: [], to: [], rate: [] };
  const fired: number[] = [], lasting: boolean[] = [];
  for (let state = 0; state < states.length; state++) {
    const marking = states.marking(state), possible = choices(compiled, marking);
    lasting.push(possible.every(([t]) => t >= compiled.immediates));
    for (const [t, rate] of possible) {
      moves.from.push(state);
      moves.to.push(states.after(marking, t, scratch));
      moves.rate.push(rate);
      fired.push(t);
    }
  }
  const weights = stationaryWeights({ ...moves, states: states.length }, check);
  const tangible = [...lasting.keys()].filter((state) => lasting[state]);
  const total = sumOf(tangible, (state) => weights[state]!);
  if (total === 0) {
    const t = fired[moves.from.findIndex((state) => weights[state]! > 0)]!;
    check.fail(
      `transition ${quote(compiled.specs[t]!.name)} is in a loop of firings that take no time`,
    );
  }
  const flows = new Float64Array(compiled.specs.length);
  for (const [k, t] of fired.entries()) {
    flows[t]! += weights[moves.from[k]!]! * moves.rate[k]! / total;
  }
  const byPlace = (value: (count: number) => number): Record<string, number> =>
    Object.fromEntries(
      parts.places.map(({ name, index }) => [
        name,
        sumOf(tangible, (state) => weights[state]! * value(states.marking(state)[index]!)) / total,
      ]),
    );
  return {
    stateCount: tangible.length,
    meanTokens: byPlace((count) => count),
    marked: byPlace(Math.sign),
    throughput: Object.fromEntries(
      parts.transitions.map(({ name }) => [name, flows[compiled.numbers.get(name)!]!]),
    ),
  };
}
