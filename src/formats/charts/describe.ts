import { maxIndex } from "d3-array";
import { BLANK, type Axis, type Chart, type Point } from "../../reports/parts/chart";
import { CHART_DIGITS } from "../../reports/parts/cross-check";
import type { TimeUnit } from "../../scenario/types";
import type { Kind } from "../../sentence";
import { formatNumber } from "../numbers";

const MOST_SERIES = 5;

/** A value read off a chart. A simulated one has no margin there, so it gets few digits. */
export function tell(
  kind: Kind,
  value: number,
  timeUnit: TimeUnit,
  simulated = false,
  digits = CHART_DIGITS,
): string {
  if (!simulated) return formatNumber(kind, value, { digits, timeUnit });
  return `≈${formatNumber(kind, value, { digits: 2, timeUnit })}`;
}

/** A chart in words, for a screen reader or an image's alt text. */
export function describeChart(chart: Chart, timeUnit: TimeUnit): string {
  const print = (axis: Axis, value: number): string =>
    tell(axis.kind, value, timeUnit, chart.simulated && axis === chart.y, 3);
  const opening = `${chart.title}: ${chart.y.title} against ${chart.x.title}.`;
  if (chart.kind === "map") {
    const { xs, ys, values, colour, x, y } = chart;
    const cell = maxIndex(values);
    const [row, column] = [Math.floor(cell / xs.length), cell % xs.length];
    const where = `${y.names?.[row] ?? ys[row]} and ${print(x, xs[column])}`;
    const peak = tell(colour.kind, values[cell], timeUnit, chart.simulated, 3);
    const course =
      values[cell] === BLANK ? "" : ` A heat map whose highest value is ${peak}, at ${where}.`;
    return `${opening}${course} ${chart.note ?? ""}`.trim();
  }

  const at = ({ x, y }: Point): string => `${print(chart.y, y ?? 0)} at ${print(chart.x, x)}`;
  const courses = chart.series.slice(0, MOST_SERIES).flatMap(({ label, points, style }) => {
    const drawn = points.filter(({ y }) => y !== null);
    if (drawn.length === 0) return [];
    if (style === "bars" || style === "area" || style === "steps") {
      return `${label}: highest with ${at(drawn.reduce((a, b) => ((b.y ?? 0) > (a.y ?? 0) ? b : a)))}.`;
    }
    return `${label} goes from ${at(drawn[0])} to ${at(drawn[drawn.length - 1])}.`;
  });
  return [opening, ...courses, chart.note ?? ""].join(" ").trim().slice(0, 2000);
}
