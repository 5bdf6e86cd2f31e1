import { extent, max } from "d3-array";
import { loadOf, losesClients, type Pool } from "../../engine/pool";
import type { LineChart } from "../parts/chart";
import { trackCharts } from "../parts/tracks";
import type { Step, Sweep } from "./series";

export function sweepCharts(sweep: Sweep, steps: readonly Step[], now: Pool): LineChart[] {
  const { input, tracks, from, to } = sweep;
  const settles = ({ stable }: Step): boolean => stable.every(Boolean);
  const someAreLost = input.poolAt(to).levels.some(losesClients);
  // The last points before overload are huge, and would flatten the rest.
  const isCalm = ({ load }: Step): boolean =>
    (someAreLost && steps.every(settles)) || load <= Math.max(0.96, loadOf(now));
  const [start = Infinity, end = Infinity] = someAreLost
    ? extent(
        steps.filter((step) => !settles(step)),
        ({ value }) => value,
      )
    : [Math.max(input.overloaded[0], from), Math.min(input.overloaded[1], to)];

  const charts = trackCharts(
    tracks,
    {
      x: { title: input.title, kind: input.kind, min: from, max: to },
      mark: input.present === undefined ? undefined : { label: "Now", x: input.present },
      style: input.kind === "count" && steps.length < 40 ? "marked" : "line",
    },
    (track) =>
      steps.map((step) => ({
        x: step.value,
        y: settles(step) ? (step.readings.get(track)?.cell?.value ?? null) : null,
      })),
  );
  return charts.map((chart) => {
    const calm = chart.series.flatMap(({ points }) => points.filter((_, i) => isCalm(steps[i])));
    const top = max([...calm, ...(chart.marks ?? [])], ({ y }) => y ?? 0) ?? 0;
    return {
      ...chart,
      y: { ...chart.y, max: chart.y.max ?? (1.1 * top || undefined) },
      band: start < end ? { label: "Overloaded", from: start, to: end } : undefined,
    };
  });
}
