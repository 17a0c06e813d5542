/** A reader's own records: lifetimes, and inspections for the two simulations. */
import { Checks, FINITE, NON_NEGATIVE, POSITIVE, quote, whole } from "../checks.ts";
import type { WearRecord } from "../models/delayed_maintenance/wear_fit.ts";
import type { ConditionRecord } from "../models/whole_life_cost/stay_fit.ts";
import type { Sample } from "../stats/distributions/sample.ts";
import type { Dated } from "../stats/successive.ts";
import { DAY } from "../tables/dates.ts";
import { firstSpelling, Names } from "../tables/names.ts";
import {
  type Fault,
  measuredIn,
  optional,
  type ReadOptions,
  readRows,
  type Row,
} from "../tables/records.ts";
import { nameOf, type Source } from "../tables/source.ts";
import {
  DATED_VARIANTS,
  hasFailed,
  LIFETIME_VARIANTS,
  OUTCOMES,
  WEAR_VARIANTS,
} from "./record_headings.ts";

/** A file with no rows is more likely a failed export than a finding. */
export function nonEmpty<T>(items: T[], source: Source): T[] {
  return items.length > 0
    ? items
    : new Checks(`read ${nameOf(source)}`).fail("it has no rows of data");
}

/** The name of the one of two columns that a table has. */
export function eitherColumn<Name extends string>(
  source: Source,
  present: ReadonlySet<string>,
  ...names: [Name, Name]
): Name {
  return names.find((name) => present.has(name)) ??
    new Checks(`read ${nameOf(source)}`).fail(`no column is named "${names[0]}" or "${names[1]}"`);
}

/**
 * Reads lifetimes for `fitDistribution`: `time`, and optionally `failed`, `censored` or `status`, `entry` and
 * `count`.
 *
 * ```ts
 * import { fitDistribution, loadLifetimes } from "permaway";
 *
 * console.log(fitDistribution("weibull", await loadLifetimes("data/example_railway/lifetimes.csv")));
 * ```
 */
export async function loadLifetimes(
  file: string | URL,
  options: ReadOptions = {},
): Promise<Sample> {
  const sample = {
    values: [] as number[],
    censored: [] as boolean[],
    entry: [] as number[],
    weights: [] as number[],
  };
  await readRows(
    file,
    {
      time: NON_NEGATIVE,
      failed: "optional yes/no",
      censored: "optional yes/no",
      status: "optional text",
      event: "optional text",
      entry: optional(NON_NEGATIVE),
      count: optional(POSITIVE),
    },
    options,
    ({ time, censored, entry = 0, count = 1, ...row }, fault, present) => {
      // Other tools give the outcome in a column of words, which must not be passed over.
      const outcome = OUTCOMES.find((name) => present.has(name));
      const worded = outcome === "status" || outcome === "event";
      const failed = worded ? hasFailed(row[outcome]) : row.failed;
      if (worded && failed === undefined) {
        return fault(outcome, `${quote(row[outcome])} is not "failed" or "running"`);
      }
      // An empty cell is a box that wasn't ticked.
      const running = outcome === "censored"
        ? censored ?? failed === false
        : outcome !== undefined && !failed;
      if (failed === running) fault("censored", 'it disagrees with the column "failed"');
      if (entry > time) fault("entry", `${entry} is after its time, ${time}`);
      sample.values.push(time);
      sample.censored.push(running);
      sample.entry.push(entry);
      sample.weights.push(count);
    },
    LIFETIME_VARIANTS,
  );
  nonEmpty(sample.values, file);
  return sample;
}

const DATED = {
  unit: "text",
  date: "optional date",
  day: optional(measuredIn("days", FINITE)),
  maintained: "optional yes/no",
} as const;

/** Gives the function that reads what every inspection record has. */
function datedIn(
  file: Source,
): (row: Row<typeof DATED>, fault: Fault, present: ReadonlySet<string>) => Dated {
  const spelt = firstSpelling();
  return ({ unit, date, day, maintained = false }, fault, present) => {
    const column = eitherColumn(file, present, "date", "day"),
      value = column === "date" ? date! / DAY : day!;
    if (!Number.isFinite(value)) fault(column, "the cell is empty");
    return { unit: spelt(unit), day: value, maintained };
  };
}

/** Reads measurements for `fitWear`: `unit`, `date` or `day`, `wear`, and optionally `maintained`, `speed` and `trains`. */
export async function loadWearRecords(
  file: string | URL,
  options: ReadOptions = {},
): Promise<WearRecord[]> {
  const records: WearRecord[] = [], dated = datedIn(file);
  const schema = {
    ...DATED,
    wear: NON_NEGATIVE,
    speed: optional(measuredIn("km/h", NON_NEGATIVE)),
    trains: optional(measuredIn("trains since the last record", NON_NEGATIVE)),
  };
  await readRows(
    file,
    schema,
    options,
    (row, fault, present) =>
      records.push({
        ...dated(row, fault, present),
        wear: row.wear,
        speed: row.speed,
        trains: row.trains,
      }),
    WEAR_VARIANTS,
  );
  return nonEmpty(records, file);
}

/**
 * Reads inspections for `fitMeanStays`, by kind of asset: `asset`, `unit`, `date` or `day`, `state`
 * from 0, and optionally `maintained`.
 */
export async function loadConditionRecords(
  file: string | URL,
  options: ReadOptions = {},
): Promise<{ asset: string; records: ConditionRecord[] }[]> {
  const kinds = new Names<{ asset: string; records: ConditionRecord[] }>("asset", "the file");
  const dated = datedIn(file);
  await readRows(
    file,
    { ...DATED, asset: "text", state: whole(0, 19) },
    options,
    (row, fault, present) => {
      kinds.ensure(row.asset, () => ({ asset: row.asset, records: [] })).records.push({
        ...dated(row, fault, present),
        state: row.state,
      });
    },
    DATED_VARIANTS,
  );
  return nonEmpty(kinds.items, file);
}
