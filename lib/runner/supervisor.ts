/**
 * Runs the kernel for JupyterLab, and makes its stop button work. Deno's own interrupt ends a cell
 * only before its first `await`; later, it leaves the kernel deaf for good. So a stop is first offered
 * to the library's sweeps and progress bars, then to Deno, and a kernel that goes deaf is ended, for
 * JupyterLab to restart.
 */
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { INTERRUPT_FILE } from "../experiments/interrupt.ts";
import { exists } from "../tables/files.ts";
import { decode, encode } from "./messages.ts";
import { Socket } from "./zmtp.ts";

/** For each of the two offers. */
const PATIENCE_MILLISECONDS = 3000;

async function connect(port: number, type: "DEALER" | "SUB"): Promise<Socket> {
  while (true) {
    const socket = await Socket.open(port, type).catch(() => sleep(25));
    if (socket) return socket;
  }
}

async function within(holds: () => boolean): Promise<boolean> {
  for (let waited = 0; waited < PATIENCE_MILLISECONDS && !holds(); waited += 50) await sleep(50);
  return holds();
}

async function supervise(connectionFile: string): Promise<void> {
  const { key, iopub_port, control_port } = JSON.parse(Deno.readTextFileSync(connectionFile));
  const flag = `${connectionFile}.interrupt`;
  // Jupyter signals the whole process group, so the kernel gets its own. The shell ends that group
  // when its input closes, which happens even if this process is killed outright.
  const kernel = new Deno.Command("/bin/sh", {
    args: [
      "-c",
      `exec 3<&0; (read _ <&3; kill -9 0) & exec "$@" </dev/null`,
      "sh",
      Deno.execPath(),
      "jupyter",
      "--kernel",
      "--conn",
      connectionFile,
    ],
    detached: true,
    stdin: "piped",
    env: { [INTERRUPT_FILE]: flag },
  }).spawn();
  kernel.status.then(({ code }) => {
    rmSync(flag, { force: true });
    Deno.exit(code);
  });
  /** The request that the kernel is executing. */
  let cell: string | undefined, stopping = false;
  const stop = async (): Promise<void> => {
    const target = cell, over = (): boolean => cell !== target;
    Deno.writeTextFileSync(flag, "");
    const heard = await within(() => over() || !exists(flag));
    rmSync(flag, { force: true });
    if (heard) return;
    const control = await connect(control_port, "DEALER"), id = crypto.randomUUID();
    await control.send(encode({ key, session: id }, id, "interrupt_request", {}));
    if (!await within(over)) kernel.kill("SIGKILL");
    await control.receive().finally(() => control.close());
  };
  Deno.addSignalListener("SIGINT", () => {
    if (cell === undefined || stopping) return;
    stopping = true;
    stop().catch(() => {}).finally(() => stopping = false);
  });
  const published = await connect(iopub_port, "SUB");
  try {
    while (true) {
      const { type, parent, content } = decode(key, await published.receive());
      if (type === "execute_input") cell = parent;
      if (parent === cell && content.execution_state === "idle") cell = undefined;
    }
  } catch {
    // The socket fails when the kernel ends, and its status ends this process.
  }
}

if (import.meta.main) await supervise(Deno.args[0]!);
