import { escapeHtml, inKernel } from "./output.ts";

/** The key in an output's metadata that marks a progress bar, which the runner never saves. */
export const PROGRESS_KEY = "permaway.progress";

/** Milliseconds between redraws. */
const PERIOD = 100;

/** Reports that `done` of `total` steps are finished. Await it, so that the bar gets drawn. */
export type Progress = (done: number, total: number) => Promise<void>;

/**
 * A progress bar in a notebook, or a counter on a terminal. It removes itself on the last step.
 *
 * ```ts
 * import { progressBar } from "permaway";
 *
 * const report = progressBar("Solving");
 * for (let done = 1; done <= 90; done++) await report(done, 90);
 * ```
 */
export function progressBar(label: string): Progress {
  const transient = { display_id: crypto.randomUUID() };
  let drawn = -Infinity;
  return async (done, total) => {
    const finished = done >= total;
    const first = drawn === -Infinity;
    if (finished ? first : performance.now() - drawn < PERIOD) return;
    drawn = performance.now();
    const text = finished ? "" : `${label}: ${done} of ${total}`;
    if (inKernel()) {
      const bar = `<progress value="${Number(done)}" max="${Number(total)}"></progress> `;
      await Deno.jupyter.broadcast(first ? "display_data" : "update_display_data", {
        data: { "text/html": finished ? "" : bar + escapeHtml(text), "text/plain": text },
        metadata: { [PROGRESS_KEY]: true },
        transient,
      });
    } else if (Deno.stderr.isTerminal()) {
      Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}`));
    }
  };
}
