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

// Possession scheduling
export {
  type BestInterval,
  bestInterval,
  evaluateSchedule,
  periodicWeeks,
  type Schedule,
} from "./models/possession_scheduling/cost.ts";
export {
  type OptimizedSchedule,
  optimizeSchedule,
  type ScheduleOptions,
} from "./models/possession_scheduling/optimize.ts";
export { type Repairs, solvePrintedProgram } from "./models/possession_scheduling/paper_program.ts";
export type { Component, ScheduleProblem } from "./models/possession_scheduling/problem.ts";
export {
  type RandomComponentOptions,
  randomComponents,
} from "./models/possession_scheduling/random_components.ts";
export {
  calibrateTestCase,
  type TestCaseSchedules,
  testCaseSchedules,
} from "./studies/possession_scheduling/test_case.ts";
export {
  type CalendarOptions,
  type ComponentFailures,
  loadFailureLog,
  loadPossessionCalendar,
} from "./studies/possession_scheduling/records.ts";
export { scheduleClaims } from "./studies/possession_scheduling/claims.ts";
export {
  runScheduleExperiments,
  type ScheduleTrial,
} from "./studies/possession_scheduling/experiments.ts";
export {
  loadComponents,
  loadScheduleStudy,
  type ScheduleStudy,
} from "./studies/possession_scheduling/study.ts";
export {
  scheduleCostChart,
  scheduleEffortChart,
  scheduleTimeline,
} from "./display/possession_scheduling/charts.ts";

// Track-bed degradation and tamping plans
export {
  type CurveOptions,
  type Day,
  type DegradationCurve,
  fitBandedDegradation,
  fitDegradationCurve,
} from "./models/track_bed/degradation.ts";
export { paretoPlans } from "./models/track_bed/front.ts";
export {
  type GeneticPlanOptions,
  geneticPlans,
  type GeneticRun,
} from "./models/track_bed/genetic.ts";
export {
  evaluateTampings,
  planObjectives,
  type TampingPlan,
  type TracedPlan,
} from "./models/track_bed/plan.ts";
export type { TampingProblem } from "./models/track_bed/problem.ts";
export {
  type GeometryRecords,
  loadGeometryRecords,
  loadTampingParameters,
} from "./studies/track_bed/records.ts";
export { degradationClaims } from "./studies/track_bed/degradation_claims.ts";
export { tampingClaims } from "./studies/track_bed/plan_claims.ts";
export { type LevelPlans, solveTrackBedLevels } from "./studies/track_bed/plans.ts";
export {
  PAPER_ESTIMATORS as TRACK_BED_ESTIMATORS,
  type ReliabilityCurve,
  reliabilityCurves,
  type ReliabilityLevel,
  reliabilityLevels,
  upperEdgeSample,
} from "./studies/track_bed/recipe.ts";
export {
  type Alignment,
  loadTrackBedStudy,
  type TrackBedStudy,
} from "./studies/track_bed/study.ts";
export {
  degradationChart,
  reliabilityLevelTable,
  stateVectorChart,
} from "./display/track_bed/degradation.ts";
export {
  convergenceChart,
  type FrontLayers,
  planFrontChart,
  tampingPlanChart,
} from "./display/track_bed/plans.ts";

// Delayed maintenance under a speed restriction
export {
  countDelayedMaintenance,
  type SectionCounts,
} from "./models/delayed_maintenance/counts.ts";
export { delayedMaintenanceNet, type SectionNet } from "./models/delayed_maintenance/net.ts";
export type { Readings, SectionParameters } from "./models/delayed_maintenance/parameters.ts";
export {
  priceDelayedMaintenance,
  type SectionPrices,
  type SectionResults,
} from "./models/delayed_maintenance/prices.ts";
export { fitWear, type WearFit, type WearRecord } from "./models/delayed_maintenance/wear_fit.ts";
export { fitDelayPrices, runTableSettings } from "./studies/delayed_maintenance/calibration.ts";
export { delayClaims } from "./studies/delayed_maintenance/claims.ts";
export { type DelayEvidence, tiedOptima } from "./studies/delayed_maintenance/evidence.ts";
export {
  DELAYED_MAINTENANCE_MODEL,
  type DelayRun,
  runDelayGrid,
  runsAt,
  simulateDelayedMaintenance,
} from "./studies/delayed_maintenance/runs.ts";
export {
  type DelaySetting,
  type DelayStudy,
  loadDelayStudy,
  loadSectionParameters,
} from "./studies/delayed_maintenance/study.ts";

// Whole-life cost
export {
  type CostElement,
  type LifeResults,
  priceLifeCycle,
} from "./models/whole_life_cost/costs.ts";
export {
  countLifeCycle,
  type Level,
  type LifeCounts,
  type LifeParameters,
  type Part,
} from "./models/whole_life_cost/counts.ts";
export { type SegmentHistory, segmentHistory } from "./models/whole_life_cost/history.ts";
export { lifeCycleNet, type RailwayNet } from "./models/whole_life_cost/net.ts";
export type {
  Activity,
  AssetKind,
  ConditionState,
  GroupingRule,
  InspectionKind,
  LifeCycleCase,
  LifeStrategy,
  TrackLine,
} from "./models/whole_life_cost/parameters.ts";
export {
  type ConditionRecord,
  fitMeanStays,
  type StayFit,
} from "./models/whole_life_cost/stay_fit.ts";
export { loadLifeCycleCase } from "./studies/whole_life_cost/railway.ts";
export {
  type Life,
  type LifeCycleOptions,
  type LivesOptions,
  runLives,
  simulateLifeCycle,
} from "./studies/whole_life_cost/runs.ts";
export { type LifeStudy, loadLifeStudy } from "./studies/whole_life_cost/study.ts";
export {
  compareLives,
  costBreakdown,
  type CostRow,
  type LifeDifference,
  type LifeSummary,
  summariseLives,
} from "./studies/whole_life_cost/summary.ts";
export { fitLifeAccounts, type FittedInput } from "./studies/whole_life_cost/calibration.ts";
export { lifeClaims } from "./studies/whole_life_cost/claims.ts";
export { rankStrategies, type StrategyRanking } from "./studies/whole_life_cost/ranking.ts";
export { costChart, rankingChart, segmentHistoryChart } from "./display/whole_life_cost.ts";

// The whole system: simulated strategies on a network
export {
  type BlockResults,
  simulateCandidates,
  type SimulatedCandidate,
  undominatedCandidates,
  withCandidates,
} from "./studies/whole_system/candidates.ts";
export { type PlanStability, planStability } from "./studies/whole_system/stability.ts";
export { type Candidate, loadWholeSystem, type WholeSystem } from "./studies/whole_system/study.ts";
export { planMapChart } from "./display/whole_system.ts";

// Petri nets
export { netDiagram } from "./display/net_diagram.ts";
export { type DiagramOptions, toDot } from "./petri/dot.ts";
export type { Collected } from "./petri/monitors.ts";
export { type ModuleOptions, Net } from "./petri/net.ts";
export type { AnyPlace, Context, Counter, Place } from "./petri/parts.ts";
export { readPnml } from "./petri/pnml_read.ts";
export { writePnml } from "./petri/pnml_write.ts";
export {
  type Firing,
  type RunEnd,
  type RunOptions,
  Simulation,
  type SimulationOptions,
} from "./petri/simulation.ts";
export { stateSpace } from "./petri/state_space.ts";
export { type SteadyState, steadyState } from "./petri/steady_state.ts";
export type { Expression, Transition } from "./petri/transition.ts";
export type { Sampler } from "./random/sampler.ts";

// Experiments
export { withValues } from "./paths.ts";
export { breakEvenChart, decisionMapChart } from "./display/sensitivity/decisions.ts";
export {
  morrisChart,
  sobolChart,
  spreadChart,
  tornadoChart,
} from "./display/sensitivity/effects.ts";
export type { AnalysisOptions, FailedPoint, OutputOptions } from "./experiments/analysis.ts";
export { breakEven, decisionMap, type DecisionOptions } from "./experiments/decisions.ts";
export type {
  DescribedModel,
  InputRange,
  Inputs,
  OutputInfo,
  ParameterInfo,
} from "./experiments/inputs.ts";
export type { Precision } from "./experiments/replications.ts";
export { morris, type MorrisOptions, tornado } from "./experiments/screening.ts";
export { sobol, type SobolIndex, sobolIndices, type SobolOptions } from "./experiments/sobol.ts";
export { compareCases, propagate } from "./experiments/uncertainty.ts";
export { paperModel, type PaperName } from "./studies/models.ts";
export { type Axis, heatMap, lineChart } from "./display/grid_charts.ts";
export type { Model, ModuleModel } from "./experiments/job.ts";
export {
  type DesignOptions,
  type ExperimentOptions,
  readSweep,
  replicate,
  sweep,
  type SweepOptions,
} from "./experiments/sweep.ts";

// Statistics
export { probabilityPlot } from "./display/probability_plot.ts";
export { type Distribution, distribution } from "./stats/distributions/distribution.ts";
export type { FamilyName, FamilyParameters } from "./stats/distributions/families.ts";
export {
  type DistributionFit,
  fitDistribution,
  type FitMethod,
} from "./stats/distributions/fit.ts";
export {
  type FitTests,
  type Hypothesis,
  rankDistributions,
  testFit,
  type TestResult,
} from "./stats/distributions/goodness.ts";
export type { Sample } from "./stats/distributions/sample.ts";
export {
  chainFromStateVectors,
  type MatrixRow,
  meanCondition,
  propagateChain,
  type TransitionMatrix,
} from "./stats/markov.ts";
export {
  bootstrapMarkovChain,
  type ChainOptions,
  fitMarkovChain,
  type FittedChain,
  type Inspection,
} from "./stats/markov_fit.ts";
export { fitPolynomial, polynomialAt } from "./stats/polynomial.ts";
export { failureFitChart, meanCumulativeChart } from "./display/failures.ts";
export {
  type AgeCount,
  countsByAge,
  type FailureData,
  type FailureEvent,
  type Spell,
  spellsFromLog,
} from "./stats/failure_data.ts";
export {
  type FailureFit,
  fitGompertzMakeham,
  fitPowerLaw,
  type PowerLaw,
} from "./stats/failure_fits.ts";
export type { Estimate } from "./stats/intervals.ts";
export { meanCumulativeFunction } from "./stats/mean_cumulative.ts";
export { simulateFailures } from "./stats/simulate_failures.ts";
export { expectedFailures, failureRate, type GompertzMakeham } from "./stats/gompertz_makeham.ts";

// Solvers
export {
  type GeneticOptions,
  type GeneticProblem,
  type GeneticResult,
  geneticSearch,
  type Score,
} from "./solvers/genetic.ts";
export {
  hypervolume,
  nearestUtopia,
  normaliseFront,
  type Objectives,
  paretoFront,
} from "./solvers/pareto.ts";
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
export { savedClaims } from "./runner/saved.ts";
export type { Erratum, InputOrigin } from "./studies/folder.ts";
export { loadConditionRecords, loadLifetimes, loadWearRecords } from "./studies/records.ts";
export type { Provenance } from "./tables/provenance.ts";
export { readTable, type ReadTableOptions } from "./tables/read_table.ts";
export type { ReadOptions } from "./tables/records.ts";

// Display
export { comparison, ledger, scoreboard } from "./display/claims.ts";
export { type Figure, figure, type FigureOptions } from "./display/figure.ts";
export type { LegendKey } from "./display/legend.ts";
export { type Displayable, show } from "./display/output.ts";
export { type Progress, progressBar } from "./display/progress.ts";
export { slider, type SliderOptions } from "./display/slider.ts";
export { type Table, table, type TableData, type TableOptions } from "./display/table.ts";

// The course
export type { Exercise, Feedback } from "./course/exercise.ts";
export { exercises } from "./course/lessons.ts";
