/** Small arithmetic that every layer needs. */

/** The sum of `value` over `items`. */
export function sumOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** The first of the items with the least `value`. There must be at least one. */
export function leastBy<T>(items: readonly T[], value: (item: T) => number): T {
  let best = items[0]!;
  let least = value(best);
  for (let i = 1; i < items.length; i++) {
    const candidate = value(items[i]!);
    if (candidate < least) [best, least] = [items[i]!, candidate];
  }
  return best;
}

/** Rounds to significant digits. The default only removes noise, as in 0.30000000000000004. */
export function significant(value: number, digits = 12): number {
  return Number(value.toPrecision(digits));
}
