import type { ChartConfiguration, ChartDataset, PointStyle } from "chart.js";
import type { AnnotationOptions, LabelOptions } from "chartjs-plugin-annotation";
import type { LineChart, Mark, Series } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { frameOptions, rulerFor, type Ruler } from "./frame";
import { colourOf, type Theme } from "./theme";

/** Each colour has its own shape, so that colour is never the only signal. */
const SHAPES: readonly PointStyle[] = ["circle", "triangle", "rect", "rectRot", "star", "cross"];
const DASHES = { dashed: [7, 4], dotted: [2, 3] } as Partial<Record<string, number[]>>;

export function linesConfig(
  chart: LineChart,
  width: number,
  timeUnit: TimeUnit,
  theme: Theme,
): ChartConfiguration<"line"> {
  const points = chart.series.flatMap((series) => series.points);
  const x = rulerFor(chart.x, Math.max(...points.map((point) => point.x)), timeUnit, theme);
  const y = rulerFor(chart.y, Math.max(...points.map((point) => point.y ?? 0)), timeUnit, theme);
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
    annotation: {
      annotations: [
        ...bandOf(chart, x, theme),
        ...(chart.marks ?? []).flatMap((mark, i) => annotationsOf(mark, i, x, y, theme)),
      ],
    },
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
  const dash = DASHES[style];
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
    borderDash: dash,
    showLine: style !== "dots",
    pointStyle: dash
      ? style === "dashed"
        ? "line"
        : "dash"
      : SHAPES[(series.colour ?? 0) % SHAPES.length],
    pointRadius: points.map((_, i) => (isMarked(i) ? 2.5 : 0)),
    order: style === "dots" ? 0 : 1,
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

function annotationsOf(
  mark: Mark,
  index: number,
  x: Ruler,
  y: Ruler,
  theme: Theme,
): AnnotationOptions[] {
  const colour = colourOf(theme, mark.colour);
  const rule = (scaleID: string, value: number, percent: number): AnnotationOptions => ({
    type: "line",
    scaleID,
    value,
    borderColor: colour,
    borderWidth: 1,
    borderDash: [4, 3],
    adjustScaleRange: false,
    label: { ...labelOf(mark.label, colour, theme), position: `${percent}%` },
  });
  // Labels step along their rules, so that neighbours do not cover each other.
  if (mark.x === undefined) return [rule("y", y.place(mark.y ?? 0), 100 - ((index * 31) % 93))];
  const upright = rule("x", x.place(mark.x), 94 - ((index * 13) % 78));
  if (mark.y === undefined) return [upright];
  const cross = {
    radius: 6,
    pointStyle: "crossRot",
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2.5,
  } as const;
  return [
    upright,
    {
      type: "point",
      xValue: x.place(mark.x),
      yValue: y.place(mark.y),
      adjustScaleRange: false,
      ...cross,
    },
  ];
}

function bandOf({ band }: LineChart, x: Ruler, theme: Theme): AnnotationOptions[] {
  if (!band) return [];
  const { font, content } = labelOf(band.label, theme.text, theme);
  return [
    {
      type: "box",
      xMin: x.place(band.from),
      xMax: x.place(band.to),
      backgroundColor: theme.grid,
      borderWidth: 0,
      label: { display: true, content, font, color: theme.text, rotation: -90 },
    },
  ];
}
