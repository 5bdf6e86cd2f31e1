import type { Scenario } from "../src/library";
import type { LevelInput } from "../src/scenario/types";
import { bestTimes, brief, printTable } from "./measure";
import { report } from "./work";

const LEVELS: LevelInput[] = [
  { arrivals: "0.3/h", target: "95% within 2 min" },
  { arrivals: "1.7/h", target: "80% within 10 min" },
  { arrivals: "4.2/h", target: "75% within 30 min" },
  { arrivals: "3.6/h", target: "70% within 1 h" },
  { arrivals: "1/h", target: "70% within 2 h" },
];

const pool = { servers: 7, serviceTime: "30 min", levels: LEVELS };

const POOLS: Record<string, Scenario> = {
  fifo: { ...pool, discipline: "fifo" },
  preemptive: { ...pool, discipline: "preemptive" },
  accumulating: { ...pool, discipline: "accumulating" },
  reserved: { ...pool, levels: LEVELS.with(0, { ...LEVELS[0], reserved: 1 }) },
};

export function benchDisciplines(): void {
  const rows = Object.entries(POOLS).map(([name, scenario]) => {
    // No exact solver takes a time-out with several levels, and nobody waits a year.
    const simulated = { ...scenario, timeout: "365 days" };
    const [exact, run] = bestTimes(
      () => report("summary", scenario),
      () => report("summary", simulated),
    );
    return [name, brief(run / exact), `${brief(run)} / ${brief(exact)}`];
  });
  printTable("A summary of five levels, simulated over exact", [["Pool", "Ratio", "ms"], ...rows]);
}

export function benchComparison(): void {
  const changes = [
    { servers: 8 },
    { servers: 9 },
    { discipline: "fifo" },
    { discipline: "preemptive" },
    { discipline: "accumulating" },
  ];
  const variants = Object.fromEntries(changes.map((change, i) => [`Option ${i + 1}`, change]));
  const [compared, summed] = bestTimes(
    () => report("compare", { ...pool, variants }),
    () => changes.map((change) => report("summary", { ...pool, ...change })),
  );
  printTable("A comparison of five variants, over their five summaries", [
    ["Ratio", "ms"],
    [brief(compared / summed), `${brief(compared)} / ${brief(summed)}`],
  ]);
}
