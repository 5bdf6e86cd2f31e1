import { extent, nice, range, ticks } from "d3-array";
import { clockText, DAY, timeOfDay } from "../../data/values/calendar";
import type { Axis, Chart } from "../../reports/parts/chart";
import { unitFor } from "../../reports/parts/units";
import type { TimeUnit } from "../../scenario/types";
import { formatNumber } from "../numbers";
import { tell } from "./describe";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** An axis with its range and its ticks, in the unit that a person would count it in. */
export interface Scale {
  readonly title: string;
  readonly log: boolean;
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly Tick[];
  /** Where a value lies, from 0 to 1. */
  share(value: number): number;
  /** A value in words, for a tooltip. */
  tell(value: number): string;
}

export interface Scales {
  readonly x: Scale;
  readonly y: Scale;
}

/** `width` and `height` are about those of the plot, and decide how many ticks fit. */
export function scalesOf(chart: Chart, timeUnit: TimeUnit, width: number, height: number): Scales {
  const [across, up] = [Math.max(width / 75, 3), Math.max(height / 42, 3)];
  if (chart.kind === "map") {
    const around = (axis: Axis, at: readonly number[]): Axis => {
      const half = at.length > 1 ? (at[1] - at[0]) / 2 : axis.kind === "clock" ? at[0] : 0.5;
      return { ...axis, min: at[0] - half, max: at[at.length - 1] + half };
    };
    return {
      x: scaleOf(around(chart.x, chart.xs), [], across, timeUnit),
      y: scaleOf(around(chart.y, chart.ys), [], up, timeUnit),
    };
  }
  const points = chart.series.flatMap((series) => series.points);
  const goals = (chart.marks ?? []).flatMap(({ y }) => y ?? []);
  const x = scaleOf(
    chart.x,
    points.map((point) => point.x),
    across,
    timeUnit,
    { isTight: true },
  );
  // A bar stands half to each side of its value.
  const room = chart.series.some(({ style }) => style === "bars") ? 0.5 : 0;
  return {
    x: room
      ? scaleOf({ ...chart.x, min: x.min - room, max: x.max + room }, [], across, timeUnit)
      : x,
    y: scaleOf(chart.y, [...points.flatMap(({ y }) => y ?? []), ...goals], up, timeUnit, chart),
  };
}

export function scaleOf(
  axis: Axis,
  values: readonly number[],
  count: number,
  timeUnit: TimeUnit,
  { simulated = false, isTight = false }: { simulated?: boolean; isTight?: boolean } = {},
): Scale {
  const { kind, log = false } = axis;
  const [lowest = log ? 0.1 : 0, highest = 1] = extent(values.filter((value) => !log || value > 0));
  const isSpoken = kind === "clock" || (log && kind === "duration" && timeUnit === "seconds");
  const unit = isSpoken ? { name: "", size: 1 } : unitFor(kind, axis.max ?? highest, timeUnit);
  const [from, to] = [axis.min ?? lowest, axis.max ?? highest].map((end) => end / unit.size);
  const rounded = log
    ? [from, 10 ** Math.ceil(Math.log10(to) - 1e-9)]
    : isTight
      ? [from, to]
      : nice(from, kind === "share" || kind === "probability" ? to : to + (to - from) / 50, count);
  const min = axis.min ?? rounded[0] * unit.size;
  const top = axis.max ?? rounded[1] * unit.size;
  const max = top > min ? top : log ? 10 * min : min + unit.size;
  const warp = (value: number): number => (log ? Math.log(Math.max(value, 1e-320)) : value);
  const [start, span] = [warp(min), warp(max) - warp(min)];
  return {
    title: unit.name ? `${axis.title} (${unit.name})` : axis.title,
    log,
    min,
    max,
    ticks: ticksOf({ ...axis, min, max }, unit.size, count, timeUnit),
    share: (value) => (warp(value) - start) / span,
    tell(value) {
      if (kind === "density") {
        return `${tell(kind, value / unit.size, timeUnit, simulated)} ${unit.name}`;
      }
      const day = kind === "clock" ? axis.names?.[Math.floor(value / DAY)] : undefined;
      const row = kind === "clock" ? undefined : axis.names?.[value];
      return row ?? `${day ?? ""} ${tell(kind, value, timeUnit, simulated)}`.trim();
    },
  };
}

type Bounded = Axis & { readonly min: number; readonly max: number };

const ROUND_TIMES = [
  1e-6,
  1e-5,
  1e-4,
  1e-3,
  0.01,
  0.1,
  1,
  10,
  60,
  600,
  3600,
  21_600,
  DAY,
  10 * DAY,
  100 * DAY,
];
const CLOCK_STEPS = [1 / 4, 1 / 2, 1, 2, 3, 4, 6, 12, 24, 48, 168].map((hours) => 3600 * hours);

function ticksOf(axis: Bounded, size: number, count: number, timeUnit: TimeUnit): Tick[] {
  const { kind, log, min, max, names } = axis;
  if (kind === "clock") return clockTicks(axis, count);
  if (names) {
    return thinned(
      names.map((label, value) => ({ value, label })),
      2.5 * count,
    );
  }
  if (log && kind === "duration" && timeUnit === "seconds") {
    const times = ROUND_TIMES.filter((time) => time >= min && time <= max);
    const spoken = (value: number): Tick => ({
      value,
      label: formatNumber(kind, value, { digits: 3, timeUnit }),
    });
    return thinned(times.map(spoken), 1.5 * count);
  }
  const [from, to] = [min / size, max / size];
  const decades = (): number[] =>
    range(Math.floor(Math.log10(to) + 1e-9), Math.log10(from) - 1e-9, -1).map((n) =>
      Number(`1e${n}`),
    );
  const values =
    log && to / from > 50 ? thinned(decades(), 1.3 * count).reverse() : ticks(from, to, count);
  return values
    .filter((value) => kind !== "count" || Number.isInteger(value))
    .map((value) => ({
      value: value * size,
      label: formatNumber("number", value, { digits: 7, timeUnit }),
    }));
}

function clockTicks({ min, max, names }: Bounded, count: number): Tick[] {
  const step =
    CLOCK_STEPS.find((each) => (max - min) / each <= 1.3 * count) ??
    DAY * Math.ceil((max - min) / DAY / count);
  return range(Math.ceil(min / step) * step, max + 1, step).map((value) => {
    const day = timeOfDay(value) === 0 ? names?.[value / DAY] : undefined;
    return {
      value,
      label: day ?? clockText(value === DAY && max === DAY ? DAY : timeOfDay(value)),
    };
  });
}

function thinned<T>(items: readonly T[], most: number): T[] {
  return items.filter((_, i) => i % Math.ceil(items.length / most) === 0);
}
