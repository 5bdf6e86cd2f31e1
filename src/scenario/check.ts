import { UNLIMITED, type Pool } from "../engine/pool";
import { refuse, type Path } from "../errors";
import { checkLimit, limits } from "../limits";
import { key, quoted, say, type MoneyUnit, type Noun } from "../sentence";
import type { Change, CheckedScenario, Variant } from "./checked";
import { joinUnits } from "./costs";
import { foldKey, isMapping, readFields, suggestion } from "./fields";
import { nested } from "./flat";
import { findKey, keysOutside, LEVEL_KEYS } from "./keys";
import { checkRatesForm } from "./rates-form";
import { entryOf } from "./source";
import { PAPER_DISCIPLINES } from "./values/discipline";
import { flatSchema, paperSchema, ratesSchema, type RatesValues } from "./schema";
import { readServerName } from "./values/server-name";
import { AS_IT_IS, inVariant, layOver, listVariants, pathInChange } from "./variants";

const PAPER_ONLY = keysOutside("top", "level");
const RATES_ONLY = keysOutside("paper");
const LEVEL_ONLY = keysOutside("top", "paper");

export function checkScenario(input: unknown): CheckedScenario {
  return checkNamed(input, undefined);
}

/** A change that gives a bare number of servers keeps the name that they had. */
function checkNamed(input: unknown, inherited: Noun | undefined): CheckedScenario {
  const unnamed = checkWithoutVariants(input);
  const typed = entryOf(input, "servers");
  const serverName =
    (typeof typed === "string" && unnamed.servers ? readServerName(typed) : undefined) ?? inherited;
  const scenario = { ...unnamed, ...(serverName && { serverName }) };
  const withChange = (change: Change): CheckedScenario =>
    checkNamed(layOver(input, change), serverName);
  const variants = listVariants(input).map(([name, change]) => {
    const changed = inVariant(name, () => layOver(input, change));
    const locate = (path: Path): Path => pathInChange(changed, path);
    return { name, scenario: inVariant(name, () => checkNamed(changed, serverName), locate) };
  });
  const moneyUnit = variants.reduce(joinMoneyUnits, scenario.moneyUnit);
  return { ...scenario, ...(moneyUnit && { moneyUnit }), variants, withChange };
}

/** Options are compared by their costs, so all have one currency. */
function joinMoneyUnits(
  usual: MoneyUnit | undefined,
  { name, scenario: { costs, moneyUnit } }: Variant,
): MoneyUnit | undefined {
  const path = [costs?.server ? "serverCost" : "waitCost"];
  return moneyUnit ? inVariant(name, () => joinUnits(usual, moneyUnit, path)) : usual;
}

/** The scenario that a variant makes. Its title names the variant. */
export function chooseVariant(scenario: CheckedScenario, name: string): CheckedScenario {
  const { variants = [] } = scenario;
  if (foldKey(name) === foldKey(AS_IT_IS)) return scenario;
  const found = variants.find((each) => foldKey(each.name) === foldKey(name));
  if (found) {
    return {
      ...found.scenario,
      title: [found.scenario.title, found.name].filter(Boolean).join(": "),
    };
  }
  if (meansAllVariants(scenario, name)) {
    refuse(
      say`${key("variant")} all works only in the reports queue and wait. Name one variant, or use compare to see them side by side.`,
      ["variant"],
    );
  }
  const advice =
    variants.length > 0
      ? suggestion(
          name,
          variants.map((each) => each.name),
        )
      : "It has none.";
  return refuse(
    say`${key("variant")} ${quoted(name.slice(0, 50))} is not one of the scenario's variants. ${advice}`,
    ["variant"],
  );
}

/** A variant that is itself named all wins. */
export function meansAllVariants({ variants = [] }: CheckedScenario, name: string): boolean {
  const isAll = (each: string): boolean => foldKey(each) === "all";
  return isAll(name) && variants.length > 0 && !variants.some((each) => isAll(each.name));
}

/** The scenario as it is, and then each variant. */
export function listOptions(scenario: CheckedScenario): Variant[] {
  return [{ name: AS_IT_IS, scenario }, ...(scenario.variants ?? [])];
}

function checkWithoutVariants(input: unknown): CheckedScenario {
  const entries = isMapping(input) ? Object.entries(input) : [];
  const given = (keys: readonly string[]): [string, unknown] | undefined =>
    entries.find(
      ([written, value]) =>
        keys.includes(findKey(written) ?? foldKey(written)) && value !== undefined,
    );
  const paperKey = given(PAPER_ONLY)?.[0];
  const ratesKey = given(["levels", ...RATES_ONLY])?.[0];
  if (paperKey && ratesKey) {
    refuse(
      `${paperKey} cannot go with ${ratesKey}. Give either load and highFraction, ` +
        "or servers, serviceTime and levels.",
      [paperKey],
    );
  }
  const levels = given(["levels"])?.[1];
  if (Array.isArray(levels)) checkLimit(levels.length, limits.levels, ["levels"]);
  if (paperKey) return checkPaperForm(input);

  const levelKey = given(LEVEL_ONLY)?.[0];
  if (levelKey && levels !== undefined) {
    refuse(`${levelKey} cannot go with levels. Move it into a level.`, [levelKey]);
  }
  if (levels !== undefined || !given(LEVEL_KEYS)) {
    return checkRatesForm(readFields(ratesSchema, input, "A scenario"), (i) => ["levels", i]);
  }
  return checkRatesForm(
    nested(readFields(flatSchema, input, "A scenario")) as RatesValues,
    () => [],
  );
}

export function poolOfScenario(scenario: CheckedScenario): Pool {
  const servers =
    scenario.servers ??
    refuse(say`${key("servers")} is missing. Add it, or let the staff report find the number.`, [
      "servers",
    ]);
  return { ...scenario, servers };
}

function checkPaperForm(input: unknown): CheckedScenario {
  const form = readFields(paperSchema, input, "A scenario");
  const { title, servers = 1, discipline = "priority", load, highFraction } = form;
  if (!PAPER_DISCIPLINES.includes(discipline)) {
    refuse(
      say`${key("discipline")} ${discipline} needs values for each level, so it cannot go with ${key("load")}. Give serviceTime and levels, or use one of: ${PAPER_DISCIPLINES.join(", ")}.`,
      ["discipline"],
    );
  }
  const usual = { serviceTime: 1, serviceCv: 1, patience: Infinity, ...UNLIMITED, targets: [] };
  return {
    title,
    servers,
    timeUnit: "service times",
    ...(discipline !== "priority" && { discipline }),
    paper: { load, highFraction },
    levels: [
      { ...usual, name: "High", offered: servers * load * highFraction },
      { ...usual, name: "Low", offered: servers * load * (1 - highFraction) },
    ],
  };
}
