import assert from "node:assert/strict";
import { exists } from "../../lib/tables/files.ts";
import { project } from "./project.ts";

Deno.test("lab says how to get Jupyter when there is none", async () => {
  using p = project({});
  const { code, text } = await p.finish(p.spawn(["lab"], { PATH: p.path }));
  assert.equal(code, 1);
  assert.match(text, /pipx install jupyterlab[^]*task reproduce/);
  assert.ok(!exists(p.file(".jupyter")));
});

Deno.test("lab gives Jupyter a kernelspec inside the project", {
  ignore: Deno.build.os === "windows",
}, async () => {
  using p = project({});
  Deno.chmodSync(p.write("bin/jupyter-lab", '#!/bin/sh\necho "$JUPYTER_PATH|$*"\n'), 0o755);
  const env = { PATH: `${p.file("bin")}:${Deno.env.get("PATH")}`, JUPYTER_PATH: "theirs" };
  const { code, text } = await p.finish(p.spawn(["lab", "--no-browser"], env));
  assert.equal(code, 0);
  assert.ok(
    text.startsWith(`${p.file(".jupyter")}:theirs|`) && text.includes("--no-browser"),
    text,
  );
  const { argv, interrupt_mode } = p.json(".jupyter/kernels/deno/kernel.json");
  assert.deepEqual([argv.at(-1), interrupt_mode], ["{connection_file}", "signal"]);
  assert.ok(exists(argv.at(-2)));
  assert.ok(exists(argv[0]));
});

Deno.test("lint finds a cell's type and lint errors, names the cell, and leaves no file", async () => {
  using p = project({
    good: ["const a = 1;", "a + 1;"],
    bad: ["# Bad\n* x", "const a = 1;", "a;\nconst unused: string = a;"],
  });
  assert.equal((await p.run("lint", "good")).code, 0);
  const { code, text } = await p.run("lint", "bad");
  assert.equal(code, 1);
  assert.match(
    text,
    /no-unused-vars[^]*bad, cell 3, line 2[^]*not assignable[^]*bad, cell 3, line 2/,
  );
  assert.match(text, /bad, cell 1 .*: not formatted/);
  assert.equal([...Deno.readDirSync(p.file("notebooks"))].length, 2);
});
