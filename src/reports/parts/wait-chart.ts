import { sort } from "d3-array";
import { laguerreCoefficients, laguerreSum } from "../../engine/paper/theory/laguerre";
import { isImpatient, levelsAt, losesClients, targetsAt, type Timing } from "../../engine/pool";
import { within } from "../../planning/measures";
import { curve, LOG_FLOOR, pointsPerSeries, samplesBetween, samplesUpTo } from "./chart";
import type { Axis, LineChart, Mark, Series } from "./chart";
import { captionCurves, marksOfAll, type ShownLevel } from "./stable-levels";
import { paperModelOf } from "./paper";
import { reach, resolved } from "./readings";
import { hasLimit, roomAt } from "./room";
import { viewName } from "./shared-options";
import { justBefore, longestWait, NEAR_TIMEOUT, timeoutsOf } from "./wait-times";

interface WaitPicture {
  readonly measure: Timing;
  /** `served` is the share of all arrivals that a target counts, where those who leave are misses. */
  readonly show: "pdf" | "cdf" | "tail" | "served";
  readonly scale: "linear" | "log";
  readonly conditional: boolean;
  /** The number of terms of a Laguerre series to lay over the density. */
  readonly laguerre?: number;
  /** Where the time axis ends, if the user has chosen that. */
  readonly until?: number;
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
    x: "Wait plus service",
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
export function waitChart(chosen: ShownLevel[], given: WaitPicture): LineChart[] {
  const mayWait = ({ pool, index }: ShownLevel): boolean => roomAt(pool, index) > 0;
  const levels = given.conditional ? chosen.filter(mayWait) : chosen;
  if (levels.length === 0) return [];
  const picture = given.laguerre === undefined ? given : { ...given, show: "pdf" as const };
  const { measure, show, conditional, laguerre, until = 0 } = picture;
  const log = picture.scale === "log";
  const reachOf = (level: ShownLevel, beyond: number): number =>
    reach(
      level.solved[measure]({ conditional: (measure === "wait" && mayWait(level)) || conditional }),
      beyond,
    );
  const marks = marksOfAll(levels, (level) => marksOf(level, picture)).filter(
    ({ x = 0 }) => x <= (until || Infinity),
  );
  const bulk =
    Math.max(
      ...levels.map((level) => reachOf(level, log ? 1e-9 : 0.03)),
      ...marks.map(({ x = 0 }) => 1.1 * x),
    ) || levels[0].pool.levels[0].serviceTime;
  const timeouts = (measure === "wait" ? timeoutsOf(levels) : []).filter(
    (time) => time <= (until || NEAR_TIMEOUT * bulk),
  );
  const end = until || Math.max(bulk, ...timeouts.map((time) => 1.1 * time));
  const start =
    log || show === "pdf" || until > 0
      ? 0
      : logStart(
          levels.map((level) => reachOf(level, 0.03)),
          marks,
        );
  const count = pointsPerSeries(2 * levels.length);
  const timesUpTo = (last: number): number[] =>
    start > 0
      ? samplesBetween(start, Math.max(Math.min(last, end), 2 * start), count)
      : samplesUpTo(Math.min(last, end), count);

  // Only queues are ever borrowed from a simulation.
  const { label, frame } = captionCurves(levels, ({ solution }) => !solution.exact);
  // A fast level is sampled over its own range, so that a slow one does not flatten it.
  const series = levels.map((level): Series => {
    const jump = timeoutsOf([level]).filter((time) => timeouts.includes(time));
    const smooth = timesUpTo(reachOf(level, LOG_FLOOR));
    const times = sort([...smooth, ...jump.map(justBefore), ...jump, end]);
    return {
      label: label(level),
      colour: level.colour,
      points: curve(times, valuesOf(level, picture)),
    };
  });
  const peak = Math.max(...series.flatMap(({ points }) => points.map(({ y }) => y ?? 0)));
  const overlays = levels.flatMap((level) => laguerreSeries(level, picture, timesUpTo(end), peak));

  const titles = TITLES[measure];
  const isShare = KINDS[show] === "share";
  const floor = isShare ? undefined : peak * 1e-10;
  const isOfServed =
    measure === "response" &&
    show !== "served" &&
    levels.some(({ pool }) => pool.levels.some(isImpatient));
  const isOfAdmitted =
    show !== "served" && levels.some(({ pool }) => hasLimit(pool)) && !conditional;
  return [
    {
      kind: "lines",
      ...frame(
        `${titles.chart}${isOfServed ? " of those served" : ""}, ${isOfAdmitted ? "those let in" : viewName(conditional)}`,
      ),
      x: {
        title: start > 0 ? `${titles.x}, on a log scale` : titles.x,
        kind: "duration",
        log: start > 0,
        min: start,
        max: end,
      },
      y: {
        title: titles[show],
        kind: KINDS[show],
        log,
        min: log ? floor : 0,
        max: isShare ? 1 : undefined,
      },
      series: [...series, ...overlays],
      marks: [
        ...marks.map((mark) =>
          marks.length > 3 ? mark : { ...mark, label: `${mark.label} target` },
        ),
        ...timeouts.map((x) => ({ label: "Time-out", x })),
      ],
      advancedNote: laguerre
        ? "The chart shows the density while it has a Laguerre series."
        : undefined,
    },
  ];
}

/** Where a logarithmic time axis starts, if the slowest level would squeeze the fastest, or else 0. */
function logStart(reaches: readonly number[], marks: readonly Mark[]): number {
  const spans = reaches.filter((span) => span > 0);
  const times = marks.flatMap(({ x = 0 }) => x);
  const isSqueezed = Math.max(...spans, ...times) > 12 * Math.min(...spans) && spans.length > 1;
  if (!isSqueezed || times.includes(0)) return 0;
  return Math.min(Math.min(...spans) / 30, Math.min(...times) / 3);
}

function valuesOf(
  { pool, solved, index }: ShownLevel,
  picture: WaitPicture,
): (t: number) => number | null {
  const { measure, show, conditional } = picture;
  if (show === "served") {
    return (t) => within(measure, t).read(solved);
  }
  const time = solved[measure]({ conditional });
  const longest = measure === "wait" ? longestWait(pool, index) : Infinity;
  return (t) => {
    if (t >= longest) return show === "cdf" ? 1 : 0;
    if (show !== "pdf") return resolved(time, time[show](t));
    const density = time.pdf(t);
    return resolved(time, time.tail(t)) !== null && Number.isFinite(density) ? density : null;
  };
}

function marksOf(
  { pool, name, index, colour }: ShownLevel,
  { measure, show, conditional }: WaitPicture,
): Mark[] {
  // A target's share is of all arrivals, and counts who is served. Elsewhere only its time has a place.
  const isComparable =
    !conditional && (show === "served" || !levelsAt(pool, index).some(losesClients));
  return targetsAt(pool, index).flatMap((target) => {
    if (target.kind !== "share" || target.of !== measure) return [];
    const y = show === "tail" ? 1 - target.share : target.share;
    const isPoint = isComparable && show !== "pdf";
    return { label: name, x: target.time, y: isPoint ? y : undefined, colour };
  });
}

function laguerreSeries(
  { pool, solution, index, name, colour }: ShownLevel,
  { laguerre: terms, conditional }: WaitPicture,
  times: readonly number[],
  peak: number,
): Series[] {
  const model = paperModelOf(pool, index);
  if (terms === undefined || !model || index === "total") return [];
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
  return [{ label: `${name}, ${terms} Laguerre terms`, colour, style: "dashed", points }];
}
