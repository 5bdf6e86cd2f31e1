import { isMap, YAMLMap, YAMLSeq, type Document } from "yaml";
import { foldKey } from "./keys";
import { entryOf } from "./source";

export const LEVEL_KEYS = ["name", "arrivals", "target"];

/** Whether a scenario has its one level's keys at the top. */
export function isFlat(scenario: unknown): boolean {
  return entryOf(scenario, "arrivals") !== undefined;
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
