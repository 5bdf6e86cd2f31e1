import { greatest } from "d3-array";
import { laguerreCoefficients, laguerreSum } from "../../engine/paper/theory/laguerre";
import { isImpatient, type Level, type Timing } from "../../engine/pool";
import { doneWithin } from "../../planning/targets";
import { curve, LOG_FLOOR, pointsPerSeries, samplesUpTo } from "./chart";
import type { Axis, LineChart, Mark, Series } from "./chart";
import type { Solved, StableLevel } from "./levels";
import { paperModelOf } from "./paper";
import { reach, resolved } from "./readings";
import { viewName } from "./shared-options";

interface WaitPicture {
  readonly measure: Timing;
  /** `served` is the share of all arrivals that a target counts, where those who leave are misses. */
  readonly show: "pdf" | "cdf" | "tail" | "served";
  readonly scale: "linear" | "log";
  readonly conditional: boolean;
  /** The number of terms of a Laguerre series to lay over the density. */
  readonly laguerre?: number;
}

const TITLES: Record<Timing, Record<WaitPicture["show"] | "chart" | "x", string>> = {
  wait: {
    chart: "Waiting time",
    x: "Wait",
    pdf: "Density",
    cdf: "Waiting at most this long",
    tail: "Chance of waiting longer",
    served: "Served within this wait",
  },
  response: {
    chart: "Response time",
    x: "Response (wait plus service)",
    pdf: "Density",
    cdf: "Taking at most this long",
    tail: "Chance of taking longer",
    served: "Done within this long",
  },
};

const KINDS: Record<WaitPicture["show"], Axis["kind"]> = {
  pdf: "density",
  cdf: "share",
  tail: "probability",
  served: "share",
};

/** The levels' times with their targets marked: one chart, or none if there are no levels. */
export function waitChart(solved: Solved, levels: StableLevel[], given: WaitPicture): LineChart[] {
  if (levels.length === 0) return [];
  const picture = given.laguerre === undefined ? given : { ...given, show: "pdf" as const };
  const { measure, show, conditional, laguerre } = picture;
  const log = picture.scale === "log";
  const reachOf = (level: StableLevel, beyond: number): number =>
    reach(level.solved[measure]({ conditional: measure === "wait" || conditional }), beyond);
  const marks = levels.flatMap(({ index }) => marksOf(solved.pool.levels[index], index, picture));
  const end =
    Math.max(
      ...levels.map((level) => reachOf(level, log ? 1e-9 : 0.03)),
      ...marks.map(({ x = 0 }) => 1.1 * x),
    ) || solved.pool.levels[0].serviceTime;
  const timesUpTo = (last: number): number[] =>
    samplesUpTo(Math.min(last, end), pointsPerSeries(2 * levels.length));

  // A fast level is sampled over its own range, so that a slow one does not flatten it.
  const series = levels.map((level): Series => {
    const times = [...timesUpTo(reachOf(level, LOG_FLOOR)), end];
    return {
      label: level.name,
      colour: level.index,
      points: curve(times, valuesOf(level, picture)),
    };
  });
  const peak = Math.max(...series.flatMap(({ points }) => points.map(({ y }) => y ?? 0)));
  const overlays = levels.flatMap((level) =>
    laguerreSeries(solved, level, picture, timesUpTo(end), peak),
  );

  const titles = TITLES[measure];
  const isShare = KINDS[show] === "share";
  const floor = isShare ? undefined : peak * 1e-10;
  const isOfServed =
    measure === "response" && show !== "served" && solved.pool.levels.some(isImpatient);
  return [
    {
      kind: "lines",
      title: `${titles.chart}${isOfServed ? " of those served" : ""}, ${viewName(conditional)}`,
      x: { title: titles.x, kind: "duration", min: 0, max: end },
      y: {
        title: titles[show],
        kind: KINDS[show],
        log,
        min: log ? floor : 0,
        max: isShare ? 1 : undefined,
      },
      series: [...series, ...overlays],
      marks: withFewLabels(marks),
      advancedNote: laguerre
        ? "The chart shows the density while it has a Laguerre series."
        : undefined,
    },
  ];
}

function valuesOf({ solved }: StableLevel, picture: WaitPicture): (t: number) => number | null {
  const { measure, show, conditional } = picture;
  if (show === "served") {
    return (t) => (measure === "wait" ? solved.servedWithin(t) : doneWithin(solved, t));
  }
  const time = solved[measure]({ conditional });
  if (show !== "pdf") return (t) => resolved(time, time[show](t));
  return (t) => {
    const density = time.pdf(t);
    return time.tail(t) >= time.resolution && Number.isFinite(density) ? density : null;
  };
}

function marksOf(
  level: Level,
  colour: number,
  { measure, show, conditional }: WaitPicture,
): Mark[] {
  // A target's share is of all arrivals, and counts who is served. Elsewhere only its time has a place.
  const isComparable = !conditional && (show === "served" || !isImpatient(level));
  return level.targets.flatMap((target) => {
    if (target.kind !== "share" || target.of !== measure) return [];
    const y = show === "tail" ? 1 - target.share : target.share;
    const isPoint = isComparable && show !== "pdf";
    return { label: `${level.name} target`, x: target.time, y: isPoint ? y : undefined, colour };
  });
}

/** Many targets crowd near 0, where their labels would hide the curves. */
function withFewLabels(marks: Mark[]): Mark[] {
  const latest = greatest(marks, ({ x }) => x);
  return marks.map((mark) =>
    marks.length <= 3 || mark === latest ? mark : { ...mark, label: "" },
  );
}

function laguerreSeries(
  { pool, solution }: Solved,
  { index, name }: StableLevel,
  { laguerre: terms, conditional }: WaitPicture,
  times: readonly number[],
  peak: number,
): Series[] {
  const model = paperModelOf(pool, index);
  if (terms === undefined || !model) return [];
  const gamma = laguerreCoefficients(model, terms);
  const unit = pool.levels[index].serviceTime / pool.servers;
  const waits = conditional ? 1 : solution.waitProbability;
  const points = curve(times, (t) => {
    const density = (waits * laguerreSum(model, gamma, t / unit)) / unit;
    // Far out, a partial sum swings without bound.
    return Math.abs(density) < 1.2 * peak ? density : null;
  });
  const wild = points.findIndex(({ y }) => y === null);
  if (wild >= 0) points.length = wild;
  return [{ label: `${name}, ${terms} Laguerre terms`, colour: index, style: "dashed", points }];
}
