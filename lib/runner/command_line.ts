import { DENO_VERSION } from "./pinned.ts";

/** The `permaway` bin sets this to the words that start it. */
export const LAUNCHER = "PERMAWAY_LAUNCHER";

/** The name under which a project's deno.json imports the command line. */
export const CLI = "permaway/cli";

/**
 * A command to suggest, in the form in which this one was started. Outside the folder where the
 * package is installed npx would look for it on the registry, so there the task is suggested.
 */
export function commandLine(command: string, besidePackage = true): string {
  const launcher = Deno.env.get(LAUNCHER);
  return launcher && (besidePackage || !launcher.startsWith("npx"))
    ? `${launcher} ${command}`
    : `npx -y deno@${DENO_VERSION} task ${command}`;
}

/** Where the command was typed, which its paths start from. A task itself runs in the project's root. */
export function typedIn(): string {
  return Deno.env.get("INIT_CWD") ?? ".";
}
