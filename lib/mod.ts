/**
 * Permaway: models, solvers and display for five papers on railway maintenance.
 * Everything exported here keeps working in later releases; other files are internal.
 *
 * @module
 */

// Strategy selection
export {
  budgetFrontier,
  compareSelectionMethods,
  type MethodComparison,
} from "./models/strategy_selection/analysis.ts";
export type { SelectionMethod } from "./models/strategy_selection/formulation.ts";
export { evaluateStrategies, type StrategyPlan } from "./models/strategy_selection/plan.ts";
export type {
  RailwayLine,
  RouteSection,
  Strategy,
  StrategyNetwork,
  StrategyProblem,
  Stretch,
} from "./models/strategy_selection/problem.ts";
export { reviseStrategies, withLineLimits } from "./models/strategy_selection/revise.ts";
export {
  type NoPlan,
  type SelectedPlan,
  type Selection,
  type SelectionOptions,
  selectStrategies,
} from "./models/strategy_selection/select.ts";
export {
  linearisationErrors,
  seriesParallelUnavailability,
} from "./models/strategy_selection/unavailability.ts";
export { strategyClaims } from "./studies/strategy_selection/claims.ts";
export { loadStrategyNetwork } from "./studies/strategy_selection/network.ts";
export {
  solveStrategyScenarios,
  solveStrategySensitivity,
  type StrategyScenario,
  type StrategySensitivity,
  unmatchedStrategyScenarios,
} from "./studies/strategy_selection/scenarios.ts";
export {
  loadStrategyStudy,
  type PrintedScenario,
  type StrategyStudy,
} from "./studies/strategy_selection/study.ts";
export {
  budgetFrontierChart,
  strategyScenarioChart,
  strategySensitivityChart,
} from "./display/strategy_selection/charts.ts";
export { lineSchematic } from "./display/strategy_selection/schematic.ts";
export { strategyScenarioTable } from "./display/strategy_selection/tables.ts";

// Solvers
export type {
  Constraint,
  IntegerProgram,
  SolveOptions,
  SolverName,
  Variable,
} from "./solvers/program.ts";
export { type ProgramSolution, solveIntegerProgram } from "./solvers/solve.ts";

// Files and claims
export { type Claim, type Evidence, judge, type Verdict } from "./claims/claim.ts";
export type { Erratum, InputOrigin } from "./studies/folder.ts";
export type { ReadOptions } from "./tables/records.ts";

// Display
export { comparison, ledger } from "./display/claims.ts";
export { type Figure, figure, type FigureOptions } from "./display/figure.ts";
export type { LegendKey } from "./display/legend.ts";
export { type Displayable, show } from "./display/output.ts";
export { type Progress, progressBar } from "./display/progress.ts";
export { type Table, table, type TableData, type TableOptions } from "./display/table.ts";
