import { UNLIMITED, type Pool } from "../engine/pool";
import { refuse } from "../errors";
import { checkLimit, limits } from "../limits";
import { key, say } from "../sentence";
import type { CheckedScenario } from "./checked";
import { foldKey, isMapping, readFields } from "./fields";
import { nested } from "./flat";
import { findKey, keysOutside, LEVEL_KEYS } from "./keys";
import { checkRatesForm } from "./rates-form";
import { PAPER_DISCIPLINES } from "./values/discipline";
import { flatSchema, paperSchema, ratesSchema, type RatesValues } from "./schema";

const PAPER_ONLY = keysOutside("top", "level");
const RATES_ONLY = keysOutside("paper");
const LEVEL_ONLY = keysOutside("top", "paper");

export function checkScenario(input: unknown): CheckedScenario {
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
