/** The worker's side of a queue. It runs only the models that it was started with. */
import { Worker as QueueWorker } from "bullmq";
import { z } from "zod";
import { messageOf, quote } from "../../checks.ts";
import { moduleIdentity, moduleUrl } from "../identity.ts";
import type { Job, ModuleModel } from "../job.ts";
import { Crash, Threads } from "../lanes.ts";
import { fromJson, toJson } from "../plain_json.ts";
import { announce, BEAT_MILLISECONDS, JOB_VERSION, PREFIX, queueName, Server } from "./server.ts";

const RECORD = z.custom<Record<string, unknown>>((value) =>
  typeof value === "object" && value !== null
);
const JOB = z.object({
  version: z.literal(JOB_VERSION),
  model: z.string(),
  task: z.object({
    base: RECORD,
    whole: z.boolean().optional(),
    decides: z.boolean().optional(),
    hidesSeed: z.boolean().optional(),
  }),
  runs: z.array(z.tuple([RECORD, z.number()])).min(1),
  milliseconds: z.number(),
});

/** Models run on threads, so this one renews the locks on time, and a short lock finds a dead worker soon. */
const LOCKS = { lockDuration: 5000, stalledInterval: 2000, maxStalledCount: 3 };

export interface ServeOptions {
  builtIn: ModuleModel[];
  modules: string[];
  threads: number;
  log: (line: string) => void;
}

/** Starts serving. The function that it gives finishes the batches in hand, and then stops. */
export async function serve(url: string, options: ServeOptions): Promise<() => Promise<void>> {
  const { builtIn, modules, threads: count, log } = options, server = new Server(url);
  const finders = new Map<string, (model: string) => Pick<Job, "module" | "export"> | undefined>();
  finders.set(queueName(), (name) => {
    const model = builtIn.find((model) => model.builtIn === name);
    return model && { module: String(model.module), export: model.export };
  });
  for (const path of modules) {
    const { digest } = moduleIdentity(path), module = moduleUrl(path);
    // A module that can't load should fail now, not in someone else's sweep.
    await import(module);
    finders.set(queueName(digest), (name) => {
      // A thread that starts later would import the new text under the old digest.
      if (moduleIdentity(path).digest !== digest) {
        throw new Error("its module has changed; restart it");
      }
      return { module, export: name };
    });
  }
  const redis = await server.connect(), threads = new Threads();
  let connected = true;
  redis.on("reconnecting", () => {
    if (connected) log(`Lost ${server.name}; trying again.`);
    connected = false;
  });
  redis.on("ready", () => {
    if (!connected) log(`Reached ${server.name} again.`);
    connected = true;
  });
  const workers = [...finders].map(([name, find]) =>
    new QueueWorker(name, async ({ data }) => {
      try {
        const parsed = JOB.safeParse(fromJson(String(data)));
        if (!parsed.success) return { error: "the job is not in a form that it reads" };
        const { model, task, runs, milliseconds } = parsed.data, target = find(model);
        if (!target) return { error: `it has no model named ${quote(model)}` };
        return { outcomes: toJson(await threads.run({ ...target, task, runs, milliseconds })) };
      } catch (error) {
        return { [error instanceof Crash ? "crash" : "error"]: messageOf(error) };
      }
    }, { connection: redis as never, prefix: PREFIX, concurrency: count, ...LOCKS })
      .on("error", (error) => connected && log(server.describe(error)))
  );
  const self = { id: crypto.randomUUID(), threads: count };
  const beat = (lasting: boolean): Promise<unknown> =>
    Promise.all([...finders.keys()].map((name) => announce(redis, name, self, lasting)));
  await beat(true).catch((error) => {
    throw new Error(`Cannot use the queue at ${server.name}: ${server.describe(error)}`);
  });
  const timer = setInterval(
    () => connected && beat(true).catch((error) => log(server.describe(error))),
    BEAT_MILLISECONDS,
  );
  const names = ["the built-in models", ...modules.map((path) => moduleIdentity(path).name)];
  log(`Serving ${names.join(", ")} from ${server.name} on ${count} thread(s). Ctrl-C stops.`);
  return async () => {
    if (connected) await Promise.all(workers.map((worker) => worker.close()));
    clearInterval(timer);
    if (connected) await beat(false);
    threads.close();
    redis.disconnect();
  };
}
