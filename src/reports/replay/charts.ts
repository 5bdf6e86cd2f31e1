import { range } from "d3-array";
import { dateText, DAY, timeOfDay, weekdayOf, WEEKDAYS } from "../../data/values/calendar";
import type { Replay } from "../../fitting/replay";
import type { Waits } from "../../fitting/replay/serve";
import type { Axis, LineChart, Mark, Point, Series } from "../parts/chart";
import { levelNames } from "./words";

export function sizesChart(replay: Replay): LineChart {
  const { sizes, staffing, asItWas, needed, targets, runs, reproduces } = replay;
  const isFixed = staffing.length === 1;
  const shown = sizes.filter(({ extra }) => extra !== undefined);
  const xOf = ({ servers, extra = 0 }: typeof asItWas): number => (isFixed ? servers : extra);
  const curve = (label: string, colour: number, key: "meanWait" | "p90"): Series => ({
    label,
    colour,
    style: "marked",
    points: shown.map((size) => ({ x: xOf(size), y: size[key].value })),
  });
  const times = new Map(
    targets.flatMap((own, k) =>
      own.flatMap((each) =>
        "time" in each && each.of === "wait" ? [[each.time, k] as const] : [],
      ),
    ),
  );
  const marks: Mark[] = [
    {
      label: `${replay.source === "given" ? "As given" : "As it was"}${isFixed ? `: ${asItWas.servers}` : ""}`,
      x: xOf(asItWas),
    },
    ...(needed && needed.extra !== 0
      ? [{ label: `Needed: ${xOf(needed)}${isFixed ? "" : " extra"}`, x: xOf(needed), colour: 2 }]
      : []),
    ...Array.from(times, ([y, k]) => ({
      label: times.size > 1 ? `${levelNames(replay)[k]} target` : "Target wait",
      y,
      colour: 2,
    })),
  ];
  return {
    kind: "lines",
    title: `Wait by number of servers, replayed${reproduces === false ? " (rough)" : ""}`,
    x: { title: isFixed ? "Servers" : "Extra servers in every half hour", kind: "count" },
    y: { title: "Wait", kind: "duration", min: 0 },
    series: [curve("p90 wait", 1, "p90"), curve("Mean wait", 0, "meanWait")],
    marks,
    simulated: runs > 1,
  };
}

/** Steps of time that suit a chart, in seconds. */
const STEPS = [60, 300, 900, 1800, 3600, 7200, 4 * 3600, 12 * 3600, DAY, 7 * DAY];
const MOST_STEPS = 100;
/** A step has about this many clients, so that one odd wait does not set the scale. */
const CLIENTS_PER_STEP = 100;
const MOST_NAMED_DAYS = 15;

export function timeChart({ trace, waits, runs, reproduces }: Replay): LineChart {
  const { log, rows, group } = trace;
  const last = log.clients.arrival[rows[rows.length - 1]];
  const midnight = trace.from - timeOfDay(trace.from);
  const steps = Math.min(Math.max(rows.length / CLIENTS_PER_STEP, 16), MOST_STEPS);
  const step =
    STEPS.find((each) => (last - trace.from) / each <= steps) ?? (last - trace.from) / steps;
  const stepOf = (time: number): number => Math.floor((time - midnight) / step);
  const [first, count] = [stepOf(trace.from), stepOf(last) - stepOf(trace.from) + 1];
  const days = range(
    midnight / DAY,
    Math.min(last / DAY + 1, midnight / DAY + MOST_NAMED_DAYS + 1),
  );
  const isShort = days.length <= MOST_NAMED_DAYS;
  const xOf = (nth: number): number => ((first + nth) * step) / (isShort ? 1 : DAY);

  const meansOf = ({ wait }: Waits): Point[] => {
    const [totals, counts] = [new Float64Array(count), new Float64Array(count)];
    rows.forEach((i, nth) => {
      if (group[nth] < 0 || Number.isNaN(wait[nth])) return;
      const at = stepOf(log.clients.arrival[i]) - first;
      totals[at] += wait[nth];
      counts[at]++;
    });
    return range(count + 1).map((nth) => ({
      x: xOf(nth),
      y: totals[Math.min(nth, count - 1)] / counts[Math.min(nth, count - 1)] || 0,
    }));
  };
  const names = days.map((day) => `${WEEKDAYS[weekdayOf(day)]} ${Number(dateText(day).slice(-2))}`);
  const x: Axis = isShort
    ? {
        title: "Time of arrival",
        kind: "clock",
        names: log.isDated && days.length > 2 ? names : undefined,
      }
    : { title: log.isDated ? `Days from ${dateText(midnight / DAY)}` : "Days", kind: "number" };
  const [observed, replayed] = waits().map(meansOf);
  return {
    kind: "lines",
    title: "Waits over time, in the log and in the replay",
    x: { ...x, min: xOf(0), max: xOf(count) },
    y: { title: "Mean wait", kind: "duration", min: 0 },
    series: [
      ...(reproduces === undefined
        ? []
        : [{ label: "Observed", colour: 0, style: "area" as const, points: observed }]),
      { label: "Replayed", colour: 1, style: "steps", points: replayed },
    ],
    simulated: runs > 1,
  };
}
