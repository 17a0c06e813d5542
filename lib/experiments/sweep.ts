import type { DataFrame } from "nodejs-polars";
import { Checks, FINITE, quote, whole } from "../checks.ts";
import { childSeed } from "../random/stream.ts";
import { momentsOf } from "../stats/distributions/sample.ts";
import { type Estimate, meanEstimate } from "../stats/intervals.ts";
import type { Job, Model, Outputs, Parameters } from "./job.ts";
import { type PoolOptions, runAll } from "./pool.ts";

const MOST_RUNS = 10_000_000;

export interface ExperimentOptions<P> extends PoolOptions {
  /** What every run shares. */
  parameters?: Partial<P>;
  seed: number;
  /** Runs at each point. Replication k has the same seed at every point. */
  replications?: number;
  /** Return a row for each run, with its `replication` and `seed`, in place of the summary. */
  eachRun?: boolean;
}

export interface SweepOptions<P> extends ExperimentOptions<P> {
  /** The values of each parameter that varies. Every combination is run; the last varies fastest. */
  grid: { [Name in keyof P]?: readonly P[Name][] };
}

type Row = Record<string, unknown>;

const OPTIONS = ["parameters", "seed", "replications", "eachRun", "workers", "onProgress"];

/** The seed of a replication: a whole number, so that it can be passed to the model alone. */
function replicationSeed(seed: number, replication: number): number {
  return childSeed(seed, "replication", replication);
}

/** For each point, its replications' outputs. */
export async function runPoints(
  model: Model,
  points: Parameters[],
  options: ExperimentOptions<Parameters> & Pick<Job, "whole">,
  check: Checks,
): Promise<Outputs[][]> {
  const { parameters = {}, seed, replications = 1 } = options;
  if (typeof model !== "function") {
    check.text("the export of the model, unless it is a function,", model?.export);
  }
  check.object("parameters", parameters);
  check.number("seed", seed, FINITE);
  check.number("replications", replications, whole(1));
  check.optionalNumber("workers", options.workers, whole(0, 256));
  if (points.length * replications > MOST_RUNS) {
    check.fail(`${points.length * replications} runs are over the limit of ${MOST_RUNS}`);
  }
  const seeds = Array.from({ length: replications }, (_, k) => replicationSeed(seed, k + 1));
  const runs = points.flatMap((point) =>
    seeds.map((seed) => ({ parameters: { ...parameters, ...point }, seed, whole: options.whole }))
  );
  const outputs = await runAll(model, runs, options);
  return points.map((_, p) => outputs.slice(p * replications, (p + 1) * replications));
}

async function frameOf(rows: Row[]): Promise<DataFrame> {
  const { default: pl } = await import("nodejs-polars");
  const names = [...new Set(rows.flatMap(Object.keys))];
  return pl.DataFrame(names.map((name) => {
    const values = rows.map((row) => row[name] ?? null);
    const all = (type: string): boolean =>
      values.every((value) => value === null || typeof value === type);
    if (all("number")) return pl.Series(name, values, pl.Float64);
    return pl.Series(
      name,
      all("boolean") || all("string") ? values : values.map((value) => JSON.stringify(value)),
    );
  }));
}

/** Each output's mean, standard deviation and Student's 95% interval. A missing output counts as NaN. */
function summarise(runs: Outputs[]): [string, Estimate & { sd: number }][] {
  return [...new Set(runs.flatMap(Object.keys))].map((name) => {
    const values = runs.map((run) => run[name] ?? NaN);
    return [name, { ...meanEstimate(values), sd: momentsOf(values).sd }];
  });
}

/** A row's columns. An output with the name of a parameter would hide it. */
function joined(inputs: Row, outputs: Row, check: Checks): Row {
  const clash = Object.keys(outputs).find((name) =>
    Object.hasOwn(inputs, name) && inputs[name] !== outputs[name]
  );
  if (clash) check.fail(`${quote(clash)} is the name of both an input column and an output`);
  return { ...inputs, ...outputs };
}

function runRows(point: Row, runs: Outputs[], seed: number, check: Checks): Row[] {
  return runs.map((outputs, k) =>
    joined({ ...point, replication: k + 1, seed: replicationSeed(seed, k + 1) }, outputs, check)
  );
}

/**
 * Runs a model many times (by default 30), and gives a frame with a row for each `output`: its
 * `mean`, the `low` and `high` ends of its 95% interval, and the `sd` of one run.
 *
 * ```ts
 * import { distribution, replicate } from "permaway";
 *
 * const life = distribution("weibull", { shape: 2, scale: 10 });
 * const shortest = ({ seed }: { seed: number }) => Math.min(...life.sample(5, { seed }));
 * console.log((await replicate(shortest, { seed: 1, replications: 200 })).toRecords());
 * ```
 */
export async function replicate<P = Parameters>(
  model: Model<P>,
  options: ExperimentOptions<NoInfer<P>>,
): Promise<DataFrame> {
  const check = new Checks("replicate the model");
  check.options(options, OPTIONS);
  const { replications = 30, eachRun, seed } = options;
  check.number("replications", replications, whole(2));
  const [runs] = await runPoints(model as Model, [{}], { ...options, replications }, check);
  return frameOf(
    eachRun
      ? runRows({}, runs!, seed, check)
      : summarise(runs!).map(([output, estimate]) => ({ output, ...estimate })),
  );
}

/** Every combination of a grid's values. */
export function gridPoints(
  grid: Record<string, readonly unknown[] | undefined>,
  check: Checks,
): Parameters[] {
  check.object("grid", grid);
  return Object.entries(grid).reduce<Parameters[]>((points, [name, values]) => {
    check.list(`grid.${name}`, values, 1);
    if (name === "seed") check.fail("the seed can't be in the grid; use replications");
    if (points.length * values!.length > MOST_RUNS) {
      check.fail(`the grid has more than the limit of ${MOST_RUNS} points`);
    }
    return points.flatMap((point) => values!.map((value) => ({ ...point, [name]: value })));
  }, [{}]);
}

/**
 * Runs a model at every point of a grid, and gives a frame with a row for each. With replications,
 * an output `x` is their mean, and `x_low` and `x_high` are its 95% interval. The result is the same
 * for any number of workers.
 */
export async function sweep<P = Parameters>(
  model: Model<P>,
  options: SweepOptions<NoInfer<P>>,
): Promise<DataFrame> {
  const check = new Checks("sweep the model");
  check.options(options, [...OPTIONS, "grid"]);
  const points = gridPoints(options.grid, check);
  const results = await runPoints(model as Model, points, options, check);
  if (options.eachRun) {
    return frameOf(points.flatMap((point, p) => runRows(point, results[p]!, options.seed, check)));
  }
  const rows: Row[] = [];
  for (const [p, runs] of results.entries()) {
    const hidden = runs.length > 1 &&
      Object.keys(runs[0]!).find((name) =>
        Object.hasOwn(runs[0]!, /^(.*)_(low|high)$/.exec(name)?.[1] ?? "")
      );
    if (hidden) {
      check.fail(
        `the output ${quote(hidden)} has the name of another's interval; rename it, or set eachRun`,
      );
    }
    const outputs = runs.length === 1 ? runs[0]! : Object.fromEntries(
      summarise(runs).flatMap((
        [name, { mean, low, high }],
      ) => [[name, mean], [`${name}_low`, low], [`${name}_high`, high]]),
    );
    rows.push(joined(points[p]!, outputs, check));
  }
  return frameOf(rows);
}
