import type { ChartConfiguration, ChartDataset } from "chart.js";
import type { Scales } from "../../src/formats/charts/scale";
import {
  AREA_OPACITY,
  hasLegend,
  lookOf,
  shortened,
  type Theme,
} from "../../src/formats/charts/theme";
import type { LineChart, Series } from "../../src/reports/parts/chart";
import { frameOptions } from "./frame";
import { faded } from "./theme";

export function linesConfig(
  chart: LineChart,
  width: number,
  scales: Scales,
  theme: Theme,
  hidden: Set<string>,
): ChartConfiguration<"line"> {
  const { x, y } = scales;
  const options = frameOptions(chart.title, width, scales, theme);
  // A name that is skipped cannot be guessed from its neighbours, so names slant to fit.
  const ticks = options.scales?.x?.ticks;
  if (ticks && chart.x.names && chart.x.kind !== "clock") {
    Object.assign(ticks, { maxRotation: 60, autoSkip: false });
  }
  const { legend, tooltip } = options.plugins ?? {};
  // A point's style cannot show a dash, so steps are keyed by a stretch of their line.
  const hasSteps = chart.series.some(({ style }) => style === "steps");
  const key = hasSteps ? { usePointStyle: false, boxHeight: 0.1, boxWidth: 20 } : {};
  options.plugins = {
    ...options.plugins,
    legend: {
      ...legend,
      display: hasLegend(chart.series),
      labels: { ...legend?.labels, ...key },
      onClick(_, { datasetIndex = 0 }, { chart: drawn }) {
        const { label } = chart.series[datasetIndex];
        if (!hidden.delete(label)) hidden.add(label);
        drawn.data.datasets[datasetIndex].hidden = hidden.has(label);
        drawn.update();
      },
    },
    tooltip: {
      ...tooltip,
      callbacks: {
        title: ([{ parsed }]) => `${chart.x.title}: ${x.tell(parsed.x ?? 0)}`,
        label: ({ dataset, parsed }) => `${dataset.label ?? ""}: ${y.tell(parsed.y ?? 0)}`,
      },
    },
  };
  const datasets = chart.series.map((series) => ({
    ...datasetOf(series, y.log, theme),
    // With no legend, nothing could bring it back.
    hidden: hasLegend(chart.series) && hidden.has(series.label),
  }));
  return { type: "line", data: { datasets }, options };
}

function datasetOf(series: Series, log: boolean, theme: Theme): ChartDataset<"line"> {
  const { label, style, points } = series;
  const { colour, width, dash, marker, isMarked } = lookOf(series, theme);
  const isFilled = style === "bars" || style === "area";
  const fill =
    style === "area" ? faded(colour, AREA_OPACITY) : style === "dots" ? theme.background : colour;
  return {
    type: (style === "bars" ? "bar" : "line") as "line",
    label: shortened(label, 60),
    data: points.map(({ x, y }) => ({ x, y: y === null || (log && y <= 0) ? NaN : y })),
    borderColor: colour,
    backgroundColor: fill,
    borderWidth: style === "bars" ? 0 : width,
    borderDash: [...dash],
    fill: style === "area" && "start",
    stepped: style === "steps" || style === "area",
    showLine: style !== "dots",
    pointStyle:
      marker ?? (isFilled ? "rect" : style === "dotted" || series.isDashed ? "dash" : "line"),
    pointRadius: points.map((_, i) => (isMarked(i) ? 2.5 : 0)),
    order: style === "dots" ? 0 : isFilled ? 3 : series.isDashed ? 2 : 1,
  };
}
