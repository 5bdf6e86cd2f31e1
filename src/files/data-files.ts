import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { DataFile, TextFile } from "../data/file";
import { readWorkbook } from "../data/formats/workbook/read";
import { refuse } from "../errors";
import { limits } from "../limits";
import { decodeSurely, utf16Order } from "./encoding";
import { checkLength, onFile } from "./read";

/** Small enough that a piece's rows are freed by the cheap, young-generation garbage collection. */
const PIECE = 1 << 16;
/** This many files are kept, and with them what was read from them. */
const KEPT = 4;

const OTHER_KINDS: [signature: string, advice: string][] = [
  ["d0cf11e0", "is an old .xls workbook, or has a password. Save it as .xlsx or CSV."],
  ["1f8b", "is compressed. Unpack it first."],
  ["50415231", "is a Parquet file. Export it as CSV."],
];

const opened = new Map<string, DataFile>();

/** Opens a log or a forecast. */
export function openDataFile(path: string, named = path): DataFile {
  const action = `read ${named}`;
  const stats = onFile(action, () => statSync(path));
  if (!stats.isFile()) refuse(`Cannot ${action}: it is not an ordinary file.`);
  checkLength(stats.size, limits.dataBytes);
  const version = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
  const known = opened.get(path);
  opened.delete(path);
  const file = known?.version === version ? known : openAnew(path, action, stats.size, version);
  opened.set(path, file);
  for (const old of [...opened.keys()].slice(0, -KEPT)) opened.delete(old);
  return file;
}

function openAnew(path: string, action: string, size: number, version: string): DataFile {
  const name = basename(path);
  const read = (position: number): Buffer => onFile(action, () => pieceAt(path, position));
  const signature = read(0).toString("hex", 0, 4);
  const other = OTHER_KINDS.find(([start]) => signature.startsWith(start));
  if (other) refuse(`${name} ${other[1]}`);
  if (signature !== "504b0304") return { name, version, pieces: () => piecesOf(read, size) };
  checkLength(size, limits.workbookBytes);
  return { name, version, sheets: readWorkbook(onFile(action, () => readFileSync(path))) };
}

/** The file is not held open, since work that runs out of time is stopped with no chance to close it. */
function pieceAt(path: string, position: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(PIECE);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, PIECE, position));
  } finally {
    closeSync(descriptor);
  }
}

function* piecesOf(
  read: (position: number) => Buffer,
  size: number,
): ReturnType<TextFile["pieces"]> {
  const order = utf16Order(read(0));
  for (let position = 0; position < size;) {
    const bytes = read(position);
    if (bytes.length === 0) return;
    // A piece of UTF-8 ends after a plain character, so that no other is cut in two.
    const isLast = position + bytes.length >= size;
    const end =
      (!order && !isLast && bytes.findLastIndex((byte) => byte < 0x80) + 1) || bytes.length;
    const text = order ? fromUtf16(bytes, order) : decodeSurely(bytes.subarray(0, end));
    yield {
      text: position === 0 ? text.replace(/^\uFEFF+/, "") : text,
      done: (position + end) / size,
    };
    position += end;
  }
}

function fromUtf16(bytes: Buffer, order: "little" | "big"): string {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return (order === "big" ? whole.swap16() : whole).toString("utf16le");
}
