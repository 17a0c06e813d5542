/**
 * The sheets of an xlsx workbook. The ready-made readers hide number formats, which is where "01"
 * keeps its zero, and set no limit on what they unpack.
 */
import { Checks } from "../checks.ts";
import { DAYS_FROM_1900_TO_1904, serialTime } from "./dates.ts";
import { type Cell, type Grid, GridBuilder, tidy } from "./grid.ts";
import { walkXml } from "./xml.ts";
import { openZip } from "./zip.ts";

export interface Sheet {
  name: string;
  hidden: boolean;
  read(): Grid;
}

/** How a style shows a number: as a date, as a percentage, padded with zeros to a width, or as it is. */
type Shown = "date" | "percent" | number | undefined;

function shownBy(id: number, code?: string): Shown {
  if (code === undefined) {
    const date = id >= 14 && id <= 17 || id === 22 || id >= 27 && id <= 36 || id >= 50 && id <= 58;
    return date ? "date" : id === 9 || id === 10 ? "percent" : undefined;
  }
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  return /^00+$/.test(bare)
    ? bare.length
    : /[dy]/i.test(bare)
    ? "date"
    : bare.includes("%")
    ? "percent"
    : undefined;
}

function readStyles(bytes: Uint8Array | undefined, check: Checks): Shown[] {
  const codes = new Map<string, string>(), styles: Shown[] = [];
  let inCells = false;
  walkXml(bytes, {
    open(tag, attributes, decode) {
      const { numFmtId = "0", formatCode = "" } = attributes();
      if (tag === "numFmt") codes.set(numFmtId, decode(formatCode));
      if (tag === "cellXfs") inCells = true;
      if (tag === "xf" && inCells) styles.push(shownBy(Number(numFmtId), codes.get(numFmtId)));
    },
    close: (tag) => inCells &&= tag !== "cellXfs",
  }, check);
  return styles;
}

/** Excel writes a control character as _x000D_. */
function unescaped(text: string): string {
  return tidy(
    text.includes("_x")
      ? text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)))
      : text,
  );
}

/** Gathers the text of `t` and `v` elements, without the phonetic guides that Japanese text carries. */
class Content {
  text = "";
  private inside = false;
  private phonetic = false;

  mark(tag: string, opens: boolean): void {
    if (tag === "rPh") this.phonetic = opens;
    this.inside = opens && (tag === "v" || tag === "t") && !this.phonetic;
  }

  add(text: string): void {
    if (this.inside) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }
}

function readStrings(bytes: Uint8Array | undefined, check: Checks): string[] {
  const strings: string[] = [], content = new Content();
  walkXml(bytes, {
    open: (tag) => content.mark(tag, true),
    text: (text) => content.add(text),
    close: (tag) =>
      tag === "si" ? strings.push(unescaped(content.take())) : content.mark(tag, false),
  }, check);
  return strings;
}

/** The row and column of a reference such as "AB12", from 0. */
function positionOf(reference: string): [number, number] {
  let column = 0, at = 0;
  for (; reference.charCodeAt(at) >= 65; at++) {
    column = 26 * column + (reference.charCodeAt(at) & 31);
  }
  return [Number(reference.slice(at)) - 1, column - 1];
}

interface Shared {
  strings: string[];
  styles: Shown[];
  epoch: number;
  /** Dates repeat a lot, and are slow to write. */
  dates: Map<number, Cell>;
}

function cellOf(
  text: string,
  type: string | undefined,
  style: number,
  { strings, styles, epoch, dates }: Shared,
): Cell {
  if (type === "s") return text === "" ? "" : strings[Number(text)] ?? "";
  if (type === "b") return text === "1" || text === "true" ? "TRUE" : "FALSE";
  const value = text === "" || (type ?? "n") !== "n" ? NaN : Number(text), shown = styles[style];
  if (Number.isNaN(value)) return unescaped(text);
  if (shown === "date") {
    const date = dates.get(value) ??
      new Date(serialTime(value + epoch)).toJSON()?.replace("T00:00:00.000Z", "") ?? value;
    if (dates.size < 100_000) dates.set(value, date);
    return date;
  }
  // As text, so that a heading of "%" doesn't divide it by 100 again.
  if (shown === "percent") return `${Number((100 * value).toPrecision(15)).toExponential()}%`;
  return shown && Number.isInteger(value) && value >= 0
    ? String(value).padStart(shown, "0")
    : value;
}

/** A cell as spreadsheets write nearly all of them. Taking these by pattern is three times as fast as parsing. */
const PLAIN_CELL =
  /<c r="([A-Z]{1,3})([1-9]\d*)"(?: s="(\d+)")?(?: t="([snb])")?><v>([^<&]*)<\/v><\/c>/g;
/** A comment or CDATA could hide a false cell, and a cell with no reference takes its place from the one before. */
const IRREGULAR = /<!|<c(?! r=)[ >]/;

function skimCells(xml: string, grid: GridBuilder, shared: Shared): string {
  if (IRREGULAR.test(xml)) return xml;
  let rest = "", end = PLAIN_CELL.lastIndex = 0;
  for (let match; (match = PLAIN_CELL.exec(xml)); end = PLAIN_CELL.lastIndex) {
    if (match.index > end) rest += xml.slice(end, match.index);
    grid.set(
      Number(match[2]) - 1,
      positionOf(match[1]!)[1],
      cellOf(match[5]!, match[4], Number(match[3] ?? 0), shared),
    );
  }
  return rest + xml.slice(end);
}

function readSheet(bytes: Uint8Array | undefined, shared: Shared, check: Checks): Cell[][] {
  const grid = new GridBuilder((problem) => check.fail(problem)), content = new Content();
  let row = -1, column = -1, type: string | undefined, style = 0, formula = false;
  const place = (reference: string): [number, number] => {
    const position = positionOf(reference);
    return position[0] >= 0 && position[1] >= 0
      ? position
      : check.fail("the workbook is damaged: a cell has no place");
  };
  walkXml(bytes, {
    skim: (xml) => skimCells(xml, grid, shared),
    open(tag, attributes) {
      content.mark(tag, true);
      if (tag === "c") {
        const { r, t, s } = attributes();
        [row, column] = r ? place(r) : [row, column + 1];
        [type, style, formula] = [t, s ? Number(s) : 0, false];
      } else if (tag === "row") [row, column] = [Number(attributes().r ?? row + 2) - 1, -1];
      else if (tag === "f") formula = true;
      else if (tag === "mergeCell") {
        // A name merged down over several rows belongs to each of them.
        const [[top, left], [bottom] = [top]] = (attributes().ref ?? "").split(":").map(place) as [
          [number, number],
          [number, number]?,
        ];
        const cell = grid.columns[left]?.[top] ?? "";
        for (let r = top + 1; r <= bottom && r < grid.height && cell !== ""; r++) {
          if ((grid.columns[left]![r] ?? "") !== "") break;
          grid.set(r, left, cell);
        }
      }
    },
    text: (text) => content.add(text),
    close(tag) {
      content.mark(tag, false);
      if (tag !== "c") return;
      const text = content.take(), unsaved = formula && text === "" && type !== "str";
      grid.set(
        row,
        column,
        unsaved ? "#FORMULA! (with no saved result)" : cellOf(text, type, style, shared),
      );
    },
  }, check);
  return grid.finish();
}

export function workbookSheets(bytes: Uint8Array, path: string): Sheet[] {
  const check = new Checks(`read ${path}`), part = openZip(bytes, check);
  const book = part("xl/workbook.xml") ??
    check.fail("it is not an xlsx workbook; save it as xlsx or CSV");
  const targets = new Map<string, string>(), listed: Record<string, string>[] = [];
  walkXml(part("xl/_rels/workbook.xml.rels"), {
    open(tag, attributes) {
      const { Id = "", Type = "", Target = "" } = attributes();
      const target = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
      if (tag === "Relationship") targets.set(Id, target).set(Type.split("/").at(-1)!, target);
    },
  }, check);
  let epoch = 0, shared: Shared | undefined;
  walkXml(book, {
    open(tag, attributes, decode) {
      const all = attributes();
      if (tag === "workbookPr" && /^(1|true)$/.test(all.date1904 ?? "")) {
        epoch = DAYS_FROM_1900_TO_1904;
      }
      const id = Object.entries(all).find(([name]) => name.endsWith(":id"))?.[1] ?? "";
      if (tag === "sheet") listed.push({ ...all, name: tidy(decode(all.name ?? "")), id });
    },
  }, check);
  return listed.map(({ name = "", state = "visible", id = "" }) => ({
    name,
    hidden: state !== "visible",
    read() {
      shared ??= {
        epoch,
        dates: new Map(),
        strings: readStrings(part(targets.get("sharedStrings") ?? "xl/sharedStrings.xml"), check),
        styles: readStyles(part(targets.get("styles") ?? "xl/styles.xml"), check),
      };
      const label = `${path}, sheet ${JSON.stringify(name)}`;
      return {
        name: label,
        epoch,
        columns: readSheet(part(targets.get(id) ?? ""), shared, new Checks(`read ${label}`)),
      };
    },
  }));
}
