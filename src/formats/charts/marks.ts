import { least, pairs, range, sort, sum } from "d3-array";
import type { LineChart, Mark } from "../../reports/parts/chart";
import { acrossAt, downAt, type Box, type Plot, type Shape, type Spot } from "./shapes";
import { colourOf, GRID, shortened, widthOf } from "./theme";

/** The shaded band, which lies under the series. */
export function bandShapes({ band }: LineChart, plot: Plot): Shape[] {
  if (!band) return [];
  const [left, right] = [band.from, band.to].map((x) => within(plot, acrossAt(plot, x)));
  return [{ kind: "boxes", boxes: [{ ...plot, left, width: right - left }], ...GRID }];
}

/** The rules, crosses and labels, which lie over them. */
export function markShapes(chart: LineChart, plot: Plot): Shape[] {
  const { theme } = plot;
  const isShown = (share: number): boolean => share > -1e-9 && share < 1 + 1e-9;
  const marks = (chart.marks ?? []).filter(({ x, y = 0 }) =>
    isShown(x === undefined ? plot.y.share(y) : plot.x.share(x)),
  );
  const taken = [...curveSpots(chart, plot), ...marks.flatMap((mark) => crossAt(mark, plot))];
  const labelled: Box[] = [];
  const label = (text: string, colour: string, places: (width: number) => Spot[]): Shape[] => {
    const box = clearest(places, widthOf(text, theme.fontSize), plot, taken, labelled);
    if (!box) return [];
    labelled.push(box);
    const at: Spot = [box.left + box.width / 2, box.top + box.height / 2];
    return [{ kind: "text", text, at, align: "middle", colour, hasRim: true }];
  };

  const { band } = chart;
  const middle = band ? within(plot, acrossAt(plot, (band.from + band.to) / 2)) : 0;
  const bandLabel = band
    ? label(band.label, theme.text, () => alongRule(plot).map((y) => [middle, y]))
    : [];
  const labelsOf = (some: readonly Mark[]): Shape[] =>
    some.flatMap((mark) =>
      label(shortened(mark.label, 28), colourOf(theme, mark.colour), (width) =>
        placesFor(mark, plot, width),
      ),
    );
  function labelsOfAlike(rules: readonly Mark[]): Shape[] {
    const before = labelled.length;
    const own = areCrowded(rules, plot) ? [] : labelsOf(rules);
    if (own.length === rules.length || rules.length === 1) return own;
    labelled.length = before;
    const places = (width: number): Spot[] =>
      outside(rules).flatMap((rule) => placesFor(rule, plot, width));
    return label(rules[0].sharedLabel ?? "", theme.text, places);
  }
  const labels = [
    ...labelsOf(marks.filter(({ sharedLabel }) => sharedLabel === undefined)),
    ...labelsOfAlike(marks.filter(({ sharedLabel }) => sharedLabel !== undefined)),
  ];
  return [...marks.flatMap((mark) => ruleOf(mark, plot)), ...bandLabel, ...labels];
}

/** A label has room above or below either of two rules. With more, it could be taken for a neighbour's. */
function areCrowded(rules: readonly Mark[], plot: Plot): boolean {
  const heights = sort(rules.map(({ y = 0 }) => downAt(plot, y)));
  return rules.length > 2 && pairs(heights).some(([a, b]) => b - a < 1.5 * plot.theme.fontSize);
}

/** The lowest rule and the highest. */
function outside(rules: readonly Mark[]): Mark[] {
  const sorted = sort(rules, ({ y }) => y);
  return [sorted[0], sorted[sorted.length - 1]];
}

function within({ left, width }: Box, x: number, margin = 0): number {
  return Math.max(Math.min(x, left + width - margin), left + margin);
}

function crossAt({ x, y }: Mark, plot: Plot): Spot[] {
  if (x === undefined || y === undefined || plot.y.share(y) < 0) return [];
  return [[acrossAt(plot, x), downAt(plot, y)]];
}

function ruleOf(mark: Mark, plot: Plot): Shape[] {
  const { left, top, width, height, theme } = plot;
  const colour = colourOf(theme, mark.colour);
  const [x, y] = [acrossAt(plot, mark.x ?? 0), downAt(plot, mark.y ?? 0)];
  const rule: Spot[] =
    mark.x === undefined
      ? [
          [left, y],
          [left + width, y],
        ]
      : [
          [x, top],
          [x, top + height],
        ];
  const strokes = crossAt(mark, plot).flatMap(() =>
    [-4, 4].map((d): Spot[] => [
      [x - 4, y - d],
      [x + 4, y + d],
    ]),
  );
  return [
    { kind: "lines", lines: [rule], colour, width: 1, dash: [4, 3] },
    { kind: "lines", lines: strokes, colour, width: 2.5 },
  ];
}

function alongRule({ top, height, theme }: Plot): number[] {
  return range(top + theme.fontSize, top + height - theme.fontSize / 2, theme.fontSize / 2);
}

/** The centres that a mark's label may take, the best first. */
function placesFor(mark: Mark, plot: Plot, width: number): Spot[] {
  if (mark.x === undefined) {
    const y = downAt(plot, mark.y ?? 0);
    const rightmost = plot.left + plot.width - width / 2 - 4;
    const xs = [rightmost, ...range(rightmost - 20, plot.left + width / 2, -20)];
    return [9, -9].flatMap((off) => xs.map((x): Spot => [x, y + off]));
  }
  const x = acrossAt(plot, mark.x);
  const near = crossAt(mark, plot).at(0)?.[1] ?? plot.top;
  return alongRule(plot)
    .sort((a, b) => Math.abs(a - near) - Math.abs(b - near))
    .map((y) => [x, y]);
}

/** The first place that covers least of the curves. A label that would cover another is left out. */
function clearest(
  places: (width: number) => Spot[],
  width: number,
  plot: Plot,
  taken: readonly Spot[],
  labelled: readonly Box[],
): Box | undefined {
  const height = plot.theme.fontSize + 2;
  const boxes = places(width)
    .map(([x, y]) => ({
      left: within(plot, x, width / 2) - width / 2,
      top: y - height / 2,
      width,
      height,
    }))
    .filter((box) => box.top >= plot.top && box.top + height <= plot.top + plot.height)
    .filter((box) => !labelled.some((other) => overlap(box, other)));
  const covers = (box: Box, [x, y]: Spot): boolean =>
    overlap(box, { left: x - 4, top: y - 4, width: 8, height: 8 });
  return least(boxes, (box) => sum(taken, (spot) => Number(covers(box, spot))));
}

function overlap(a: Box, b: Box): boolean {
  return (
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  );
}

/** Spots along the curves, a few pixels apart. */
function curveSpots({ series }: LineChart, plot: Plot): Spot[] {
  const seen = new Map<string, Spot>();
  for (const { points } of series) {
    const spots = points.flatMap(({ x, y }): Spot[] =>
      y === null ? [] : [[acrossAt(plot, x), downAt(plot, y)]],
    );
    for (const [[a, b], [c, d]] of pairs(spots)) {
      const steps = Math.min(Math.ceil(Math.hypot(c - a, d - b) / 8), 60);
      for (let i = 0; i < steps; i++) {
        const [x, y] = [a + ((c - a) * i) / steps, b + ((d - b) * i) / steps];
        seen.set(`${Math.round(x / 6)} ${Math.round(y / 6)}`, [x, y]);
      }
    }
  }
  return [...seen.values()];
}
