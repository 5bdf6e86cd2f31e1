import { formatNumber } from "../../src/formats/numbers";
import type { Axis, Chart, Point } from "../../src/reports/parts/chart";
import { CHART_DIGITS } from "../../src/reports/parts/cross-check";
import type { Kind } from "../../src/reports/parts/sentence";
import type { TimeUnit } from "../../src/scenario/types";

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
    const peak = Math.max(...chart.values);
    const cell = chart.values.indexOf(peak);
    const [y, x] = [chart.ys[Math.floor(cell / chart.xs.length)], chart.xs[cell % chart.xs.length]];
    return `${opening} A heat map whose likeliest pair is ${y} and ${x}, with chance ${tell("probability", peak, timeUnit, chart.simulated, 3)}. ${chart.note ?? ""}`.trim();
  }

  const at = ({ x, y }: Point): string => `${print(chart.y, y ?? 0)} at ${print(chart.x, x)}`;
  const courses = chart.series.slice(0, MOST_SERIES).flatMap(({ label, points, style }) => {
    const drawn = points.filter(({ y }) => y !== null);
    if (drawn.length === 0) return [];
    if (style === "bars") {
      return `${label} peak with ${at(drawn.reduce((a, b) => ((b.y ?? 0) > (a.y ?? 0) ? b : a)))}.`;
    }
    return `${label} goes from ${at(drawn[0])} to ${at(drawn[drawn.length - 1])}.`;
  });
  return [opening, ...courses, chart.note ?? ""].join(" ").trim().slice(0, 2000);
}
