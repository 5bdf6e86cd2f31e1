import { isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument, visit } from "yaml";
import { Parser, type Document, type Node, type YAMLError } from "yaml";
import { amendProblems, messageOf, WaitlineError, type Path, type Problem } from "../errors";
import { checkLimit, limits } from "../limits";
import { foldKey, isMapping } from "./fields";
import { holdsName } from "./keys";

/** YAML or JSON text, parsed. */
export interface ParsedYaml {
  readonly document: Document;
  readonly value: unknown;
  /** Where the text between two offsets stands. */
  placeOf(start: number, end: number): Omit<Problem, "message" | "path">;
  /** Runs `work`, and gives each problem that it raises the line and column of its field. */
  locating<T>(work: () => T): T;
}

export function readSource(text: string): ParsedYaml {
  checkLimit(text.length, limits.scenarioBytes);
  checkLimit(new TextEncoder().encode(text).length, limits.scenarioBytes);
  const plain = withPlainPunctuation(text.replace(/^\uFEFF/, ""));
  checkStructure(plain);

  const lineCounter = new LineCounter();
  const document = parseDocument(plain, {
    lineCounter,
    schema: "core",
    prettyErrors: false,
    logLevel: "error",
    stringKeys: true,
  });
  const at = (start: number, end: number): Omit<Problem, "message" | "path"> => {
    const { line, col } = lineCounter.linePos(start);
    return { line, column: col, length: Math.max(end - start, 1) };
  };
  const fault = [...document.errors, ...document.warnings].at(0);
  if (fault) {
    throw new WaitlineError([{ message: explain(fault, plain), path: [], ...at(...fault.pos) }]);
  }

  return {
    document,
    value: valueOf(document),
    placeOf: at,
    locating: (work) =>
      amendProblems(work, (problem) => {
        const [start, end] = nodeAt(document.contents, problem)?.range ?? [0, 0];
        return { ...at(start, end), ...problem };
      }),
  };
}

const QUOTED =
  /"(?:[^"\\\n]|\\.)*"|(?<=^|[:,[{-] {0,80}|^[ \t]{1,80})(?:[“„]([^“”"\n]*)[”“]|‘([^‘’'\n]*)’)(?= {0,80}(?:$|[:,\]}#]))/gm;

/** Undoes what a word processor does to spaces, quotes and dashes, one character for one. */
function withPlainPunctuation(text: string): string {
  return text
    .replace(/[\u00A0\u2007\u2009\u202F]/g, " ")
    .replace(/\r(?!\n)/g, "\n")
    .replace(/^( *)[–—](?= )/gm, "$1-")
    .replace(QUOTED, (whole, double: string | undefined, single: string | undefined) => {
      if (double !== undefined) return `"${double}"`;
      return single === undefined ? whole : `'${single}'`;
    });
}

/** The YAML composer recurses, so size and depth are checked on the tokens first. */
function checkStructure(text: string): void {
  const parser = new Parser();
  let tokens = 0;
  let aliases = 0;
  for (const token of new Lexer().lex(text)) {
    if (!/^(\s|#|$)/.test(token)) checkLimit(++tokens, limits.scenarioTokens);
    if (token.startsWith("*")) checkLimit(++aliases, limits.aliases);
    Array.from(parser.next(token));
    checkLimit(parser.stack.length, limits.nesting);
  }
}

function explain({ code, message }: YAMLError, text: string): string {
  if (/^```/m.test(text)) return "The ``` lines are not part of a scenario. Remove them.";
  if (/^ *\/[/*]/m.test(text)) return "A comment starts with #, and not with // or /*.";
  if (code === "MULTIPLE_DOCS") return "A scenario is one YAML document. Remove the second ---.";
  if (code === "DUPLICATE_KEY") return "This key is given twice. Keep one.";
  const advice = /^(BLOCK_AS_IMPLICIT_KEY|BAD_ALIAS|TAG_RESOLVE_FAILED|BAD_SCALAR_START)$/.test(
    code,
  )
    ? " Check the indent, and put quotes around text with punctuation."
    : "";
  return `This is not valid YAML or JSON: ${message.slice(0, 200)}.${advice}`;
}

function valueOf(document: Document): unknown {
  // A level may be named 007, 1.10 or true, and 1.000 servers may be a thousand.
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || !isScalar(value) || value.value === null) return;
      const name = foldKey(String(key.value));
      const isGrouped = name === "servers" && value.source?.endsWith(".000");
      if (holdsName(name) || isGrouped) value.value = value.source;
    },
  });
  try {
    return document.toJS({ maxAliasCount: limits.aliases.most });
  } catch (error) {
    const message = messageOf(error).includes("Excessive alias")
      ? `This expands past the limit of ${limits.aliases.most} ${limits.aliases.of}.`
      : `${messageOf(error).slice(0, 200)}. Put quotes around text that starts with *.`;
    throw new WaitlineError([{ message, path: [], line: 1, column: 1 }]);
  }
}

/** The node that a problem is about: a field's value, or the nearest thing to a missing field. */
function nodeAt(root: Node | null, { path, code }: Problem): Node | undefined {
  let node: unknown = root;
  let nearest: unknown = isMap(root) ? root.items.at(0)?.key : root;
  for (const step of path) {
    const { key, value } = childOf(node, step);
    if (value === undefined && key === undefined) break;
    const aboutKey = step === path.at(-1) && code === "unknownKey";
    nearest = aboutKey || !isScalar(value) || !value.source ? (key ?? value) : value;
    node = value;
  }
  return isNode(nearest) ? nearest : undefined;
}

export function childOf(node: unknown, step: Path[number]): { key?: unknown; value?: unknown } {
  if (isSeq(node) && typeof step === "number") return { value: node.items[step] };
  if (!isMap(node)) return {};
  const wanted = foldKey(String(step));
  return node.items.findLast(({ key }) => foldKey(String(key)) === wanted) ?? {};
}

/** The value under a key of a mapping, in any spelling of the key. */
export function entryOf(mapping: unknown, key: string): unknown {
  if (!isMapping(mapping)) return undefined;
  return Object.entries(mapping).find(([written]) => foldKey(written) === foldKey(key))?.[1];
}
