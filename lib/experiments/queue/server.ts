/** What submitters and workers share: the server's address, the queues' names and the jobs' form. */
import { Redis, type RedisOptions } from "ioredis";
import { messageOf } from "../../checks.ts";
import { VERSION } from "../../version.ts";
import { digestOf } from "../plain_json.ts";

export const PREFIX = "permaway";
export const JOB_VERSION = 1;
const CONNECT_MILLISECONDS = 4000;
/** A worker renews its notice this often, and the notice lapses after three missed turns. */
export const BEAT_MILLISECONDS = 1000;

/** One queue holds the built-in models, and one each module's, so a worker gets only what it can run. */
export function queueName(moduleDigest = "built in"): string {
  return digestOf(`${VERSION} ${moduleDigest}`).slice(0, 16);
}

/** A server's address. Nothing that it prints holds the password. */
export class Server {
  readonly name: string;
  readonly #options: RedisOptions;

  constructor(address: string) {
    const url = URL.parse(String(address)), database = url?.pathname.slice(1) ?? "";
    const refusal = new Error(
      "Cannot use the queue: its URL must be like redis://:password@host:6379/0, or rediss:// for " +
        "TLS, with any of / ? # % in the password percent-encoded",
    );
    // With an unescaped sign in the password, a part of it would be read as the host.
    if (
      !url?.hostname || !/^(redis|valkey)s?:$/.test(url.protocol) || !/^\d*$/.test(database) ||
      url.search || url.hash
    ) {
      throw refusal;
    }
    const decoded = (text: string): string | undefined => {
      try {
        return decodeURIComponent(text) || undefined;
      } catch {
        throw refusal;
      }
    };
    this.name = `${url.protocol}//${url.host}${url.pathname}`;
    this.#options = {
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: Number(url.port || 6379),
      db: Number(database),
      username: decoded(url.username),
      password: decoded(url.password) ?? Deno.env.get("PERMAWAY_QUEUE_PASSWORD"),
      ...url.protocol.endsWith("ss:") || url.protocol === "valkeys:" ? { tls: {} } : {},
    };
  }

  describe(error: unknown): string {
    const { password } = this.#options;
    const text = messageOf(error) || String((error as { code?: string }).code);
    return password ? text.replaceAll(password, "***") : text;
  }

  /** A connection that is known to work. From then on it reconnects by itself. */
  async connect(): Promise<Redis> {
    const redis = new Redis({
      ...this.#options,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => 500,
    });
    const failed = Promise.withResolvers<never>();
    redis.on("error", failed.reject);
    const late = new Error(`it gave no answer in ${CONNECT_MILLISECONDS / 1000} s`);
    const timer = setTimeout(() => failed.reject(late), CONNECT_MILLISECONDS);
    try {
      await Promise.race([failed.promise, redis.connect().then(() => redis.ping())]);
      return redis;
    } catch (error) {
      redis.disconnect();
      // With no cause: the client's own errors carry the command that it sent, password and all.
      throw new Error(`Cannot reach the queue at ${this.name}: ${this.describe(error)}`);
    } finally {
      clearTimeout(timer);
    }
  }
}

const rosterOf = (queue: string): string => `${PREFIX}:${queue}:roster`;

/** The server's clock, so that the machines' own need not agree. */
async function serverTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return 1000 * Number(seconds) + Number(microseconds) / 1000;
}

/** Says that a worker with some threads is serving a queue, or with `lasting` false that it has left. */
export async function announce(
  redis: Redis,
  queue: string,
  worker: { id: string; threads: number },
  lasting: boolean,
): Promise<void> {
  const now = await serverTime(redis), roster = rosterOf(queue);
  await redis.zadd(
    roster,
    String(lasting ? now + 3 * BEAT_MILLISECONDS : 0),
    `${worker.threads} ${worker.id}`,
  );
  await redis.zremrangebyscore(roster, 0, now);
  await redis.pexpire(roster, 60_000);
}

/** The threads of all the live workers of a queue. */
export async function liveThreads(redis: Redis, queue: string): Promise<number> {
  const workers = await redis.zrangebyscore(rosterOf(queue), await serverTime(redis), "+inf");
  return workers.reduce((threads, worker) => threads + parseInt(worker), 0);
}
