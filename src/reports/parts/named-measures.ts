// Every number that a column or a live value can ask for by name: those of the catalogue, and those
// that need the pool as well as its solution.

import { sum } from "d3-array";
import { lazy } from "../../engine/lazy";
import {
  holdsServersBack,
  levelsAt,
  targetsAt,
  type LevelIndex,
  type Pool,
} from "../../engine/pool";
import { solvedAt, type Solution, type ViewOptions } from "../../engine/solution";
import { attempt, refuse, WaitlineError } from "../../errors";
import { isStable, worstOf, type Assessment } from "../../planning/assess";
import { findMeasure, MEASURE_NAMES, type Measure } from "../../planning/measures";
import { obstaclesIn } from "../../planning/obstacles";
import type { Solver } from "../../planning/solver";
import { fewestServers, trialOf, type Trial } from "../../planning/staffing";
import { shareMargin } from "../../planning/targets";
import type { CheckedScenario } from "../../scenario/checked";
import { foldKey } from "../../scenario/keys";
import {
  key,
  plainText,
  say,
  SERVERS_HEADING,
  type Kind,
  type Phrase,
  type Quantity,
  type Sentence,
} from "../../sentence";
import { COST_HEAD, showCost } from "./cost";
import { measured } from "./levels";
import { cellOf, reading } from "./readings";
import { noVerdict, TOO_RARE, UNBOUNDED } from "./table";
import { FLAGS, quantityOf } from "./targets";

/** A scenario with its solution, from which any measure can be read. */
export interface Appraisal extends Assessment {
  readonly scenario: CheckedScenario;
  /** The fewest servers that meet every target, if there is such a number, or why it is not known. */
  readonly needed: () => number | undefined | WaitlineError;
  readonly trial: Trial;
}

export function appraise(scenario: CheckedScenario, found: Assessment, solve: Solver): Appraisal {
  const others = trialOf(found.pool, solve);
  const trial: Trial = (servers) => (servers === found.pool.servers ? found : others(servers));
  const needed = lazy(() =>
    obstaclesIn(scenario).length > 0 ? undefined : attempt(() => fewestServers(found.pool, trial)),
  );
  return { ...found, scenario, needed, trial };
}

/** A number or a verdict, or else the words that stand in its place. */
export type Shown = Quantity | boolean | string;

export interface NamedMeasure extends Pick<Measure, "name" | "label" | "kind"> {
  /** Whether it is the pool's, and no one level's. */
  readonly isOfPool?: boolean;
  /** Its label, with the scenario's word for servers. */
  readonly header?: Sentence;
  readonly show: (found: Appraisal, index: LevelIndex, view?: ViewOptions) => Shown;
}

const ofPool = (
  name: string,
  label: string | Phrase,
  kind: Kind,
  show: (found: Appraisal) => Shown,
): NamedMeasure => ({
  name,
  label: plainText([label].flat()),
  header: [label].flat(),
  kind,
  isOfPool: true,
  show,
});

const NO_COSTS = say`The measure cost needs a cost in the scenario. Give ${key("serverCost")}, ${key("waitCost")} or both, such as £150/h.`;

const OTHERS: readonly NamedMeasure[] = [
  {
    name: "meanInSystem",
    label: "Mean in the system",
    kind: "number",
    show: (found, index) =>
      ifStable(found, index, () =>
        reading(
          found.solution,
          "number",
          (each) => solvedAt(each, index).queue().mean + inService(found.pool, each, index),
        ),
      ),
  },
  {
    name: "achieved",
    label: "Achieved",
    kind: "share",
    show({ attained, solution }, index) {
      const first = attained.find(({ level }) => level === index);
      if (!first) return "";
      return (
        cellOf(quantityOf(first, solution)) ?? (first.value === Infinity ? UNBOUNDED : TOO_RARE)
      );
    },
  },
  {
    name: "met",
    label: "Met",
    kind: "flag",
    show({ pool, attained, run }, index) {
      if (targetsAt(pool, index).length === 0) return "";
      return FLAGS[worstOf(attained.filter(({ level }) => level === index))] ?? noVerdict(run);
    },
  },
  ofPool("servers", [SERVERS_HEADING], "count", ({ pool }) => ({
    kind: "count",
    value: pool.servers,
  })),
  ofPool("serversNeeded", say`${SERVERS_HEADING} needed`, "count", showNeeded),
  ofPool("cost", COST_HEAD.label, COST_HEAD.kind, (found) =>
    showCost(found.scenario.costs ?? refuse(NO_COSTS, ["columns"]), found),
  ),
  ofPool("load", "Load", "share", ({ solution }) => ({ kind: "share", value: solution.load })),
  ofPool("busy", "Busy", "share", ({ pool, solution }) => {
    if (isStable(solution)) {
      return reading(solution, "share", (each) =>
        Math.min(inService(pool, each, "total") / pool.servers, 1),
      );
    }
    return holdsServersBack(pool) ? "not known" : { kind: "share", value: 1 };
  }),
  ofPool("empty", "Nobody in the system", "share", ({ solution }) => {
    if (!isStable(solution)) return { kind: "share", value: 0 };
    const read = (each: Solution): number => each.emptyProbability();
    return reading(solution, "share", read, shareMargin(solution, "total", read));
  }),
];

export const ALL_MEASURE_NAMES = [...MEASURE_NAMES, ...OTHERS.map(({ name }) => name)];

/** Names match in any case, with or without spaces. */
export function findNamedMeasure(name: string): NamedMeasure | undefined {
  const folded = foldKey(name).replace(/^utili[sz]ation$/, "busy");
  const measure = findMeasure(folded);
  if (!measure) return OTHERS.find((each) => each.name.toLowerCase() === folded);
  const isAlwaysKnown = measure.kind === "share";
  return {
    ...measure,
    show(found, index, view) {
      const read = (): Quantity => measured(found, index, measure, view);
      return isAlwaysKnown ? (cellOf(read()) ?? TOO_RARE) : ifStable(found, index, read);
    },
  };
}

function ifStable({ solution }: Assessment, index: LevelIndex, read: () => Quantity): Shown {
  return solvedAt(solution, index).stable ? (cellOf(read()) ?? TOO_RARE) : UNBOUNDED;
}

/** The mean number who are being served, by Little's law. */
function inService(pool: Pool, { levels }: Solution, index: LevelIndex): number {
  return sum(levelsAt(pool, index), (level) => {
    const { abandoned, blocked } = levels[pool.levels.indexOf(level)];
    return level.offered * (1 - abandoned - blocked);
  });
}

/** A simulated number is marked so. One fewer may do if that was too close to call. */
export function showNeeded({ needed, trial }: Appraisal): Quantity | string {
  const value = needed();
  if (value === undefined || value instanceof WaitlineError) return "none found";
  const fewer = value > 1 ? trial(value - 1) : undefined;
  const isSimulated = trial(value).run ?? (fewer && isStable(fewer.solution) && fewer.run);
  return {
    kind: "count",
    value,
    margin: isSimulated ? Number(fewer?.verdict === "close") : undefined,
  };
}
