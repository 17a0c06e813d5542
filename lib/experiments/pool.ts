import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../checks.ts";
import { type Job, type Model, type Outputs, outputsOf, type Parameters, runJob } from "./job.ts";

export interface Run {
  parameters: Parameters;
  seed: number;
  whole?: boolean;
}

export interface PoolOptions {
  /** The default is the number of cores. With 0 the runs stay in the calling thread. */
  workers?: number;
  /** Such as a `progressBar`. */
  onProgress?: (done: number, total: number) => unknown;
}

/** Something that does one run at a time. */
interface Lane {
  run: (run: Run) => Promise<Outputs>;
  close?: () => void;
}

function workerLane(target: Pick<Job, "module" | "export">): Lane {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let pending = Promise.withResolvers<Outputs>(), crash: Error | undefined;
  worker.onmessage = ({ data }) =>
    "error" in data ? pending.reject(new Error(data.error)) : pending.resolve(data.outputs);
  worker.onerror = (event) => {
    event.preventDefault();
    pending.reject(crash = new Error(`its worker crashed: ${event.message}`));
  };
  return {
    run(run) {
      if (crash) throw crash;
      pending = Promise.withResolvers();
      worker.postMessage({ ...target, ...run });
      return pending.promise;
    },
    close: () => worker.terminate(),
  };
}

function lanesFor(model: Model, workers: number): Lane[] {
  if (typeof model === "function") {
    return [{
      run: async ({ parameters, seed }) => outputsOf(await model({ ...parameters, seed })),
    }];
  }
  const address = String(model.module);
  const target = {
    module: /^[a-z]{2,}:/i.test(address) ? address : pathToFileURL(resolve(address)).href,
    export: model.export,
  };
  if (workers === 0) return [{ run: (run) => runJob({ ...target, ...structuredClone(run) }) }];
  return Array.from({ length: workers }, () => workerLane(target));
}

/** Each run's outputs, in the order of the runs. The first failure stops them all. */
export async function runAll(
  model: Model,
  runs: Run[],
  { workers = navigator.hardwareConcurrency, onProgress }: PoolOptions,
): Promise<Outputs[]> {
  const lanes = lanesFor(model, Math.min(workers, runs.length));
  const results = new Array<Outputs>(runs.length);
  let next = 0, done = 0;
  const work = async (lane: Lane): Promise<void> => {
    while (next < runs.length) {
      const index = next++, run = runs[index]!;
      try {
        results[index] = await lane.run(run);
      } catch (cause) {
        const inputs = JSON.stringify(
          { ...run.parameters, seed: run.seed },
          (_, v) => typeof v === "bigint" ? String(v) : v,
        );
        throw new Error(`Cannot run the model with ${inputs}: ${messageOf(cause)}`, { cause });
      }
      await onProgress?.(++done, runs.length);
    }
  };
  try {
    await Promise.all(lanes.map(work));
    return results;
  } finally {
    next = runs.length;
    for (const lane of lanes) lane.close?.();
  }
}
