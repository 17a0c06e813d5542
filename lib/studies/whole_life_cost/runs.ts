/** Many lives, on workers. Life k has the same seed under every strategy and variant. */
import { Checks, whole } from "../../checks.ts";
import type { Parameters } from "../../experiments/job.ts";
import type { PoolOptions } from "../../experiments/pool.ts";
import { runPoints } from "../../experiments/replications.ts";
import {
  checkCountsSize,
  countsSize,
  type Level,
  LEVELS,
  type LifeCounts,
} from "../../models/whole_life_cost/counts.ts";
import {
  assetYears,
  checkCase,
  type LifeCycleCase,
  type LifeStrategy,
  MOST_SEGMENTS,
  STRATEGIES,
} from "../../models/whole_life_cost/parameters.ts";
import { sumOf } from "../../numbers.ts";
import { loadLifeCycleCase } from "./railway.ts";
import { type LifeSummary, summariseLives } from "./summary.ts";

const COUNTS = {
  module: new URL("../../models/whole_life_cost/counts.ts", import.meta.url).href,
  export: "countLifeCycle",
};

/** About a second's work: less is done before workers would have started and warmed up. */
const WORTH_WORKERS = 1_500_000;

export interface LivesOptions extends PoolOptions {
  lives: number;
  seed: number;
}

/** One part's counts in one life. Lives count from 1. */
export interface Life extends LifeCounts {
  strategy: LifeStrategy;
  life: number;
}

/** The lives of each of several cases, from one pool of workers. */
export async function runCases(
  cases: (LifeCycleCase & { strategy: LifeStrategy })[],
  { lives, by = "network", ...options }: LivesOptions & { by?: Level },
  check: Checks,
): Promise<Life[][]> {
  check.number("lives", lives, whole(1));
  check.oneOf("by", by, LEVELS);
  for (const railway of cases) {
    checkCase(railway, check);
    check.oneOf("strategy", railway.strategy, STRATEGIES);
  }
  checkCountsSize(lives * sumOf(cases, (railway) => countsSize(railway, by)), check);
  const small = lives * sumOf(cases, assetYears) < WORTH_WORKERS;
  const results = await runPoints(COUNTS, cases as unknown as Parameters[], {
    ...options,
    workers: options.workers ?? (small ? 0 : undefined),
    parameters: { by },
    replications: lives,
    whole: true,
  }, check) as unknown as LifeCounts[][][];
  return results.map((runs, c) =>
    runs.flatMap((parts, k) =>
      parts.map((counts) => ({ ...counts, strategy: cases[c]!.strategy, life: k + 1 }))
    )
  );
}

/**
 * The raw counts of many lives under each strategy, by default all four, and for each part at the
 * level `by`. The result is the same for any number of workers.
 */
export async function runLives(
  railway: LifeCycleCase,
  options: LivesOptions & { strategies?: readonly LifeStrategy[]; by?: Level },
): Promise<Life[]> {
  const check = new Checks("simulate the life cycle");
  check.options(options, ["lives", "seed", "strategies", "by", "workers", "onProgress"]);
  const { strategies = STRATEGIES, ...rest } = options;
  check.list("strategies", strategies, 1);
  const cases = [...new Set(strategies)].map((strategy) => ({ ...railway, strategy }));
  return (await runCases(cases, rest, check)).flat();
}

export interface LifeCycleOptions extends Partial<LifeCycleCase & LivesOptions> {
  strategy?: LifeStrategy;
  /** These two give every line that many equal sections, in place of its own. */
  sections?: number;
  segmentsPerSection?: number;
}

let defaults: Promise<LifeCycleCase> | undefined;

/**
 * The means of many lives (by default 100) under one strategy (by default "basic"). Any part of the
 * case that is not given is the paper's; most of those inputs are fitted or assumed.
 *
 * ```ts
 * import { simulateLifeCycle } from "permaway";
 *
 * const { cost } = await simulateLifeCycle({ strategy: "combined", lives: 5, seed: 1 });
 * console.log(cost.mean, cost.low, cost.high);
 * ```
 */
export async function simulateLifeCycle(options: LifeCycleOptions = {}): Promise<LifeSummary> {
  const check = new Checks("simulate the life cycle");
  const standard = await (defaults ??= loadLifeCycleCase());
  check.options(options, [
    ...["strategy", "lives", "seed", "sections", "segmentsPerSection", "workers", "onProgress"],
    ...Object.keys(standard),
  ]);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const {
    strategy = "basic",
    lives = 100,
    seed = 1,
    sections,
    segmentsPerSection,
    workers,
    onProgress,
    ...changes
  }: LifeCycleOptions = Object.fromEntries(given);
  check.optionalNumber("sections", sections, whole(1, 100_000));
  check.optionalNumber("segmentsPerSection", segmentsPerSection, whole(1, MOST_SEGMENTS));
  const railway = { ...standard, ...changes };
  checkCase(railway, check);
  railway.lines = railway.lines.map((line) => ({
    ...line,
    sections: Array.from({ length: sections ?? line.sections.length }, (_, k) => ({
      name: sections ? `section ${k + 1}` : line.sections[k]!.name,
      segments: segmentsPerSection ?? line.sections[sections ? 0 : k]!.segments,
    })),
  }));
  const counted = await runLives(railway, {
    strategies: [strategy],
    lives,
    seed,
    workers,
    onProgress,
  });
  return summariseLives(counted, railway)[0]!;
}
