import type { Series } from "../../reports/parts/chart";
import { AREA_OPACITY, hasLegend, lookOf, PAPER, shortened, widthOf } from "../charts/theme";
import { elementOf } from "./markup";
import { markersOf } from "./series";

const SAMPLE = 22;
const GAP = 16;
export const LINE_HEIGHT = 19;

/** The legend's entries in centred rows from `top`, and how many rows they take. */
export function legendOf(
  series: readonly Series[],
  width: number,
  top: number,
): { elements: string[]; rows: number } {
  const rows: { each: Series; label: string; start: number; end: number }[][] = [];
  for (const each of hasLegend(series) ? series : []) {
    const label = shortened(each.label, 60);
    const size = SAMPLE + 5 + widthOf(label, PAPER.fontSize);
    const start = (rows.at(-1)?.at(-1)?.end ?? Infinity) + GAP;
    if (start + size <= width - 2 * GAP) {
      rows[rows.length - 1].push({ each, label, start, end: start + size });
    } else rows.push([{ each, label, start: 0, end: size }]);
  }
  const elements = rows.flatMap((row, nth) =>
    row.flatMap(({ each, label, start }) => {
      const [x, y] = [
        start + (width - row[row.length - 1].end) / 2,
        top + (nth + 0.5) * LINE_HEIGHT,
      ];
      const text = elementOf({
        kind: "text",
        text: label,
        at: [x + SAMPLE + 5, y],
        align: "start",
        colour: PAPER.text,
      });
      return [...sampleOf(each, x, y), text];
    }),
  );
  return { elements, rows: rows.length };
}

function sampleOf(series: Series, x: number, y: number): string[] {
  const look = lookOf(series, PAPER);
  const { style } = series;
  if (style === "bars" || style === "area") {
    const boxes = [{ left: x + SAMPLE - 10, top: y - 5, width: 10, height: 10 }];
    return [
      elementOf({
        kind: "boxes",
        boxes,
        colour: look.colour,
        opacity: style === "area" ? AREA_OPACITY : undefined,
      }),
    ];
  }
  return [
    style === "dots"
      ? ""
      : elementOf({
          kind: "lines",
          lines: [
            [
              [x, y],
              [x + SAMPLE, y],
            ],
          ],
          ...look,
        }),
    markersOf([[x + SAMPLE / 2, y]], look, style === "dots" ? PAPER.background : look.colour),
  ];
}
