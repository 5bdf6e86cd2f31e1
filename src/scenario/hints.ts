import { closest, distance } from "fastest-levenshtein";
import type { Problem } from "../errors";
import { adviceInLevel, adviceOnKey, adviceOnWords } from "./foreign-keys";
import { ALL_KEYS, findKey, foldKey, KEYS, rowFor } from "./keys";

const TRADE_WORDS = [
  ...ALL_KEYS.map((key) => [key, KEYS[key].tradeWords]),
  ["levels", "priorities classes queues tiers categories groups prioritylevels"],
].flatMap(([key, list]) => list.split(/\s+/).map((word) => ({ word, key })));

function isNear(a: string, b: string): boolean {
  return distance(a, b) <= Math.max(a.length, b.length) / 2;
}

/** The key that was probably meant, or else what to do. */
type Hint = { readonly meant: string } | { readonly advice: string };

function hintInWords(hint: Hint): string {
  return "meant" in hint ? `Did you mean "${hint.meant}"?` : hint.advice;
}

/** A sentence that offers the nearest candidate or, if none is near, lists them. */
export function suggestion(word: string, candidates: readonly string[]): string {
  return hintInWords(nearestOrList(word, candidates));
}

function nearestOrList(word: string, candidates: readonly string[]): Hint {
  const [typed, folded] = [foldKey(word.slice(0, 50)), candidates.map(foldKey)];
  const nearest = closest(typed, folded);
  return isNear(typed, nearest) ? { meant: candidates[folded.indexOf(nearest)] } : list(candidates);
}

function list(keys: readonly string[]): { advice: string } {
  return { advice: `Use one of: ${keys.filter((key) => key !== "$schema").join(", ")}.` };
}

/** The problem with a key that is none of `keys`. */
export function unknownKey(written: string, keys: readonly string[]): Omit<Problem, "path"> {
  const shown = written.slice(0, 50);
  const hint = hintFor(shown, keys);
  const meant = "meant" in hint ? findKey(hint.meant) : undefined;
  const caution = meant && rowFor(meant).caution;
  return {
    message: [`${shown} is not a known key.`, caution, hintInWords(hint)].filter(Boolean).join(" "),
    code: "unknownKey",
    fix: "meant" in hint ? { type: "renameKey", from: written, to: hint.meant } : undefined,
  };
}

function hintFor(written: string, keys: readonly string[]): Hint {
  if (/^\d/.test(written)) {
    return { advice: "Inside { } a comma ends the value: for 1,200 write 1200 or 1.2." };
  }
  if (keys.includes("arrivals") || keys.includes("highFraction")) {
    return scenarioHint(written, keys);
  }
  const folded = foldKey(written);
  // The panel labels that option Rows.
  const meant = folded === "rows" ? "count" : tradeKeyOf(folded);
  return meant && keys.includes(meant) ? { meant } : nearestOrList(written, keys);
}

/** A key is offered only for another name of the same thing, or for a slip of the fingers. */
function scenarioHint(written: string, keys: readonly string[]): Hint {
  const words = written.split(/[\s_.-]+|(?<=[a-z])(?=[A-Z])/).map(foldKey);
  const names = [
    words,
    words.filter((word, i) => !(i > 0 ? UNIT : STATISTIC).test(word) && !FILLER.test(word)),
  ].map((each) => each.join(""));
  const isLevel = !keys.includes("servers");
  for (const name of names) {
    const meant = tradeKeyOf(name) ?? misspeltKey(name, [...keys, ...SHARED_KEYS]);
    const advice = (isLevel ? adviceInLevel(name, meant) : undefined) ?? adviceOnKey(name);
    if (advice) return { advice };
    if (meant) return keys.includes(meant) ? { meant } : list(keys);
  }
  return { advice: adviceOnWords(words) ?? list(keys).advice };
}

const SHARED_KEYS = ["servers", "discipline", "serverCost"];

// Words that leave a key's meaning as it is, as in avgServiceTime, serverCount and timeout_ms.
const STATISTIC = /^(mean|avg|average|total|n|no|num|number|level|scenario)$/;
const UNIT = /^(mean|avg|count|ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?)$/;
const FILLER = /^(of|in|per)$/;

function misspeltKey(typed: string, keys: readonly string[]): string | undefined {
  const folded = keys.map(foldKey);
  const nearest = closest(typed, folded);
  return isSlip(typed, nearest) ? keys[folded.indexOf(nearest)] : undefined;
}

/** One letter is wrong, or two are swapped, or a long key lacks a few. */
function isSlip(typed: string, key: string): boolean {
  const letters = (word: string): string => Array.from(word).sort().join("");
  const slips = distance(typed, key);
  const onlyLacks = slips === key.length - typed.length && slips <= 0.3 * key.length;
  return onlyLacks || slips <= (letters(typed) === letters(key) ? 2 : 1);
}

/** The key that a trade's word stands for, in the singular or the plural. */
function tradeKeyOf(typed: string): string | undefined {
  const exact = TRADE_WORDS.find(({ word }) => word === typed);
  const near = ({ word }: { word: string }): boolean =>
    word === `${typed}s` || `${word}s` === typed;
  return (exact ?? (typed.length > 2 ? TRADE_WORDS.find(near) : undefined))?.key;
}
