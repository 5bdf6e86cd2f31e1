import { min, range } from "d3-array";
import type { Scenario } from "../src/library";
import { brief, printTable } from "./measure";
import { buildBoth, cpuTime, REVISION } from "./revision";

const CLIENTS = 2e6;
const ROUNDS = 5;

const twoLevels = (high: object, low: object): Scenario => ({
  servers: 10,
  levels: [
    { arrivals: 9, serviceTime: 0.5, ...high },
    { arrivals: 3, serviceTime: 1.5, ...low },
  ],
});

const RUNS: [name: string, report: string, scenario: Scenario][] = [
  ["Service by level, in simulate", "simulate", twoLevels({}, {})],
  ["With patience, in wait", "wait", twoLevels({ patience: 2 }, { patience: 4 })],
  ["With limits, in queue", "queue", twoLevels({ queueLimit: 10 }, { queueLimit: 20 })],
];

export function benchSimulator(): void {
  const rows = RUNS.map(([name, report, scenario]) => {
    // Each has a build of its own, since the loop slows once it has met many kinds of part.
    const [[now, then], [interrupting]] = [buildBoth(), buildBoth()];
    const options = { clients: CLIENTS };
    const works = [
      () => then(report, scenario, options),
      () => now(report, scenario, options),
      () => interrupting(report, { ...scenario, discipline: "preemptive" }, options),
    ];
    const rounds = range(ROUNDS).map(() => works.map(cpuTime));
    const [base, ...times] = works.map((_, i) => min(rounds, (round) => round[i]) ?? NaN);
    return [name, ...times.map((time) => brief(base / time))];
  });
  printTable(`The simulator's speed, over that of strict priority in ${REVISION}`, [
    ["10 servers at load 0.9", "Strict priority", "With interruptions"],
    ...rows,
  ]);
}
