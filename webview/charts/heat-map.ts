import type { ChartConfiguration } from "chart.js";
import { KEY_WIDTH, keyScaleOf } from "../../src/formats/charts/heat-map";
import type { Scales } from "../../src/formats/charts/scale";
import type { Plot, Shape, Spot } from "../../src/formats/charts/shapes";
import { widthOf, type Theme } from "../../src/formats/charts/theme";
import { BLANK, type HeatMap } from "../../src/reports/parts/chart";
import { frameOptions } from "./frame";

/** Chart.js lends a map only its axes. */
export function heatMapConfig(
  map: HeatMap,
  width: number,
  scales: Scales,
  theme: Theme,
): ChartConfiguration<"line"> {
  const options = frameOptions(map.title, width - KEY_WIDTH, scales, theme);
  options.layout = { padding: { right: KEY_WIDTH } };
  options.plugins = { ...options.plugins, legend: { display: false } };
  return { type: "line", data: { datasets: [] }, options };
}

const LINE_HEIGHT = 16;

/** The value of the cell under the pointer, in a box beside it. */
export function hoverShapes(map: HeatMap, plot: Plot, [x, y]: Spot): Shape[] {
  const { xs, ys, values, colour } = map;
  const { theme } = plot;
  const i = Math.floor((xs.length * (x - plot.left)) / plot.width);
  const j = Math.floor(ys.length * (1 - (y - plot.top) / plot.height));
  if (!(i >= 0 && i < xs.length && j >= 0 && j < ys.length)) return [];
  const value = values[j * xs.length + i];
  const lines = [
    `${map.y.title}: ${plot.y.tell(ys[j])}`,
    `${map.x.title}: ${plot.x.tell(map.x.kind === "clock" ? plot.x.min + xs[i] - xs[0] : xs[i])}`,
    `${colour.title}: ${value === BLANK ? (colour.log ? "too rare" : "closed") : keyScaleOf(map).tell(value)}`,
  ];
  const width = Math.max(...lines.map((line) => widthOf(line, theme.fontSize))) + 8;
  const height = lines.length * LINE_HEIGHT + 6;
  const left = Math.max(Math.min(x + 10, plot.left + plot.width - width), 0);
  const top = y - height - 8 > plot.top ? y - height - 8 : y + 12;
  return [
    {
      kind: "boxes",
      boxes: [{ left: left - 1, top: top - 1, width: width + 2, height: height + 2 }],
      colour: theme.text,
    },
    { kind: "boxes", boxes: [{ left, top, width, height }], colour: theme.background },
    ...lines.map((text, n): Shape => ({
      kind: "text",
      text,
      at: [left + 5, top + 3 + (n + 0.5) * LINE_HEIGHT],
      align: "start",
      colour: theme.text,
    })),
  ];
}
