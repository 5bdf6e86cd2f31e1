import {
  Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
  type Node,
  type Pair,
} from "yaml";
import { isMapping } from "./fields";
import { isFlat, nestLevel, shapedLike } from "./flat";
import { childOf, entryOf, readSource } from "./source";

/**
 * Writes a mapping as YAML. Given the text that it replaces, it keeps that text's comments, its
 * order, its flat shape, and the spelling of whatever has not changed.
 */
export function writeYaml(value: object, previous = ""): string {
  const source = previous.trim() ? readSource(previous) : undefined;
  const document = source?.document ?? new Document();
  const shaped = shapedLike(source?.value, value);
  if (isFlat(source?.value) && "levels" in shaped) nestLevel(document);
  const written = merged(document, document.contents, shaped);
  document.contents = written as YAMLMap;
  const options = childOf(written, "options").value;
  if (isMap(options) && !previous.includes("options")) options.flow = true;

  // A plain scalar cannot escape anything, and would have its curly quotes straightened. Pasted
  // cells keep their tabs and line ends as escapes, which no editor or formatter will touch.
  visit(document, {
    Scalar(_, node) {
      const risky = typeof node.value === "string" && /--|<!|[“”„‘’\t\n]/.test(node.value);
      if (risky) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity });
}

/** Writes a mapping as JSON, with the indent and the `$schema` of the text that it replaces. */
export function writeJson(value: object, previous = ""): string {
  const indent = /^[ \t]+/m.exec(previous)?.[0] ?? "  ";
  const old = previous.trim() ? readSource(previous).value : undefined;
  const shaped = { $schema: entryOf(old, "$schema"), ...shapedLike(old, value) };
  return `${JSON.stringify(shaped, null, indent)}\n`;
}

function merged(document: Document, node: unknown, value: unknown): unknown {
  if (Array.isArray(value)) return mergedList(document, isSeq(node) ? node : new YAMLSeq(), value);
  if (isMapping(value)) return mergedMap(document, isMap(node) ? node : new YAMLMap(), value);
  if (isScalar(node) && [node.value, node.source].map(String).includes(String(value))) return node;
  const scalar = document.createNode(value);
  if (!isNode(node)) return scalar;
  const { comment, commentBefore, anchor } = node;
  return Object.assign(scalar, { comment, commentBefore, anchor });
}

function mergedMap(
  document: Document,
  map: YAMLMap,
  value: Record<string, unknown>,
  hasKeys = true,
): YAMLMap {
  const isKept = (key: unknown): boolean =>
    String(key) === "$schema" || entryOf(value, String(key)) !== undefined;
  // What was said about a key that goes may still matter, so it moves to the end of the mapping.
  for (const pair of map.items.filter(({ key }) => !isKept(key))) {
    const comments = [pair.key, pair.value].flatMap(commentsIn);
    map.comment = [map.comment, ...comments].filter(Boolean).join("\n");
  }
  map.items = map.items.filter(({ key }) => isKept(key));
  for (const [key, entry] of Object.entries(value)) {
    if (entry === undefined) continue;
    const old = childOf(map, key);
    const isByName = hasKeys && (key === "variants" || key === "levels") && isMapping(entry);
    const node = isByName
      ? mergedByName(document, old.value, entry)
      : merged(document, old.value, entry);
    const pair = map.items.find((item) => item === old);
    if (pair) pair.value = node;
    else map.items.push(document.createPair(key, node));
  }
  return map;
}

/** Variants, or a variant's levels. Comments follow a name, or else a place. A new one takes a line. */
function mergedByName(document: Document, node: unknown, value: Record<string, unknown>): YAMLMap {
  const map = isMap(node) ? node : new YAMLMap();
  const names = Object.keys(value);
  const isGone = ({ key }: Pair): boolean => entryOf(value, String(key)) === undefined;
  names.forEach((name, i) => {
    const inPlace = map.items.at(i);
    const known = childOf(map, name).key ?? (inPlace && isGone(inPlace) ? inPlace.key : undefined);
    if (isScalar(known)) {
      if (String(known.value) !== name) known.value = name;
    } else {
      const change = Object.assign(new YAMLMap(), { flow: true });
      map.items.splice(i, 0, document.createPair(name, change));
    }
  });
  const place = ({ key }: Pair): number => names.indexOf(String(key));
  mergedMap(document, map, value, false).items.sort((a, b) => place(a) - place(b));
  return map;
}

function commentsIn(root: unknown): Node["comment"][] {
  const comments: Node["comment"][] = [];
  if (isNode(root)) {
    visit(root, { Node: (_, node) => void comments.push(node.commentBefore, node.comment) });
  }
  return comments;
}

/** A level's comments follow its name, or else its arrivals, or else its place. */
function mergedList(document: Document, list: YAMLSeq, levels: readonly unknown[]): YAMLSeq {
  // The parser gives the comment above the first level to the list.
  const [first] = list.items;
  if (isMap(first) && list.commentBefore) {
    first.commentBefore = list.commentBefore;
    list.commentBefore = undefined;
  }
  const unused = new Set(list.items);
  const take = (node: unknown): unknown => (unused.delete(node) ? node : undefined);
  const named = levels.map((level) => {
    const key = entryOf(level, "name") === undefined ? "arrivals" : "name";
    return take(
      [...unused].find((node) => String(childOf(node, key).value) === String(entryOf(level, key))),
    );
  });
  list.items = levels.map((level, i) => merged(document, named[i] ?? take(list.items[i]), level));
  return list;
}
