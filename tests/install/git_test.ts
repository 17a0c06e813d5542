import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { exists } from "../../lib/tables/files.ts";
import { ROOT, scratch } from "../helpers.ts";
import { notebookOf } from "../runner/project.ts";
import { assertComplete, OWN_MODEL, sweeps, SWEPT } from "./checks.ts";
import { install, succeed } from "./user.ts";

Deno.test("a git URL installs, and its project moves with the folder around it", async () => {
  // A repository of the files as they are now, committed or not.
  using repository = scratch();
  const listed = await succeed("git", ["ls-files", "-zco", "--exclude-standard"], ROOT);
  for (const name of listed.split("\0").filter((name) => name && exists(ROOT + name))) {
    cpSync(ROOT + name, repository.file(name));
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  for (
    const args of [["init"], ["add", "."], [...author, "commit", "--no-gpg-sign", "-m", "All"]]
  ) {
    await succeed("git", args, repository.path);
  }
  using user = await install(`git+${pathToFileURL(repository.path)}`);
  assertComplete(user);
  await user.permaway(user.path, ["init", "."]);
  user.write("model.ts", OWN_MODEL);
  user.write("notebooks/sweeps.ipynb", notebookOf(sweeps("../model.ts"), "swept"));

  using moved = scratch();
  Deno.renameSync(user.path, moved.file("here"));
  Deno.mkdirSync(user.path);
  const bin = moved.file("here/node_modules/.bin/permaway");
  await succeed(bin, ["reproduce", "sweeps"], moved.file("here"));
  assert.match(moved.read("here/out/sweeps.html"), SWEPT);
});
