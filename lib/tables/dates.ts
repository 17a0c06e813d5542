/** Dates as people and spreadsheets write them. A time with no zone is UTC, so every machine agrees. */

export const DAY = 86_400_000;
export const DAYS_FROM_1900_TO_1904 = 1462;

export type DateOrder = "day-first" | "month-first";

const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
const TIME =
  /(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? *([ap]m)? *(?:Z|UTC|GMT|([+-]\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;
const DAY_THEN_NAME =
  /^(?:[a-z]+day,? )?(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,9})\.?,?[- /]?(\d\d|\d{4})$/i;
const NAME_THEN_DAY = /^(?:[a-z]+day,? )?([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/i;

/** A spreadsheet's count of days, to the second. */
export function serialTime(days: number): number {
  return Math.round((days - 25_569) * 86_400) * 1000;
}

/** NaN for a day that the calendar lacks. Two digits are a year from 1969 to 2068. */
function midnight(year: string, month: string | number, day: string): number {
  const full = year.length > 2 ? +year : +year + (+year < 69 ? 2000 : 1900);
  const time = Date.UTC(full, +month - 1, +day);
  return +month >= 1 && +month <= 12 && +day >= 1 && time < Date.UTC(full, +month, 1) ? time : NaN;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function timeOfDay(
  [, hours, minutes, seconds = "0", half, zone, zoneMinutes = "0"]: (string | undefined)[],
): number {
  if (+hours! > (half ? 12 : 24) || +minutes! > 59) return NaN;
  const hour = half ? +hours! % 12 + (/p/i.test(half) ? 12 : 0) : +hours!;
  const shift = zone ? 60 * +zone + (zone.startsWith("-") ? -1 : 1) * +zoneMinutes : 0;
  return Math.round(60_000 * (60 * hour + +minutes! - shift) + 1000 * +seconds.replace(",", "."));
}

/** A cell's time if its day comes first, and if its month does. NaN where it can't be. */
export function dateReadings(cell: string): [dayFirst: number, monthFirst: number] {
  const clock = cell.includes(":") && cell.length < 60 ? TIME.exec(cell) : null;
  const text = clock ? cell.slice(0, clock.index) : cell, time = clock ? timeOfDay(clock) : 0;
  let parts: RegExpExecArray | null, date = NaN;
  if ((parts = YEAR_FIRST.exec(text))) date = midnight(parts[1]!, parts[3]!, parts[4]!);
  else if ((parts = YEAR_LAST.exec(text))) {
    const [, first, mark, second, year] = parts as string[];
    const dayFirst = midnight(year!, second!, first!) + time;
    // With points between its parts, a date has its day first in every country.
    return [dayFirst, mark === "." ? dayFirst : midnight(year!, first!, second!) + time];
  } else if ((parts = DAY_THEN_NAME.exec(text))) {
    date = midnight(parts[3]!, monthNamed(parts[2]!), parts[1]!);
  } else if ((parts = NAME_THEN_DAY.exec(text))) {
    date = midnight(parts[3]!, monthNamed(parts[1]!), parts[2]!);
  }
  return [date + time, date + time];
}

/** Whether a cell is a month with one number, as "Jan-20" is: the 20th, or a month of 2020. */
export function isPartialDate(cell: string): boolean {
  const [, before, after] =
    /^(?:([a-z]{3,9})\.?[- /']*\d{1,4}|\d{1,4}[- /]?([a-z]{3,9}))$/i.exec(cell) ?? [];
  const name = before ?? after;
  return name ? monthNamed(name) > 0 : /^(\d{4}[-/]\d\d?|\d\d?[-/]\d{4})$/.test(cell);
}

/** A number where a date is wanted: a serial number from 1927 to 2119, or digits such as 20240131. */
export function numberAsDate(value: number, epoch = 0): number {
  if (value >= 10_000 && value < 80_000) return serialTime(value + epoch);
  const [, year, month, day] = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(String(value)) ?? [];
  return year ? midnight(year, month!, day!) : NaN;
}
