import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { writeAtomically } from "../../tables/files.ts";
import { PACKAGE_ROOT } from "../package_files.ts";
import { buildDist } from "./dist.ts";
import { manifest, SHIPPED } from "./manifest.ts";
import { runTool } from "./tool.ts";

/** Writes the npm tarball into a folder, and returns its path. */
export async function pack(folder: string): Promise<string> {
  const stage = Deno.makeTempDirSync({ prefix: "permaway-pack-" });
  try {
    await buildDist(join(stage, "dist"));
    const filter = (path: string): boolean => !basename(path).startsWith(".");
    for (const name of SHIPPED) {
      cpSync(join(PACKAGE_ROOT, name), join(stage, name), { recursive: true, filter });
    }
    // It is built already, and npm would run `prepare` again.
    const { scripts: _, ...built } = manifest();
    writeAtomically(join(stage, "package.json"), `${JSON.stringify(built, null, 2)}\n`);
    const npm = Deno.build.os === "windows" ? "npm.cmd" : "npm";
    const name = (await runTool(npm, ["pack"], { cwd: stage })).trim().split("\n").at(-1)!;
    writeAtomically(join(folder, name), Deno.readFileSync(join(stage, name)));
    return join(folder, name);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
