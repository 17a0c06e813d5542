import { Checks, FINITE, quote, type Range } from "../checks.ts";
import { Names } from "./names.ts";
import { type ReadOptions, readRows } from "./records.ts";

/** A table with a row for each `parameter` and its `value`. Every one of `ranges` must be there. */
export async function readParameterTable<Name extends string>(
  path: string,
  ranges: Record<Name, Range>,
  options: ReadOptions = {},
): Promise<Record<Name, number>> {
  const keys = Object.keys(ranges) as Name[];
  const names = new Names<Name>("parameter", "the model"), values = new Map<Name, number>();
  for (const name of keys) names.define(name, name, () => {});
  await readRows(
    path,
    { parameter: "text", value: FINITE },
    options,
    ({ parameter, value }, fault) => {
      const name = names.find(parameter, fault);
      if (name === undefined) return;
      if (values.has(name)) fault("parameter", `duplicate name ${quote(name)}`);
      if (!ranges[name].has(value)) {
        fault("value", `${name} must be ${ranges[name].words}, but is ${value}`);
      }
      values.set(name, value);
    },
  );
  const missing = keys.filter((name) => !values.has(name));
  if (missing.length > 0) {
    new Checks(`read ${path}`).fail(`it has no row for ${missing.join(", ")}`);
  }
  return Object.fromEntries(keys.map((name) => [name, values.get(name)])) as Record<Name, number>;
}
