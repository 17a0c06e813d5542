import assert from "node:assert/strict";
import { filesUnder, readProjectFile } from "../helpers.ts";
import { start } from "../processes.ts";
import { project } from "./project.ts";

Deno.test("init makes a project from a clone, whose task runs the starter notebook", async () => {
  using p = project({});
  assert.equal((await p.run("init", "my study")).code, 0);
  for (const name of filesUnder("data")) {
    assert.equal(p.read(`my study/${name}`), readProjectFile(name));
  }
  for (const name of filesUnder("notebooks")) assert.ok(p.read(`my study/${name}`));
  const cwd = p.file("my study");
  const lock = p.read("my study/deno.lock");
  const task = start(Deno.execPath(), ["task", "reproduce", "start_here"], { cwd });
  assert.equal(await task.ended, 0, task.text);
  // To change the lock, Deno would need the network.
  assert.equal(p.read("my study/deno.lock"), lock);
  assert.match(p.read("my study/out/start_here.html"), /A staircase of \d+ plans/);
});

Deno.test("init keeps and names the files that are there, and says what a kept deno.json lacks", async () => {
  using p = project({ "01_strategy_selection": "mine" });
  const config = `{ // mine\n "imports": {${/"zod": "[^"]*"/.exec(readProjectFile("deno.json"))}}}`;
  p.write("deno.json", config);
  const { code, text } = await p.run("init", ".");
  assert.equal(code, 0);
  assert.deepEqual(
    text.match(/(?<=^Kept ).*/gm),
    ["deno.json", "deno.lock", "notebooks/01_strategy_selection.ipynb"],
  );
  assert.equal(p.read("notebooks/01_strategy_selection.ipynb"), "mine");
  assert.equal(p.read("deno.json"), config);
  assert.match(text, /needs these "imports"[^]*"permaway\/cli"[^]*"nodejs-polars"/);
  assert.doesNotMatch(text, /"zod"/);
});

Deno.test("init refuses a folder that is a file", async () => {
  using p = project({});
  const { code, text } = await p.run("init", "deno.json");
  assert.equal(code, 1);
  assert.match(text, /Cannot make the folder .*deno\.json: a file has that name/);
});
