import { isScalar, isSeq } from "yaml";
import { findBlocks } from "../../documents/blocks";
import { findLiveValues } from "../../documents/live-values";
import { attempt, WaitlineError, type Path } from "../../errors";
import { ALL_KEYS, keysAt } from "../../scenario/keys";
import { readingAt } from "../../scenario/readings";
import { childOf, readSource } from "../../scenario/source";
import { describeValue } from "./value-words";

/** A text, and a place in it. Lines and columns count from 1. */
export interface Pointer {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** How the value under the pointer, or beside the key under it, was read. */
export function readingInScenario({ text, line, column }: Pointer): string | undefined {
  const source = attempt(() => readSource(text));
  if (source instanceof WaitlineError) return undefined;
  const pairAt = (path: Path): ReturnType<typeof childOf> =>
    path.reduce<ReturnType<typeof childOf>>(({ value }, step) => childOf(value, step), {
      value: source.document.contents,
    });

  const levels = pairAt(["levels"]).value;
  const paths: Path[] = [
    ...ALL_KEYS.map((key) => [key]),
    ...(isSeq(levels) ? levels.items : []).flatMap((_, index) =>
      keysAt("level").map((key) => ["levels", index, key]),
    ),
  ];
  const isPointedAt = (node: unknown): boolean => {
    if (!isScalar(node) || !node.range) return false;
    const place = source.placeOf(node.range[0], node.range[1]);
    const into = column - (place.column ?? 1);
    return place.line === line && into >= 0 && into <= (place.length ?? 0);
  };
  const valueAt = (path: Path): unknown => {
    const { value } = pairAt(path);
    return isScalar(value) ? value.value : undefined;
  };
  const path = paths.find((path) => [pairAt(path).key, pairAt(path).value].some(isPointedAt));
  return path && readingAt(valueAt, path);
}

/** The same, among the inputs of a document's blocks. On a live value, what that value is. */
export function readingInDocument({
  text,
  line,
  column,
  offset,
}: Pointer & { offset?: number }): string | undefined {
  const value = findLiveValues(text).find(
    ({ start, end }) => offset !== undefined && start <= offset && offset < end,
  );
  if (value) return describeValue(value);
  const block = findBlocks(text).findLast((block) => block.line <= line);
  const margin = block?.margins.at(line - block.line);
  if (!block || margin === undefined) return undefined;
  return readingInScenario({
    text: block.inputs,
    line: line - block.line + 1,
    column: column - margin,
  });
}
