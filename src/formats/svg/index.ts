import { max } from "d3-array";
import type { Chart } from "../../reports/parts/chart";
import type { Result } from "../../reports/report";
import type { TimeUnit } from "../../scenario/types";
import { describeChart } from "../charts/describe";
import { heatMapShapes, KEY_WIDTH } from "../charts/heat-map";
import { bandShapes, markShapes } from "../charts/marks";
import { scalesOf } from "../charts/scale";
import { acrossAt, downAt, type Plot, type Shape, type Spot } from "../charts/shapes";
import { GRID, PAPER, widthOf, wrapped } from "../charts/theme";
import { toText } from "../text";
import { legendOf, LINE_HEIGHT } from "./legend";
import { brief, elementOf, escaped } from "./markup";
import { GENERATOR } from "./ownership";
import { seriesElements } from "./series";

const WIDTH = 700;
const PLOT_HEIGHT = 250;
const MARGIN = 14;

/** A result's charts, one under another. It is on white, so that it reads in any theme. */
export function toSvg(result: Result): string {
  const { timeUnit } = result;
  const { caption, headline, basis } = toText(result, { mostRows: 0 });
  const charts = result.charts();
  const sheet = new Sheet();
  charts.forEach((chart, nth) => drawChart(sheet, chart, timeUnit, `plot${nth}`));
  if (charts.length === 0) sheet.write(`There is nothing to chart. ${headline}`);
  sheet.write(basis);

  const height = Math.ceil(sheet.top + MARGIN);
  const description = [headline, ...charts.map((chart) => describeChart(chart, timeUnit))].join(
    " ",
  );
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  const font = `font-family="${PAPER.font}" font-size="${PAPER.fontSize}" stroke-linejoin="round"`;
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${GENERATOR} role="img" ${size} ${font}>`,
    `<title>${escaped(caption)}</title>`,
    `<desc>${escaped(description)}</desc>`,
    `<rect width="${WIDTH}" height="${height}" rx="6" fill="${PAPER.background}"/>`,
    ...sheet.elements.filter(Boolean),
    "</svg>",
  ];
  return `${lines.join("\n")}\n`;
}

/** The elements so far, and how far down they reach. */
class Sheet {
  readonly elements: string[] = [];
  top = 0;

  draw(shapes: readonly Shape[]): void {
    this.elements.push(...shapes.map(elementOf));
  }

  write(text: string): void {
    for (const line of wrapped(text, WIDTH - 2 * MARGIN, PAPER.fontSize)) {
      this.top += LINE_HEIGHT;
      this.draw([label(line, [WIDTH / 2, this.top], "middle")]);
    }
  }
}

function drawChart(sheet: Sheet, chart: Chart, timeUnit: TimeUnit, id: string): void {
  sheet.elements.push('<g font-weight="600">');
  sheet.write(chart.title);
  sheet.elements.push("</g>");

  const scales = scalesOf(chart, timeUnit, WIDTH - 100, PLOT_HEIGHT);
  const left = Math.ceil(
    2 * MARGIN + 14 + (max(scales.y.ticks, (tick) => widthOf(tick.label, PAPER.fontSize)) ?? 0),
  );
  const width = WIDTH - left - (chart.kind === "map" ? KEY_WIDTH + MARGIN : 2 * MARGIN);
  const plot = { ...scales, left, top: sheet.top + 18, width, height: PLOT_HEIGHT, theme: PAPER };
  sheet.draw(axisShapes(plot));
  sheet.top = plot.top + plot.height + 44;

  if (chart.kind === "map") sheet.draw(heatMapShapes(chart, plot));
  else {
    const clip = `x="${left - 4}" y="${brief(plot.top - 4)}" width="${width + 8}" height="${PLOT_HEIGHT + 8}"`;
    sheet.draw(bandShapes(chart, plot));
    sheet.elements.push(
      `<clipPath id="${id}"><rect ${clip}/></clipPath>`,
      `<g clip-path="url(#${id})">`,
    );
    sheet.elements.push(...seriesElements(chart, plot), "</g>");
    sheet.draw(markShapes(chart, plot));
    const legend = legendOf(chart.series, WIDTH, sheet.top);
    sheet.elements.push(...legend.elements);
    sheet.top += legend.rows * LINE_HEIGHT;
  }
  sheet.write(chart.note ?? "");
}

function axisShapes(plot: Plot): Shape[] {
  const { x, y, left, top, width, height } = plot;
  const [right, bottom] = [left + width, top + height];
  const across = x.ticks.map(({ value }) => acrossAt(plot, value));
  const down = y.ticks.map(({ value }) => downAt(plot, value));
  const grid = [
    ...across.map((at): Spot[] => [
      [at, top],
      [at, bottom],
    ]),
    ...down.map((at): Spot[] => [
      [left, at],
      [right, at],
    ]),
  ];
  return [
    { kind: "lines", lines: grid, width: 1, ...GRID },
    {
      kind: "lines",
      lines: [
        [
          [left, top],
          [left, bottom],
          [right, bottom],
        ],
      ],
      colour: PAPER.text,
      width: 1,
    },
    ...x.ticks.map((tick, i) => label(tick.label, [across[i], bottom + 13], "middle")),
    ...y.ticks.map((tick, i) => label(tick.label, [left - 6, down[i]], "end")),
    label(x.title, [left + width / 2, bottom + 33], "middle"),
    { ...label(y.title, [MARGIN + 4, top + height / 2], "middle"), isUpright: true },
  ];
}

function label(text: string, at: Spot, align: "middle" | "end"): Shape & { kind: "text" } {
  return { kind: "text", text, at, align, colour: PAPER.text };
}
