/** Tables as text in other formats. Whatever a cell holds stays text in each of them. */

/** Cells that are already rounded. */
export interface TextTable {
  caption?: string;
  headings: string[];
  /** Which columns hold numbers, and so align to the right. */
  numeric: boolean[];
  rows: { text: string; marked: boolean }[][];
}

function csvCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  const raw = value instanceof Date ? value.toISOString() : String(value);
  // A spreadsheet runs a cell that starts with one of these as a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(raw) ? `'${raw}` : raw;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(headings: string[], rows: unknown[][]): string {
  return [headings, ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join("");
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&$~!#]/g, "\\$&").replace(/\s*[\r\n]\s*/g, " ");
}

export function toMarkdown({ caption, headings, numeric, rows }: TextTable): string {
  const lines = [
    headings.map(escapeMarkdown),
    numeric.map((right) => right ? "---:" : ":---"),
    ...rows.map((row) =>
      row.map(({ text, marked }) =>
        marked && text ? `**${escapeMarkdown(text)}**` : escapeMarkdown(text)
      )
    ),
  ].map((cells) => `| ${cells.join(" | ")} |\n`);
  return (caption ? `${escapeMarkdown(caption)}\n\n` : "") + lines.join("");
}

/** Characters that LaTeX would run, or that pdfLaTeX has no glyph for in text. */
const LATEX = new Map(Object.entries({
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "−": "$-$",
  "≠": "$\\neq$",
  "≈": "$\\approx$",
  "≤": "$\\leq$",
  "≥": "$\\geq$",
  "✓": "$\\surd$",
  "◇": "$\\diamond$",
  "ε": "$\\varepsilon$",
}));

function escapeLatex(text: string): string {
  return [...text.replace(/\s*[\r\n]\s*/g, " ")]
    .map((c) => LATEX.get(c) ?? ("&%$#_{}".includes(c) ? `\\${c}` : c)).join("");
}

/** A `tabular` that needs no package, in a `table` if it has a caption. */
export function toLatex({ caption, headings, numeric, rows }: TextTable): string {
  const line = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  const tabular = [
    `\\begin{tabular}{${numeric.map((right) => right ? "r" : "l").join("")}}`,
    "\\hline",
    line(headings.map(escapeLatex)),
    "\\hline",
    ...rows.map((row) =>
      line(
        row.map(({ text, marked }) =>
          marked ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text)
        ),
      )
    ),
    "\\hline",
    "\\end{tabular}",
  ];
  const lines = caption
    ? [
      "\\begin{table}",
      "\\centering",
      `\\caption{${escapeLatex(caption)}}`,
      ...tabular,
      "\\end{table}",
    ]
    : tabular;
  return `${lines.join("\n")}\n`;
}

/** Aligned columns for a terminal. */
export function toPlainText({ caption, headings, numeric, rows }: TextTable): string {
  const lines = [headings, ...rows.map((row) => row.map(({ text }) => text))];
  // One long sentence must not pad every other row to its length.
  const widths = headings.map((_, c) =>
    lines.reduce((most, line) => Math.max(most, Math.min(line[c]!.length, 48)), 0)
  );
  const padded = lines.map((line) =>
    line.map((text, c) => numeric[c] ? text.padStart(widths[c]!) : text.padEnd(widths[c]!))
      .join("  ").trimEnd()
  );
  return (caption ? [caption, ...padded] : padded).join("\n");
}
