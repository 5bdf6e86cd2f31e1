import { min } from "d3-array";
import { isStable } from "../../planning/assess";
import { hasBothCosts } from "../../planning/cost";
import {
  A_SERVER,
  listOf,
  say,
  servers,
  SERVERS,
  type Quantity,
  type Sentence,
} from "../../sentence";
import { costInWords } from "../parts/cost";
import { showNeeded } from "../parts/named-measures";
import { hasTargets } from "../parts/targets";
import type { Answer } from "../report";
import { costOfRow, type Row } from "./row";

interface Ranked {
  /** Those that no other is known to beat. */
  readonly best: readonly Row[];
  readonly least: Quantity;
  /** Whether they differ, but by no more than their margins. */
  readonly isClose: boolean;
}

/** One option is better than another only beyond their margins. */
function rank(rows: readonly Row[], score: (row: Row) => Quantity | string): Ranked | undefined {
  const scored = rows.flatMap((row) => {
    const found = score(row);
    return typeof found === "string" ? [] : { row, found, margin: found.margin ?? 0 };
  });
  // The servers that are needed can only be fewer than a simulation says.
  const ceiling = min(
    scored,
    ({ found, margin }) => found.value + (found.kind === "count" ? 0 : margin),
  );
  if (ceiling === undefined) return undefined;
  const best = scored.filter(({ found, margin }) => found.value - margin <= ceiling * (1 + 1e-12));
  const least = best.reduce((a, b) => (b.found.value < a.found.value ? b : a)).found;
  const isClose = best.some(({ found }) => found.value > least.value * (1 + 1e-12));
  return { best: best.map(({ row }) => row), least, isClose };
}

/** Of options that need as many servers, one that has more than that is no better. */
function withLeastToSpare(ranked: Ranked | undefined): Ranked | undefined {
  if (!ranked || ranked.isClose) return ranked;
  const least = min(ranked.best, ({ pool }) => pool.servers);
  return { ...ranked, best: ranked.best.filter(({ pool }) => pool.servers === least) };
}

const named = (rows: readonly Row[]): string => listOf(rows.map(({ name }) => `“${name}”`));
const verb = (rows: readonly Row[], stem: string): string =>
  rows.length === 1 ? `${stem}s` : stem;

export interface Decision {
  readonly answer: Answer;
  /** The names of the options that the answer prefers. */
  readonly best: readonly string[];
}

/** Which of the user's options meet every target, and which of those is best. */
export function decideAmong(rows: readonly Row[]): Decision {
  if (!rows.some(({ pool }) => hasTargets(pool))) return decideByCost(rows);
  const meeting = rows.filter(({ verdict }) => verdict === "met");
  const close = rows.filter(({ verdict }) => verdict === "close");
  const opening =
    meeting.length === 0
      ? say`No option ${close.length > 0 ? "is sure to meet" : "meets"} every target.`
      : meeting.length === rows.length
        ? say`Every option meets every target.`
        : say`${meeting.length === 1 ? "Only " : ""}${named(meeting)} ${verb(meeting, "meet")} every target.`;
  const byCost = meeting.length > 1 ? rankByCost(meeting) : undefined;
  const ranked =
    byCost ??
    (meeting.length > 0 ? withLeastToSpare(rank(meeting, showNeeded)) : rank(rows, showNeeded));
  const explain = byCost ? cheapest : meeting.length === 1 ? onlyOne : fewest;
  const choice = ranked && explain(ranked);
  return {
    answer: {
      headline: choice ? say`${opening} ${choice}` : opening,
      details:
        close.length > 0
          ? [
              say`The simulation cannot tell whether ${named(close)} ${verb(close, "meet")} every target.`,
            ]
          : [],
    },
    best: ranked?.best.map(({ name }) => name) ?? [],
  };
}

/** Costs compare only if every option counts the same ones. */
function rankByCost(rows: readonly Row[]): Ranked | undefined {
  const areAlike = (["server", "waiting"] as const).every(
    (part) => new Set(rows.map(({ scenario }) => scenario.costs?.[part] === undefined)).size === 1,
  );
  return areAlike ? rank(rows, costOfRow) : undefined;
}

/** With no targets, it takes both costs to choose, and an option must still keep up. */
function decideByCost(rows: readonly Row[]): Decision {
  if (!rows.every(({ scenario }) => hasBothCosts(scenario.costs))) return UNJUDGED;
  const ranked = rankByCost(rows.filter(({ solution }) => isStable(solution)));
  return {
    answer: { headline: ranked ? cheapest(ranked) : say`No option keeps up with the work.` },
    best: ranked?.best.map(({ name }) => name) ?? [],
  };
}

function cheapest({ best, least, isClose }: Ranked): Sentence {
  const cost = costInWords(least, best[0].scenario);
  return isClose
    ? say`It is too close to call which of ${named(best)} costs least, at ${cost}.`
    : say`${named(best)} ${verb(best, "cost")} least: ${cost}.`;
}

function onlyOne({ best: [row], least }: Ranked): Sentence {
  const cost = costOfRow(row);
  const size = row.pool.servers === least.value ? "" : say`with ${row.pool.servers} it `;
  const price =
    typeof cost === "string" ? "" : say`, and ${size}costs ${costInWords(cost, row.scenario)}`;
  return say`It needs ${servers(least.value)}${price}.`;
}

function fewest({ best, least, isClose }: Ranked): Sentence {
  return isClose
    ? say`It is too close to call which of ${named(best)} needs the fewest: ${servers(least.value)} would do.`
    : say`${named(best)} ${verb(best, "need")} the fewest: ${servers(least.value)}.`;
}

/** Whether another way of serving the queue would save servers. */
export function decideOnDisciplines(rows: readonly Row[]): Decision {
  const [today, ...others] = rows;
  if (others.length === 0) return ALONE;
  if (!hasTargets(today.pool)) return decideByCost(rows);
  const [now, ranked] = [showNeeded(today), rank(others, showNeeded)];
  const asItIs =
    typeof now === "string"
      ? say`As it is, no number of ${SERVERS} is known to be enough.`
      : say`As it is, you need ${servers(now.value)}.`;
  if (!ranked || (typeof now !== "string" && ranked.least.value >= now.value - (now.margin ?? 0))) {
    const isSure = typeof now === "string" || !rank(rows, showNeeded)?.isClose;
    const saving = isSure ? "would" : "is sure to";
    return {
      answer: {
        headline: say`No other way of serving the queue ${saving} save ${A_SERVER}. ${asItIs}`,
      },
      best: [today.name],
    };
  }
  return {
    answer: {
      headline: say`Another way of serving the queue would save ${SERVERS}. ${fewest(ranked)} ${asItIs}`,
    },
    best: ranked.best.map(({ name }) => name),
  };
}

const ALONE: Decision = {
  answer: {
    headline: say`There is nothing to compare, since one level can be served in only one way. Add a variant, such as one with more servers.`,
  },
  best: [],
};

const UNJUDGED: Decision = {
  answer: {
    headline: say`There is no target to choose by. Add one, such as 80% within 20 s, to see which option meets it with the fewest ${SERVERS}.`,
  },
  best: [],
};
