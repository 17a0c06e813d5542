/** Numbers, and yes and no, as people and spreadsheets write them. */

export type DecimalMark = "." | ",";

const WHOLE = /^-?\d+$/;
/** Decimals that can't be groups of thousands: the common case, which needs none of the work below. */
const POINTED = /^-?(?:\d+\.(?:\d\d?|\d{4,})|(?:0|\d{4,})\.\d{3})$/;
const COMMAED = /^-?(?:\d+,(?:\d\d?|\d{4,})|(?:0|\d{4,}),\d{3})$/;
const CURRENCY = /^(?:(?:US|[ACR])?\p{Sc}|GBP|EUR|USD|CHF)\s*|\s*(?:\p{Sc}|GBP|EUR|USD|CHF)$/u;
const FORMS: Record<DecimalMark, RegExp> = {
  ".":
    /^(?=\.?\d)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(?:e([+-]?\d+))?$/i,
  ",": /^(?=,?\d)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d*))?(?:e([+-]?\d+))?$/i,
};

/** A cell's value if its decimal mark is a point, and if it is a comma. NaN where it can't be. */
export function numberReadings(cell: string): [point: number, comma: number] {
  if (WHOLE.test(cell)) return [Number(cell), Number(cell)];
  if (POINTED.test(cell)) return [Number(cell), NaN];
  if (COMMAED.test(cell)) return [NaN, Number(cell.replace(",", "."))];
  if (cell.length > 60 || !/[\d０-９]/.test(cell)) return [NaN, NaN];
  let text = cell.replace(/[！-～]/g, (wide) => wide.normalize("NFKC")).replace(/[−–]/g, "-")
    .replace(CURRENCY, "");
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
  return [read("."), read(",")];
}

const YES = /^(y|yes|true|t|1|x|✓|✔|☑|ja|j|oui|si|sí|sì|sim|wahr|vrai|on)$/i;
const NO = /^(n|no|false|f|0|✗|✘|☐|nein|nee|non|não|falsch|faux|off)$/i;

export function yesOrNo(cell: string): boolean | undefined {
  return YES.test(cell) ? true : NO.test(cell) ? false : undefined;
}

/** How people write that a value is not known. */
export function isBlank(cell: string | number): boolean {
  return cell === "" ||
    typeof cell === "string" && cell.length < 5 && /^(#?n\/?a|nan|null|none|[-–—])$/i.test(cell);
}
