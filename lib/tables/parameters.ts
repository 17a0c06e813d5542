import { Checks, FINITE, quote } from "../checks.ts";
import { heading, splitUnit, unitProblem } from "./headings.ts";
import { type Numbers, optional, type ReadOptions, readRows } from "./records.ts";
import { nameOf, type Source } from "./source.ts";

type Values<Ranges> = {
  [Name in keyof Ranges]: Ranges[Name] extends { optional: true } ? number | undefined
    : number;
};

/** A table with a row for each `parameter` and its `value`. A `unit` that isn't the expected one is refused. */
export async function readParameterTable<Ranges extends Record<string, Numbers>>(
  source: Source,
  ranges: Ranges,
  options: ReadOptions = {},
): Promise<Values<Ranges>> {
  const names = Object.keys(ranges), values = new Map<string, number>();
  const schema = { parameter: "text", value: optional(FINITE), unit: "optional text" } as const;
  await readRows(source, schema, options, ({ parameter, value, ...row }, fault, present) => {
    if (!present.has("value")) {
      new Checks(`read ${nameOf(source)}`).fail(`no column is named "value"`);
    }
    const [written, bracketed] = splitUnit(parameter), unit = row.unit || bracketed;
    const name = names.find((name) => heading(name) === heading(written));
    if (!name) {
      return fault("parameter", `unknown parameter ${quote(parameter)}: it is not in the model`);
    }
    if (values.has(name)) fault("parameter", `duplicate name ${quote(name)}`);
    const range = ranges[name]!, problem = unitProblem(unit, range.unit);
    if (problem) fault("unit", problem);
    if (value === undefined) return range.optional || fault("value", "the cell is empty");
    // "3.5" and "3.5%" can't be told apart once read, so the sign must be with the number.
    if (/^(%|per ?cent)/i.test(unit) && Math.abs(value) >= 0.25) {
      fault("value", `write it as a fraction, or as "${value}%"`);
    } else if (!range.has(value)) fault("value", `${name} must be ${range.words}, but is ${value}`);
    values.set(name, value);
  });
  const missing = names.filter((name) => !values.has(name) && !ranges[name]!.optional);
  if (missing.length > 0) {
    new Checks(`read ${nameOf(source)}`).fail(`it has no row for ${missing.join(", ")}`);
  }
  return Object.fromEntries(
    names.filter((name) => values.has(name)).map((name) => [name, values.get(name)]),
  ) as Values<Ranges>;
}
