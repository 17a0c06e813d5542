import { runHighs } from "./highs.ts";
import { runLpSolver } from "./lp_solver.ts";
import {
  type Answer,
  checkProgram,
  type IntegerProgram,
  objectiveOf,
  type SolveOptions,
} from "./program.ts";
import { scaleProgram } from "./scaling.ts";
import { coverCut, roundValues, violations } from "./verify.ts";

/** lp-solver beats HiGHS up to about this many variables, and soon after it stalls. */
const SMALL = 60;
/** Seconds after which "auto" takes a small program away from lp-solver. */
const PATIENCE = 1;
const MOST_ROUNDS = 200;

interface Effort {
  /** The solver that gave the answer. */
  solver: "lp-solver" | "highs";
  nodes: number;
}

/** The outcome of {@link solveIntegerProgram}. `bound` is never above the true optimum. */
export type ProgramSolution =
  | Effort & {
    status: "optimal" | "within-gap" | "time-limit" | "node-limit";
    values: number[];
    objective: number;
    bound: number;
  }
  | Effort & {
    status: "time-limit" | "node-limit" | "infeasible" | "unbounded";
    values?: undefined;
    objective?: undefined;
    bound: number;
  };

/** A function that gives the seconds left of `timeLimit`, never quite zero. */
export function countdown(timeLimit = Infinity): () => number {
  const end = performance.now() + timeLimit * 1000;
  return () => Math.max((end - performance.now()) / 1000, 1e-6);
}

function fail(problem: string): never {
  throw new Error(`Cannot solve the integer program: ${problem}`);
}

/** One solver's answer, with cuts added until its solution passes the re-check. */
async function solveChecked(
  program: IntegerProgram,
  run: (scaled: IntegerProgram) => Answer | Promise<Answer>,
): Promise<Answer> {
  const { scaled, unit } = scaleProgram(program);
  let nodes = 0, bound = -Infinity;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const answer = await run(scaled);
    nodes += answer.nodes;
    bound = Math.max(bound, answer.bound * unit);
    const values = answer.values && roundValues(program, answer.values);
    const broken = values ? violations(program, values) : [];
    if (values && broken.length === 0) return { status: answer.status, values, bound, nodes };
    if (answer.status !== "finished") return { status: answer.status, bound, nodes };
    const binary = broken.filter(({ terms }) =>
      terms.every(([i]) => program.variables[i]!.type === "binary")
    );
    if (binary.length === 0) break;
    scaled.constraints.push(...binary.map((violation) => coverCut(violation, values!)));
  }
  return { status: "failed", bound: -Infinity, nodes };
}

function checkedStart(program: IntegerProgram, start?: number[]): number[] | undefined {
  if (start === undefined) return undefined;
  const values = Array.isArray(start) ? roundValues(program, start) : undefined;
  if (!values || violations(program, values).length > 0) fail("start is not a feasible solution");
  return values;
}

function conclude(
  program: IntegerProgram,
  answer: Answer,
  solver: Effort["solver"],
  { start, gap }: SolveOptions,
): ProgramSolution {
  const { status, nodes } = answer;
  if (status === "failed") {
    fail(
      `${solver} gave no answer that passes the re-check; ` +
        (solver === "highs" ? "a limit may be within rounding of many solutions" : `use "highs"`),
    );
  }
  if (status === "infeasible") return { status, bound: Infinity, solver, nodes };
  if (status === "unbounded") return { status, bound: -Infinity, solver, nodes };
  // With no constraints at all, each variable would sit at its cheaper end.
  const trivial = program.variables.every(({ cost }) => cost >= 0) ? 0 : -Infinity;
  const bound = Math.max(answer.bound, trivial);
  const [values] = [answer.values, start].filter((found) => found !== undefined)
    .sort((a, b) => objectiveOf(program, a) - objectiveOf(program, b));
  if (!values) return { status: status as "time-limit" | "node-limit", bound, solver, nodes };
  const objective = objectiveOf(program, values);
  const found = { values, objective, solver, nodes };
  if ((status === "finished" && !gap) || objective - bound <= 1e-12 * Math.abs(objective)) {
    return { status: "optimal", ...found, bound: objective };
  }
  return { status: status === "finished" ? "within-gap" : status, ...found, bound };
}

/**
 * Minimises a mixed-integer linear program. Rows are scaled first, and a solution is returned only
 * after it has been checked against the program as given. A time-out is never called optimal.
 *
 * ```ts
 * import { solveIntegerProgram } from "permaway";
 *
 * const { values } = await solveIntegerProgram({
 *   variables: [{ type: "binary", cost: -3 }, { type: "binary", cost: -4 }],
 *   constraints: [{ terms: [[0, 2], [1, 3]], max: 4 }],
 * });
 * console.log(values); // [0, 1]
 * ```
 */
export async function solveIntegerProgram(
  program: IntegerProgram,
  options: SolveOptions = {},
): Promise<ProgramSolution> {
  checkProgram(program, options);
  const { solver = "auto", nodeLimit, gap } = options;
  const settings = { ...options, start: checkedStart(program, options.start) };
  const left = countdown(options.timeLimit);
  const small = program.variables.length <= SMALL && nodeLimit === undefined && !gap;
  if (solver === "lp-solver" || (solver === "auto" && small)) {
    const patience = solver === "auto" ? PATIENCE : Infinity;
    const answer = await solveChecked(program, (p) => runLpSolver(p, Math.min(patience, left())));
    const settled = answer.status === "finished" || answer.status === "infeasible";
    if (settled || solver === "lp-solver") return conclude(program, answer, "lp-solver", settings);
  }
  const answer = await solveChecked(program, (scaled) => runHighs(scaled, left(), settings));
  return conclude(program, answer, "highs", settings);
}
