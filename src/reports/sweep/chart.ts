import { loadOf } from "../../engine/pool";
import { pointsPerSeries, type LineChart, type Series } from "../parts/chart";
import { valuesAlong, type Course } from "./course";
import { reading } from "./measures";

export function sweepChart(course: Course, presentLoad: number): LineChart {
  const { dial, gauge, levels, from, to } = course;
  const xs = valuesAlong(course, Math.min(pointsPerSeries(levels.length), 80));
  const pools = xs.map(dial.poolAt);
  const loads = pools.map(loadOf);
  const series = levels.map(({ name, index }): Series => ({
    label: name,
    colour: index,
    style: dial.kind === "count" && xs.length < 40 ? "marked" : "line",
    points: xs.map((x, i) => ({ x, y: loads[i] < 1 ? reading(gauge, pools[i], index) : null })),
  }));

  // The last points before overload are huge, and would flatten the rest.
  const calm = series.flatMap(({ points }) =>
    points.filter((_, i) => loads[i] <= Math.max(0.96, presentLoad)),
  );
  const top = Math.max(0, ...calm.map(({ y }) => y ?? 0));
  const [start, end] = [Math.max(dial.overloaded[0], from), Math.min(dial.overloaded[1], to)];
  const targets = levels.map(({ name, target, index }) => ({
    label: `${name} target`,
    y: target?.share,
    colour: index,
  }));
  return {
    kind: "lines",
    title: `${gauge.title}, all arrivals`,
    x: { title: dial.title, kind: dial.kind, min: from, max: to },
    y: {
      title: gauge.title,
      kind: gauge.kind,
      min: 0,
      max: gauge.kind === "share" ? 1 : 1.1 * top || undefined,
    },
    series,
    marks: [{ label: "Now", x: dial.present }, ...(gauge.needsTarget ? targets : [])],
    band: start < end ? { label: "Overloaded", from: start, to: end } : undefined,
  };
}
