import { extent, group, max, quantile, range } from "d3-array";
import type { Forecast } from "../../data/forecast/read";
import { dateText, DAY, weekdayOf, WEEKDAYS } from "../../data/values/calendar";
import { busyness, type Variation } from "../../engine/period";
import { totalOffered } from "../../engine/pool";
import { BLANK } from "../parts/chart";
import {
  SERVERS_AXIS,
  type Axis,
  type Chart,
  type HeatMap,
  type LineChart,
  type Point,
  type Series,
} from "../parts/chart";
import { trackCharts } from "../parts/tracks";
import { achievedIn, tracksOf } from "./columns";
import { isSimulated, type Planned } from "./planned";

export function planCharts(planned: Planned): Chart[] {
  const days = new Set(planned.forecast.slots.map(({ day }) => day));
  if (days.size <= 2) return [serversChart(planned), ...targetCharts(planned)];
  // Over several days, the steady plan's lines would only blur the others.
  const alone = { ...planned, steady: undefined };
  return [weekMap(planned), serversChart(alone), ...targetCharts(alone)];
}

function timeAxis(forecast: Forecast): Axis {
  const { slots, calendar } = forecast;
  const [first, last] = [slots[0], slots[slots.length - 1]];
  const isOneDay = calendar === "none" || first.day === last.day;
  return {
    title: "Time",
    kind: "clock",
    min: first.clock,
    max: (last.day - first.day) * DAY + last.clock + last.seconds,
    names: isOneDay
      ? undefined
      : range(first.day, last.day + 2).map((day) => shortName(forecast, day)),
  };
}

function shortName({ calendar }: Forecast, day: number): string {
  const weekday = WEEKDAYS[weekdayOf(day)];
  return calendar === "dates" ? `${weekday} ${Number(dateText(day).slice(-2))}` : weekday;
}

/** A value for each interval, with a gap wherever the pool is closed. */
function stepsOf({ slots, intervals }: Forecast, valueAt: (i: number) => number | null): Point[] {
  return slots.flatMap(({ day, clock, seconds }, i) => {
    const [x, y] = [(day - slots[0].day) * DAY + clock, valueAt(i)];
    const goesOn = intervals.at(i + 1)?.follows && valueAt(i + 1) !== null;
    return goesOn || y === null
      ? [{ x, y }]
      : [
          { x, y },
          { x: x + seconds, y },
          { x: x + seconds, y: null },
        ];
  });
}

function serversChart({ forecast, plan, steady, roster, repeats, variation }: Planned): LineChart {
  const line = (
    label: string,
    colour: number | undefined,
    valueAt: (i: number) => number,
  ): Series => ({
    label,
    colour,
    style: "steps",
    points: stepsOf(forecast, valueAt),
  });
  const work = line("Arrivals, in servers' worth of work", undefined, (i) =>
    totalOffered(forecast.intervals[i].levels),
  );
  const { intervals } = forecast;
  const edge = (label: string, colour: number, p: number, shapes: Variation): Series => {
    const factor = (i: number): number =>
      quantile(shapes[intervals[i].day], p, (shape) => busyness(intervals, i, shape)) ?? 1;
    return {
      ...line(label, colour, (i) => factor(i) * totalOffered(intervals[i].levels)),
      isDashed: true,
    };
  };
  const edges = variation
    ? [
        edge("A busy day (1 in 10)", 3, 0.9, variation.shapes),
        edge("A quiet day (1 in 10)", 4, 0.1, variation.shapes),
      ]
    : [];
  return {
    kind: "lines",
    title: "Arrivals and servers",
    x: timeAxis(forecast),
    y: { ...SERVERS_AXIS, kind: "number", min: 0 },
    series: [
      { ...work, style: "area" },
      ...edges,
      ...(steady
        ? [{ ...line("Each interval by itself", 1, (i) => steady.servers[i]), isDashed: true }]
        : []),
      ...(roster ? [{ ...line("On duty", 2, (i) => roster.servers[i]), isDashed: true }] : []),
      line(repeats ? "Plan, by simulation" : "Plan", 0, (i) => plan.servers[i]),
    ],
    simulated: false,
  };
}

function targetCharts(planned: Planned): LineChart[] {
  const { forecast, plan, roster, steady } = planned;
  const targets = new Map(tracksOf(planned));
  const tracks = [...targets.keys()];
  const chartsOf = ({ results }: Planned["plan"]): LineChart[] =>
    trackCharts(tracks, { x: timeAxis(forecast), style: "steps" }, (track) =>
      stepsOf(forecast, (i) => {
        const target = targets.get(track);
        return (target && achievedIn(results[i], track.level, target)?.value) ?? null;
      }),
    );
  const other = roster ?? steady;
  const compared = other ? chartsOf(other) : [];
  const simulated = isSimulated(plan);
  return chartsOf(plan).map((chart, nth) => ({
    ...chart,
    y: chart.y.max === 1 ? { ...chart.y, min: undefined } : chart.y,
    title: `${chart.y.title}, by interval${simulated ? ", simulated" : ""}`,
    series: [
      ...chart.series.map((series): Series => ({ ...series, style: "steps" })),
      ...(compared.at(nth)?.series ?? []).map((series): Series => ({
        ...series,
        label: `${series.label}, ${roster ? "as on duty" : "each interval by itself"}`,
        style: "steps",
        isDashed: true,
      })),
    ],
    simulated,
  }));
}

function weekMap({ forecast, plan, repeats }: Planned): HeatMap {
  const { slots } = forecast;
  const step = max(slots, ({ seconds }) => seconds) ?? DAY;
  const columnOf = (clock: number): number => Math.floor(clock / step);
  const [first = 0, last = 0] = extent(slots, ({ clock }) => columnOf(clock));
  const byDay = [...group(range(slots.length), (i) => slots[i].day)].reverse();
  const columns = range(first, last + 1);
  const rows = byDay.map(([, own]) => {
    const servers = new Map(own.map((i) => [columnOf(slots[i].clock), plan.servers[i]]));
    return columns.map((column) => servers.get(column) ?? BLANK);
  });
  return {
    kind: "map",
    title: `Servers by day and time${repeats ? ", by simulation" : ""}`,
    x: { title: "Time of day", kind: "clock" },
    y: { title: "Day", kind: "count", names: byDay.map(([day]) => shortName(forecast, day)) },
    xs: columns.map((column) => (column + 0.5) * step),
    ys: range(byDay.length),
    values: Float32Array.from(rows.flat()),
    colour: { ...SERVERS_AXIS, min: 0, max: Math.max(...plan.servers) },
    simulated: false,
  };
}
