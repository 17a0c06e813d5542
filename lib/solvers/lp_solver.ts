import lpSolver from "javascript-lp-solver";
import { type Answer, type IntegerProgram, upperBound } from "./program.ts";

interface FullSolution {
  feasible: boolean;
  bounded: boolean;
  evaluation: number;
  iter?: number;
  solutionSet: Record<string, number>;
}

/** The part of the package that is used: its own types describe the module, not this object. */
const solver = lpSolver as unknown as {
  Solve(model: object, precision: number, full: true): FullSolution;
  lastSolvedModel: { messages: string[] };
};

function toModel({ variables, constraints }: IntegerProgram): object {
  const columns = variables.map(({ cost }): Record<string, number> => ({ cost }));
  const rows: Record<string, { min?: number; max?: number }> = {};
  const bounds = variables.map(upperBound);
  for (const [r, { terms, min, max }] of constraints.entries()) {
    rows[`r${r}`] = { min, max };
    for (const [i, a] of terms) columns[i]![`r${r}`] = a;
    // Each bound costs a row of the dense tableau, so those that a constraint implies are left out.
    if (max !== undefined && terms.every(([, a]) => a > 0)) {
      for (const [i, a] of terms) if (max / a <= bounds[i]!) bounds[i] = Infinity;
    }
  }
  const ints: Record<string, 1> = {};
  for (const [i, { type }] of variables.entries()) {
    if (type !== "continuous") ints[`x${i}`] = 1;
    if (bounds[i] === Infinity) continue;
    rows[`b${i}`] = { max: bounds[i] };
    columns[i]![`b${i}`] = 1;
  }
  return {
    optimize: "cost",
    opType: "min",
    constraints: rows,
    variables: Object.fromEntries(columns.map((column, i) => [`x${i}`, column])),
    ints,
  };
}

/** Solves a scaled program with javascript-lp-solver. */
export function runLpSolver(program: IntegerProgram, seconds: number): Answer {
  const timeout = seconds === Infinity ? undefined : Math.ceil(seconds * 1000);
  const started = Date.now();
  const model = { ...toModel(program), options: { timeout, presolve: false } };
  const solution = solver.Solve(model, 1e-9, true);
  const values = program.variables.map((_, i) => solution.solutionSet[`x${i}`] ?? 0);
  const unproved = { bound: -Infinity, nodes: solution.iter ?? 0 };
  // The package reports a time-out as success, so the clock is the only witness.
  if (timeout !== undefined && Date.now() - started >= timeout) {
    return { ...unproved, status: "time-limit", values };
  }
  // It also prunes a branch on which the simplex method cycles, and that branch may hold the optimum.
  if (solver.lastSolvedModel.messages.length > 0) return { ...unproved, status: "failed" };
  if (!solution.bounded) return { ...unproved, status: "unbounded" };
  // When no branch holds a whole solution, it returns the last fractional one.
  const fractional = program.variables.some(({ type }, i) =>
    type !== "continuous" && Math.abs(values[i]! - Math.round(values[i]!)) > 1e-5
  );
  if (!solution.feasible || fractional) return { ...unproved, status: "infeasible" };
  return { ...unproved, status: "finished", values, bound: solution.evaluation };
}
