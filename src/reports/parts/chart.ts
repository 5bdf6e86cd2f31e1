import type { LevelIndex } from "../../engine/pool";
import type { Kind } from "../../sentence";

export interface Axis {
  readonly title: string;
  readonly kind: Kind;
  /** Whether its title is the word for servers, which gives way to the scenario's own. */
  readonly namesServers?: boolean;
  readonly log?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** The name of each day of a clock that runs over several, or of each row of a map. */
  readonly names?: readonly string[];
}

export const SERVERS_AXIS: Axis = { title: "Servers", kind: "count", namesServers: true };

/** A null `y` leaves a gap. */
export interface Point {
  readonly x: number;
  readonly y: number | null;
}

export interface Series {
  readonly label: string;
  /** An index into the palette. A level's is its own index. Without one, the text's colour. */
  readonly colour?: number;
  /**
   * A line has a few markers, a marked line one on every point, and a plain line none. Steps hold
   * each value until the next point, and an area is filled steps.
   */
  readonly style?:
    "line" | "plain" | "marked" | "dashed" | "dotted" | "dots" | "bars" | "steps" | "area";
  /** Whether its steps are dashed. */
  readonly isDashed?: boolean;
  readonly points: readonly Point[];
}

/** A point where both coordinates are given, and otherwise a rule across the chart. */
export interface Mark {
  readonly label: string;
  /** One label for this rule and its like, where their own would crowd. */
  readonly sharedLabel?: string;
  readonly x?: number;
  readonly y?: number;
  readonly colour?: number;
}

interface Frame {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly note?: string;
  /** Whether its values come from a simulation, and so have few digits. */
  readonly simulated?: boolean;
  /** A remark for those who have asked for the advanced controls. */
  readonly advancedNote?: string;
}

export interface LineChart extends Frame {
  readonly kind: "lines";
  readonly series: readonly Series[];
  readonly marks?: readonly Mark[];
  readonly band?: { readonly label: string; readonly from: number; readonly to: number };
}

/** The value of a map's cell that has nothing to show. */
export const BLANK = -1;

/** Values on an even grid. */
export interface HeatMap extends Frame {
  readonly kind: "map";
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** Row by row. VS Code carries a typed array to a panel as bytes, which is far quicker than JSON. */
  readonly values: Float32Array;
  /** What the colours stand for. A logarithmic one is for probabilities, and has contours. */
  readonly colour: Axis;
}

export type Chart = LineChart | HeatMap;

/** The total has no colour of its own, and takes that of the text. */
export function colourAt(index: LevelIndex): number | undefined {
  return index === "total" ? undefined : index;
}

const POINTS_PER_CHART = 3000;

export function pointsPerSeries(seriesCount: number): number {
  return Math.min(160, Math.floor(POINTS_PER_CHART / seriesCount));
}

/** Up to `count` values from 0 to `end`, closer together near 0, where distributions bend most. */
export function samplesUpTo(end: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => end * (i / (count - 1)) ** 2);
}

/** `count` values that are evenly spaced on a logarithmic axis. */
export function samplesBetween(start: number, end: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => start * (end / start) ** (i / (count - 1)));
}

export function wholeSamplesUpTo(end: number, count: number): number[] {
  if (end < count) return Array.from({ length: end + 1 }, (_, n) => n);
  return [...new Set(samplesUpTo(end, count).map(Math.round))];
}

export function curve(xs: readonly number[], f: (x: number) => number | null): Point[] {
  return xs.map((x) => {
    const y = f(x);
    return { x, y: Number.isNaN(y) ? null : y };
  });
}

/** How far down a logarithmic axis of probabilities goes. */
export const LOG_FLOOR = 1e-12;

/** The steps of work that a chart may cost: a fraction of a second. */
export const CHART_WORK = 3e8;
