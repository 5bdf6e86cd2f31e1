import {
  BarController,
  BarElement,
  Chart as Plot,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
  type ChartConfiguration,
} from "chart.js";
import annotations from "chartjs-plugin-annotation";
import type { Chart } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { heatMapConfig } from "./heat-map";
import { linesConfig } from "./lines";
import { paperTheme, type Theme } from "./theme";

Plot.register(BarController, BarElement, LineController, LineElement, PointElement);
Plot.register(LinearScale, LogarithmicScale, Legend, Title, Tooltip, annotations);

function configOf(
  chart: Chart,
  width: number,
  timeUnit: TimeUnit,
  theme: Theme,
): ChartConfiguration<"line"> {
  switch (chart.kind) {
    case "lines":
      return linesConfig(chart, width, timeUnit, theme);
    case "map":
      return heatMapConfig(chart, width, timeUnit, theme);
  }
}

/** Draws a chart on a canvas, or redraws the one of the same kind that is there. */
export function draw(
  canvas: HTMLCanvasElement,
  chart: Chart,
  timeUnit: TimeUnit,
  theme: Theme,
): void {
  const config = configOf(chart, canvas.parentElement?.clientWidth ?? 0, timeUnit, theme);
  const plot = Plot.getChart(canvas);
  if (plot) Object.assign(plot, { data: config.data, options: config.options }).update();
  else new Plot(canvas, config);
}

export function erase(canvas: HTMLCanvasElement): void {
  Plot.getChart(canvas)?.destroy();
}

const IMAGE = { width: 760, height: 420, margin: 16, density: 2 };

/** The chart on white, as a PNG in base 64. */
export function toPng(chart: Chart, timeUnit: TimeUnit): string {
  const { width, height, margin, density } = IMAGE;
  const theme = paperTheme();
  const config = configOf(chart, width, timeUnit, theme);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const plot = new Plot(canvas, {
    ...config,
    options: { ...config.options, responsive: false, devicePixelRatio: density },
  });

  const page = Object.assign(document.createElement("canvas"), {
    width: canvas.width + 2 * margin,
    height: canvas.height + 2 * margin,
  });
  const context = page.getContext("2d");
  if (context) {
    context.fillStyle = theme.background;
    context.fillRect(0, 0, page.width, page.height);
    context.drawImage(canvas, margin, margin);
  }
  plot.destroy();
  return page.toDataURL("image/png").split(",")[1];
}
