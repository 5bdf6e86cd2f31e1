import type { Level, Pool, Workload } from "../engine/pool";
import { refuse, type Path } from "../errors";
import { checkLimit, limits } from "../limits";
import { foldKey, isMapping, readFields } from "./fields";
import { paperSchema, ratesSchema } from "./schema";
import type { TimeUnit } from "./types";
import type { Measure } from "./values/duration";

/** A scenario in the engine's numbers. */
export interface CheckedScenario extends Workload, Pick<Pool, "paper"> {
  readonly title: string | undefined;
  readonly servers: number | undefined;
  readonly timeUnit: TimeUnit;
}

export function checkScenario(input: unknown): CheckedScenario {
  const entries = isMapping(input) ? Object.entries(input) : [];
  const given = (...keys: string[]): [string, unknown] | undefined =>
    entries.find(([key, value]) => keys.includes(foldKey(key)) && value !== undefined);
  const paperKey = given("load", "highfraction")?.[0];
  const ratesKey = given("levels", "servicetime", "servicerate")?.[0];
  if (paperKey && ratesKey) {
    refuse(
      `${paperKey} cannot go with ${ratesKey}. Give either load and highFraction, ` +
        "or servers, serviceTime and levels.",
      [paperKey],
    );
  }
  const levels = given("levels")?.[1];
  if (Array.isArray(levels)) checkLimit(levels.length, limits.levels, ["levels"]);
  return paperKey ? checkPaperForm(input) : checkRatesForm(input);
}

export function poolOfScenario(scenario: CheckedScenario): Pool {
  const servers =
    scenario.servers ??
    refuse("servers is missing. Add it, or let the staff report find the number.", ["servers"]);
  return { ...scenario, servers };
}

function checkPaperForm(input: unknown): CheckedScenario {
  const { title, servers = 1, load, highFraction } = readFields(paperSchema, input, "A scenario");
  return {
    title,
    servers,
    serviceTime: 1,
    timeUnit: "service times",
    paper: { load, highFraction },
    levels: [
      { name: "High", offered: servers * load * highFraction },
      { name: "Low", offered: servers * load * (1 - highFraction) },
    ],
  };
}

function checkRatesForm(input: unknown): CheckedScenario {
  const form = readFields(ratesSchema, input, "A scenario");
  if (form.serviceTime && form.serviceRate) {
    refuse("serviceRate cannot go with serviceTime. Keep one.", ["serviceRate"]);
  }
  const service =
    form.serviceTime ??
    form.serviceRate ??
    refuse("serviceTime is missing. Give the mean, such as 3 min.", ["serviceTime"]);
  const serviceKey = form.serviceTime ? "serviceTime" : "serviceRate";
  const serviceTime = form.serviceTime ? service.value : 1 / service.value;

  function inScenarioUnit({ value, bare }: Measure, path: Path): number {
    // Zero is the same in every unit.
    if (bare === service.bare || value === 0) return value;
    const key = String(path.at(-1));
    const [without, withUnit] = bare ? [key, serviceKey] : [serviceKey, key];
    return refuse(
      `${without} has no unit, but ${withUnit} has one. Give units everywhere or nowhere.`,
      bare ? path : [serviceKey],
    );
  }

  const levels = form.levels.map(({ name, arrivals, target }, index): Level => {
    const rate = inScenarioUnit(arrivals, ["levels", index, "arrivals"]);
    return {
      name: name === undefined || name === "" ? `Level ${index + 1}` : name,
      offered: rate * serviceTime,
      target: target && {
        share: target.share,
        time: inScenarioUnit(target.time, ["levels", index, "target"]),
      },
    };
  });
  const timeUnit = service.bare ? "time units" : "seconds";
  return { title: form.title, servers: form.servers, serviceTime, levels, timeUnit };
}
