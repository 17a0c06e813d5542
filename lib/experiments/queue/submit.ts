/** The submitter's side of a queue. A job names a model and carries data, never code. */
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { VERSION } from "../../version.ts";
import { moduleIdentity } from "../identity.ts";
import type { ModuleModel, Outcome, Run, Task } from "../job.ts";
import { Crash, type Lanes, OVERRUN } from "../lanes.ts";
import { fromJson, toJson } from "../plain_json.ts";
import {
  BEAT_MILLISECONDS,
  JOB_VERSION,
  liveThreads,
  PREFIX,
  queueName,
  Server,
} from "./server.ts";

/** How long to wait for a first worker; and, once runs are under way, for a server or a worker to return. */
const FIRST_PATIENCE = 3000, PATIENCE = 10_000;
/** Seconds for which the server keeps a result that a killed submitter never fetched. */
const KEPT = { age: 600 };

interface Pending extends PromiseWithResolvers<Outcome[]> {
  payload: string;
}

class QueueLanes implements Lanes {
  readonly milliseconds = 250;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly pending = new Map<string, Pending>();
  private readonly timer: ReturnType<typeof setInterval>;
  private heard = performance.now();
  private staffed = performance.now();
  private polling = false;

  constructor(
    private readonly server: Server,
    private readonly redis: Redis,
    private readonly name: string,
    private readonly header: { model: string; task: Task },
    private threads: number,
  ) {
    const options = { connection: redis as never, prefix: PREFIX };
    this.queue = new Queue(name, { ...options, streams: { events: { maxLen: 500 } } });
    // From the stream's start, so that a job which ends before the first read is not missed.
    this.events = new QueueEvents(name, { ...options, lastEventId: "0-0" });
    // A lost connection shows as silence, which `poll` reports.
    this.queue.on("error", () => {});
    this.events.on("error", () => {});
    this.events.on("completed", ({ jobId, returnvalue }) => this.settle(jobId, returnvalue));
    this.timer = setInterval(() => this.poll(), BEAT_MILLISECONDS);
  }

  /** Each thread has a batch in hand and one waiting, which hides the round trip. */
  get capacity(): number {
    return 2 * Math.max(1, this.threads);
  }

  // deno-lint-ignore require-await -- so that data which can't be sent rejects
  async run(runs: Run[]): Promise<Outcome[]> {
    const id = crypto.randomUUID(), milliseconds = OVERRUN * this.milliseconds;
    const payload = toJson({ version: JOB_VERSION, ...this.header, runs, milliseconds });
    const pending = { ...Promise.withResolvers<Outcome[]>(), payload };
    this.pending.set(id, pending);
    this.add(id, payload).catch((error) =>
      pending.reject(
        new Error(`the queue at ${this.server.name} refused a job: ${this.server.describe(error)}`),
      )
    );
    return pending.promise;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    const removals = [...this.pending.keys()].map((id) => this.queue.remove(id));
    this.pending.clear();
    const patience = new AbortController();
    const late = sleep(1000, undefined, { signal: patience.signal }).catch(() => {});
    await Promise.race([Promise.allSettled(removals), late]);
    await Promise.race([Promise.allSettled([this.events.close(), this.queue.close()]), late]);
    patience.abort();
    this.events.disconnect().catch(() => {});
    this.redis.disconnect();
  }

  private async add(jobId: string, payload: string): Promise<void> {
    await this.queue.add("runs", payload, { jobId, removeOnComplete: KEPT, removeOnFail: KEPT });
  }

  /** The first answer to a job counts: one that was thought lost and done again gives no second. */
  private settle(id: string, answer: unknown): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    this.pending.delete(id);
    this.queue.remove(id).catch(() => {});
    const { outcomes, crash, error } = answer as {
      outcomes?: string;
      crash?: string;
      error?: string;
    };
    if (outcomes) pending.resolve(fromJson(outcomes) as Outcome[]);
    else pending.reject(crash ? new Crash(crash) : new Error(`a worker said: ${error}`));
  }

  /** Catches what the events don't tell: lost workers, lost jobs and a lost server. */
  private async poll(): Promise<void> {
    const now = performance.now(), seconds = PATIENCE / 1000;
    const problem = now - this.heard > PATIENCE
      ? `has not answered for ${seconds} s`
      : this.heard - this.staffed > PATIENCE && `has had no worker for ${seconds} s`;
    // This thread may itself have been held up, so it first asks once more.
    if (problem && (this.polling || this.threads === 0)) {
      for (const { reject } of this.pending.values()) {
        reject(new Error(`the queue at ${this.server.name} ${problem}`));
      }
    }
    if (this.polling) return;
    this.polling = true;
    try {
      this.threads = await liveThreads(this.redis, this.name);
      this.heard = performance.now();
      if (this.threads > 0) this.staffed = this.heard;
      for (const [id, { payload }] of [...this.pending]) {
        const job = await this.queue.getJob(id);
        if (!job && this.pending.has(id)) await this.add(id, payload);
        if (job?.finishedOn) {
          this.settle(id, job.returnvalue ?? { crash: "every worker that took it died" });
        }
      }
      this.polling = false;
    } catch {
      // A server that answers with errors counts as silent.
      this.polling = false;
      this.threads = 0;
    }
  }
}

/** Connects, and makes sure that some worker can run the model. */
export async function queueLanes(url: string, model: ModuleModel, task: Task): Promise<Lanes> {
  const server = new Server(url), module = model.builtIn ? undefined : moduleIdentity(model.module);
  const name = queueName(module?.digest), redis = await server.connect();
  const giveUp = setTimeout(() => redis.disconnect(), FIRST_PATIENCE + 2000);
  try {
    for (const started = performance.now(); performance.now() - started < FIRST_PATIENCE;) {
      const threads = await liveThreads(redis, name);
      if (threads > 0) {
        return new QueueLanes(
          server,
          redis,
          name,
          { model: model.builtIn ?? model.export, task },
          threads,
        );
      }
      await sleep(100);
    }
    throw new Error(
      `it has no worker ${
        module ? `with this version of ${module.name}, on` : "of"
      } Permaway ${VERSION}; ` +
        `start one with: deno task worker --queue URL${module ? ` ${module.name}` : ""}`,
    );
  } catch (error) {
    redis.disconnect();
    throw new Error(`Cannot use the queue at ${server.name}: ${server.describe(error)}`);
  } finally {
    clearTimeout(giveUp);
  }
}
