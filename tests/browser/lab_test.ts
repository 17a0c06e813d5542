import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { readProjectFile, ROOT } from "../helpers.ts";
import { freePort, start, until } from "../processes.ts";
import { project } from "../runner/project.ts";
import { assertSlides, browserTest, openBrowser } from "./chromium.ts";

const SWEEP = `import { slowSweep } from ${
  JSON.stringify(import.meta.resolve("../experiments/slow_sweep.ts"))
};
"swept " + (await slowSweep({ count: 100, milliseconds: 150, workers: 2, save: "runs.jsonl" })).length;`;

browserTest(
  "JupyterLab runs a notebook, shows its tables, figures and slider, and interrupts cells",
  async (t) => {
    // A copy, since JupyterLab saves what it runs.
    using folder = project({
      strategy: readProjectFile("notebooks/01_strategy_selection.ipynb"),
      long: [
        `const kept = 6;`,
        `while (true);`,
        `kept * 7`,
        SWEEP,
        `await new Promise((go) => setTimeout(go)); while (true);`,
        `typeof kept`,
      ],
    });
    const { metadata } = folder.json("notebooks/strategy.ipynb");
    folder.write(
      "notebooks/long.ipynb",
      JSON.stringify({ ...folder.json("notebooks/long.ipynb"), metadata }),
    );
    cpSync(`${ROOT}data`, folder.file("data"), { recursive: true });
    const { tasks } = JSON.parse(readProjectFile("deno.json"));
    const lab = tasks.lab.command.replace(/lib\/\S+/, (path) => JSON.stringify(ROOT + path));
    folder.write("deno.json", JSON.stringify({ ...folder.json("deno.json"), tasks: { lab } }));
    const port = freePort(), token = crypto.randomUUID(), address = `http://127.0.0.1:${port}`;
    const server = start(Deno.execPath(), [
      ...[
        "task",
        "lab",
        "--no-browser",
        "--ip=127.0.0.1",
        `--port=${port}`,
        `--IdentityProvider.token=${token}`,
      ],
      ...["--LabApp.expose_app_in_browser=True", "--LabApp.news_url=None"],
      "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
      ...Deno.uid() === 0 ? ["--allow-root"] : [],
    ], {
      cwd: folder.path,
      env: { JUPYTER_CONFIG_DIR: folder.file("config"), JUPYTER_DATA_DIR: folder.file("jupyter") },
    });
    try {
      await until("JupyterLab", () => /is running at|Cannot/.test(server.text));
      assert.doesNotMatch(server.text, /Cannot open/);
      await using browser = await openBrowser();
      // Tall, because JupyterLab draws only the cells in view.
      const page = await browser.newPage({ viewport: { width: 1200, height: 30_000 } });
      const command = (id) => page.evaluate((id) => void jupyterapp.commands.execute(id), id);
      const select = (index) =>
        page.evaluate(
          (index) => void (jupyterapp.shell.currentWidget.content.activeCellIndex = index),
          index,
        );
      const kernelIs = (status) =>
        page.waitForFunction(
          (status) =>
            globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status ===
              status,
          status,
          { timeout: 60_000, polling: 100 },
        );
      const open = async (name) => {
        await page.goto(
          `${address}/lab/workspaces/${name}/tree/notebooks/${name}.ipynb?token=${token}`,
        );
        await kernelIs("idle");
      };
      const output = (text) =>
        page.locator(".jp-OutputArea-output", { hasText: text }).first().waitFor({
          timeout: 60_000,
        });

      await t.step("a paper's notebook", async () => {
        await open("strategy");
        await command("notebook:clear-all-cell-outputs");
        await page.evaluate(() => jupyterapp.commands.execute("notebook:run-all-cells"));
        await output("80 of the 90");
        await assertSlides(page.locator(".slider"));
        assert.ok(await page.locator(".jp-OutputArea-output table").count() > 10);
        const widths = await page.locator(".jp-OutputArea-output img").evaluateAll((all) =>
          all.map((image) => image.naturalWidth)
        );
        assert.ok(widths.length > 5 && widths.every((width) => width > 300));
        assert.equal(
          await page.locator("[data-mime-type='application/vnd.jupyter.error']").count(),
          0,
        );
      });

      await t.step("an endless loop", async () => {
        await page.setViewportSize({ width: 1200, height: 900 });
        page.on("dialog", (dialog) => dialog.accept());
        await open("long");
        await command("notebook:run-cell-and-select-next");
        await command("notebook:run-cell-and-select-next");
        await page.waitForTimeout(1500);
        await command("notebook:interrupt-kernel");
        await kernelIs("idle");
        await command("notebook:run-cell");
        await output("42");
      });

      await t.step("a saved sweep, which then resumes", async () => {
        const saved = () =>
          [...Deno.readDirSync(folder.file("notebooks"))].some(({ name }) => name === "runs.jsonl")
            ? folder.read("notebooks/runs.jsonl").split("\n").length - 2
            : 0;
        await select(3);
        await command("notebook:run-cell");
        await until("some runs", () => saved() > 5);
        await command("notebook:interrupt-kernel");
        await output("the same call resumes");
        const stopped = saved();
        await page.waitForTimeout(1000);
        assert.ok(saved() === stopped && stopped < 100, `${stopped} and then ${saved()}`);
        await command("notebook:run-cell");
        await output("swept 100");
        assert.equal(saved(), 100);
      });

      await t.step("a loop that Deno can't leave, by a restart", async () => {
        await select(4);
        await command("notebook:run-cell-and-select-next");
        await page.waitForTimeout(1000);
        await command("notebook:interrupt-kernel");
        await page.locator(".jp-Dialog", { hasText: "Kernel Restarting" }).getByRole("button")
          .last().click();
        await command("notebook:run-cell");
        await output("undefined");
      });
    } finally {
      await fetch(`${address}/api/shutdown?token=${token}`, { method: "POST" }).catch(() =>
        server.kill("SIGTERM")
      );
      await server.ended;
    }
  },
);
