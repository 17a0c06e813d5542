/** Numbers as people and spreadsheets write them. */

export type DecimalMark = "." | ",";

/** A cell's value if its decimal mark is a point, and if it is a comma. NaN where it can't be. */
export type Readings = Record<DecimalMark, number>;

const PLAIN = /^-?\d+$/;
const CURRENCY = /^(?:\p{Sc}|GBP|EUR|USD)\s*|\s*(?:\p{Sc}|GBP|EUR|USD)$/u;
const FORMS: Record<DecimalMark, RegExp> = {
  ".":
    /^(?=\.?\d)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(?:e([+-]?\d+))?$/i,
  ",": /^(?=,?\d)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d*))?(?:e([+-]?\d+))?$/i,
};

export function readingsOf(cell: string): Readings {
  if (PLAIN.test(cell)) return { ".": Number(cell), ",": Number(cell) };
  let text = cell.replaceAll("−", "-").replace(CURRENCY, "");
  // Accountants put a negative amount in brackets, and its sign may stand last or before the currency.
  const negative = /^-|-$|^\(.*\)$/.test(text);
  text = text.replace(/^[+-]\s*|-$|^\((.*)\)$/, "$1").replace(CURRENCY, "");
  const percent = text.endsWith("%");
  if (percent) text = text.slice(0, -1).trimEnd();
  const read = (mark: DecimalMark): number => {
    const [, digits, fraction = "", exponent = "0"] = FORMS[mark].exec(text) ?? [];
    if (digits === undefined) return NaN;
    // Moving the exponent keeps 0.07% equal to 0.0007, which dividing by 100 would not.
    const power = Number(exponent) - (percent ? 2 : 0);
    return Number(`${negative ? "-" : ""}0${digits.replace(/\D/g, "")}.${fraction}e${power}`);
  };
  return { ".": read("."), ",": read(",") };
}

/** The decimal mark that the cells prove: some can be read with it alone, and none with the other. */
export function provenMark(cells: Iterable<Readings>): DecimalMark | undefined {
  let point = false, comma = false;
  for (const readings of cells) {
    point ||= Number.isNaN(readings[","]) && !Number.isNaN(readings["."]);
    comma ||= Number.isNaN(readings["."]) && !Number.isNaN(readings[","]);
  }
  return point === comma ? undefined : point ? "." : ",";
}
