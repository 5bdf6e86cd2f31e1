import { decode, Parser } from "saxen";
import { checkLimit, limits } from "../../../limits";
import { refuseDamaged } from "./archive";

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their namespace's prefix, which each program chooses for itself. */
export interface XmlListener {
  open?(name: string, attributes: () => Attributes, parent: string | undefined): void;
  /** `text` is what an element without children holds, still escaped. */
  close?(name: string, text: string, parent: string | undefined): void;
  /** Is told the share that has been read, after each piece. It returns false to stop. */
  goOn?(done: number): boolean;
}

const PIECE = 1 << 16;
const LESS_THAN = 0x3c;
const DEEPEST = 100;
/** The most bytes that one character takes, as in `&#1114111;`. */
const WIDEST_CHARACTER = 10;

/** Parses a piece at a time, so that a part never becomes one string. */
export function readXml(bytes: Uint8Array, listener: XmlListener): void {
  const open: string[] = [];
  let text = "";
  let sinceTag = 0;
  const refuseXml = (): never => refuseDamaged("its contents are damaged");
  const parser = new Parser()
    .on("openTag", (prefixed, attributes) => {
      const name = prefixed.slice(prefixed.indexOf(":") + 1);
      listener.open?.(name, attributes, open.at(-1));
      if (open.push(name) > DEEPEST) refuseXml();
      text = "";
      sinceTag = 0;
    })
    .on("text", (more) => (text += more))
    .on("cdata", (more) => (text += more.replaceAll("&", "&amp;")))
    .on("closeTag", () => {
      const name = open.pop() ?? "";
      listener.close?.(name, text, open.at(-1));
      text = "";
    })
    .on("error", refuseXml)
    .on("warn", refuseXml);

  const decoder = new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8");
  for (let start = 0; start < bytes.length;) {
    // A piece ends before a tag, since the parser would take a > in a cut attribute for its end.
    const next = bytes.indexOf(LESS_THAN, start + PIECE);
    const end = next < 0 ? bytes.length : next;
    sinceTag += end - start;
    if (sinceTag > WIDEST_CHARACTER * limits.rowCharacters.most) {
      checkLimit(sinceTag, limits.rowCharacters);
    }
    parser.write(decoder.decode(bytes.subarray(start, end), { stream: true }));
    if (listener.goOn?.(end / bytes.length) === false) return;
    start = end;
  }
  parser.end();
}

/** Like `readXml`, for a listener that only wants the elements' attributes. */
export function eachElement(
  bytes: Uint8Array | undefined,
  open: NonNullable<XmlListener["open"]>,
): void {
  if (bytes) readXml(bytes, { open });
}

/** Whether a part has an ASCII word anywhere in it, found without parsing it. */
export function holdsWord(bytes: Uint8Array, word: string): boolean {
  const width = bytes[0] >= 0xfe ? 2 : 1;
  const codes = new TextEncoder().encode(word);
  for (let at = bytes.indexOf(codes[0]); at >= 0; at = bytes.indexOf(codes[0], at + 1)) {
    if (codes.every((code, i) => bytes[at + width * i] === code)) return true;
  }
  return false;
}

const ESCAPE = /&#(\d+|x[\da-fA-F]+);|_(x[\da-fA-F]{4})_|&\w+;/g;

/** Undoes XML's escapes, and the `_x000D_` by which a workbook writes a control character. */
export function unescaped(text: string): string {
  return text.replace(ESCAPE, (escape, reference?: string, control?: string) => {
    const digits = reference ?? control;
    if (digits === undefined) return decode(escape);
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
}

/** Whether an element holds a string's text or a run of it, and not a guide to saying it. */
export function isText(name: string, parent: string | undefined): boolean {
  return name === "t" && parent !== "rPh";
}
