import { join } from "node:path";
import { run } from "../scripts/project";
import { methodNames } from "../src/engine/paper/methods";
import { solve, staff, type Scenario } from "../src/library";
import { bestTimes, brief, floor, printTable } from "./measure";
import { joint, report, table } from "./work";

const fiveLevels = (load: number): Scenario => ({
  servers: 10,
  serviceTime: 1,
  levels: Array.from({ length: 5 }, () => ({ arrivals: 2 * load })),
});

const hugePool: Scenario = {
  serviceTime: "1 s",
  levels: [
    { arrivals: "250000/s", target: "99% within 0.01 ms" },
    { arrivals: "249500/s", target: "95% within 1 ms" },
  ],
};

function ratio(name: string, work: () => unknown, base: () => unknown): string[] {
  const [time, baseTime] = bestTimes(work, base);
  return [name, brief(time / baseTime), `${brief(time)} / ${brief(baseTime)}`];
}

export function benchRatios(): void {
  const { servers } = staff(hugePool);
  const memory = (name: string, which: string): string[] => {
    const printed = run(process.execPath, ["--import", "tsx", join(__dirname, "memory.ts"), which]);
    return [name, brief(Number(printed)), ""];
  };
  printTable("The direct method", [
    ["Work, over its base", "Ratio", "ms"],
    ratio(
      "PMF and tail of 1e6 terms, over the floor",
      () => table(1e6),
      () => floor(1e6),
    ),
    ratio(
      "Joint of 1,375 by 2,293, over the floor",
      () => joint(1),
      () => floor(1375 * 2293),
    ),
    ratio(
      "1e6 terms, over 1e5",
      () => table(1e6),
      () => table(1e5),
    ),
    ratio(
      "1e7 terms, over 1e6",
      () => table(1e7),
      () => table(1e6),
    ),
    ratio(
      "The floor of 1e7, over that of 1e6",
      () => floor(1e7),
      () => floor(1e6),
    ),
    ratio(
      "That joint, over a tenth of its cells",
      () => joint(1),
      () => joint(0.1),
    ),
    memory("Peak memory of 1e7 terms, over the result", "table"),
    memory("Peak memory of that joint, over the result", "joint"),
    ratio(
      "Summary of five levels at 0.999999, over 0.8",
      () => report("summary", fiveLevels(0.999999)),
      () => report("summary", fiveLevels(0.8)),
    ),
    ratio(
      `Staffing of ${servers} servers, over a summary`,
      () => report("staff", hugePool),
      () => report("summary", { ...hugePool, servers }),
    ),
  ]);
}

export function benchMethods(): void {
  const solution = solve({ load: 0.99, highFraction: 0.95 });
  const queue = solution.levels[1].queue();
  const columns = [
    bestTimes(...methodNames.map((method) => () => queue.table({ method, count: 10_000 }))),
    bestTimes(
      ...methodNames.map((method) => () => solution.joint({ method, rows: 300, columns: 500 })),
    ),
  ];
  printTable("Each method's time over that of direct, at load 0.99 and high fraction 0.95", [
    ["Method", "10,000 terms", "300 by 500 cells"],
    ...methodNames.map((method, i) => [
      method,
      ...columns.map((times) => brief(times[i] / times[0])),
    ]),
  ]);
}

export function benchPatience(): void {
  const centre = { arrivals: "2000 per 30 min", serviceTime: "5 min", target: "80/20" };
  const [time, baseTime] = bestTimes(
    () => report("staff", { ...centre, patience: "5 min" }),
    () => report("staff", centre),
  );
  printTable("Staffing of 334 servers with patience, over the same without", [
    ["Ratio", "ms"],
    [brief(time / baseTime), `${brief(time)} / ${brief(baseTime)}`],
  ]);
}

export function benchLimits(): void {
  const pool = { servers: 10, serviceTime: 1, levels: [{ arrivals: 4.75 }, { arrivals: 4.75 }] };
  const lines = { arrivals: "10000/min", serviceTime: "1 min" };
  const varied = { ...pool, serviceCv: 0.5 };
  const clients = 1e6;
  printTable("Limited queues", [
    ["Work, over its base", "Ratio", "ms"],
    ratio(
      "Summary of two levels that share 100 places, over no limit",
      () => report("summary", { ...pool, queueLimit: 100 }),
      () => report("summary", pool),
    ),
    ratio(
      "Staffing of 10,000 erlangs at 1% blocked, over Erlang C",
      () => report("staff", { ...lines, queueLimit: 0, target: "blocked < 1%" }),
      () => report("staff", { ...lines, target: "80/20" }),
    ),
    ratio(
      "Simulation with 20 places, over no limit",
      () => solve({ ...varied, queueLimit: 20 }, { clients }),
      () => solve(varied, { clients }),
    ),
  ]);
}

export function benchSimulation(): void {
  const clients = 3e6;
  const real = {
    servers: 10,
    levels: [
      { arrivals: 9, serviceTime: 0.5, patience: 2 },
      { arrivals: 3, serviceTime: 1.5, patience: 4 },
    ],
  };
  const [time, realTime, floorTime] = bestTimes(
    () => report("simulate", { servers: 10, load: 0.9, highFraction: 0.5 }, { clients }),
    () => report("wait", real, { clients }),
    () => floor(clients),
  );
  const row = (name: string, ms: number): string[] => [
    name,
    ...[clients / ms / 1000, time / ms, ms / floorTime].map(brief),
  ];
  printTable("Simulation of 10 servers and two levels at load 0.9", [
    ["Pool", "Million clients a second", "Over the first", "Time over the floor"],
    row("The paper's", time),
    row("Patience and service times by level", realTime),
  ]);
}
