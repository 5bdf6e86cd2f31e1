import { isMap, YAMLMap, YAMLSeq, type Document } from "yaml";
import { foldKey, isMapping } from "./fields";
import { entryOf } from "./source";

export const LEVEL_KEYS = ["name", "arrivals", "target"];

/** Whether a scenario has its one level's keys at the top. */
export function isFlat(scenario: unknown): boolean {
  const has = (key: string): boolean => entryOf(scenario, key) !== undefined;
  const isRates = [...LEVEL_KEYS, "serviceTime", "serviceRate"].some(has);
  return isRates && !["levels", "load", "highFraction"].some(has);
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
  if (!isFlat(previous)) return scenario;
  // At the top, a level's own limit would replace the shared one, where both must hold.
  const levels = entryOf(scenario, "levels");
  if (Array.isArray(levels) && entryOf(levels[0], "queueLimit") !== undefined) return scenario;
  const entries = Object.entries(scenario).flatMap(([key, value]: [string, unknown]) =>
    key === "levels" && Array.isArray(value) && value.length === 1
      ? Object.entries(value[0] as Record<string, unknown>)
      : [[key, value] as const],
  );
  return Object.fromEntries(entries);
}

/** Moves a flat document's level, with its comments, into a list that can take more. */
export function nestLevel(document: Document): void {
  const top = document.contents;
  if (!isMap(top)) return;
  const level = new YAMLMap();
  level.items = top.items.filter(({ key }) => LEVEL_KEYS.includes(foldKey(String(key))));
  const levels = new YAMLSeq();
  levels.items = [level];
  const place = top.items.indexOf(level.items[0]);
  top.items = top.items
    .filter((pair) => !level.items.includes(pair))
    .toSpliced(place, 0, document.createPair("levels", levels));
}
