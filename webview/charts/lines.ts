import type { ChartConfiguration, ChartDataset, PointStyle } from "chart.js";
import type { LineChart, Series } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { frameOptions, rulerFor, type Ruler } from "./frame";
import { annotationsOf } from "./marks";
import { colourOf, type Theme } from "./theme";

/** Each colour has its own shape, so that colour is never the only signal. */
const SHAPES: readonly PointStyle[] = ["circle", "triangle", "rect", "rectRot", "star", "cross"];
const UNMARKED: Partial<Record<string, { dash: number[]; key: PointStyle }>> = {
  dashed: { dash: [7, 4], key: "line" },
  dotted: { dash: [2, 3], key: "dash" },
  plain: { dash: [], key: "line" },
};

export function linesConfig(
  chart: LineChart,
  width: number,
  timeUnit: TimeUnit,
  theme: Theme,
): ChartConfiguration<"line"> {
  const points = chart.series.flatMap((series) => series.points);
  const x = rulerFor(chart.x, Math.max(...points.map((point) => point.x)), timeUnit, theme);
  const y = rulerFor(
    chart.y,
    Math.max(...points.map((point) => point.y ?? 0)),
    timeUnit,
    theme,
    chart.simulated,
  );
  const options = frameOptions(chart.title, width, x, y, theme);
  const { legend, tooltip } = options.plugins ?? {};

  options.plugins = {
    ...options.plugins,
    legend: { ...legend, display: chart.series.length > 1 && chart.series.length <= 20 },
    tooltip: {
      ...tooltip,
      callbacks: {
        title: ([{ parsed }]) => `${chart.x.title}: ${x.tell(parsed.x ?? 0)}`,
        label: ({ dataset, parsed }) => `${dataset.label ?? ""}: ${y.tell(parsed.y ?? 0)}`,
      },
    },
    annotation: { annotations: annotationsOf(chart, x, y, theme) },
  };
  const datasets = chart.series.map((series) =>
    datasetOf(series, x, y, chart.y.log ?? false, theme),
  );
  return { type: "line", data: { datasets }, options };
}

function datasetOf(
  series: Series,
  x: Ruler,
  y: Ruler,
  log: boolean,
  theme: Theme,
): ChartDataset<"line"> {
  const { label, style = "line", points } = series;
  const colour = colourOf(theme, series.colour);
  const unmarked = UNMARKED[style];
  const spacing = Math.ceil(points.length / 6);
  const isMarked = (i: number): boolean =>
    style === "marked" || style === "dots" || (style === "line" && i % spacing === spacing >> 1);
  return {
    type: (style === "bars" ? "bar" : "line") as "line",
    label,
    data: points.map((point) => ({
      x: x.place(point.x),
      y: point.y === null || (log && point.y <= 0) ? NaN : y.place(point.y),
    })),
    borderColor: colour,
    backgroundColor: style === "dots" ? theme.background : colour,
    borderWidth: style === "dots" ? 1.5 : 2,
    borderDash: unmarked?.dash,
    showLine: style !== "dots",
    pointStyle: unmarked?.key ?? SHAPES[(series.colour ?? 0) % SHAPES.length],
    pointRadius: points.map((_, i) => (isMarked(i) ? 2.5 : 0)),
    order: style === "dots" ? 0 : 1,
  };
}
