import type { Highs, ModelData } from "highs";
import { type Answer, type IntegerProgram, type SolveOptions, upperBound } from "./program.ts";

let runtime: Promise<Highs> | undefined;

/** Compiles the WebAssembly once, on first use. */
function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS form, in which the loader is one level deeper.
  return runtime ??= import("highs").then((module) =>
    (module.default as unknown as () => Promise<Highs>)()
  );
}

function toModelData({ variables, constraints }: IntegerProgram): ModelData {
  const starts = [0];
  for (const { terms } of constraints) starts.push(starts.at(-1)! + terms.length);
  const size = { numCols: variables.length, numRows: constraints.length };
  return {
    ...size,
    colCost: variables.map(({ cost }) => cost),
    colLower: variables.map(() => 0),
    colUpper: variables.map(upperBound),
    rowLower: constraints.map(({ min = -Infinity }) => min),
    rowUpper: constraints.map(({ max = Infinity }) => max),
    integrality: Int32Array.from(variables, ({ type }) => type === "continuous" ? 0 : 1),
    matrix: {
      ...size,
      format: "csr",
      starts,
      indices: constraints.flatMap(({ terms }) => terms.map(([i]) => i)),
      values: constraints.flatMap(({ terms }) => terms.map(([, a]) => a)),
    },
  };
}

/** Solves a scaled program with HiGHS. */
export async function runHighs(
  program: IntegerProgram,
  seconds: number,
  { gap = 0, nodeLimit, start }: SolveOptions,
): Promise<Answer> {
  const highs = await loadHighs();
  const codes = highs.constants.modelStatus;
  const statuses = new Map<number, Answer["status"]>([
    [codes.optimal, "finished"],
    [codes.infeasible, "infeasible"],
    [codes.unbounded, "unbounded"],
    [codes.timeLimit, "time-limit"],
    [codes.solutionLimit, "node-limit"],
  ]);
  // withModel frees the WebAssembly memory, which the garbage collector never would.
  return highs.withModel(toModelData(program), (model): Answer => {
    model.options.set({
      output_flag: false,
      mip_rel_gap: gap,
      mip_abs_gap: 0,
      mip_feasibility_tolerance: 1e-8,
    });
    if (seconds < Infinity) model.options.set("time_limit", seconds);
    if (nodeLimit) model.options.set("mip_max_nodes", Math.min(nodeLimit, 2 ** 31 - 1));
    if (start) model.setSolution({ colValue: start });
    let code: number = model.run().modelStatus;
    if (code === codes.unboundedOrInfeasible) {
      // With no objective nothing is unbounded, which tells the two apart.
      for (const i of program.variables.keys()) model.changeColCost(i, 0);
      code = model.run().modelStatus;
      if (code === codes.optimal) code = codes.unbounded;
    }
    const status = statuses.get(code) ?? "failed";
    const solved = Number(model.info.get("primal_solution_status")) === 2;
    const linear = program.variables.every(({ type }) => type === "continuous");
    const linearBound = status === "finished" ? model.getObjectiveValue() : -Infinity;
    return {
      status,
      values: solved ? [...model.getSolution().colValue] : undefined,
      bound: linear ? linearBound : Number(model.info.get("mip_dual_bound")),
      nodes: Math.max(0, Number(model.info.get("mip_node_count"))),
    };
  });
}
