// The one line in which a result says what it was worked out from.

import { extent, least, sum } from "d3-array";
import { arrivalRate, totalOffered, type Discipline, type Level } from "../../engine/pool";
import type { CheckedScenario } from "../../scenario/checked";
import type { TimeUnit } from "../../scenario/types";
import { amount, duration, joined, say, servers, share, type Sentence } from "../../sentence";
import { isNameless, spokenName } from "./level-names";
import { describeWork } from "./levels";
import { inWords } from "./targets";

/** An input that a report may have no use for. Arrivals are a `volume`, and a `mix` of levels. */
export type InputName = "servers" | "volume" | "mix" | Trait["key"];

export interface LineOptions {
  readonly unused?: readonly InputName[];
  /** The one level whose arrivals are not used. */
  readonly variedLevel?: number;
  /** For a report whose table does not give the targets. */
  readonly withTargets?: boolean;
}

/** A number that levels may share, or may each have for themselves. */
interface Trait {
  readonly key: Exclude<keyof Level, "name" | "offered" | "targets" | "isLognormal">;
  readonly isTime?: boolean;
  /** The value that goes without saying, if not the lack of one. */
  readonly usual?: number;
  readonly words: (value: Sentence, levels: readonly Level[]) => Sentence;
}

const VARIATION: Trait = { key: "serviceCv", usual: 1, words: describeVariation };

const TRAITS: readonly Trait[] = [
  { key: "serviceTime", isTime: true, words: (time) => say`${time} of service` },
  VARIATION,
  { key: "patience", isTime: true, words: (time) => say`${time} of patience` },
  { key: "timeout", isTime: true, words: (time) => say`a time-out of ${time}` },
  { key: "sharedLimit", words: (places) => say`a queue limit of ${places}` },
  {
    key: "queueLimit",
    words: (places, { length }) => say`a queue limit of ${places}${length > 1 ? " a level" : ""}`,
  },
  { key: "weight", words: (weight) => say`weight ${weight}` },
  { key: "deadline", isTime: true, words: (time) => say`due in ${time}` },
  { key: "reserved", usual: 0, words: (count) => say`${count} reserved` },
  { key: "maxServers", words: (count) => say`at most ${count} in service` },
  { key: "interrupts", usual: 0, words: () => say`may interrupt` },
];

const DISCIPLINES: Record<Discipline, Sentence> = {
  priority: [],
  fifo: say`first come, first served`,
  preemptive: say`pre-emptive priority`,
  accumulating: say`accumulating priority`,
  deadline: say`earliest deadline first`,
  weighted: say`weighted turns`,
};

/** With more levels than this, or more letters in their names, the line gives totals and ranges. */
const MOST_NAMED = { levels: 6, letters: 100 };

/** Such as "8 servers, 3 min 16 s of service; Priority 55.2/h, Regular 65/h". */
export function stateInputs(scenario: CheckedScenario, options: LineOptions = {}): Sentence {
  const { unused = [] } = options;
  const { levels, paper, discipline = "priority" } = scenario;
  const uses = (name: InputName): boolean => !unused.includes(name);
  const pool = uses("servers") && scenario.servers !== undefined ? servers(scenario.servers) : [];
  if (paper && uses("serviceTime") && options.variedLevel === undefined) {
    const load = uses("servers")
      ? say`Load ${amount(paper.load)}`
      : say`Arrivals bring ${describeWork(totalOffered(levels))}`;
    const mix = say`${uses("volume") ? "high" : "High"} fraction ${amount(paper.highFraction)}`;
    const variation = describeTrait(VARIATION, levels);
    const parts = [uses("volume") ? load : [], uses("mix") ? mix : [], pool, variation];
    return listed([listed(parts), DISCIPLINES[discipline]], "; ");
  }

  // In the paper's form, the service time is the unit.
  const traits = TRAITS.filter(({ key }) => uses(key) && !(paper && key === "serviceTime"));
  const isNamed =
    levels.length <= MOST_NAMED.levels &&
    sum(levels, ({ name }) => name.length) <= MOST_NAMED.letters;
  const own = traits.filter((trait) => isNamed && !isShared(trait, levels));
  const describe = (some: readonly Trait[], whose: readonly Level[]): Sentence[] =>
    some.map((trait) => describeTrait(trait, whose));
  const arrivals = describeArrivals(scenario, options);
  const each = levels.map((level, i) => {
    const targets = options.withTargets ? level.targets.map((target) => inWords(target)) : [];
    const details = listed([...describe(own, [level]), ...targets]);
    if (isNameless(scenario)) return listed([arrivals.each[i], details]);
    const all = listed([arrivals.each[i], details.length > 0 ? say`(${details})` : []], " ");
    return all.length > 0 ? say`${spokenName(level.name)} ${all}` : [];
  });
  const shared = traits.filter((trait) => !own.includes(trait));
  const work = isNamed
    ? [uses("mix") ? [] : arrivals.total, ...each]
    : [say`${levels.length} levels`, arrivals.total];
  return listed(
    [listed([pool, ...describe(shared, levels)]), listed(work), DISCIPLINES[discipline]],
    "; ",
  );
}

/** For a table that also has other options than the scenario. */
export function asItIs(inputs: Sentence): Sentence {
  return say`As it is: ${inputs}`;
}

/** A document that is handed over must not show its author's folders. */
export function fileName(path: string): string {
  return path.replace(/^.*[/\\]/s, "");
}

function listed(parts: readonly Sentence[], separator = ", "): Sentence {
  const present = parts.filter(({ length }) => length > 0);
  return joined(present, separator);
}

function isShared({ key }: Trait, levels: readonly Level[]): boolean {
  const lawOf = ({ isLognormal = false }: Level): boolean => key === "serviceCv" && isLognormal;
  return levels.every((each) => each[key] === levels[0][key] && lawOf(each) === lawOf(levels[0]));
}

/** Its value, or the range of its values, in the levels where it is worth saying. */
function describeTrait(trait: Trait, levels: readonly Level[]): Sentence {
  const { key, isTime, usual, words } = trait;
  const having = levels.filter((level) => {
    const value = Number(level[key]);
    return (key === "serviceCv" && level.isLognormal) || (value < Infinity && value !== usual);
  });
  if (having.length === 0) return [];
  const [low = 0, high = 0] = extent(having, (level) => Number(level[key]));
  const show = (value: number): Sentence => {
    // A lognormal's mean and CV are worked out from percentiles, and so have endless digits.
    const shown = having.some((each) => each.isLognormal) ? Number(value.toPrecision(4)) : value;
    const time = key === "weight" ? timeBehindWeight(value, having) : undefined;
    if (time !== undefined) return say`1 per ${duration(time)}`;
    return isTime ? [duration(shown)] : [amount(shown)];
  };
  const value = low === high ? show(low) : say`${show(low)} to ${show(high)}`;
  const where = having.length < levels.length ? say` in ${having.length} of the levels` : [];
  return say`${words(value, having)}${where}`;
}

/** A weight that was not given is 1 over a target's time. */
function timeBehindWeight(weight: number, levels: readonly Level[]): number | undefined {
  return levels
    .flatMap(({ targets }) => targets.flatMap((each) => ("time" in each ? each.time : [])))
    .find((time) => 1 / time === weight && time !== 1);
}

function describeVariation(cv: Sentence, levels: readonly Level[]): Sentence {
  if (levels.every(({ serviceCv }) => serviceCv === 0)) return say`service constant`;
  return say`${levels.every((each) => each.isLognormal) ? "lognormal" : "service"} CV ${cv}`;
}

interface Arrivals {
  readonly total: Sentence;
  readonly each: readonly Sentence[];
}

function describeArrivals(scenario: CheckedScenario, options: LineOptions): Arrivals {
  const { unused = [], variedLevel } = options;
  const rates = scenario.levels.map((level, i) => (i === variedLevel ? 0 : arrivalRate(level)));
  const all = sum(rates);
  const { per, size } = periodFor(rates, scenario.timeUnit);
  const rate = (value: number, noun = ""): Sentence => say`${amount(value * size)}${per}${noun}`;
  const one = (value: number, i: number): Sentence => {
    if (i === variedLevel || unused.includes("mix")) return [];
    if (!unused.includes("volume")) return rate(value, isNameless(scenario) ? " arriving" : "");
    if (rates.length === 1 || all === 0) return [];
    return say`${share(Number((value / all).toPrecision(3)))}${i === 0 ? " of arrivals" : ""}`;
  };
  const whose = variedLevel === undefined ? " in all" : " besides those that vary";
  return { total: unused.includes("volume") ? [] : rate(all, whose), each: rates.map(one) };
}

const PERIODS = [
  { per: "/h", size: 3600 },
  { per: "/s", size: 1 },
  { per: "/min", size: 60 },
  { per: "/day", size: 86_400 },
];

/** One for all levels: the hour where it suits, and otherwise that which needs the fewest digits. */
function periodFor(rates: readonly number[], timeUnit: TimeUnit): (typeof PERIODS)[number] {
  if (timeUnit !== "seconds") return { per: ` per ${timeUnit.slice(0, -1)}`, size: 1 };
  const [hour] = PERIODS;
  const hourly = sum(rates) * hour.size;
  if (hourly >= 1 && hourly < 1000) return hour;
  const digits = ({ size }: typeof hour): number =>
    sum(rates, (rate) => String(Number((rate * size).toPrecision(6))).length);
  return least(PERIODS, digits) ?? hour;
}
