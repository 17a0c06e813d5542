/** Columns' names, and the units that people add to them. */
import { quote } from "../checks.ts";

/** "Restricted share", "restricted_share" and "restrictedShare" are one heading. */
export function heading(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/[^\p{L}\p{N}%]/gu, "");
}

/** "Cost (£)", "cost [£]" and "share %" as a name and a unit. */
export function splitUnit(text: string): [name: string, unit: string] {
  const [, name, bracketed, sign] = text.length > 200
    ? []
    : /^([^]*?\S)\s*(?:[([]([^([]*)[)\]]|(%))$/.exec(text.normalize("NFKC")) ?? [];
  return name ? [name, bracketed ?? sign!] : [text, ""];
}

const UNITS = Object.entries({
  seconds: /^(s|secs?|seconds?)$/,
  minutes: /^(mins?|minutes?)$/,
  hours: /^(h|hrs?|hours?)$/,
  days: /^(d|days?)$/,
  weeks: /^(wks?|weeks?)$/,
  months: /^(months?)$/,
  years: /^(y|yrs?|years?)$/,
  miles: /^(mi|miles?)$/,
  km: /^(km|kilomet(re|er)s?)$/,
  metres: /^(met(re|er)s?)$/,
});
const MULTIPLE = /thousand|million|000|^[km] ?\p{Sc}$|^\p{Sc} ?[km]$|^[km](eur|gbp|usd)$/u;

/** Speeds and rates have too many spellings to list, so for these any other unit is refused. */
const ONLY: Record<string, RegExp> = {
  "km/h":
    /^((average|avg|mean),? ?)?(in )?(km ?[/p]? ?h(r|our)?|kph|km[ ·]h[-−]1|(km|kilomet(re|er)s?) (per|an) hour)?$/,
  "trains since the last record":
    /^(trains?|count|number|no\.?|n|#|units?|(trains )?since (the )?(last|previous)( (record|inspection|reading|measurement))?)$/,
};

/** Why numbers under this unit can't be taken as they stand, if they can't. */
export function unitProblem(written: string, wanted: string | undefined): string | undefined {
  const text = written.trim().toLowerCase();
  if (MULTIPLE.test(text)) return `it is in ${written}; write the amounts in full`;
  if (wanted && ONLY[wanted] && !/^[-–]?$/.test(text) && !ONLY[wanted].test(text)) {
    return `it is in ${quote(written)}, and must be in ${wanted}; convert the values`;
  }
  const found = UNITS.find(([, pattern]) => pattern.test(text))?.[0];
  return wanted && found && found !== wanted
    ? `it is in ${found}, and must be in ${wanted}`
    : undefined;
}

export function isPercent(unit: string): boolean {
  return /^(%|per ?cent)$/i.test(unit);
}

/** Whether a cell could stand in a row of units. */
export function isUnit(text: string): boolean {
  return /^[([].*[)\]]$|^(\p{Sc}|%|-|–|mm|m|kg|km\/h|mph|eur|gbp|usd|units?|text|date)$/iu.test(
    text,
  ) ||
    /^(km ?\/?hr?|kph|mi\/h|m\/s|ft\/s|knots|trains|(trains ?)?(per |a |\/ ?)(hour|day|week|month|year))$/i
      .test(text) ||
    UNITS.some(([, pattern]) => pattern.test(text.toLowerCase()));
}
