// What a chart has besides its axes and its series, as shapes that both a canvas and an SVG can draw.

import type { Scales } from "./scale";
import type { Theme } from "./theme";

export type Spot = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export type Shape =
  | {
      readonly kind: "boxes";
      readonly boxes: readonly Box[];
      readonly colour: string;
      readonly opacity?: number;
    }
  | {
      readonly kind: "lines";
      readonly lines: readonly (readonly Spot[])[];
      readonly colour: string;
      readonly width: number;
      readonly dash?: readonly number[];
      readonly opacity?: number;
    }
  | {
      readonly kind: "text";
      readonly text: string;
      /** The middle of its height. */
      readonly at: Spot;
      readonly align: "start" | "middle" | "end";
      readonly colour: string;
      readonly isUpright?: boolean;
      /** Whether it has a rim of the background, to be read over a line. */
      readonly hasRim?: boolean;
    };

/** The area inside the axes, in pixels. */
export interface Plot extends Box, Scales {
  readonly theme: Theme;
}

export const acrossAt = (plot: Plot, value: number): number =>
  plot.left + plot.width * plot.x.share(value);
export const downAt = (plot: Plot, value: number): number =>
  plot.top + plot.height * (1 - plot.y.share(value));

/** The line without the spots that move it by less than `tolerance` (Douglas and Peucker). */
export function simplified(line: readonly Spot[], tolerance = 0.2): Spot[] {
  if (line.length < 3) return [...line];
  const [[x0, y0], [x1, y1]] = [line[0], line[line.length - 1]];
  const length = Math.hypot(x1 - x0, y1 - y0);
  let [farthest, distance] = [0, tolerance];
  line.forEach(([x, y], i) => {
    const off =
      length > 0
        ? Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length
        : Math.hypot(x - x0, y - y0);
    if (off > distance) [farthest, distance] = [i, off];
  });
  if (farthest === 0) return [line[0], line[line.length - 1]];
  return [
    ...simplified(line.slice(0, farthest + 1), tolerance),
    ...simplified(line.slice(farthest), tolerance).slice(1),
  ];
}
