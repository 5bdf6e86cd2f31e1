import { range } from "d3-array";
import { contours } from "d3-contour";
import { interpolateViridis } from "d3-scale-chromatic";
import { BLANK, type HeatMap } from "../../reports/parts/chart";
import { scaleOf, type Scale } from "./scale";
import { simplified, type Box, type Plot, type Shape, type Spot } from "./shapes";

/** The room that a map's key needs to its right. */
export const KEY_WIDTH = 62;
const SHADES = 24;

export function keyScaleOf({ colour, simulated }: HeatMap): Scale {
  return scaleOf(colour, [], 6, "seconds", { simulated });
}

export function heatMapShapes(map: HeatMap, plot: Plot): Shape[] {
  const key = keyScaleOf(map);
  const shares = Array.from(map.values, (value) =>
    value === BLANK ? -1 : Math.max(key.share(value), -1),
  );
  return [
    ...cellShapes(map, plot, shares),
    ...(key.log && shares[map.xs.length] > 0 ? contourShapes(map, plot, shares, key) : []),
    ...keyShapes(plot, key),
  ];
}

const colourOf = (shade: number): string => interpolateViridis((shade + 0.5) / SHADES);

/** Grid coordinates have cell (i, j) from (i, j) to (i + 1, j + 1). */
function spotAt(
  { xs, ys }: HeatMap,
  { left, top, width, height }: Box,
  i: number,
  j: number,
): Spot {
  return [left + (width * i) / xs.length, top + height * (1 - j / ys.length)];
}

/** Neighbours in a row that have one shade are one box. */
function cellShapes(map: HeatMap, plot: Plot, shares: readonly number[]): Shape[] {
  const columns = map.xs.length;
  const shades = shares.map((share) => Math.min(Math.floor(share * SHADES), SHADES - 1));
  const boxes = range(SHADES).map((): Box[] => []);
  for (let start = 0, end = 1; start < shades.length; end++) {
    if (end % columns > 0 && shades[end] === shades[start]) continue;
    const [i, j] = [start % columns, Math.floor(start / columns)];
    const [left, bottom] = spotAt(map, plot, i, j).map(Math.round);
    const [right, top] = spotAt(map, plot, i + end - start, j + 1).map(Math.round);
    if (shades[start] >= 0) {
      boxes[shades[start]].push({ left, top, width: right - left, height: bottom - top });
    }
    start = end;
  }
  return boxes.map((same, shade) => ({ kind: "boxes", boxes: same, colour: colourOf(shade) }));
}

function contourShapes(map: HeatMap, plot: Plot, shares: number[], key: Scale): Shape[] {
  const levels = key.ticks
    .map(({ value }) => key.share(value))
    .filter((share) => share > 0.01 && share < 0.99);
  const found = contours().size([map.xs.length, map.ys.length]).thresholds(levels)(shares);
  return found.map(({ value, coordinates }) => ({
    kind: "lines",
    lines: coordinates.flat().map((ring) =>
      simplified(
        ring.map(([i, j]) => spotAt(map, plot, i, j)),
        0.5,
      ),
    ),
    colour: value > 0.5 ? "#000000" : "#ffffff",
    width: 1,
    opacity: 0.7,
  }));
}

function keyShapes({ left, top, width, height, theme }: Plot, key: Scale): Shape[] {
  const x = left + width + 10;
  const downAt = (share: number): number => Math.round(top + height * (1 - share));
  const shades = range(SHADES).map((shade): Shape => {
    const [upper, lower] = [downAt((shade + 1) / SHADES), downAt(shade / SHADES)];
    return {
      kind: "boxes",
      boxes: [{ left: x, top: upper, width: 10, height: lower - upper }],
      colour: colourOf(shade),
    };
  });
  const labels = key.ticks.map(({ value, label }): Shape => ({
    kind: "text",
    text: label,
    at: [x + 14, downAt(key.share(value))],
    align: "start",
    colour: theme.text,
  }));
  return [...shades, ...labels];
}
