/** The entry point of a worker. It imports only the job's module. */
import { messageOf } from "../checks.ts";
import { type Job, runJob } from "./job.ts";

// A worker that ends itself sends no event, and its caller would wait for ever.
self.close = Deno.exit = (): never => {
  throw new Error("it tried to end its worker");
};

self.onmessage = async ({ data }: MessageEvent<Job>): Promise<void> => {
  self.postMessage(
    await runJob(data).then((outcomes) => ({ outcomes }), (error) => ({ error: messageOf(error) })),
  );
};
