/** The places where batches are done on this machine. */
import {
  type Job,
  type Outcome,
  type Parameters,
  type Run,
  runBatch,
  runJob,
  type Task,
  unshare,
} from "./job.ts";

/** A batch took its worker down with it. */
export class Crash extends Error {}

export interface Lanes {
  /** How many batches it can have under way. */
  readonly capacity: number;
  /** How long a batch should take: long enough to hide the cost of sending it. */
  readonly milliseconds: number;
  /** The outcomes of the first runs, at least one. */
  run(runs: Run[]): Promise<Outcome[]>;
  close(): void | Promise<void>;
}

const LOCAL_MILLISECONDS = 40;
/** A batch that overruns its aim this many times is cut short, and the rest handed out again. */
export const OVERRUN = 4;

/** Worker threads, started as they are needed. One that crashes is replaced. */
export class Threads {
  private readonly idle: Worker[] = [];
  private readonly all = new Set<Worker>();

  run(job: Job): Promise<Outcome[]> {
    const worker = this.idle.pop() ??
      new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    this.all.add(worker);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => {
        this.idle.push(worker);
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.outcomes);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        // It can also fail while idle, from a timer that a model left behind.
        if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
        this.all.delete(worker);
        worker.terminate();
        reject(new Crash(`its worker crashed: ${event.message}`));
      };
      worker.postMessage(job);
    });
  }

  close(): void {
    for (const worker of this.all) worker.terminate();
    this.all.clear();
    this.idle.length = 0;
  }
}

export function threadLanes(
  target: Pick<Job, "module" | "export">,
  task: Task,
  workers: number,
): Lanes {
  const threads = new Threads(), milliseconds = OVERRUN * LOCAL_MILLISECONDS;
  return {
    capacity: workers,
    milliseconds: LOCAL_MILLISECONDS,
    run: (runs) => threads.run({ ...target, task, runs, milliseconds }),
    close: () => threads.close(),
  };
}

/** The calling thread, which pauses now and then so that progress is drawn and a stop is heard. */
export function ownLane(
  model: ((parameters: Parameters) => unknown) | Pick<Job, "module" | "export">,
  task: Task,
): Lanes {
  let paused = performance.now();
  return {
    capacity: 1,
    milliseconds: LOCAL_MILLISECONDS,
    async run(runs) {
      if (performance.now() - paused > 100) {
        await new Promise((resolve) => setTimeout(resolve));
        paused = performance.now();
      }
      const batch = { task, runs, milliseconds: LOCAL_MILLISECONDS };
      return typeof model === "function"
        ? runBatch((p) => model(unshare(p)), batch)
        : runJob({ ...model, ...batch });
    },
    close() {},
  };
}
