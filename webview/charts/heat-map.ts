import type { Chart, ChartConfiguration, Plugin } from "chart.js";
import { contours } from "d3-contour";
import { interpolateViridis } from "d3-scale-chromatic";
import { LOG_FLOOR, type HeatMap } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { tell } from "./describe";
import { frameOptions, rulerFor } from "./frame";
import type { Theme } from "./theme";

const DECADES = -Math.log10(LOG_FLOOR);
/** The exponents that have a contour line, and a tick on the key. */
const LEVELS = [-12, -10, -8, -6, -4, -2];
const KEY_WIDTH = 62;

const colourAt = (exponent: number): string => interpolateViridis(1 + exponent / DECADES);

interface Painting {
  readonly map: HeatMap;
  readonly theme: Theme;
}

const paintings = new WeakMap<object, Painting>();

/** Chart.js lends the axes and the hover, through one invisible point for each cell. */
export function heatMapConfig(
  map: HeatMap,
  width: number,
  timeUnit: TimeUnit,
  theme: Theme,
): ChartConfiguration<"line"> {
  const { xs, ys, values } = map;
  const ruler = (axis: HeatMap["x"], at: readonly number[]): ReturnType<typeof rulerFor> =>
    rulerFor({ ...axis, min: 0, max: at.at(-1) }, 0, timeUnit, theme);
  const options = frameOptions(
    map.title,
    width - KEY_WIDTH,
    ruler(map.x, xs),
    ruler(map.y, ys),
    theme,
  );
  options.layout = { padding: { right: KEY_WIDTH } };
  options.plugins = {
    ...options.plugins,
    legend: { display: false },
    tooltip: {
      ...options.plugins?.tooltip,
      callbacks: {
        title: ([{ parsed }]) => [
          `${map.y.title}: ${parsed.y ?? 0}`,
          `${map.x.title}: ${parsed.x ?? 0}`,
        ],
        label: ({ dataIndex }) => `Chance: ${chanceText(map, values[dataIndex])}`,
      },
    },
  };
  const dataset = {
    data: ys.flatMap((y) => xs.map((x) => ({ x, y }))),
    showLine: false,
    pointRadius: 0,
    pointHoverRadius: 3,
    borderColor: theme.text,
    backgroundColor: theme.background,
  };
  paintings.set(dataset, { map, theme });
  return { type: "line", data: { datasets: [dataset] }, options, plugins: [painter] };
}

function chanceText({ simulated }: HeatMap, chance: number): string {
  if (chance >= LOG_FLOOR) return tell("probability", chance, "seconds", simulated);
  return simulated ? "too rare to measure" : `below ${LOG_FLOOR}`;
}

const painter: Plugin<"line"> = {
  id: "heatMap",
  beforeDatasetsDraw(chart) {
    const painting = paintings.get(chart.data.datasets[0]);
    if (!painting) return;
    const { ctx, chartArea } = chart;
    const exponents = painting.map.values.map((value) => Math.max(Math.log10(value), -2 * DECADES));
    ctx.save();
    paintKey(chart, painting.theme);
    ctx.beginPath();
    ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
    ctx.clip();
    paintCells(chart, painting.map, exponents);
    paintContours(chart, painting.map, exponents);
    ctx.restore();
  },
};

/** Grid coordinates have cell (i, j) from (i, j) to (i + 1, j + 1). */
function toPixels({ scales }: Chart, { xs, ys }: HeatMap, i: number, j: number): [number, number] {
  return [
    scales.x.getPixelForValue((i - 0.5) * (xs.at(1) ?? 1)),
    scales.y.getPixelForValue((j - 0.5) * (ys.at(1) ?? 1)),
  ];
}

function paintCells(chart: Chart, map: HeatMap, exponents: readonly number[]): void {
  exponents.forEach((exponent, cell) => {
    if (exponent < -DECADES) return;
    const [i, j] = [cell % map.xs.length, Math.floor(cell / map.xs.length)];
    const [left, bottom] = toPixels(chart, map, i, j).map(Math.round);
    const [right, top] = toPixels(chart, map, i + 1, j + 1).map(Math.round);
    chart.ctx.fillStyle = colourAt(exponent);
    chart.ctx.fillRect(left, top, right - left, bottom - top);
  });
}

function paintContours(chart: Chart, map: HeatMap, exponents: number[]): void {
  const { ctx } = chart;
  ctx.lineWidth = 1;
  for (const { value, coordinates } of contours()
    .size([map.xs.length, map.ys.length])
    .thresholds(LEVELS)(exponents)) {
    ctx.strokeStyle = lineColourAt(value);
    for (const ring of coordinates.flat()) {
      ctx.beginPath();
      for (const [i, j] of ring) ctx.lineTo(...toPixels(chart, map, i, j));
      ctx.stroke();
    }
  }
}

function lineColourAt(exponent: number): string {
  // The outermost line has the page on one side, which may be light or dark.
  if (exponent === -DECADES) return "#808080";
  return exponent > -DECADES / 2 ? "#000000" : "#ffffff";
}

function paintKey({ ctx, chartArea }: Chart, theme: Theme): void {
  const { top, height } = chartArea;
  const left = chartArea.right + 10;
  for (let y = 0; y < height; y++) {
    ctx.fillStyle = colourAt((-DECADES * y) / height);
    ctx.fillRect(left, top + y, 10, 2);
  }
  ctx.font = `${theme.fontSize - 1}px ${theme.font}`;
  ctx.textBaseline = "middle";
  for (const exponent of [0, ...LEVELS]) {
    const y = top - (height * exponent) / DECADES;
    ctx.fillStyle = lineColourAt(exponent);
    ctx.fillRect(left, y, 10, 1);
    ctx.fillStyle = theme.text;
    ctx.fillText(exponent === 0 ? "1" : `1e${exponent}`, left + 14, y);
  }
}
