import type { ChartOptions, ScaleOptions } from "chart.js";
import { formatNumber } from "../../src/formats/numbers";
import type { Axis } from "../../src/reports/parts/chart";
import { unitFor, type Unit } from "../../src/reports/parts/units";
import type { TimeUnit } from "../../src/scenario/types";
import { tell } from "./describe";
import type { Theme } from "./theme";

/** An axis in the unit that a person would count it in. */
export interface Ruler {
  readonly options: ScaleOptions<"linear">;
  /** A value in the axis's unit. */
  place(value: number): number;
  /** A placed value in words, for a tooltip. */
  tell(placed: number): string;
}

export function rulerFor(
  axis: Axis,
  largest: number,
  timeUnit: TimeUnit,
  theme: Theme,
  simulated = false,
): Ruler {
  const { kind, log = false, min, max } = axis;
  const unit: Unit = unitFor(kind, max ?? largest, timeUnit);
  const place = (value: number): number => value / unit.size;
  const font = { family: theme.font, size: theme.fontSize };
  const tick = (value: number): string => formatNumber("number", value, { digits: 7, timeUnit });
  return {
    place,
    tell: (placed) =>
      kind === "density"
        ? `${tell(kind, placed, timeUnit, simulated)} ${unit.name}`
        : tell(kind, placed * unit.size, timeUnit, simulated),
    options: {
      // Both kinds of scale take the options that are used here.
      type: (log ? "logarithmic" : "linear") as "linear",
      min: min === undefined ? undefined : place(min),
      max: max === undefined ? undefined : place(max),
      title: {
        display: true,
        text: unit.name ? `${axis.title} (${unit.name})` : axis.title,
        color: theme.text,
        font,
      },
      grid: { color: theme.grid },
      border: { color: theme.text },
      afterBuildTicks(scale) {
        if (log && scale.max / scale.min > 100) {
          scale.ticks = decades(scale.min, scale.max).map((value) => ({ value }));
        }
      },
      ticks: {
        color: theme.text,
        font,
        maxRotation: 0,
        maxTicksLimit: 9,
        autoSkipPadding: 12,
        includeBounds: false,
        precision: kind === "count" ? 0 : undefined,
        callback: (value) => tick(Number(value)),
      },
    },
  };
}

function decades(min: number, max: number): number[] {
  const [low, high] = [Math.ceil(Math.log10(min)), Math.floor(Math.log10(max))];
  const step = Math.ceil((high - low + 1) / 8);
  return Array.from(
    { length: Math.floor((high - low) / step) + 1 },
    (_, i) => 10 ** (high - i * step),
  ).reverse();
}

/** The options that every chart has. `width` is the room for its title. */
export function frameOptions(
  title: string,
  width: number,
  x: Ruler,
  y: Ruler,
  theme: Theme,
): ChartOptions<"line"> {
  const font = { family: theme.font, size: theme.fontSize };
  const perLine = Math.max(Math.floor(width / (0.6 * theme.fontSize)), 20);
  const lines = title.match(new RegExp(`\\S.{0,${perLine}}(?=\\s|$)`, "g")) ?? [title];
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: { mode: "nearest", intersect: false },
    scales: { x: x.options, y: y.options },
    plugins: {
      title: {
        display: true,
        text: lines,
        color: theme.text,
        font: { ...font, weight: 600 },
        padding: 4,
      },
      legend: {
        position: "bottom",
        labels: { color: theme.text, font, usePointStyle: true, boxHeight: 7 },
      },
      tooltip: {
        backgroundColor: theme.background,
        borderColor: theme.text,
        borderWidth: 1,
        titleColor: theme.text,
        bodyColor: theme.text,
        titleFont: font,
        bodyFont: font,
        displayColors: false,
      },
    },
  };
}
