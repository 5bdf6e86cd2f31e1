import type { AnnotationOptions, LabelOptions } from "chartjs-plugin-annotation";
import { extent, greatest, least, range } from "d3-array";
import type { Axis, LineChart, Mark, Point } from "../../src/reports/parts/chart";
import type { Ruler } from "./frame";
import { colourOf, type Theme } from "./theme";

/** A chart's shaded band, and the rules and crosses of its marks. */
export function annotationsOf(
  chart: LineChart,
  x: Ruler,
  y: Ruler,
  theme: Theme,
): AnnotationOptions[] {
  const { band, marks = [] } = chart;
  const positions = labelPositions(chart, marks);
  const annotations = marks.flatMap((mark, i): AnnotationOptions[] => {
    const colour = colourOf(theme, mark.colour);
    const rule = (scaleID: string, value: number): AnnotationOptions => ({
      type: "line",
      scaleID,
      value,
      borderColor: colour,
      borderWidth: 1,
      borderDash: [4, 3],
      adjustScaleRange: false,
      label: { ...labelOf(mark.label, colour, theme), z: 1, position: `${100 * positions[i]}%` },
    });
    if (mark.x === undefined) return [rule("y", y.place(mark.y ?? 0))];
    if (mark.y === undefined) return [rule("x", x.place(mark.x))];
    return [rule("x", x.place(mark.x)), cross(x.place(mark.x), y.place(mark.y), colour)];
  });
  if (!band) return annotations;

  const { font, content } = labelOf(band.label, theme.text, theme);
  const shade: AnnotationOptions = {
    type: "box",
    xMin: x.place(band.from),
    xMax: x.place(band.to),
    backgroundColor: theme.grid,
    borderWidth: 0,
    label: { display: true, content, font, color: theme.text, rotation: -90 },
  };
  return [shade, ...annotations];
}

function cross(xValue: number, yValue: number, colour: string): AnnotationOptions {
  return {
    type: "point",
    xValue,
    yValue,
    adjustScaleRange: false,
    radius: 6,
    pointStyle: "crossRot",
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2.5,
  };
}

function labelOf(content: string, colour: string, theme: Theme): Omit<LabelOptions, "position"> {
  const font = { family: theme.font, size: theme.fontSize - 1, weight: "normal" as const };
  return {
    display: true,
    content,
    color: colour,
    backgroundColor: theme.background,
    font,
    padding: 2,
  };
}

type Spot = readonly [across: number, down: number];

/** A label is about this many times as wide as it is high, in shares of the plot. */
const LABEL_ASPECT = 3;

/** How far along its rule each label goes: where it is furthest from the curves and other labels. */
function labelPositions(chart: LineChart, marks: readonly Mark[]): number[] {
  const points = chart.series.flatMap((series) => series.points).filter(({ y }) => y !== null);
  const across = shareOf(chart.x, points, ({ x }) => x);
  const up = shareOf(chart.y, points, ({ y }) => y ?? 0);
  const spotOf = ({ x, y }: Partial<Point>, along = 0): Spot => [
    x === undefined ? along : across(x),
    y === undefined ? along : 1 - up(y ?? 0),
  ];
  const crosses = marks.filter(({ x, y }) => x !== undefined && y !== undefined);
  const taken = [...points, ...crosses].map((point) => spotOf(point));

  return marks.map(({ x, y }) => {
    const spotAt = (along: number): Spot => spotOf(x === undefined ? { y } : { x }, along);
    const room = (along: number): number => {
      const [u, v] = spotAt(along);
      return least(taken.map(([a, b]) => Math.hypot((a - u) / LABEL_ASPECT, b - v))) ?? 0;
    };
    const best = greatest(range(0.02, 1, 0.08), room) ?? 0;
    taken.push(spotAt(best));
    return best;
  });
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
