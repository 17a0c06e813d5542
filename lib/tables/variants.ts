/** Other headings for an optional column. Passing one over would take the column's default in silence. */
import { quote } from "../checks.ts";
import type { Faults } from "./faults.ts";
import type { Cell } from "./grid.ts";
import { splitUnit } from "./headings.ts";

interface Variant {
  /** Tried on the heading's words, in lower case. A group named `unit` catches a unit with no brackets. */
  heading: RegExp;
  /** What the column's cells must be like, where the heading alone doesn't tell. */
  holds?: (cells: Cell[]) => boolean;
}

export interface Variants {
  /** What the column holds, for messages. */
  meaning?: string;
  /** Read as the column. */
  same?: Variant[];
  /** Refused, since they may or may not be the column. */
  near?: Variant[];
  /** Columns that say the same thing, so that with one of them no variant is sought. */
  rivals?: string[];
  /** A column whose presence leaves this one unread. */
  yieldsTo?: string;
}

function wordsOf(heading: Cell): string {
  return splitUnit(String(heading))[0].replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase()
    .replace(/[^\p{L}\p{N}/]+/gu, " ").trim();
}

/** Adds the absent columns that stand under other headings to `positions`, and their units to `units`. */
export function findVariants(
  variants: Record<string, Variants>,
  positions: Map<string, number>,
  table: { header: number; headings: Cell[]; units: string[]; cellsOf: (c: number) => Cell[] },
  faults: Faults,
): void {
  const { header, headings, units, cellsOf } = table, words = headings.map(wordsOf);
  const taken = new Set(positions.values());
  for (const stage of ["same", "near"] as const) {
    const absent = Object.entries(variants).filter(([name, { rivals = [] }]) =>
      [name, ...rivals].every((other) => positions.get(other)! < 0)
    );
    for (const [name, { meaning, [stage]: list = [] }] of absent) {
      for (const [c, text] of words.entries()) {
        const variant = !taken.has(c) &&
          list.find(({ heading, holds }) => heading.test(text) && (holds?.(cellsOf(c)) ?? true));
        if (!variant) continue;
        taken.add(c);
        if (stage === "near") {
          faults.add(
            header + 1,
            String(headings[c]),
            `if it holds ${meaning}, head it ${quote(name)}; if not, delete it`,
          );
        } else if (positions.get(name)! >= 0) {
          faults.add(header + 1, undefined, `it has two columns for ${quote(name)}; keep one`);
        } else {
          positions.set(name, c);
          units[c] = variant.heading.exec(text)!.groups?.unit ?? units[c]!;
        }
      }
    }
  }
}
