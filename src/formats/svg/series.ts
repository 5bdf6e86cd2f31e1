import type { LineChart, Series } from "../../reports/parts/chart";
import { acrossAt, downAt, simplified, type Box, type Plot, type Spot } from "../charts/shapes";
import { AREA_OPACITY, lookOf, type Look, type Marker } from "../charts/theme";
import { brief, elementOf, pathOf } from "./markup";

/** Each from its centre. */
const MARKER_PATHS: Record<Marker, string> = {
  circle: "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
  triangle: "m0-3 2.6 4.5h-5.2z",
  rect: "m-2-2h4v4h-4z",
  rectRot: "m0-3 3 3-3 3-3-3z",
  star: "m-3 0h6m-3-3v6m-2-5 4 4m0-4-4 4",
  cross: "m-3 0h6m-3-3v6",
};

export function seriesElements({ series }: LineChart, plot: Plot): string[] {
  const bars = series.filter(({ style }) => style === "bars");
  return series.flatMap((each) => {
    const look = lookOf(each, plot.theme);
    const spots = each.points.map(({ x, y }): Spot | null =>
      y === null || (plot.y.log && y <= 0)
        ? null
        : [acrossAt(plot, x), clamped(plot, downAt(plot, y))],
    );
    if (each.style === "bars") {
      const boxes = barsOf(spots, bars.indexOf(each), bars.length, plot);
      return elementOf({ kind: "boxes", boxes, colour: look.colour });
    }
    const lines = each.style === "dots" ? [] : linesOf(each, spots);
    const marked = spots.filter((spot, i): spot is Spot => spot !== null && look.isMarked(i));
    return [
      each.style === "area" ? areaOf(lines, look, plot) : "",
      elementOf({ kind: "lines", lines, ...look }),
      markersOf(marked, look, each.style === "dots" ? plot.theme.background : look.colour),
    ];
  });
}

/** A curve may run far off the plot, where it is cut off. */
function clamped({ top, height }: Plot, y: number): number {
  return Math.min(Math.max(y, top - 10 * height), top + 11 * height);
}

function linesOf({ style }: Series, spots: readonly (Spot | null)[]): Spot[][] {
  const lines: Spot[][] = [[]];
  for (const spot of spots) {
    const line = lines[lines.length - 1];
    const before = line.at(-1);
    if (!spot) lines.push([]);
    else if (before && (style === "steps" || style === "area")) {
      line.push([spot[0], before[1]], spot);
    } else line.push(spot);
  }
  return lines.filter((line) => line.length > 1).map((line) => simplified(line));
}

function areaOf(lines: readonly Spot[][], { colour }: Look, { top, height }: Plot): string {
  const closed = lines.map(
    (line) => `${pathOf(line)}V${brief(top + height)}H${brief(line[0][0])}z`,
  );
  return `<path fill="${colour}" opacity="${AREA_OPACITY}" d="${closed.join("")}"/>`;
}

function barsOf(spots: readonly (Spot | null)[], nth: number, count: number, plot: Plot): Box[] {
  const group = 0.8 * (acrossAt(plot, 1) - acrossAt(plot, 0));
  const [width, bottom] = [group / count, plot.top + plot.height];
  return spots
    .filter((spot): spot is Spot => spot !== null && spot[1] < bottom - 0.05)
    .map(([x, top]) => ({
      left: x - group / 2 + nth * width,
      top,
      width: 0.9 * width,
      height: bottom - top,
    }));
}

export function markersOf(spots: readonly Spot[], { marker, colour }: Look, fill: string): string {
  if (!marker || spots.length === 0) return "";
  const path = spots.map((spot) => pathOf([spot]) + MARKER_PATHS[marker]).join("");
  return `<path fill="${fill}" stroke="${colour}" stroke-width="1.5" d="${path}"/>`;
}
