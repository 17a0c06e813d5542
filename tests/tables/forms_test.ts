import assert from "node:assert/strict";
import * as pw from "permaway";
import { ROOT, scratch } from "../helpers.ts";
import { FORMS, MODEL_FORMS } from "./forms.ts";
import { xlsx } from "./xlsx.ts";

/** A template's rows, with their types. */
async function rowsOf(path) {
  const frame = await pw.readTable(path),
    days = frame.getColumns().map((column) => String(column.dtype).includes("Date"));
  const typed = (cell, c) =>
    cell === null
      ? ""
      : days[c]
      ? new Date(cell instanceof Date ? cell : cell * 864e5)
      : /^(yes|no)$/.test(cell)
      ? cell === "yes"
      : cell;
  return [frame.columns, ...frame.rows().map((row) => row.map(typed))];
}

const FOLDERS = [
  ["strategy_selection", pw.loadStrategyNetwork, "sections strategies lines stretches"],
  [
    "whole_life_cost",
    pw.loadLifeCycleCase,
    "lines sections states activities choices inspections rules parameters",
  ],
  ["whole_system", pw.loadWholeSystem, "candidates parameters"],
  ["example_railway/geometry", pw.loadGeometryRecords, "inspections tampings"],
  ["track_bed", pw.loadTrackBedStudy, "state_vectors families parameters"],
  ["possession_scheduling", pw.loadScheduleStudy, "components conventional"],
];

for (const [name, load, tables] of FOLDERS) {
  Deno.test(`${name} loads the same with its tables in every form`, async () => {
    const expected = await load(`${ROOT}data/${name}`);
    const contents = await Promise.all(
      tables.split(" ").map(async (
        table,
      ) => [table, await rowsOf(`${ROOT}data/${name}/${table}.csv`)]),
    );
    for (const [form, write] of Object.entries(MODEL_FORMS)) {
      using folder = scratch(`data/${name}`);
      for (const [table, rows] of contents) {
        const [extension, content] = write(rows);
        Deno.removeSync(folder.file(`${table}.csv`));
        folder.write(`${table}.${extension}`, content);
      }
      assert.deepEqual(await load(folder.path), expected, form);
    }
    if (/track_bed|possession/.test(name)) return;
    using folder = scratch();
    assert.deepEqual(
      await load(folder.write("all.xlsx", xlsx(Object.fromEntries(contents)))),
      expected,
    );
  });
}

const FILES = {
  "possession_scheduling/components.csv": pw.loadComponents,
  "delayed_maintenance/parameters.csv": pw.loadSectionParameters,
  "example_railway/geometry/parameters.csv": pw.loadTampingParameters,
  "example_railway/failures.csv": (file) => pw.loadFailureLog(file, { end: "2023-09-04" }),
  "example_railway/calendar.csv": (file) =>
    pw.loadPossessionCalendar(file, { weeks: 156, usualCost: 9, start: "2024-01-01" }),
  "example_railway/lifetimes.csv": pw.loadLifetimes,
  "example_railway/wear.csv": pw.loadWearRecords,
  "example_railway/conditions.xlsx": pw.loadConditionRecords,
};

for (const [name, load] of Object.entries(FILES)) {
  Deno.test(`${name} loads the same in every form`, async () => {
    using folder = scratch();
    const expected = await load(`${ROOT}data/${name}`), rows = await rowsOf(`${ROOT}data/${name}`);
    for (const [form, write] of Object.entries(MODEL_FORMS)) {
      const [extension, content] = write(rows);
      assert.deepEqual(await load(folder.write(`table.${extension}`, content)), expected, form);
    }
  });
}

Deno.test("readTable() gives the same typed columns from every form", async () => {
  using folder = scratch();
  const rows = [
    ["section", "place", "date", "cost", "share"],
    ["01", 'Café, "The Mill" – east', new Date("2021-03-04"), 1250.5, 0.07],
    ["02", "Quarry", new Date("2021-11-25"), -12000, ""],
    ["10", "", new Date("2022-01-02"), 3, 0.125],
  ];
  for (const [form, write] of Object.entries(FORMS)) {
    const [extension, content] = write(rows);
    assert.deepEqual(await rowsOf(folder.write(`table.${extension}`, content)), rows, form);
  }
});
