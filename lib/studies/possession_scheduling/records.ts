/** A reader's own failure log and possession calendar. */
import { Checks, FINITE, messageOf, NON_NEGATIVE, quote, whole } from "../../checks.ts";
import { type FailureEvent, type Spell, spellsFromLog } from "../../stats/failure_data.ts";
import { dateReadings, DAY } from "../../tables/dates.ts";
import { firstSpelling } from "../../tables/names.ts";
import { measuredIn, optional, type ReadOptions, readRows } from "../../tables/records.ts";
import { nameOf } from "../../tables/source.ts";
import { eitherColumn, nonEmpty } from "../records.ts";

const WEEK = 7 * DAY;

const EVENTS: [RegExp, FailureEvent["event"]][] = [
  [/^(fail(ure|ed)?|fault)$/i, "failure"],
  [/^(maintenance|maintained|install(ed|ation)?|renew(ed|al)|overhaul(ed)?)$/i, "maintenance"],
  [/^(end|removed)$/i, "end"],
];

function timeOf(name: string, day: Date | string, check: Checks): number {
  const [time, other] = day instanceof Date
    ? [day.getTime(), day.getTime()]
    : dateReadings(String(day));
  return time === other
    ? time
    : check.fail(`${name} must be a date like "2024-03-31", but is ${quote(day)}`);
}

export interface ComponentFailures {
  /** "" if the log has no such column. */
  component: string;
  /** In weeks, ready for `fitGompertzMakeham`. */
  spells: Spell[];
  /** The failures before a unit's first maintenance, which have no known age and are left out. */
  unaged: number;
}

/**
 * Reads a log with the columns `unit`, `event`, `date` or `week`, and optionally `component`. `end`,
 * a date or a week, closes the units that have no "end" event.
 */
export async function loadFailureLog(
  file: string | URL,
  { end, ...options }: ReadOptions & { end?: Date | string | number } = {},
): Promise<ComponentFailures[]> {
  const check = new Checks(`read ${nameOf(file)}`),
    events: (FailureEvent & { component: string })[] = [];
  const spelt = firstSpelling();
  await readRows(
    file,
    {
      unit: "text",
      event: "text",
      date: "optional date",
      week: optional(measuredIn("weeks", FINITE)),
      component: "optional text",
    },
    options,
    ({ unit, component, date, week, ...row }, fault, present) => {
      const column = eitherColumn(file, present, "date", "week"),
        time = column === "date" ? date! / WEEK : week!;
      const event = EVENTS.find(([pattern]) => pattern.test(row.event))?.[1];
      if (end !== undefined && (typeof end === "number") !== (column === "week")) {
        check.fail(
          `the option end must be a ${column}, as in the log`,
        );
      }
      if (!Number.isFinite(time)) fault(column, "the cell is empty");
      if (!component && present.has("component")) fault("component", "the cell is empty");
      if (event) events.push({ unit: spelt(unit), component: spelt(component), time, event });
      else fault("event", `${quote(row.event)} is not "failure", "maintenance" or "end"`);
    },
  );
  const last = end === undefined || typeof end === "number"
    ? end
    : timeOf("end", end, check) / WEEK;
  return [...Map.groupBy(nonEmpty(events, file), ({ component }) => component)].map(
    ([component, log]) => {
      try {
        const { spells, unaged } = spellsFromLog(log, { end: last });
        return { component, spells, unaged: unaged.length };
      } catch (error) {
        return check.fail(messageOf(error).replace("Cannot read the log: ", ""));
      }
    },
  );
}

export interface CalendarOptions extends ReadOptions {
  weeks: number;
  /** For the weeks that the table leaves out. */
  usualCost?: number;
  /** The first day of week 0, if the table has dates. */
  start?: Date | string;
}

/**
 * Reads the weeks' costs of a possession, as the fields of a schedule's problem. The columns are
 * `week` from 0 or `date`, and `cost` or `allowed` or both. Rows outside the horizon are passed over.
 */
export async function loadPossessionCalendar(
  file: string | URL,
  given: CalendarOptions,
): Promise<{ weeks: number; possessionCost: number[]; forbiddenWeeks: number[] }> {
  const check = new Checks(`read ${nameOf(file)}`);
  check.object("the options", given);
  const { weeks, usualCost, start, ...options } = given;
  check.number("weeks", weeks, whole(1, 10_000));
  check.optionalNumber("usualCost", usualCost, NON_NEGATIVE);
  const first = start === undefined ? undefined : timeOf("start", start, check);
  const listed = new Map<number, { cost?: number; allowed: boolean }>();
  await readRows(
    file,
    {
      week: optional(whole(0)),
      date: "optional date",
      cost: optional(NON_NEGATIVE),
      allowed: "optional yes/no",
    },
    options,
    ({ cost, allowed = true, ...row }, fault, present) => {
      const column = eitherColumn(file, present, "week", "date");
      eitherColumn(file, present, "cost", "allowed");
      if (column === "date" && first === undefined) {
        check.fail(
          "it has dates; set the option start to the first day of week 0",
        );
      }
      const week = column === "week" ? row.week! : Math.floor((row.date! - first!) / WEEK);
      if (!Number.isFinite(week)) return fault(column, "the cell is empty");
      const earlier = listed.get(week);
      if (earlier && (earlier.cost !== cost || earlier.allowed !== allowed)) {
        fault(
          column,
          `week ${week} has another row that disagrees`,
        );
      }
      listed.set(week, { cost, allowed });
    },
  );
  const all = Array.from(
    { length: weeks },
    (_, week) => ({ week, allowed: true, ...listed.get(week) }),
  );
  if (!nonEmpty([...listed.keys()], file).some((week) => week >= 0 && week < weeks)) {
    check.fail(`none of its rows falls in weeks 0 to ${weeks - 1}`);
  }
  return {
    weeks,
    // No possession can fall in week 0, so it needs no cost.
    possessionCost: all.map(({ week, cost = usualCost, allowed }) =>
      cost ??
        (allowed && week > 0
          ? check.fail(`week ${week} has no cost; list it, or set the option usualCost`)
          : 0)
    ),
    forbiddenWeeks: all.filter(({ allowed }) => !allowed).map(({ week }) => week),
  };
}
