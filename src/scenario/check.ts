import type * as z from "zod";
import type { Level, Pool, Workload } from "../engine/pool";
import { refuse, type Path } from "../errors";
import { checkLimit, limits } from "../limits";
import { foldKey, isMapping, readFields } from "./fields";
import { flatSchema, paperSchema, ratesSchema } from "./schema";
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
  const ratesKey = given("levels", "servicetime", "servicerate", "arrivals")?.[0];
  if (paperKey && ratesKey) {
    refuse(
      `${paperKey} cannot go with ${ratesKey}. Give either load and highFraction, ` +
        "or servers, serviceTime and levels.",
      [paperKey],
    );
  }
  const levels = given("levels")?.[1];
  if (Array.isArray(levels)) checkLimit(levels.length, limits.levels, ["levels"]);
  if (paperKey) return checkPaperForm(input);

  const levelKey = given("arrivals", "target")?.[0];
  if (levelKey && levels !== undefined) {
    refuse(`${levelKey} cannot go with levels. Move it into a level.`, [levelKey]);
  }
  if (levels !== undefined || !(levelKey ?? given("name"))) {
    return checkRatesForm(readFields(ratesSchema, input, "A scenario"), (i) => ["levels", i]);
  }
  const flat = readFields(flatSchema, input, "A scenario");
  return checkRatesForm({ ...flat, levels: [flat] }, () => []);
}

export function poolOfScenario(scenario: CheckedScenario): Pool {
  const servers =
    scenario.servers ??
    refuse("servers is missing. Add it, or let the staff report find the number.", ["servers"]);
  return { ...scenario, servers };
}

function checkPaperForm(input: unknown): CheckedScenario {
  const { title, servers = 1, load, highFraction } = readFields(paperSchema, input, "A scenario");
  const usual = { serviceTime: 1, serviceCv: 1, patience: Infinity, targets: [] };
  return {
    title,
    servers,
    timeUnit: "service times",
    paper: { load, highFraction },
    levels: [
      { ...usual, name: "High", offered: servers * load * highFraction },
      { ...usual, name: "Low", offered: servers * load * (1 - highFraction) },
    ],
  };
}

function checkRatesForm(
  form: z.output<typeof ratesSchema>,
  pathOfLevel: (index: number) => Path,
): CheckedScenario {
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
    const path = pathOfLevel(index);
    return {
      name: name === undefined || name === "" ? `Level ${index + 1}` : name,
      offered:
        "erlangs" in arrivals
          ? arrivals.erlangs
          : inScenarioUnit(arrivals, [...path, "arrivals"]) * serviceTime,
      serviceTime,
      serviceCv: 1,
      patience: Infinity,
      targets: target
        ? [
            {
              kind: "share",
              of: "wait",
              share: target.share,
              time: inScenarioUnit(target.time, [...path, "target"]),
            },
          ]
        : [],
    };
  });
  const timeUnit = service.bare ? "time units" : "seconds";
  return { title: form.title, servers: form.servers, levels, timeUnit };
}
