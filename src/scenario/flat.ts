import { isMap, YAMLMap, YAMLSeq, type Document } from "yaml";
import { foldKey, isMapping } from "./fields";
import { findKey, keysAt, LEVEL_KEYS, rowFor } from "./keys";
import { entryOf } from "./source";

const belongsToLevel = (written: string): boolean =>
  LEVEL_KEYS.some((key) => key === findKey(written));

/** A level's value for one of these holds as well as the scenario's, and does not replace it. */
const HELD_TWICE = keysAt("level").filter((key) => !belongsToLevel(key) && rowFor(key).elsewhere);

/** Whether a scenario has its one level's keys at the top. */
export function isFlat(scenario: unknown): boolean {
  const has = (key: string): boolean => entryOf(scenario, key) !== undefined;
  const isRates = [...LEVEL_KEYS, "serviceTime", "serviceRate"].some(has);
  return isRates && !["levels", "load", "highFraction"].some(has);
}

/** A flat scenario with its level's keys moved into `levels`. */
export function nested(flat: object): object {
  const part = (inLevel: boolean): object =>
    Object.fromEntries(Object.entries(flat).filter(([key]) => belongsToLevel(key) === inLevel));
  return { ...part(false), levels: [part(true)] };
}

/** Gives an only level a rate of 0 if it has none, for a use that takes arrivals from elsewhere. */
export function withOptionalArrivals(scenario: unknown): unknown {
  if (isFlat(scenario)) return withEntry(scenario, "arrivals", arrivalsOrZero);
  return withEntry(scenario, "levels", (levels) =>
    Array.isArray(levels) && levels.length === 1
      ? [withEntry(levels[0], "arrivals", arrivalsOrZero)]
      : levels,
  );
}

function arrivalsOrZero(arrivals: unknown): unknown {
  return (arrivals ?? "") === "" ? 0 : arrivals;
}

/** A copy of a mapping with the value of one key changed, in whatever spelling the key has. */
function withEntry(mapping: unknown, key: string, change: (value: unknown) => unknown): unknown {
  if (!isMapping(mapping)) return mapping;
  const written = Object.keys(mapping).find((each) => foldKey(each) === foldKey(key)) ?? key;
  const value = change(mapping[written]);
  return value === undefined ? mapping : { ...mapping, [written]: value };
}

/** A scenario in the shape of the one that it replaces, as far as its levels allow. */
export function shapedLike(previous: unknown, scenario: object): object {
  if (!isFlat(previous) || needsLevels(scenario)) return scenario;
  const entries = Object.entries(scenario).flatMap(([key, value]: [string, unknown]) =>
    key === "levels" && Array.isArray(value) && value.length === 1
      ? Object.entries(value[0] as Record<string, unknown>)
      : [[key, value] as const],
  );
  return Object.fromEntries(entries);
}

/** Whether a value would mean something else, or clash, with the first level's at the top. */
function needsLevels(scenario: object): boolean {
  const levels = entryOf(scenario, "levels");
  const inLevel = (key: string): boolean =>
    Array.isArray(levels) && entryOf(levels[0], key) !== undefined;
  const isGiven = (key: string): boolean => inLevel(key) || entryOf(scenario, key) !== undefined;
  const isOnAll = entryOf(scenario, "target") !== undefined;
  return isOnAll || HELD_TWICE.some(inLevel) || ["serviceTime", "serviceRate"].every(isGiven);
}

/** Moves a flat document's level, with its comments, into a list that can take more. */
export function nestLevel(document: Document): void {
  const top = document.contents;
  if (!isMap(top)) return;
  const level = new YAMLMap();
  level.items = top.items.filter(({ key }) => belongsToLevel(String(key)));
  const levels = new YAMLSeq();
  levels.items = [level];
  const place = top.items.indexOf(level.items[0]);
  top.items = top.items
    .filter((pair) => !level.items.includes(pair))
    .toSpliced(place, 0, document.createPair("levels", levels));
}
