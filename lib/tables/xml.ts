// @ts-types="./saxen.d.ts"
import { Parser } from "saxen";
import { type Checks, messageOf } from "../checks.ts";

const MOST_DEPTH = 100;
const CHUNK_BYTES = 1 << 22;

export interface XmlHandlers {
  open?(
    tag: string,
    attributes: () => Record<string, string>,
    decode: (text: string) => string,
  ): void;
  text?(text: string): void;
  close?(tag: string): void;
  /** Sees each piece of the text first, and returns what is left for the parser. */
  skim?(xml: string): string;
}

const local = (tag: string): string => tag.includes(":") ? tag.slice(tag.indexOf(":") + 1) : tag;

/** Walks a workbook's part, piece by piece and without namespaces. Declared entities are never expanded. */
export function walkXml(
  bytes: Uint8Array | undefined,
  { open, text, close, skim = String }: XmlHandlers,
  check: Checks,
): void {
  if (!bytes) return;
  const parser = new Parser();
  let depth = 0;
  parser.on(
    "openTag",
    (tag: string, attributes: () => Record<string, string>, decode: (text: string) => string) => {
      if (++depth > MOST_DEPTH) check.fail(`its XML nests deeper than the limit of ${MOST_DEPTH}`);
      open?.(local(tag), attributes, decode);
    },
  );
  parser.on("closeTag", (tag: string) => {
    depth--;
    close?.(local(tag));
  });
  parser.on("text", (value: string, decode: (text: string) => string) => text?.(decode(value)));
  parser.on("cdata", (value: string) => text?.(value));
  parser.on(
    "error",
    (error: unknown) => check.fail(`the workbook is damaged: ${messageOf(error)}`),
  );
  const decoder = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8");
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    parser.write(skim(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true })));
  }
  parser.end();
}
