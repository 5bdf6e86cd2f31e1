import { sum } from "d3-array";
import type { LineChart } from "../../reports/parts/chart";

/** In pixels, with its share of the gaps. */
const THINNEST_BAR = 5;

/** The chart with marked lines in place of bars that would be too thin to tell apart. */
export function withLegibleBars(chart: LineChart, width: number): LineChart {
  const bars = sum(chart.series, ({ style, points }) => (style === "bars" ? points.length : 0));
  if (bars * THINNEST_BAR <= width) return chart;
  const series = chart.series.map((each) =>
    each.style === "bars" ? { ...each, style: "marked" as const } : each,
  );
  return { ...chart, series };
}
