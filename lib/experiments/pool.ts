/** Hands out a model's runs in batches, and keeps every outcome. */
import { type Checks, messageOf, whole } from "../checks.ts";
import { identityOf, moduleUrl } from "./identity.ts";
import { INTERRUPTIBLE, takeInterrupt } from "./interrupt.ts";
import type { Model, Outcome, Parameters, Run, Task } from "./job.ts";
import { Journal, pathOf } from "./journal.ts";
import { Crash, type Lanes, ownLane, threadLanes } from "./lanes.ts";
import { digestOf, toJson } from "./plain_json.ts";

export interface PoolOptions {
  /** The default is the number of cores. With 0 the runs stay in the calling thread. */
  workers?: number;
  /** Such as a `progressBar`. */
  onProgress?: (done: number, total: number) => unknown;
}

export interface LongRunOptions extends PoolOptions {
  /** A file that gets each result as it arrives. The same call resumes from it. */
  save?: string | URL;
  /** The URL of a Valkey or Redis server, whose workers do the runs in place of this machine's. */
  queue?: string;
  /** Stops the experiment. With one, Ctrl-C is left to the caller. */
  signal?: AbortSignal;
}

export const LONG_RUN_OPTIONS = ["workers", "onProgress", "save", "queue", "signal"];
export const MOST_RUNS = 10_000_000;
const LARGEST_BATCH = 5000;

export interface Setting extends LongRunOptions {
  task: Task;
  /** All that decides the runs, beside the task. A saved file must have come from the same. */
  design: unknown;
  /** Whether the first error ends the experiment. */
  stopsOnError?: boolean;
}

/** Parameters as an error shows them. */
export function inputsText(parameters: Parameters): string {
  return JSON.stringify(
    parameters,
    (_, v) => typeof v === "bigint" || v === Infinity || v === -Infinity ? String(v) : v,
  );
}

export class Pool {
  private lanes?: Lanes;
  private journal?: Journal;
  private closed = false;
  /** The runs of earlier rounds, and the outcomes of all rounds. */
  private offset = 0;
  private done = 0;
  private total = 0;
  private size = 1;
  private readonly halt = new AbortController();
  private readonly signal: AbortSignal;

  private constructor(
    private readonly model: Model,
    private readonly setting: Setting,
    private readonly check: Checks,
  ) {
    this.signal = AbortSignal.any([this.halt.signal, ...setting.signal ? [setting.signal] : []]);
  }

  /** Lends `work` a pool for as many rounds of runs as it needs. */
  static async use<T>(
    model: Model,
    setting: Setting,
    check: Checks,
    work: (pool: Pool) => Promise<T>,
  ): Promise<T> {
    const { workers, save, queue, signal } = setting, own = typeof model === "function";
    if (!own) check.text("the export of the model, unless it is a function,", model?.export);
    check.optionalNumber("workers", workers, whole(0, 256));
    if (queue !== undefined && own) {
      check.fail(
        "a function can't be sent to a queue; export it from a module, and pass { module, export }",
      );
    }
    const pool = new Pool(model, setting, check);
    // A listener would be deaf while this thread computes, and there the default is clean enough.
    const listens = !signal && (queue !== undefined || save !== undefined && !own && workers !== 0);
    const interrupt = async (): Promise<void> => {
      console.error(`\n${pool.stopped}`);
      setTimeout(() => Deno.exit(130), 2000);
      await pool.close().finally(() => Deno.exit(130));
    };
    if (save !== undefined) pool.openJournal(save);
    if (listens) Deno.addSignalListener("SIGINT", interrupt);
    const watch = INTERRUPTIBLE
      ? setInterval(() => takeInterrupt() && pool.halt.abort(), 100)
      : undefined;
    try {
      return await work(pool);
    } finally {
      clearInterval(watch);
      if (listens) Deno.removeSignalListener("SIGINT", interrupt);
      await pool.close();
    }
  }

  /** The outcomes of one round, in the order of its runs, whoever did them and whenever. */
  async run(count: number, runAt: (index: number) => Run): Promise<Outcome[]> {
    const { offset } = this, { onProgress } = this.setting;
    this.total = this.offset += count;
    if (this.total > MOST_RUNS) {
      this.check.fail(`${this.total} runs are over the limit of ${MOST_RUNS}`);
    }
    const outcomes = new Array<Outcome>(count), waiting: number[] = [];
    for (let k = count - 1; k >= 0; k--) {
      const saved = this.journal?.take(offset + k, () => runAt(k));
      if (saved) outcomes[k] = saved;
      else waiting.push(k);
    }
    this.done += count - waiting.length;
    if (waiting.length < count) await onProgress?.(this.done, this.total);
    if (waiting.length === 0) return outcomes;
    for await (const batch of this.batches(waiting, runAt)) {
      this.journal?.write(
        batch.map(({ index, run: [inputs, seed], outcome: { cause: _, ...rest } }) => (
          { run: offset + index, inputs, seed, ...rest }
        )),
      );
      for (const { index, run, outcome } of batch) {
        if (outcome.threw && this.setting.stopsOnError) throw this.failure(run, outcome);
        outcomes[index] = outcome.threw ? { ...outcome, cause: undefined } : outcome;
        this.done++;
        if (onProgress) await onProgress(this.done, this.total);
      }
    }
    return outcomes;
  }

  /** Does the runs whose indices are `waiting`, last first, and yields them as they end. */
  private async *batches(
    waiting: number[],
    runAt: (index: number) => Run,
  ): AsyncGenerator<{ index: number; run: Run; outcome: Outcome }[]> {
    const lanes = this.lanes ??= await this.openLanes();
    // The runs of a batch that crashed go one at a time, which finds the one to blame.
    const suspects: number[] = [];
    const ended: { indices: number[]; runs: Run[]; took: number; result: Outcome[] | Error }[] = [];
    let busy = 0, wake = (): void => {};
    const launch = (indices: number[]): void => {
      const runs = indices.map(runAt), started = performance.now();
      busy++;
      lanes.run(runs).catch((error) => error instanceof Error ? error : new Error(String(error)))
        .then((result) => {
          ended.push({ indices, runs, result, took: performance.now() - started });
          wake();
        });
    };
    const onAbort = (): void => wake();
    this.signal.addEventListener("abort", onAbort);
    try {
      while (busy + waiting.length + suspects.length > 0) {
        if (this.signal.aborted) throw new DOMException(this.stopped, "AbortError");
        while (busy < lanes.capacity && waiting.length + suspects.length > 0) {
          const size = Math.min(this.size, Math.ceil(waiting.length / (2 * lanes.capacity)));
          launch(suspects.length > 0 ? [suspects.shift()!] : waiting.splice(-size).reverse());
        }
        if (ended.length === 0) await new Promise<void>((resolve) => wake = resolve);
        for (let { indices, runs, took, result } of ended.splice(0)) {
          busy--;
          if (result instanceof Crash && indices.length > 1) {
            suspects.push(...indices);
            continue;
          }
          if (result instanceof Crash) {
            result = [{ outputs: {}, failure: result.message, threw: true }];
          }
          if (result instanceof Error) this.check.fail(messageOf(result));
          const outcomes = result as Outcome[], { length } = outcomes;
          waiting.push(...indices.slice(length).reverse());
          this.size = Math.ceil(
            Math.min(length * lanes.milliseconds / took, 4 * this.size, LARGEST_BATCH),
          );
          yield outcomes.map((outcome, k) => ({ index: indices[k]!, run: runs[k]!, outcome }));
        }
      }
    } finally {
      this.signal.removeEventListener("abort", onAbort);
    }
  }

  private get stopped(): string {
    const saved = this.journal
      ? ` They are in ${this.journal.path}, and the same call resumes.`
      : "";
    return `Stopped after ${this.done} of ${this.total} runs.${saved}`;
  }

  private failure([point, seed]: Run, { failure, cause }: Outcome): Error {
    const all = inputsText({ ...this.setting.task.base, ...point, seed });
    const inputs = all.length > 1000 && inputsText(point).length < 1000
      ? inputsText({ ...point, seed })
      : all;
    return new Error(`Cannot run the model with ${inputs}: ${failure}`, { cause });
  }

  private openJournal(file: string | URL): void {
    if (!(file instanceof URL)) this.check.text("save", file);
    if (typeof this.model === "function" && String(this.model).endsWith("{ [native code] }")) {
      this.check.fail(
        "a bound function has no text by which to know its saved runs; wrap it in an arrow function",
      );
    }
    const path = pathOf(file), { task, design } = this.setting;
    const heading = { ...identityOf(this.model), inputs: digestOf(toJson([task, design])) };
    this.journal = new Journal(path, heading);
  }

  private async openLanes(): Promise<Lanes> {
    const { model } = this, { task, queue, workers = navigator.hardwareConcurrency } = this.setting;
    if (typeof model === "function") {
      return ownLane(model as (parameters: Parameters) => unknown, task);
    }
    if (queue !== undefined) {
      return await (await import("./queue/submit.ts")).queueLanes(queue, model, task);
    }
    const target = { module: moduleUrl(model.module), export: model.export };
    return workers === 0 ? ownLane(target, task) : threadLanes(target, task, workers);
  }

  private async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    const { journal, lanes } = this;
    this.journal = undefined;
    try {
      journal?.close();
    } finally {
      await lanes?.close();
    }
  }
}
