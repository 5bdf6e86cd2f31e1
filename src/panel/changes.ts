// A variant's change, as the form keeps it: found from two scenarios, and put in words.

import type { Change } from "../scenario/checked";
import { foldKey, isMapping } from "../scenario/fields";
import { findKey, LEVEL_KEYS, rowFor, type Place } from "../scenario/keys";
import { entryOf } from "../scenario/source";
import type { Scenario } from "../scenario/types";
import type { VariantDraft } from "./form-schema";

type Entry = [key: string, value: unknown];

function levelsIn(scenario: Scenario): readonly object[] {
  return "levels" in scenario ? scenario.levels : [];
}

export function levelNames(scenario: Scenario): string[] {
  return levelsIn(scenario).map((level, i) => nameOf(level) || `Level ${i + 1}`);
}

function nameOf(level: unknown): string {
  const name = entryOf(level, "name");
  return typeof name === "string" || typeof name === "number" ? String(name).trim() : "";
}

function besideLevels(mapping: object): Entry[] {
  return Object.entries(mapping).filter(([key]) => foldKey(key) !== "levels");
}

function withLevels(top: readonly Entry[], levels: readonly Entry[]): Change {
  return Object.fromEntries(
    levels.length > 0 ? [...top, ["levels", Object.fromEntries(levels)]] : top,
  );
}

export function toVariantDraft(name: string, change: Change, scenario: Scenario): VariantDraft {
  return { name, change, levels: levelNames(scenario).map((name, place) => ({ name, place })) };
}

/** The change that makes `after`, whose levels stand at `places` in `before`. */
export function findChange(before: Scenario, after: Scenario, places: readonly number[]): Change {
  const levels = levelNames(before).flatMap((name, place): Entry[] => {
    if (!places.includes(place)) return [[name, null]];
    const own = differences(levelsIn(before)[place], levelsIn(after)[places.indexOf(place)]);
    return own.length > 0 ? [[name, Object.fromEntries(own)]] : [];
  });
  return withLevels(differences(before, after), levels);
}

function differences(before: object, after: object): Entry[] {
  const isNew = ([key, value]: Entry): boolean => String(entryOf(before, key)) !== String(value);
  const isGone = ([key]: Entry): boolean => entryOf(after, key) === undefined;
  const changed = besideLevels(after).filter(isNew);
  // A time or a rate of service replaces either.
  const isService = ([key]: Entry): boolean => key === "serviceTime" || key === "serviceRate";
  const gone = besideLevels(before).filter(
    (entry) => isGone(entry) && !(isService(entry) && changed.some(isService)),
  );
  return [...changed, ...gone.map(([key]): Entry => [key, null])];
}

/** A variant's change as it was written, or with the names that its levels have since been given. */
export function changeFor({ change, levels }: VariantDraft, scenario: Scenario): Change {
  const names = levelNames(scenario);
  const isAsWritten = levels.every(({ name, place }, i) => place === i && name === names[i]);
  if (isAsWritten && levels.length === names.length) return change;

  // A change may be flat where the scenario has one level.
  const isFlat = ([key]: Entry): boolean =>
    levels.length === 1 &&
    LEVEL_KEYS.some((each) => each === findKey(key)) &&
    entryOf(scenario, key) === undefined;
  const flat = besideLevels(change).filter(isFlat);
  const byLevel = levelEntries(change);
  const renamed = levels.flatMap(({ name, place }, i): Entry[] => {
    const [, own = {}] =
      byLevel.find(([written]) => written === name) ??
      byLevel.find(([written]) => written === i || foldKey(String(written)) === foldKey(name)) ??
      [];
    if (place < 0) return [];
    if (!isMapping(own)) return [[names[place], own]];
    const entries = [...flat, ...Object.entries(own)];
    return entries.length > 0 ? [[names[place], Object.fromEntries(entries)]] : [];
  });
  return withLevels(
    besideLevels(change).filter((entry) => !isFlat(entry)),
    renamed,
  );
}

/** By name. In a list, a level with no name goes by its place. */
function levelEntries(change: Change): [level: string | number, own: unknown][] {
  const levels = entryOf(change, "levels");
  if (!Array.isArray(levels)) return isMapping(levels) ? Object.entries(levels) : [];
  return levels.map((own: object, i) => [
    nameOf(own) || i,
    Object.fromEntries(Object.entries(own).filter(([key]) => foldKey(key) !== "name")),
  ]);
}

/** Such as "servers 7, Resus kept free 1". It is empty if nothing changes. */
export function describeChange(change: Change): string {
  const ofLevels = levelEntries(change).flatMap(([level, own]) => {
    const name = typeof level === "number" ? `Level ${level + 1}` : level;
    return isMapping(own) ? phrases(own, "level").map((each) => `${name} ${each}`) : `no ${name}`;
  });
  return [...phrases(change), ...ofLevels].join(", ");
}

function phrases(change: object, place?: Place): string[] {
  return besideLevels(change).map(([written, value]) => {
    const key = findKey(written);
    const label = key && key !== "discipline" ? rowFor(key, place).label.toLowerCase() : written;
    if (value === null) return key === "discipline" ? "priority" : `no ${label}`;
    if (value === true) return label;
    const text = [value].flat().map(String).join("; ");
    const namesItself = key === "discipline" || (key === "servers" && /\p{L}/u.test(text));
    return namesItself ? text : `${label} ${text}`;
  });
}
