/** How long work hears JupyterLab's stop button. `runner/supervisor.ts` says why it must listen. */

/** Names a file that exists while a stop is wanted. Whoever removes it must stop. */
export const INTERRUPT_FILE = "PERMAWAY_INTERRUPT_FILE";

const permitted =
  Deno.permissions.querySync({ name: "env", variable: INTERRUPT_FILE }).state === "granted";
const file = permitted ? Deno.env.get(INTERRUPT_FILE) : undefined;

export const INTERRUPTIBLE: boolean = file !== undefined;

/** Whether the stop button has been pressed since this was last true. */
export function takeInterrupt(): boolean {
  if (file === undefined) return false;
  try {
    Deno.removeSync(file);
    return true;
  } catch {
    return false;
  }
}
