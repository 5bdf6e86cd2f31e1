import { greatest } from "d3-array";
import { admissionOf } from "../../engine/paper/solution";
import { laguerreCoefficients, laguerreSum } from "../../engine/paper/theory/laguerre";
import type { Pool } from "../../engine/pool";
import { curve, LOG_FLOOR, pointsPerSeries, samplesUpTo } from "./chart";
import type { Axis, LineChart, Mark, Series } from "./chart";
import type { StableLevel } from "./levels";
import { viewName } from "./shared-options";

interface WaitPicture {
  readonly show: "pdf" | "cdf" | "tail";
  readonly scale: "linear" | "log";
  readonly conditional: boolean;
  /** The number of terms of a Laguerre series to lay over the density. */
  readonly laguerre?: number;
}

const AXES: Record<WaitPicture["show"], Axis> = {
  pdf: { title: "Density", kind: "density" },
  cdf: { title: "Waiting at most this long", kind: "share" },
  tail: { title: "Chance of waiting longer", kind: "probability" },
};

/** The levels' waits with their targets marked: one chart, or none if there are no levels. */
export function waitChart(pool: Pool, levels: StableLevel[], picture: WaitPicture): LineChart[] {
  if (levels.length === 0) return [];
  const { conditional, laguerre } = picture;
  const show = laguerre === undefined ? picture.show : "pdf";
  const log = picture.scale === "log";
  const reach = (level: StableLevel, p: number): number =>
    level.wait({ conditional: true }).quantile(p);
  const end = Math.max(
    ...levels.map((level) => reach(level, log ? 1 - 1e-9 : 0.97)),
    ...levels.map(({ index }) => 1.1 * (pool.levels[index].target?.time ?? 0)),
  );
  const timesUpTo = (last: number): number[] =>
    samplesUpTo(Math.min(last, end), pointsPerSeries(2 * levels.length));

  // A fast level is sampled over its own range, so that a slow one does not flatten it.
  const series = levels.map((level): Series => {
    const wait = level.wait({ conditional });
    const times = [...timesUpTo(reach(level, 1 - LOG_FLOOR)), end];
    return { label: level.name, colour: level.index, points: curve(times, (t) => wait[show](t)) };
  });
  const peak = Math.max(...series.map(({ points }) => points[0].y ?? 0));
  const overlays = laguerre ? levels.map((level) => laguerreSeries(level, laguerre)) : [];

  function laguerreSeries({ index, name, model }: StableLevel, terms: number): Series {
    const gamma = laguerreCoefficients(model, terms);
    const unit = pool.serviceTime / pool.servers;
    const { waits } = admissionOf(pool, { conditional });
    const points = curve(timesUpTo(end), (t) => {
      const density = (waits * laguerreSum(model, gamma, t / unit)) / unit;
      // Far out, a partial sum swings without bound.
      return Math.abs(density) < 1.2 * peak ? density : null;
    });
    const wild = points.findIndex(({ y }) => y === null);
    if (wild >= 0) points.length = wild;
    return { label: `${name}, ${terms} Laguerre terms`, colour: index, style: "dashed", points };
  }

  const marks = levels.flatMap(({ index, name }): Mark[] => {
    const { target } = pool.levels[index];
    if (!target) return [];
    // A target's share is of all arrivals, so on other charts only its time has a place.
    const y = { pdf: undefined, cdf: target.share, tail: 1 - target.share }[show];
    return [
      { label: `${name} target`, x: target.time, y: conditional ? undefined : y, colour: index },
    ];
  });

  // Many targets crowd near 0, where their labels would hide the curves.
  const latest = greatest(marks, ({ x }) => x);
  const labelled = marks.map((mark) =>
    marks.length <= 3 || mark === latest ? mark : { ...mark, label: "" },
  );

  const floor = show === "cdf" ? undefined : peak * 1e-10;
  return [
    {
      kind: "lines",
      title: `Waiting time, ${viewName(conditional)}`,
      x: { title: "Wait", kind: "duration", min: 0, max: end },
      y: { ...AXES[show], log, min: log ? floor : 0, max: show === "cdf" ? 1 : undefined },
      series: [...series, ...overlays],
      marks: labelled,
      advancedNote: laguerre
        ? "The chart shows the density while it has a Laguerre series."
        : undefined,
    },
  ];
}
