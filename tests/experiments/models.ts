import { randomStream } from "../../lib/random/stream.ts";

export function noisy({ level = 0, label = "", seed }) {
  if (level === 13) throw new RangeError("unlucky");
  if (level === 14) Deno.exit(0);
  if (level === 15) return new Promise(() => setTimeout(() => JSON.parse("{")));
  return { y: level + label.length + randomStream(seed)(), note: "not a number" };
}
