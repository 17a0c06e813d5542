/** It costs next to nothing, so a sweep's time is all overhead. It is alone here, for workers to import. */
export function cheap({ x, y }: { x: number; y: number }): number {
  return Math.hypot(x, y);
}
