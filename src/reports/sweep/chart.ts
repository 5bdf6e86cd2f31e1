import { extent, max } from "d3-array";
import { holdsServersBack, loadOf, losesClients, type Pool } from "../../engine/pool";
import type { LineChart } from "../parts/chart";
import { trackCharts } from "../parts/tracks";
import type { Step, Sweep } from "./series";

export function sweepCharts(sweep: Sweep, steps: readonly Step[], now: Pool): LineChart[] {
  const { input, tracks, from, to } = sweep;
  const settles = ({ stable }: Step): boolean => stable.every(Boolean);
  const someAreLost = input.poolAt(to).levels.some(losesClients);
  const overloaded = steps.filter((step) => !settles(step));
  // Reserved or capped servers can leave a level behind at a load under 1.
  const isHeldBack = holdsServersBack(now);
  const fullLoad = isHeldBack ? Math.min(1, ...overloaded.map(({ load }) => load)) : 1;
  // The last points before overload are huge, and would flatten the rest.
  const isCalm = ({ load }: Step): boolean =>
    (someAreLost && overloaded.length === 0) || load <= Math.max(0.96 * fullLoad, loadOf(now));
  const [start = Infinity, end = Infinity] =
    someAreLost || isHeldBack
      ? extent(overloaded, ({ value }) => value)
      : [Math.max(input.overloaded[0], from), Math.min(input.overloaded[1], to)];

  const charts = trackCharts(
    tracks,
    {
      x: {
        title: input.title,
        namesServers: input.namesServers,
        kind: input.kind,
        min: from,
        max: to,
      },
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
    const own = tracks.filter(({ axis }) => axis.title === chart.y.title);
    const isExact = steps.every(({ readings }) =>
      own.every((track) => readings.get(track)?.cell?.margin === undefined),
    );
    return {
      ...chart,
      ...(isExact && { simulated: false }),
      y: { ...chart.y, max: chart.y.max ?? (1.1 * top || undefined) },
      band: start < end ? { label: "Overloaded", from: start, to: end } : undefined,
    };
  });
}
