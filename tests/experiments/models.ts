import { randomStream } from "../../lib/random/stream.ts";

export function noisy({ level = 0, label = "", seed }) {
  if (level === 13) throw new RangeError("unlucky");
  if (level === 14) Deno.exit(0);
  if (level === 15) return new Promise(() => setTimeout(() => JSON.parse("{")));
  return { y: level + label.length + randomStream(seed)(), note: "not a number" };
}

export function ishigami({ x1, x2, x3 }) {
  return Math.sin(x1) + 7 * Math.sin(x2) ** 2 + 0.1 * x3 ** 4 * Math.sin(x1);
}

/** Slow enough to be killed in the middle of, with results that JSON can't hold. It notes each start in `log`. */
export async function slow({ x, milliseconds, log, seed }) {
  if (log) Deno.writeTextFileSync(log, `${x}\n`, { append: true });
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  if (x === 3) throw new Error("three");
  return { y: x === 5 ? NaN : x === 6 ? -Infinity : x + randomStream(seed)() };
}

export function meddling({ list, x }) {
  return list.push(x);
}
