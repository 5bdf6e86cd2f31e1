import { refuse } from "../errors";
import { checkScenario } from "./check";
import { isFlat, LEVEL_KEYS, withOptionalArrivals } from "./flat";
import { entryOf, readSource, type Source } from "./source";
import type { Scenario } from "./types";

const CLIENT_KEYS = [
  "serviceTime",
  "serviceRate",
  "serviceCv",
  "patience",
  "timeout",
  "queueLimit",
];

/**
 * Reads and checks a scenario in YAML or JSON, and returns it with its values as typed. A flat
 * scenario comes back with its one level in `levels`.
 *
 * @example
 * solve(parseScenario("{ load: 90%, highFraction: 0.5 }"))
 */
export function parseScenario(text: string): Scenario {
  if (typeof text !== "string") refuse("parseScenario takes the text of a scenario, as a string.");
  const source = readSource(text);
  return scenarioIn(source, source.value);
}

/** Checks a value that was read from `source`, and returns it with each key in its usual spelling. */
export function scenarioIn(source: Source, value: unknown): Scenario {
  source.locating(() => {
    if (value === null) refuse("The scenario is empty. Give servers, serviceTime and levels.");
    checkScenario(withOptionalArrivals(value));
  });
  const keys = ["title", "servers", ...CLIENT_KEYS, "load", "highFraction"];
  const levels = isFlat(value) ? [pick(value, LEVEL_KEYS)] : entryOf(value, "levels");
  return {
    ...pick(value, keys),
    ...(Array.isArray(levels) && {
      levels: levels.map((level) => pick(level, ["name", "arrivals", ...CLIENT_KEYS, "target"])),
    }),
  } as Scenario;
}

function pick(mapping: unknown, keys: readonly string[]): object {
  const entries = keys.map((key) => [key, entryOf(mapping, key) ?? ""] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== ""));
}
