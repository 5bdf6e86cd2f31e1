import { bisectRight, max, range } from "d3-array";
import { DAY } from "../../data/values/calendar";
import type { Fit } from "../../fitting/fit";
import { SLOT } from "../../fitting/window/arrival-times";
import { curve, samplesUpTo, type LineChart, type Series } from "../parts/chart";
import { reach, resolved } from "../parts/readings";

/** More pairs of curves than this could not be told apart. */
const MOST_LEVELS = 6;

export function waitsChart({ levels, solution, pickUp }: Fit): LineChart[] {
  const shown = range(Math.min(levels.length, MOST_LEVELS)).filter(
    (i) => levels[i].waits.length > 0,
  );
  const end = max(shown, (i) => {
    const { waits } = levels[i];
    const solved = solution.levels[i];
    const seen = waits[Math.floor(0.98 * waits.length)];
    return Math.max(seen, Math.min(solved.stable ? reach(solved.wait(), 0.02) : 0, 3 * seen));
  });
  if (!end) return [];

  const times = samplesUpTo(end, 80);
  const series = shown.flatMap((colour): Series[] => {
    const { name, waits } = levels[colour];
    const solved = solution.levels[colour];
    const longer = (t: number): number => 1 - bisectRight(waits, t) / waits.length;
    const model = (t: number): number | null =>
      solved.stable
        ? resolved(solved.wait(), t < pickUp.mean ? 1 : solved.wait().tail(t - pickUp.mean))
        : null;
    const how = solution.exact ? "predicted" : "predicted by simulation";
    return [
      { label: `${name}, observed`, colour, points: curve(times, longer) },
      { label: `${name}, ${how}`, colour, style: "dashed", points: curve(times, model) },
    ];
  });
  return [
    {
      kind: "lines",
      title: "Waits in the log and in the model",
      x: { title: "Wait", kind: "duration", min: 0, max: end },
      y: { title: "Waited longer", kind: "share", min: 0 },
      series,
      simulated: !solution.exact,
    },
  ];
}

export function arrivalsChart({ window: { profile, hours } }: Fit): LineChart {
  // The chart of a window that runs overnight starts at its other side.
  const from = hours.to > DAY ? SLOT * Math.floor((hours.from + hours.to - DAY) / 2 / SLOT) : 0;
  const rateAt = (time: number): number => {
    const { count, exposure } = profile[(time % DAY) / SLOT];
    return count / Math.max(exposure, SLOT);
  };
  return {
    kind: "lines",
    title: "Arrivals by time of day",
    x: { title: "Time of day", kind: "clock", min: from, max: from + DAY },
    y: { title: "Arrivals", kind: "rate", min: 0 },
    series: [
      {
        label: "Arrivals",
        colour: 0,
        style: "area",
        points: curve(range(from, from + DAY + 1, SLOT), rateAt),
      },
    ],
    band: { label: "Measured", ...hours },
    simulated: false,
  };
}
