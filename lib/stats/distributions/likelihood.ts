/** Maximum likelihood for the families. */
import type { Checks } from "../../checks.ts";
import { greatest, least } from "../../numbers.ts";
import { type Bounds, derivatives, minimise, solvePositive } from "../../solvers/minimise.ts";
import { type Estimate, Z95 } from "../intervals.ts";
import { byMoments } from "./estimators.ts";
import { FAMILIES, type FamilyName, isSigned } from "./families.ts";
import { momentsOf, type Terms } from "./sample.ts";

/** Refuses the samples for which a narrower or later law always fits better. */
function checkMaximumExists(
  { exact, censored, bands }: Terms,
  parameters: number,
  check: Checks,
): void {
  const failures = [...[...exact.keys()].map((at) => ({ from: at, to: at })), ...bands];
  if (failures.length === 0) {
    check.fail("every value is censored, so the likelihood has no maximum");
  }
  const latestStart = greatest([...failures.map(({ from }) => from), ...censored.keys()]);
  const earliestEnd = least(failures.map(({ to }) => to));
  if (parameters > 1 && latestStart <= earliestEnd) {
    check.fail(
      `all failures could be at ${earliestEnd} and nothing outlasts it, so the likelihood has no maximum: the narrower the law, the better it fits`,
    );
  }
}

/** The x in [inside, outside] at which `holds` stops holding. */
function boundary(inside: number, outside: number, holds: (x: number) => boolean): number {
  for (let k = 0; k < 100; k++) {
    if (holds((inside + outside) / 2)) inside = (inside + outside) / 2;
    else outside = (inside + outside) / 2;
  }
  return inside;
}

/** The uniform's maximum lies on a corner, where Newton's method and Wald's intervals don't apply. */
function fitUniform(terms: Terms, check: Checks): Estimate[] {
  if (terms.bands.length > 0) check.fail("a uniform law can't be fitted to bands");
  const at = (min: number, max: number): number =>
    terms.logLikelihood(FAMILIES.uniform.law([min, max]));
  const min = least([...terms.exact.keys()]);
  const largest = greatest([...terms.exact.keys(), ...terms.censored.keys()]);
  const far = 1e6 * (largest - min);
  const max = boundary(largest, largest + far, (x) => at(min, x + 1e-7 * (x - min)) > at(min, x));
  // An end of the support is estimated with an exponential error, so its interval drops by ln 20.
  const floor = at(min, max) - Math.log(20);
  const lowest = at(min - far, max) > floor
    ? -Infinity
    : boundary(min, min - far, (x) => at(x, max) > floor);
  return [
    { mean: min, low: lowest, high: min },
    {
      mean: max,
      low: boundary(max, largest, (x) => at(min, x) > floor),
      high: boundary(max, max + far, (x) => at(min, x) > floor),
    },
  ];
}

function startOf(name: FamilyName, values: number[]): number[] {
  const family = FAMILIES[name];
  if (!family.line || family.moments) {
    return family.guess?.(momentsOf(values)) ?? byMoments(family, values)!;
  }
  const { mean, sd } = momentsOf(values.map(Math.log));
  return family.line.parameters(mean, sd);
}

/** The estimates, with Wald's 95% intervals, taken in logarithms for a positive parameter. */
export function byLikelihood(name: FamilyName, terms: Terms, check: Checks): Estimate[] {
  const { names, law, positive, line } = FAMILIES[name];
  checkMaximumExists(terms, names.length, check);
  if (name === "uniform") return fitUniform(terms, check);
  const ends = terms.bands.flatMap(({ from, to }) => [from, to]);
  const values = [...terms.exact.keys(), ...terms.censored.keys(), ...ends].filter((x) =>
    x > (positive ? 0 : -Infinity)
  );
  const start = startOf(name, values);
  // Each variable is measured from its start in units of the data's spread, so no fit depends on
  // the data's own unit.
  const spread = momentsOf(positive ? values.map(Math.log) : values).sd;
  const parametersAt = (x: number[]): number[] =>
    names.map((key, k) => {
      if (isSigned(name, key)) return start[k]! + x[k]! * (key === "shape" ? 1 : spread);
      return start[k]! *
        Math.exp(x[k]! * (key === "scale" && positive && line ? Math.min(1, spread) : 1));
    });
  const loss = (x: number[]): number => -terms.logLikelihood(law(parametersAt(x)));
  // Below a shape of −1 the extreme value density is infinite at its end.
  const bounds: Bounds = names.map((key) =>
    name === "gev" && key === "shape" ? [-0.99, 5] : [-400, 400]
  );
  const { x, value, converged } = minimise(loss, names.map(() => 0), bounds);
  const { hessian } = derivatives(loss, x, value);
  const errors = names.map((_, k) =>
    Math.sqrt(solvePositive(hessian, names.map((_, j) => Number(j === k)))?.[k] ?? NaN)
  );
  // Where the likelihood only levels off, the search stops with next to no curvature.
  const loose = names.find((_, k) => !(errors[k]! < 100) || bounds[k]!.includes(x[k]!));
  if (!converged || loose) {
    check.fail(
      `the search found no maximum of the likelihood${
        loose ? `: the data don't fix the ${loose}` : ""
      }; try another family`,
    );
  }
  const [low, mean, high] = [-Z95, 0, Z95].map((z) =>
    parametersAt(x.map((v, k) => v + z * errors[k]!))
  );
  return names.map((_, k) => ({ mean: mean![k]!, low: low![k]!, high: high![k]! }));
}
