import { isUtf8 } from "node:buffer";
import * as windows1252 from "windows-1252";
import { refuse } from "../errors";

/** A file's text, with any byte-order mark, and the way back to the same bytes. */
export interface Decoded {
  readonly text: string;
  readonly encode: (text: string) => Buffer;
  /** Whether only its ASCII characters can be trusted. */
  readonly isDoubtful?: boolean;
}

export const UNKNOWN_ENCODING =
  "This is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.";

/** Bytes that Western text does not have, but other code pages and damaged UTF-8 do. */
const NOT_WESTERN =
  /^[^#\n]*?(?:[\x80-\xff]{4}|[\x81\x83\x8d\x8f\x90\x9d]|[\xc2\xc3\xe2][\x80-\xbf])/m;

/** Reads UTF-8 and UTF-16, and takes anything else for Windows-1252, which keeps every byte. */
export function decode(bytes: Buffer): Decoded {
  const order = utf16Order(bytes);
  if (order) {
    const ordered = (buffer: Buffer): Buffer =>
      order === "big" ? Buffer.from(buffer).swap16() : buffer;
    const text = ordered(bytes).toString("utf16le");
    if (!text.includes("\0")) {
      return { text, encode: (next) => ordered(Buffer.from(next, "utf16le")) };
    }
  }
  if (bytes.includes(0)) {
    refuse(`${UNKNOWN_ENCODING} If it is that already, take out its NUL characters.`);
  }
  if (isUtf8(bytes)) return { text: bytes.toString("utf8"), encode: (next) => Buffer.from(next) };
  return {
    text: bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => windows1252.decode(byte)),
    encode: toWindows1252,
    isDoubtful: NOT_WESTERN.test(bytes.toString("latin1")),
  };
}

/** Levels' names are shown elsewhere, so a wrong guess at a code page would garble them. */
export function decodeSurely(bytes: Buffer): string {
  const { text, isDoubtful } = decode(bytes);
  return isDoubtful ? refuse(UNKNOWN_ENCODING) : text;
}

export function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes.length < 2 || bytes.length % 2 === 1) return undefined;
  const first = bytes.readUInt16BE(0);
  if (first === 0xfffe) return "little";
  if (first === 0xfeff) return "big";
  // Without a mark, the zero bytes of ASCII characters tell the order. A few are only damage.
  const zero = bytes.indexOf(0);
  if (zero < 0 || bytes.filter((byte) => byte === 0).length < bytes.length / 50) return undefined;
  return zero % 2 === 1 ? "little" : "big";
}

const BYTE_OF = new Map(
  Array.from({ length: 128 }, (_, i) => String.fromCharCode(128 + i)).map((byte) => [
    windows1252.decode(byte),
    byte,
  ]),
);

/** A character that the code page lacks becomes an entity, which Markdown shows as that character. */
function toWindows1252(text: string): Buffer {
  const narrowed = text.replace(
    /\P{ASCII}/gu,
    (character) => BYTE_OF.get(character) ?? `&#${character.codePointAt(0) ?? 0};`,
  );
  return Buffer.from(narrowed, "latin1");
}
