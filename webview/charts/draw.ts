import {
  BarController,
  BarElement,
  Chart as Canvas,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
  type ChartConfiguration,
  type Plugin,
} from "chart.js";
import { withLegibleBars } from "../../src/formats/charts/bars";
import { heatMapShapes } from "../../src/formats/charts/heat-map";
import { bandShapes, markShapes } from "../../src/formats/charts/marks";
import { scalesOf, type Scales } from "../../src/formats/charts/scale";
import type { Plot, Shape, Spot } from "../../src/formats/charts/shapes";
import { PAPER, type Theme } from "../../src/formats/charts/theme";
import type { Chart } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { heatMapConfig, hoverShapes } from "./heat-map";
import { linesConfig } from "./lines";
import { paint } from "./paint";

export interface Subject {
  readonly chart: Chart;
  readonly timeUnit: TimeUnit;
  /** The labels of the series to leave out. A click on the legend changes it. */
  readonly hidden: Set<string>;
}

/** What is on a canvas, with the shapes that were last laid out for it. */
interface Drawing {
  readonly chart: Chart;
  readonly scales: Scales;
  readonly theme: Theme;
  laidOut?: { readonly plot: Plot; readonly under: Shape[]; readonly over: Shape[] };
  pointer?: Spot;
}

const drawings = new WeakMap<HTMLCanvasElement, Drawing>();

/** Chart.js draws the axes and the series. This paints the shapes that an SVG has too. */
const shapes: Plugin = {
  id: "shapes",
  afterLayout({ canvas, chartArea: { left, top, width, height } }) {
    const drawing = drawings.get(canvas);
    if (!drawing) return;
    const { chart, scales, theme } = drawing;
    const plot = { ...scales, left, top, width, height, theme };
    drawing.laidOut =
      chart.kind === "map"
        ? { plot, under: heatMapShapes(chart, plot), over: [] }
        : { plot, under: bandShapes(chart, plot), over: markShapes(chart, plot) };
  },
  beforeDatasetsDraw({ canvas, ctx }) {
    const laidOut = drawings.get(canvas)?.laidOut;
    if (laidOut) paint(ctx, laidOut.under, laidOut.plot.theme);
  },
  afterDatasetsDraw({ canvas, ctx }) {
    const { chart, laidOut, pointer } = drawings.get(canvas) ?? {};
    if (!laidOut) return;
    const hover = chart?.kind === "map" && pointer ? hoverShapes(chart, laidOut.plot, pointer) : [];
    paint(ctx, [...laidOut.over, ...hover], laidOut.plot.theme);
  },
  afterEvent({ canvas }, happening) {
    const drawing = drawings.get(canvas);
    if (drawing?.chart.kind !== "map") return;
    const { type, x, y } = happening.event;
    drawing.pointer = type === "mouseout" ? undefined : [x ?? 0, y ?? 0];
    happening.changed = true;
  },
};

Canvas.register(BarController, BarElement, LineController, LineElement, PointElement, Filler);
Canvas.register(LinearScale, LogarithmicScale, Legend, Title, Tooltip, shapes);

/** About what the axes, the title and the legend take. */
const FRAME = { width: 60, height: 90 };

function prepare(
  canvas: HTMLCanvasElement,
  { width, height }: { width: number; height: number },
  { chart: given, timeUnit, hidden }: Subject,
  theme: Theme,
): ChartConfiguration<"line"> {
  const chart = given.kind === "map" ? given : withLegibleBars(given, width - FRAME.width);
  const scales = scalesOf(chart, timeUnit, width - FRAME.width, height - FRAME.height);
  drawings.set(canvas, { chart, scales, theme });
  return chart.kind === "map"
    ? heatMapConfig(chart, width, scales, theme)
    : linesConfig(chart, width, scales, theme, hidden);
}

/** Draws a chart on a canvas, or redraws the one of the same kind that is there. */
export function draw(canvas: HTMLCanvasElement, subject: Subject, theme: Theme): void {
  const room = (canvas.parentElement ?? canvas).getBoundingClientRect();
  const config = prepare(canvas, room, subject, theme);
  const drawn = Canvas.getChart(canvas);
  if (drawn) Object.assign(drawn, { data: config.data, options: config.options }).update();
  else new Canvas(canvas, config);
}

export function erase(canvas: HTMLCanvasElement): void {
  Canvas.getChart(canvas)?.destroy();
}

const IMAGE = { width: 760, height: 420, margin: 16, density: 2 };

/** The chart on white, as a PNG in base 64. */
export function toPng(subject: Subject): string {
  const { width, height, margin, density } = IMAGE;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const config = prepare(canvas, IMAGE, subject, PAPER);
  const drawn = new Canvas(canvas, {
    ...config,
    options: { ...config.options, responsive: false, devicePixelRatio: density },
  });

  const page = Object.assign(document.createElement("canvas"), {
    width: canvas.width + 2 * margin,
    height: canvas.height + 2 * margin,
  });
  const context = page.getContext("2d");
  if (context) {
    context.fillStyle = PAPER.background;
    context.fillRect(0, 0, page.width, page.height);
    context.drawImage(canvas, margin, margin);
  }
  drawn.destroy();
  return page.toDataURL("image/png").split(",")[1];
}
