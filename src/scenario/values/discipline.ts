import type { Discipline } from "../../engine/pool";
import { refuse } from "../../errors";
import { key, say, type Phrase } from "../../sentence";
import type { Typed } from "../types";
import { readNumber, readServers, readWhole, tidy } from "./number";
import { ENDLESS } from "./patience";

/** Each discipline's other names, in letters alone and without the word "priority". */
const NAMES: Record<Discipline, RegExp> = {
  priority:
    /^((strict|static|fixed)?(nonpreemptive)?|np|hol|headof(the)?line|highest(level)?first)$/,
  fifo: /^(fifo|fcfs|firstinfirstout|firstcomefirstserved?|oldestfirst|arrivalorder|orderofarrival)$/,
  preemptive: /^(preempt(ive|ion)?(resume)?|interrupt(s|ing|ions?)?)$/,
  accumulating: /^(accumulat(ing|ive|ed)|apq|(delay|time)dependent)$/,
  deadline: /^(deadlines?|edf|edd|earliest(deadline|due(date)?)(first)?)$/,
  weighted: /^(weighted(random)?|lottery)$/,
};

export const DISCIPLINES = Object.keys(NAMES) as readonly Discipline[];

/** Those that need nothing of a level but its place. */
export const PAPER_DISCIPLINES: readonly Discipline[] = ["priority", "fifo", "preemptive"];

/** Names that fit two disciplines, or that one only resembles. */
const ADVICE: readonly (readonly [RegExp, Phrase])[] = [
  [
    /^(age?ing|dynamic)$/,
    say`could mean two things. If a level's wait is multiplied by its ${key("weight")}, write accumulating. If the wait is added to a head start, write deadline.`,
  ],
  [
    /roundrobin|fair|^(w?rr|wfq|drr|weights?)$/,
    say`is not modelled. The nearest is weighted, which picks a waiting level at random, in proportion to its ${key("weight")}.`,
  ],
  [
    /reserv|cutoff|guard/,
    say`is set on a level. Give ${key("reserved")}: 1 to the level for which a server is kept free.`,
  ],
];

export function readDiscipline(value: Typed): Discipline {
  const letters = tidy(value).replace(/[\s_,()–-]/g, "");
  const name = letters.replace(/priority|queue(ing)?$/g, "");
  const isNamed = name !== "" || letters.includes("priority");
  const discipline = DISCIPLINES.find((each) => isNamed && NAMES[each].test(name));
  if (discipline) return discipline;
  return refuse(
    ADVICE.find(([names]) => names.test(name))?.[1] ??
      `is not one that Waitline models. Use one of: ${DISCIPLINES.join(", ")}.`,
  );
}

export function readWeight(value: Typed): number {
  const weight = readNumber(value);
  if (weight === 0) refuse("must be more than 0. For a level that comes last, give a small one.");
  return weight >= 1e-15 ? weight : refuse("is below the limit of 1e-15.");
}

/** A count of servers, which may be none. */
export function readReserved(value: Typed): number {
  if (/^(0|none|no)( \p{L}+)?$/u.test(tidy(value))) return 0;
  return /\p{L}/u.test(String(value)) ? readServers(value) : readWhole(value, 0);
}

/** A count of servers, which is infinite for a level with no cap. */
export function readMaxServers(value: Typed): number {
  return ENDLESS.test(tidy(value)) || tidy(value) === "no cap" ? Infinity : readServers(value);
}

export function readYesOrNo(value: Typed): boolean {
  const text = tidy(value);
  if (/^(true|yes|on)$/.test(text)) return true;
  return /^(false|no|off)$/.test(text) ? false : refuse("must be true or false.");
}
