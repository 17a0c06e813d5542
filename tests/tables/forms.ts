/** One table, given as rows of text, numbers, booleans and dates, in the forms that people save it in. */
import { Buffer } from "node:buffer";
import { xlsx } from "./xlsx.ts";

const iso = (date) => date.toISOString().slice(0, 10);
const dayFirst = (date) => iso(date).split("-").reverse();

function text(
  rows,
  {
    separator = ",",
    end = "\n",
    number = String,
    date = iso,
    yes = ["yes", "no"],
    pad = "",
    quoteAll,
  } = {},
) {
  const cell = (value) => {
    const plain = typeof value === "number"
      ? number(value)
      : value instanceof Date
      ? date(value)
      : typeof value === "boolean"
      ? yes[value ? 0 : 1]
      : value;
    return pad +
      (quoteAll || plain.includes(separator) || /["\n]/.test(plain)
        ? `"${plain.replaceAll('"', '""')}"`
        : plain) +
      pad;
  };
  return rows.map((row) => row.map(cell).join(separator) + end).join("");
}

const local = (locale) => (value) =>
  value.toLocaleString(locale, { minimumFractionDigits: 2, maximumFractionDigits: 12 });
const titled = (
  rows,
) => [["Exported from the asset register"], ["Printed:", "2024-05-01"], [], ...rows];
const spread = (rows) => rows.flatMap((row) => [["", ...row.slice(0, 1), "", ...row.slice(1)], []]);
const wide = (content) => Buffer.from(`\ufeff${content}`, "utf16le");

/** By name: the file's extension, its content, and any option that it needs. */
export const FORMS = {
  "byte-order mark and CRLF": (rows) => ["csv", `\ufeff${text(rows, { end: "\r\n" })}`],
  "CR, and everything quoted": (rows) => ["csv", text(rows, { end: "\r", quoteAll: true })],
  "spaces round values": (rows) => ["CSV", text(rows, { pad: " " })],
  "Excel's Unicode text": (
    rows,
  ) => ["tsv", wide(text(rows, { separator: "\t", end: "\r\n", yes: ["TRUE", "FALSE"] }))],
  "UTF-16, big-endian": (rows) => ["csv", wide(text(rows, { yes: ["1", "0"] })).swap16()],
  "Windows-1252": (rows) => ["csv", Buffer.from(text(rows).replaceAll("–", "\x96"), "latin1")],
  "German": (
    rows,
  ) => [
    "csv",
    text(rows, {
      separator: ";",
      number: local("de"),
      date: (d) => dayFirst(d).join("."),
      yes: ["ja", "nein"],
    }),
  ],
  "French": (
    rows,
  ) => [
    "csv",
    text(rows, {
      separator: ";",
      number: local("fr"),
      date: (d) => dayFirst(d).join("/"),
      yes: ["oui", "non"],
    }),
  ],
  "American": (
    rows,
  ) => [
    "csv",
    text(rows, {
      number: local("en"),
      date: (d) => d.toLocaleDateString("en-US", { timeZone: "UTC" }),
      yes: ["Y", "N"],
    }),
  ],
  "currency and percentages": (
    rows,
  ) => [
    "csv",
    text(rows, {
      number: (x) =>
        Math.abs(x) < 1
          ? `${local("en")(100 * x)}%`
          : `${x < 0 ? "-" : ""}£${local("en")(Math.abs(x))}`,
    }),
  ],
  "months by name": (
    rows,
  ) => ["csv", text(rows, { date: (d) => d.toUTCString().slice(5, 16).replaceAll(" ", "-") })],
  "serial dates": (
    rows,
  ) => ["csv", text(rows, { date: (d) => String(d.getTime() / 864e5 + 25_569) })],
  "a title": (rows) => ["csv", text(titled(rows))],
  "empty rows and columns": (rows) => ["csv", text(spread(rows))],
  "a footnote": (rows) => ["csv", text([...rows, [], ["Source: our records"]])],
  "a workbook": (rows) => ["xlsx", xlsx({ Data: rows })],
  "an old Mac's workbook, with a title and gaps": (
    rows,
  ) => ["xlsx", xlsx({ Data: titled(spread(rows)) }, { from1904: true })],
  "a workbook of text, after its notes": (rows) => [
    "xlsx",
    xlsx({
      Notes: [["Read me first"], ["Ask before changing anything."]],
      Data: rows.map((row) =>
        row.map((cell) =>
          cell instanceof Date ? iso(cell) : typeof cell === "boolean" ? cell : String(cell)
        )
      ),
    }),
  ],
};

/** Forms that change the columns, which only a model's reader must see through. */
export const MODEL_FORMS = {
  ...FORMS,
  "other headings, reversed, and one more": ([header, ...rows]) => [
    "csv",
    text([
      ["Checked by", ...header.map((name) => name.replaceAll("_", " ").toUpperCase()).reverse()],
      ...rows.map((row) => ["AB", ...row.toReversed()]),
    ]),
  ],
};
