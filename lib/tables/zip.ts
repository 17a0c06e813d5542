/** The parts of a zip archive, each unpacked only when asked for and never past its stated size. */
import { Buffer } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import type { Checks } from "../checks.ts";

const MOST_UNPACKED_MEGABYTES = 500;
const END = Buffer.from("PK\x05\x06", "latin1"), END_64 = Buffer.from("PK\x06\x06", "latin1");
const ENTRY = 0x02014b50, IN_EXTRA = 0xffffffff;

interface Entry {
  stored: boolean;
  size: number;
  packed: number;
  offset: number;
}

function directoryOf(zip: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let at = zip.readUInt32LE(zip.lastIndexOf(END) + 16);
  if (at === IN_EXTRA) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_64) + 48));
  while (zip.readUInt32LE(at) === ENTRY) {
    const extra = at + 46 + zip.readUInt16LE(at + 28), end = extra + zip.readUInt16LE(at + 30);
    // Programs that stream their output put the sizes in a 64-bit field, whatever they are.
    let wide = extra;
    while (wide + 4 <= end && zip.readUInt16LE(wide) !== 1) wide += 4 + zip.readUInt16LE(wide + 2);
    const [size, packed, offset] = [24, 20, 42].map((field) => {
      const value = zip.readUInt32LE(at + field);
      return value === IN_EXTRA ? Number(zip.readBigUInt64LE((wide += 8) - 4)) : value;
    }) as [number, number, number];
    const name = zip.toString("utf8", at + 46, extra).replaceAll("\\", "/").toLowerCase();
    entries.set(name, { stored: zip.readUInt16LE(at + 10) === 0, size, packed, offset });
    at = end + zip.readUInt16LE(at + 32);
  }
  return entries;
}

/** Gives a function from a part's name to its bytes, if there is such a part. */
export function openZip(
  bytes: Uint8Array,
  check: Checks,
): (name: string) => Uint8Array | undefined {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const intact = <T>(read: () => T): T => {
    try {
      return read();
    } catch {
      return check.fail("the workbook is damaged, or was cut short");
    }
  };
  const entries = intact(() => directoryOf(zip));
  let unpacked = 0;
  return (name) => {
    const entry = entries.get(name.toLowerCase());
    if (!entry) return undefined;
    const { stored, size, packed, offset } = entry;
    if ((unpacked += stored ? packed : size) > MOST_UNPACKED_MEGABYTES * 1e6) {
      check.fail(`it unpacks to more than the limit of ${MOST_UNPACKED_MEGABYTES} MB`);
    }
    return intact(() => {
      const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
      const data = zip.subarray(start, start + packed);
      return stored
        ? data
        : inflateRawSync(data, { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, 64) });
    });
  };
}
