/** Checks for public functions. Every failure reads "Cannot <action>: <field> ... <value>". */

/** A set of numbers, and its name in an error message. */
export interface Range {
  words: string;
  has: (value: number) => boolean;
}

export const FINITE: Range = { words: "a finite number", has: Number.isFinite };
export const NON_NEGATIVE: Range = {
  words: "a finite number, zero or more",
  has: (x) => x >= 0 && x < Infinity,
};
export const NON_POSITIVE: Range = {
  words: "a finite number, zero or less",
  has: (x) => x <= 0 && x > -Infinity,
};
export const POSITIVE: Range = {
  words: "a finite number above zero",
  has: (x) => x > 0 && x < Infinity,
};
export const PROBABILITY: Range = { words: "a number from 0 to 1", has: (x) => x >= 0 && x <= 1 };
export const SECONDS: Range = { words: "a number of seconds above zero", has: (x) => x > 0 };

/** The whole numbers from `low` to `high`. */
export function whole(low: number, high = Infinity): Range {
  return {
    words: high === Infinity
      ? `a whole number, ${low} or more`
      : `a whole number from ${low} to ${high}`,
    has: (x) => Number.isInteger(x) && x >= low && x <= high,
  };
}

/** A value as an error message shows it: text in quotes, so that "7" and 7 can be told apart. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  }
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The checks of one action, such as "select strategies". */
export class Checks {
  constructor(private readonly action: string) {}

  fail(problem: string): never {
    throw new Error(`Cannot ${this.action}: ${problem}`);
  }

  number(field: string, value: unknown, range: Range): void {
    if (typeof value !== "number" || !range.has(value)) this.refuse(field, range.words, value);
  }

  optionalNumber(field: string, value: unknown, range: Range): void {
    if (value !== undefined) this.number(field, value, range);
  }

  text(field: string, value: unknown): void {
    if (typeof value !== "string" || value.trim() === "") {
      this.refuse(field, "non-empty text", value);
    }
  }

  object(field: string, value: unknown): void {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      this.refuse(field, "an object", value);
    }
  }

  list(field: string, value: unknown, least = 0): void {
    if (!Array.isArray(value) || value.length < least) {
      this.refuse(field, least > 0 ? `a list of at least ${least}` : "a list", value);
    }
  }

  oneOf(field: string, value: unknown, allowed: readonly string[]): void {
    if (!allowed.includes(value as string)) {
      if (allowed.length === 0) this.fail(`${field} is ${quote(value)}, but there are none`);
      this.refuse(field, `one of ${allowed.map(quote).join(", ")}`, value);
    }
  }

  /** Refuses a field that doesn't exist: a misspelt one would silently take its default. */
  fields(owner: string, value: unknown, known: readonly string[]): void {
    this.object(owner, value);
    for (const key of Object.keys(value as object)) this.oneOf(`a field of ${owner}`, key, known);
  }

  options(value: unknown, known: readonly string[]): void {
    this.fields("the options", value, known);
  }

  /** For data that may carry a caller's own fields: refuses only a near miss of an optional one. */
  spelling(owner: string, value: object, optional: readonly string[]): void {
    const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
    const shortened = (
      name: string,
    ): string[] => [name, ...[...name].map((_, i) => name.slice(0, i) + name.slice(i + 1))];
    for (const key of Object.keys(value).filter((key) => !optional.includes(key))) {
      const forms = shortened(letters(key));
      const meant = optional.find((name) =>
        shortened(letters(name)).some((form) => forms.includes(form))
      );
      if (meant) this.fail(`${owner} has the field ${quote(key)}; it is spelt ${quote(meant)}`);
    }
  }

  /** Checks a list of objects with distinct names, and returns the names. */
  named(field: string, items: readonly { name: string }[], least = 0): Set<string> {
    this.list(field, items, least);
    const names = new Set<string>();
    for (const [i, item] of items.entries()) {
      this.object(`item ${i + 1} of ${field}`, item);
      this.text(`the name of item ${i + 1} of ${field}`, item.name);
      if (names.has(item.name)) this.fail(`duplicate name ${quote(item.name)} among ${field}`);
      names.add(item.name);
    }
    return names;
  }

  private refuse(field: string, wanted: string, value: unknown): never {
    this.fail(`${field} must be ${wanted}, but is ${quote(value)}`);
  }
}
