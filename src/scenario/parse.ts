import { refuse } from "../errors";
import { checkScenario } from "./check";
import { isFlat, nested, withOptionalArrivals } from "./flat";
import { ALL_KEYS } from "./keys";
import { entryOf, readSource, type ParsedYaml } from "./source";
import type { Scenario } from "./types";
import { listVariants } from "./variants";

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
export function scenarioIn(source: ParsedYaml, value: unknown): Scenario {
  source.locating(() => {
    if (value === null) refuse("The scenario is empty. Give servers, serviceTime and levels.");
    checkScenario(withOptionalArrivals(value));
  });
  const scenario = isFlat(value) ? nested(value as object) : value;
  const levels = entryOf(scenario, "levels");
  const variants = listVariants(scenario);
  return {
    ...givenValues(scenario),
    ...(Array.isArray(levels) && { levels: levels.map(givenValues) }),
    ...(variants.length > 0 && { variants: Object.fromEntries(variants) }),
  } as Scenario;
}

function givenValues(mapping: unknown): object {
  const entries = ALL_KEYS.map((key) => [key, entryOf(mapping, key) ?? ""] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== ""));
}
