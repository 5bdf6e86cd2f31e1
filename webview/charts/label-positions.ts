import { extent, greatest, min, pairs, range } from "d3-array";
import type { Axis, LineChart, Mark, Point } from "../../src/reports/parts/chart";

/** A place in the plot, in shares of its width and height, from the top left. */
type Spot = readonly [across: number, down: number];

/** About how much of the plot a label covers. */
const LABEL = { width: 0.3, height: 0.045 };

/** How far along its rule each label goes: where it is furthest from the curves and other labels. */
export function labelPositions(
  { series, band, ...axes }: LineChart,
  marks: readonly Mark[],
): number[] {
  const drawn = series.map(({ points }) => points.filter(({ y }) => y !== null));
  const across = shareOf(axes.x, drawn.flat(), ({ x }) => x);
  const up = shareOf(axes.y, drawn.flat(), ({ y }) => y ?? 0);
  const spotOf = ({ x, y }: Point): Spot => [across(x), 1 - up(y ?? 0)];
  const taken: Spot[] = [
    ...drawn.flatMap((points) => pairs(points.map(spotOf)).flatMap(spotsBetween)),
    ...marks.flatMap(({ x, y }) => (x === undefined || y === undefined ? [] : [spotOf({ x, y })])),
  ];
  const labels: Spot[] = band ? [[across((band.from + band.to) / 2), 0.5]] : [];

  return marks.map(({ x, y = 0, label }) => {
    if (!label) return 0;
    const margin = LABEL.width / 2;
    const centreAt = (along: number): Spot =>
      x === undefined
        ? [margin + along * (1 - LABEL.width), 1 - up(y)]
        : [Math.min(Math.max(across(x), margin), 1 - margin), along];
    // Two labels need twice the distance of a label and a curve, and a clash is far worse.
    const room = (along: number): number => {
      const fromLabels = distance(centreAt(along), labels);
      return fromLabels < 1
        ? fromLabels - 1
        : Math.min(fromLabels / 2, distance(centreAt(along), taken));
    };
    const best = greatest(range(0.02, 1, 0.08), room) ?? 0;
    labels.push(centreAt(best));
    return best;
  });
}

function spotsBetween([[a, b], [c, d]]: [Spot, Spot]): Spot[] {
  const steps = Math.min(Math.ceil(Math.hypot(c - a, d - b) / LABEL.height), 20);
  return range(steps).map((i) => [a + ((c - a) * i) / steps, b + ((d - b) * i) / steps]);
}

/** To the nearest of `others`, in sizes of a label. */
function distance([u, v]: Spot, others: readonly Spot[]): number {
  return (
    min(others, ([a, b]) =>
      Math.max(Math.abs(a - u) / LABEL.width, Math.abs(b - v) / LABEL.height),
    ) ?? Infinity
  );
}

/** Where a value lies on an axis, from 0 to 1. */
function shareOf(
  axis: Axis,
  points: readonly Point[],
  coordinate: (point: Point) => number,
): (value: number) => number {
  const [lowest = 0, highest = 1] = extent(points, coordinate);
  const warp = (value: number): number => (axis.log ? Math.log(Math.max(value, 1e-300)) : value);
  const [start, end] = [warp(axis.min ?? lowest), warp(axis.max ?? highest)];
  return (value) => (warp(value) - start) / (end - start || 1);
}
