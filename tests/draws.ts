// @ts-types="@types/d3-random"
import { randomInt, randomUniform } from "d3-random";
import { randomStream } from "../lib/random/stream.ts";

/** Seeded draws for property tests and benchmark instances. Both ends of `int` can be drawn. */
export function draws(seed: number, name: string) {
  const source = randomStream(seed, name);
  const int = (low: number, high: number): number => randomInt.source(source)(low, high + 1)();
  const real = (low: number, high: number): number => randomUniform.source(source)(low, high)();
  return {
    int,
    real,
    logReal: (low: number, high: number): number => Math.exp(real(Math.log(low), Math.log(high))),
    chance: (probability: number): boolean => source() < probability,
    pick: <T>(items: readonly T[]): T => items[int(0, items.length - 1)]!,
    times: <T>(length: number, make: (i: number) => T): T[] =>
      Array.from({ length }, (_, i) => make(i)),
  };
}
