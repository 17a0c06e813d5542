/** The other headings that people give the columns of their records. */
import { isNumber } from "../tables/body.ts";
import type { Cell } from "../tables/grid.ts";
import { isBlank, yesOrNo } from "../tables/spelling.ts";
import type { Variants } from "../tables/variants.ts";

export function hasFailed(word: string): boolean | undefined {
  if (/^(f|fail(ed|ure)?|dead)$/i.test(word)) return true;
  return /^(s|c|running|working|alive|in service|suspen(ded|sion)|censored)$/i.test(word)
    ? false
    : yesOrNo(word);
}

/** The headings of a column of yes and no, such as "is_failed" and "Failed Y/N". */
function flagHeading(stems: string): RegExp {
  return new RegExp(
    `^((is|has|was) )?(${stems})( (y[/ ]?n|yes[/ ]no|1[/ ]0|0[/ ]1|true[/ ]false|flag|indicator))?$`,
  );
}

const isFlag = (cell: Cell): boolean => yesOrNo(String(cell)) !== undefined;
const isOutcome = (cell: Cell): boolean => hasFailed(String(cell)) !== undefined;
const areFlags = (cells: Cell[]): boolean => cells.every((cell) => cell === "" || isFlag(cell));
const hasNumbers = (cells: Cell[]): boolean => cells.some(isNumber);

/** F and S, or words. A state of 1 or "on" could mean either outcome. */
function areOutcomeWords(cells: Cell[]): boolean {
  return cells.every((cell) => isOutcome(cell) && (!isFlag(cell) || /^f$/i.test(String(cell))));
}

export const OUTCOMES = ["censored", "failed", "status", "event"] as const;

export const LIFETIME_VARIANTS: Record<string, Variants> = {
  status: {
    meaning: '"failed" or "running"',
    rivals: [...OUTCOMES],
    same: [{
      heading: /^(state|outcome|result|condition|failure|(state )?f(\/| or )s)$/,
      holds: areOutcomeWords,
    }],
    near: [
      {
        heading: /\b(state|status|outcome|result|event|observed)\b/,
        holds: (cells) => cells.some(isOutcome),
      },
      // Under any heading, these words tell of survivors. A lone letter could be a grade or a site.
      {
        heading: /./,
        holds: (cells) =>
          cells.some((cell) => /^(running|alive|suspended|censored)$/i.test(String(cell))) ||
          areOutcomeWords(cells) && new Set(cells.map((cell) => hasFailed(String(cell)))).size > 1,
      },
    ],
  },
  failed: {
    meaning: "yes for a failure and no for a survivor",
    rivals: [...OUTCOMES],
    same: [{ heading: flagHeading("fail|failed|failure"), holds: areFlags }],
    // A failure's mode or date is harmless if every row has one.
    near: [{
      heading: /\b(fail|faled|broke|dead|died)/,
      holds: (cells) =>
        cells.some(isBlank) || cells.some((cell) => isOutcome(cell) && !isNumber(cell)) ||
        cells.every(isOutcome) || cells.some((cell) => String(cell) === "0"),
    }],
  },
  censored: {
    meaning: "yes for a survivor and no for a failure",
    rivals: [...OUTCOMES],
    same: [{ heading: flagHeading("(right )?censored|suspended"), holds: areFlags }],
    near: [
      { heading: /\bcens($| |or)/ },
      {
        heading: /\b(suspen|surviv|running|working|alive|active|in service)/,
        holds: (cells) => cells.some(isFlag) && areFlags(cells),
      },
      { heading: /^(suspensions|survivors)$/, holds: hasNumbers },
    ],
  },
  entry: {
    meaning: "the age at which observation began",
    same: [{ heading: /^(entry age|age at entry)$/ }],
    near: [{ heading: /^(entry time|start(ing)? age)$|truncat/, holds: hasNumbers }],
  },
  count: {
    meaning: "the number of units that the row stands for",
    same: [{ heading: /^(quantity|qty|(number|no) of (units|items)|number in state)$/ }],
    near: [
      { heading: /^(freq|frequency|weights?|(unit|item) count)$/, holds: hasNumbers },
      // Numbers that never repeat or fall are serial numbers.
      {
        heading: /^(n|num|number|units)$/,
        holds: (cells) => cells.some((cell, k) => Number(cell) <= Number(cells[k - 1])),
      },
    ],
  },
};

export const DATED_VARIANTS: Record<string, Variants> = {
  // Beside a date, "Day" is often the day of the week.
  day: { yieldsTo: "date" },
  maintained: {
    meaning: "yes for the first record after work",
    same: [{ heading: flagHeading("maintained|maintenance( done)?"), holds: areFlags }],
    near: [
      { heading: /^(last )?maint(enance|ained)?( (type|date|action|activity|event|work|done))?$/ },
      {
        heading: /\b(maint|repair|tamp|renew|replac|overhaul)/,
        holds: (cells) => cells.some(isFlag) && areFlags(cells),
      },
    ],
  },
};

export const WEAR_VARIANTS: Record<string, Variants> = {
  ...DATED_VARIANTS,
  speed: {
    meaning: "the trains' speed in km/h",
    same: [{
      heading:
        /^((train|average|avg|mean) )?speed( (in )?(?<unit>km[/ p]?hr?|kph|mph|m[/ ]s|knots))?$/,
    }],
    near: [{ heading: /\b(spee?d|velocity|mph|kph|km\/?h)\b/, holds: hasNumbers }],
  },
  trains: {
    meaning: "the number of trains since the last record",
    same: [{ heading: /^((number|no) of trains|train count|trains since (the )?last record)$/ }],
    near: [{ heading: /\btrains\b|\btrain (count|pass)/, holds: hasNumbers }],
  },
};
