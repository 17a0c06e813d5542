/** Writes workbooks for the tests and benchmarks, with shared strings as Excel has them. */
import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

/** `size` overrides the unpacked size that the directory states. */
export function zip(parts: Record<string, string | Uint8Array>, size?: number): Uint8Array {
  const bodies: Buffer[] = [], directory: Buffer[] = [];
  let offset = 0;
  const fields = (widths: string, ...values: number[]): Buffer =>
    Buffer.concat(values.map((value, k) => {
      const bytes = Buffer.alloc(Number(widths[k]));
      bytes.writeUIntLE(value, 0, bytes.length);
      return bytes;
    }));
  for (const [name, content] of Object.entries(parts)) {
    const data = Buffer.from(content), packed = deflateRawSync(data, { level: 1 });
    const common = fields(
      "222444422",
      20,
      0,
      8,
      0,
      crc32(data),
      packed.length,
      size ?? data.length,
      name.length,
      0,
    );
    bodies.push(Buffer.concat([fields("4", 0x04034b50), common, Buffer.from(name), packed]));
    directory.push(
      fields("42", 0x02014b50, 20),
      common,
      fields("22244", 0, 0, 0, 0, offset),
      Buffer.from(name),
    );
    offset += bodies.at(-1)!.length;
  }
  const listing = Buffer.concat(directory), count = bodies.length;
  return Buffer.concat([
    ...bodies,
    listing,
    fields("42222442", 0x06054b50, 0, 0, count, count, listing.length, offset, 0),
  ]);
}

/** A cell: a value, a number with a format, or the cell's own XML after its reference. */
export type Entry = string | number | boolean | Date | null | [number, format: string] | {
  xml: string;
};

const escaped = (text: string): string => text.replace(/[<&"]/g, (c) => `&#${c.charCodeAt(0)};`);

export function workbookParts(
  sheets: Record<string, Entry[][]>,
  { from1904 = false, after = "" } = {},
): Record<string, string> {
  const strings = new Map<string, number>(), formats = ["General"];
  const cell = (entry: Entry, reference: string): string => {
    if (entry === null || entry === "") return "";
    if (entry instanceof Date) {
      return cell(
        [entry.getTime() / 864e5 + 25_569 - (from1904 ? 1462 : 0), "dd/mm/yyyy"],
        reference,
      );
    }
    if (typeof entry === "string") {
      if (!strings.has(entry)) strings.set(entry, strings.size);
      return `<c r="${reference}" t="s"><v>${strings.get(entry)}</v></c>`;
    }
    if (typeof entry === "boolean") return `<c r="${reference}" t="b"><v>${Number(entry)}</v></c>`;
    if (typeof entry === "number") return `<c r="${reference}"><v>${entry}</v></c>`;
    if ("xml" in entry) return `<c r="${reference}"${entry.xml}</c>`;
    if (!formats.includes(entry[1])) formats.push(entry[1]);
    return `<c r="${reference}" s="${formats.indexOf(entry[1])}"><v>${entry[0]}</v></c>`;
  };
  const names = Object.keys(sheets);
  const parts = Object.values(sheets).map((rows, k) => {
    const xml = rows.map((row, r) =>
      `<row r="${r + 1}">${
        row.map((entry, c) => cell(entry, `${String.fromCharCode(65 + c)}${r + 1}`)).join("")
      }</row>`
    );
    return [
      `xl/worksheets/sheet${k}.xml`,
      `<worksheet><sheetData>${xml.join("")}</sheetData>${after}</worksheet>`,
    ];
  });
  return {
    ...Object.fromEntries(parts),
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${
      names.map((name, k) => `<sheet name="${escaped(name)}" r:id="r${k}"/>`).join("")
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      names.map((_, k) =>
        `<Relationship Id="r${k}" Type="x/worksheet" Target="worksheets/sheet${k}.xml"/>`
      ).join("")
    }</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${
      [...strings.keys()].map((text) => `<si><t>${escaped(text)}</t></si>`).join("")
    }</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${
      formats.map((code, k) => `<numFmt numFmtId="${164 + k}" formatCode="${escaped(code)}"/>`)
        .join("")
    }</numFmts><cellXfs>${
      formats.map((_, k) => `<xf numFmtId="${164 + k}"/>`).join("")
    }</cellXfs></styleSheet>`,
  };
}

export function xlsx(...given: Parameters<typeof workbookParts>): Uint8Array {
  return zip(workbookParts(...given));
}
