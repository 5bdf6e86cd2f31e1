// A variant is a named change, which is laid over a scenario key by key.

import { amendProblems, refuse, said, saying, type Path } from "../errors";
import { checkLimit, limits } from "../limits";
import { key, quoted, say } from "../sentence";
import { foldKey, isMapping, suggestion } from "./fields";
import { isFlat, nested } from "./flat";
import { findKey, LEVEL_KEYS } from "./keys";
import { entryOf } from "./source";
import { readLabel } from "./values/tokens";

type Mapping = Record<string, unknown>;

/** The name of the scenario itself, beside its variants. */
export const AS_IT_IS = "as it is";

/** Each variant's name and change, in the order in which they are written. */
export function listVariants(scenario: unknown): [name: string, change: Mapping][] {
  const variants = entryOf(scenario, "variants") ?? {};
  if (!isMapping(variants)) {
    refuse(
      say`${key("variants")} must be a set of names, each with its changes, such as One more: { servers: 7 }.`,
      ["variants"],
    );
  }
  const entries = Object.entries(variants);
  checkLimit(entries.length, limits.variants, ["variants"]);
  const taken = [foldKey(AS_IT_IS)];
  return entries.map(([written, change]) =>
    inVariant(written, () => {
      checkLimit(written.length, limits.characters);
      const name = readLabel(written);
      if (name === "" || taken.includes(foldKey(name))) refuse("It needs a name of its own.");
      taken.push(foldKey(name));
      return [
        name,
        isMapping(change) ? change : refuse("It must be a set of changes, such as { servers: 7 }."),
      ];
    }),
  );
}

/** Runs `work`, and lays each problem that it raises at the door of a variant. */
export function inVariant<T>(name: string, work: () => T, locate = (path: Path) => path): T {
  return amendProblems(work, (problem) => ({
    ...problem,
    ...saying(say`Variant ${quoted(name.slice(0, 50))}: ${said(problem)}`),
    path: ["variants", name, ...locate(problem.path)],
  }));
}

/** A scenario with a change made, and with no variants. Levels go by name, and `null` removes. */
export function layOver(scenario: unknown, change: Mapping): Mapping {
  if (entryOf(change, "variants") !== undefined) {
    refuse("A variant cannot have variants.", ["variants"]);
  }
  const base = withEntries((isFlat(scenario) ? nested(scenario as object) : scenario) as Mapping, {
    variants: null,
  });
  const levels = entryOf(base, "levels");
  const byLevel = entryOf(change, "levels");
  const top = withEntries(change, { levels: null });
  if (!Array.isArray(levels)) {
    if (byLevel === undefined) return withEntries(base, top);
    refuse(
      say`${key("levels")} cannot be changed in the paper's form. Change ${key("load")} or ${key("highFraction")}.`,
      ["levels"],
    );
  }

  // A change may be flat where the scenario has one level.
  const isOwn = (written: string): boolean =>
    levels.length === 1 &&
    LEVEL_KEYS.some((each) => each === findKey(written)) &&
    entryOf(base, written) === undefined;
  const part = (own: boolean): Mapping =>
    Object.fromEntries(Object.entries(top).filter(([written]) => isOwn(written) === own));
  const changed: (Mapping | null)[] = (levels as Mapping[]).map((level) =>
    withEntries(level, part(true)),
  );
  for (const [name, own] of levelChanges(byLevel)) {
    const index = typeof name === "number" ? name : indexOfLevel(levels, name);
    if (index >= levels.length) refuse(`There are only ${levels.length} levels.`, ["levels", name]);
    if (own !== null && !isMapping(own)) {
      refuse(say`${quoted(String(name))} must have a set of changes, such as { arrivals: 5/h }.`, [
        "levels",
        name,
      ]);
    }
    changed[index] = own && withEntries(changed[index] ?? {}, own);
  }
  return withEntries(base, { ...part(false), levels: changed.filter((level) => level !== null) });
}

/** Where in a change lies a fault that was found in the scenario which it makes. */
export function pathInChange(changed: Mapping, path: Path): Path {
  const [first, index, ...rest] = path;
  const levels = entryOf(changed, "levels");
  if (first !== "levels" || typeof index !== "number" || !Array.isArray(levels)) return path;
  return ["levels", levelNames(levels)[index], ...rest];
}

/** By name. In a list, as a scenario has them, one with no name goes by its place. */
function levelChanges(levels: unknown): [string | number, unknown][] {
  if (levels === undefined) return [];
  if (isMapping(levels)) return Object.entries(levels);
  if (!Array.isArray(levels)) {
    refuse(
      say`${key("levels")} must give changes by a level's name, such as { High: { arrivals: 5/h } }.`,
      ["levels"],
    );
  }
  return levels.map((own, index) => [givenName(own) ?? index, own]);
}

function givenName(level: unknown): string | undefined {
  const name = entryOf(level, "name");
  return typeof name === "string" || typeof name === "number"
    ? readLabel(name) || undefined
    : undefined;
}

function levelNames(levels: readonly unknown[]): string[] {
  return levels.map((level, index) => givenName(level) ?? `Level ${index + 1}`);
}

function indexOfLevel(levels: readonly unknown[], name: string): number {
  const names = levelNames(levels);
  const index = names.includes(name)
    ? names.indexOf(name)
    : names.map(foldKey).indexOf(foldKey(name));
  if (index >= 0) return index;
  return refuse(say`There is no level ${quoted(name.slice(0, 50))}. ${suggestion(name, names)}`, [
    "levels",
    name,
  ]);
}

/** Keys keep their places, in whatever spelling. A time or a rate of service replaces either. */
function withEntries(mapping: Mapping, change: Mapping): Mapping {
  const role = (written: string): string =>
    foldKey(written).replace(/^servicerate$/, "servicetime");
  const changes = Object.entries(change);
  const entries = [
    ...Object.entries(mapping).map(
      (entry) => changes.find(([written]) => role(written) === role(entry[0])) ?? entry,
    ),
    ...changes,
  ];
  // An unknown key is kept even if it is null, so that it is refused.
  const isKnown = (written: string): boolean =>
    findKey(written) !== undefined || ["levels", "variants"].includes(foldKey(written));
  const kept = ([written, value]: [string, unknown]): boolean =>
    value !== null || !isKnown(written) || !Object.hasOwn(change, written);
  return Object.fromEntries(entries.filter(kept));
}
