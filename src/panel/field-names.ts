// How the panel's sentences name its fields, and which fields a sentence names.

import { said, type Problem } from "../errors";
import { shortParagraphs } from "../formats/paragraphs";
import type { Controls } from "../reports/parts/options";
import { findKey, rowFor } from "../scenario/keys";
import { mentionsIn, plainText, type Phrase } from "../sentence";
import { isDetail } from "./drafts";

/** A run of a sentence. One that names an option's field leads to it. */
export interface Span {
  readonly text: string;
  readonly option?: string;
}

const textOf = (spans: readonly Span[]): string => spans.map(({ text }) => text).join("");

/** A phrase with fields in place of its options. */
export function toSpans(phrase: Phrase, controls: Controls): Span[] {
  return phrase.flatMap((part): Span | Span[] => {
    if (typeof part === "string") return { text: part };
    if (part.type === "report") return { text: `the ${part.label} tab` };
    if (part.type !== "option" || !Object.hasOwn(controls, part.name)) {
      return { text: plainText([part]) };
    }
    const { label, choices, place } = controls[part.name];
    const where = place === "advanced" ? " (under Advanced)" : "";
    const setting =
      part.value === undefined ? "" : ` set to ${choices?.[part.value] ?? part.value}`;
    return [{ text: `“${label}”`, option: part.name }, { text: where + setting }];
  });
}

export function withFields(phrase: Phrase, controls: Controls): string {
  return textOf(toSpans(phrase, controls));
}

/** What a problem says, with labels in place of the keys that a file's author would know. */
export function problemSpans(problem: Problem, controls: Controls): Span[] {
  return said(problem).flatMap((part, i) => {
    if (typeof part === "string" || part.type !== "key") return toSpans([part], controls);
    const option =
      problem.path.at(0) === "options" && part.name in controls ? part.name : undefined;
    const key = findKey(part.name);
    const label = option ? controls[option].label : key && rowFor(key).label;
    if (label === undefined) return { text: part.name };
    return i === 0 ? { text: label } : { text: `“${label}”`, option };
  });
}

export function withLabels(problem: Problem, controls: Controls): Problem {
  return { ...problem, message: textOf(problemSpans(problem, controls)) };
}

/** Whether a problem lies in, or asks for, a field behind "Queue and service". */
export function concernsDetails(problem: Problem): boolean {
  const { path } = problem;
  if (path.at(0) === "options") return false;
  const keys = [String(path.at(-1)), ...mentionsIn(said(problem), "key")];
  return (
    (path.at(0) === "levels" && isDetail("level", keys[0])) ||
    keys.some((key) => isDetail("top", key))
  );
}

/** The option that a problem lies in, and those that it names. */
export function optionsConcerned(controls: Controls, problem: Problem): string[] {
  const { path } = problem;
  const own = Object.keys(controls).filter((key) => path.at(0) === "options" && path.at(1) === key);
  const named = problemSpans(problem, controls).flatMap(({ option }) => option ?? []);
  return [...new Set([...own, ...named])];
}

/** The spans, cut into short paragraphs at the same places as their text is in every other view. */
export function inParagraphs(spans: readonly Span[]): Span[][] {
  let next = 0;
  return shortParagraphs(textOf(spans)).map(({ length }) => {
    let start = next;
    next += length + 1;
    return spans.flatMap(({ text, option }) => {
      const part = text.slice(Math.max(start, 0), Math.max(start + length, 0));
      start -= text.length;
      return part === "" ? [] : { text: part, option };
    });
  });
}
