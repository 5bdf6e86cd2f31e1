import { cumsum, range } from "d3-array";
import type { JointDistribution } from "../../engine/distributions";
import { chooseMethod } from "../../engine/paper/methods";
import type { Size } from "../../engine/size";
import {
  BLANK,
  CHART_WORK,
  curve,
  LOG_FLOOR,
  pointsPerSeries,
  wholeSamplesUpTo,
} from "../parts/chart";
import type { HeatMap, LineChart, Series } from "../parts/chart";
import { CHART_DIGITS } from "../parts/cross-check";
import { paperModelOf } from "../parts/paper";
import { resolved } from "../parts/readings";
import { viewName } from "../parts/shared-options";
import { checkedJoint, heldBy, type Subject } from "./subject";

const MOST_CELLS = 500_000;
/** A map has room for cells of about a pixel and a half. Past that it draws every second, and so on. */
const MAP_ROWS = 160;
const MAP_COLUMNS = 300;
/** The paper's sections: every length up to 14, and 100. */
const SECTIONS = [...range(15), 100];

/** As much of the distribution as a chart can afford, and a note if that is not all of it. */
function corner(
  subject: Subject,
  asked: Partial<Size>,
  uncovered: number,
  leastRows: number,
): [JointDistribution, string?] {
  const { pool, solution, options } = subject;
  const covering = solution.jointSize(options, uncovered);
  const side = Math.floor(Math.sqrt(MOST_CELLS));
  const within = (wanted: number, other: number): number =>
    Math.min(wanted, Math.max(side, Math.floor(MOST_CELLS / other)));
  const rows = asked.rows ?? Math.max(covering.rows, leastRows);
  const columns = asked.columns ?? Math.max(covering.columns, 4);
  const wanted = { rows: within(rows, columns), columns: within(columns, rows) };
  const model = paperModelOf(pool, options.level);
  const size = model ? chooseMethod(model, options).affordableSize(wanted, {}, CHART_WORK) : wanted;
  const { joint, check } = checkedJoint(subject, size, CHART_DIGITS, LOG_FLOOR);

  const notes = check.faults();
  if (size.rows < rows || size.columns < columns) {
    const percent = Number((100 * heldBy(joint)).toPrecision(CHART_DIGITS));
    const held = percent < 100 ? percent : "over 99.99";
    notes.unshift(`This corner of the distribution holds ${held}% of the probability.`);
  }
  return [joint, notes.join(" ") || undefined];
}

export function heatMap(subject: Subject, asked: Partial<Size>): HeatMap {
  const [joint, note] = corner(subject, asked, LOG_FLOOR, 4);
  const xs = range(0, joint.columns, Math.ceil(joint.columns / MAP_COLUMNS));
  const ys = range(0, joint.rows, Math.ceil(joint.rows / MAP_ROWS));
  const values = new Float32Array(xs.length * ys.length).map((_, cell) => {
    const [l, m] = [ys[Math.floor(cell / xs.length)], xs[cell % xs.length]];
    const chance = resolved(joint, joint.at(l, m)) ?? 0;
    return chance < LOG_FLOOR ? BLANK : chance;
  });
  return {
    kind: "map",
    title: `Chance of each pair of queue lengths, ${viewName(subject.options.conditional)}`,
    x: { title: `${subject.low} (clients waiting)`, kind: "count" },
    y: { title: `${subject.high} (clients waiting)`, kind: "count" },
    xs,
    ys,
    values,
    colour: { title: "Chance", kind: "probability", log: true, min: LOG_FLOOR, max: 1 },
    note,
  };
}

/**
 * The paper defines a section as a sum along one row, but describes a figure whose top curve is
 * the last row's, which takes a sum over the rows too. These are both readings.
 */
export function sections(subject: Subject, asked: Partial<Size>): LineChart[] {
  const { high, low, options } = subject;
  const [joint, note] = corner(subject, asked, 1e-3, 101);
  const lengths = wholeSamplesUpTo(joint.columns - 1, pointsPerSeries(2 * SECTIONS.length));
  const alongRows = range(Math.min(joint.rows, 101)).map((l) =>
    cumsum(range(joint.columns), (m: number) => joint.at(l, m)),
  );
  const chart = (relation: string, valueAt: (l: number, n: number) => number): LineChart => ({
    kind: "lines",
    title: `CDF sections with ${relation} l of ${high} waiting, ${viewName(options.conditional)}`,
    x: { title: `${low} (clients waiting, n)`, kind: "count", min: 0, max: joint.columns - 1 },
    y: { title: `Chance of ${relation} l and at most n`, kind: "probability", min: 0 },
    series: SECTIONS.filter((l) => l < joint.rows).map((l): Series => ({
      label: `l = ${l}`,
      colour: l < 100 ? l : undefined,
      points: curve(lengths, (n) => valueAt(l, n)),
    })),
    note,
  });
  return [
    chart("at most", (l, n) => alongRows.slice(0, l + 1).reduce((sum, row) => sum + row[n], 0)),
    chart("exactly", (l, n) => alongRows[l][n]),
  ];
}
