import { range, sum } from "d3-array";
import { randomLcg, randomNormal, randomPoisson } from "d3-random";
import { clockText, dateText, WEEKDAYS } from "../src/data/values/calendar";
import type { Scenario } from "../src/library";
import type { TypedOptions } from "../src/reports/parts/options";
import { bestTimes, brief, printTable } from "./measure";
import { report } from "./work";

const calls: Scenario = {
  serviceTime: "196 s",
  levels: [
    { arrivals: "55/h", target: "80% within 20 s" },
    { arrivals: "65/h", target: "80% within 2 min" },
  ],
};
const beds: Scenario = {
  serviceTime: "75 min",
  levels: [{ arrivals: "15/h", target: "80% within 30 min" }],
};

/** The rows of a day that climbs fast to its peak, and falls slowly. */
function dayOf(total: number, [opens, closes]: [number, number], step: number, day = ""): string {
  const hours = range(opens, closes, step);
  const weights = hours.map((hour) => {
    const late = Math.max(hour - 7, 0) / 5;
    return 0.15 + late * Math.exp(1 - late);
  });
  return hours
    .map(
      (hour, i) =>
        `${day} ${clockText(3600 * hour)},${((total * weights[i]) / sum(weights)).toFixed(2)}\n`,
    )
    .join("");
}

/** Real-looking counts: each day has its own size, and chance comes on top. */
function historyOf(days: number, total: number, hours: [number, number], step: number): string {
  const source = randomLcg(0.5);
  const [normal, poisson] = [randomNormal.source(source)(1, 0.08), randomPoisson.source(source)];
  const counted = (day: string): string =>
    day.replace(/[\d.]+$/gm, (mean) => String(poisson(Number(mean))()));
  return range(days)
    .map((day) => counted(dayOf(total * normal(), hours, step, dateText(20_000 + day))))
    .join("");
}

const bank = { ...calls, levels: calls.levels.slice(0, 1) };

const PLANS: [string, Scenario, TypedOptions][] = [
  [
    "A week of half hours, two levels, steady",
    calls,
    {
      steady: true,
      cells: WEEKDAYS.map((day, i) => dayOf(2000 + 100 * i, [0, 24], 0.5, day)).join(""),
    },
  ],
  ["360 patients a day, by hour", beds, { cells: dayOf(360, [0, 24], 1) }],
  ["32,000 calls a day, by half hour", calls, { cells: dayOf(32_000, [7, 21], 0.5) }],
  ...[40, 400].map((days): (typeof PLANS)[number] => [
    `A history of ${days} days of 32,000 calls, by half hour`,
    bank,
    { cells: historyOf(days, 32_000, [7, 21], 1 / 12), interval: "30 min" },
  ]),
  ...[84, 840].map((days): (typeof PLANS)[number] => [
    `A history of ${days} days of 360 patients, by hour`,
    beds,
    { cells: historyOf(days, 360, [0, 24], 1) },
  ]),
];

export function benchPlans(): void {
  const simulation = (): unknown =>
    report("simulate", { servers: 10, load: 0.9, highFraction: 0.5 }, { clients: 1e6 });
  const plans = PLANS.map(
    ([, scenario, options]) =>
      () =>
        report("plan", scenario, options),
  );
  const [base, ...times] = bestTimes(simulation, ...plans);
  printTable("Planning a period", [
    ["Plan", "Seconds", "Over simulating a million clients"],
    ...PLANS.map(([name], i) => [name, brief(times[i] / 1000), brief(times[i] / base)]),
  ]);
}
