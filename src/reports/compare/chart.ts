import { groups } from "d3-array";
import type { LevelIndex, Target } from "../../engine/pool";
import { meanTime } from "../../planning/measures";
import { goalOf, isAtLeast } from "../../planning/targets";
import type { Axis, LineChart, Series } from "../parts/chart";
import { labelAt, matchLevel } from "../parts/level-names";
import { measured } from "../parts/levels";
import { cellOf } from "../parts/readings";
import { axisOf } from "../parts/tracks";
import { type Row } from "./row";

/** A group of bars, one for each option. */
interface Group {
  readonly name: string;
  readonly axis: Axis;
  readonly valueIn: (row: Row) => number | undefined;
  readonly goalIn?: (row: Row) => number | undefined;
}

const WITHIN: Axis = { title: "Share within target", kind: "share", min: 0, max: 1 };

/** Half the width of a group, where groups are 1 apart. */
const REACH = 0.46;

/** Each option against each target or, with no targets, each level's mean wait. */
export function compareCharts(rows: readonly Row[]): LineChart[] {
  const judged = rows.find(({ attained }) => attained.length > 0);
  const all = judged
    ? judged.attained.map(({ level, target }) => targetGroup(judged, level, target))
    : rows[0].pool.levels.map((_, level) => waitGroup(rows[0], level));
  const basis = rows.every(({ solution }) => !solution.exact)
    ? ", simulated"
    : rows.some(({ run }) => run)
      ? ", partly simulated"
      : "";
  return groups(all, ({ axis }) => axis.title).map(([title, alike]) => ({
    kind: "lines",
    title: `${title}, by variant${basis}`,
    simulated: basis !== "",
    x: {
      title: "Level",
      kind: "count",
      min: -0.05,
      max: alike.length - 0.95,
      names: alike.map(({ name }) => name),
    },
    y: alike[0].axis,
    series: [
      ...rows.map((row, colour): Series => ({
        label: row.name,
        colour,
        style: "bars",
        points: alike.map(({ valueIn }, x) => ({ x, y: valueIn(row) ?? null })),
      })),
      ...(judged ? [goalSeries(rows, alike)] : []),
    ],
  }));
}

/** A line across each group, which steps where a variant has a goal of its own. */
function goalSeries(rows: readonly Row[], alike: readonly Group[]): Series {
  const points = alike.flatMap(({ goalIn }, x) => {
    const edge = (i: number): number => x + REACH * ((2 * i) / rows.length - 1);
    const steps = rows.flatMap((row, i) =>
      [i, i + 1].map((at) => ({ x: edge(at), y: goalIn?.(row) ?? null })),
    );
    return [...steps, { x: x + 1 / 2, y: null }];
  });
  return { label: "Target", style: "plain", points: points.slice(0, -1) };
}

function targetGroup(base: Row, level: LevelIndex, target: Target): Group {
  const own = base.attained.filter((each) => each.level === level);
  const nth = own.findIndex((each) => each.target === target);
  const attainedIn = ({ pool, attained }: Row): Row["attained"][number] | undefined => {
    const found = attained
      .filter((each) => each.level === matchLevel(base.pool, pool, level))
      .at(nth);
    return found?.target.kind === target.kind && Number.isFinite(found.value) ? found : undefined;
  };
  const name = level === "total" && "length" in target ? "Total queue" : labelAt(base.pool, level);
  const hasLike = own.some(
    (each) => each.target !== target && chartAxis(each.target).title === chartAxis(target).title,
  );
  return {
    name: hasLike ? `${name} (${nth + 1})` : name,
    axis: chartAxis(target),
    valueIn: (row) => attainedIn(row)?.value,
    goalIn(row) {
      const found = attainedIn(row);
      return found && goalOf(found.target);
    },
  };
}

const chartAxis = (target: Target): Axis => (isAtLeast(target) ? WITHIN : axisOf(target));

function waitGroup({ pool }: Row, level: number): Group {
  return {
    name: labelAt(pool, level),
    axis: { title: "Mean wait", kind: "duration", min: 0 },
    valueIn(row) {
      const index = matchLevel(pool, row.pool, level);
      return index === undefined
        ? undefined
        : cellOf(measured(row, index, meanTime("wait")))?.value;
    },
  };
}
