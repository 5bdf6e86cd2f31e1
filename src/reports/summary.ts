import type { QueueDistribution, WaitDistribution } from "../engine/distributions";
import type { Pool } from "../engine/pool";
import type { Solution } from "../engine/solution";
import { solvePool } from "../engine/solve";
import { fewestServers } from "../planning/staffing";
import { attainments, type Attainment } from "../planning/targets";
import { poolOfScenario } from "../scenario/check";
import { overloadWarnings, stableLevels } from "./parts/levels";
import { listOf, say, servers, share, type Sentence } from "./parts/sentence";
import { conditional } from "./parts/shared-options";
import { UNBOUNDED, type Column } from "./parts/table";
import { waitChart } from "./parts/wait-chart";
import { defineReport } from "./report";

export const summary = defineReport({
  name: "summary",
  label: "Summary",
  description: "each level's waits and queue, and whether it meets its target",
  options: { conditional },
  run(scenario, options) {
    const pool = poolOfScenario(scenario);
    const solution = solvePool(pool);
    const attained = attainments(pool);
    const missing = pool.levels.filter((_, index) => attained[index]?.met === false);
    const hasTargets = attained.some(Boolean);
    const attainable = pool.levels.every(({ target }) => target?.share !== 1);
    const needsMore = missing.length > 0 || solution.load >= 1;
    const suggestedServers = needsMore && attainable ? fewestServers(pool) : undefined;

    const load = say`At a load of ${share(solution.load)}, ${share(solution.waitProbability)} of arrivals wait.`;
    const verdict = verdictOf(
      missing.map(({ name }) => name),
      suggestedServers,
    );
    return {
      caption: "Waits and queues by level",
      headline: hasTargets ? say`With ${servers(pool.servers)}, ${verdict} ${load}` : load,
      warnings: overloadWarnings(pool),
      notes: options.conditional && hasTargets ? [say`Targets count all arrivals.`] : [],
      conditional: options.conditional,
      facts: {
        servers: pool.servers,
        load: solution.load,
        waitProbability: solution.waitProbability,
        serversNeeded: suggestedServers ?? null,
      },
      table: {
        rows: pool.levels.length,
        perLevel: true,
        columns: [
          ...levelColumns(pool, solution, options.conditional),
          ...targetColumns(pool, attained).map((column) => ({ ...column, dataOnly: !hasTargets })),
        ],
      },
      charts: () =>
        waitChart(pool, stableLevels(pool), { ...options, show: "cdf", scale: "linear" }),
      suggestedServers,
    };
  },
});

function verdictOf(missing: readonly string[], enough: number | undefined): Sentence {
  if (missing.length === 0) return say`every target is met.`;
  const miss = `${listOf(missing)} ${missing.length === 1 ? "misses its target" : "miss their targets"}`;
  if (enough === undefined) return say`${miss}, and no number of servers would meet them all.`;
  return say`${miss}. ${servers(enough)} would meet every target.`;
}

function levelColumns(pool: Pool, { levels }: Solution, conditional: boolean): Column[] {
  const settled = levels.map((level) =>
    level.stable
      ? { wait: level.wait({ conditional }), queue: level.queue({ conditional }) }
      : null,
  );
  const measured = (
    column: Pick<Column, "key" | "label" | "kind">,
    measure: (level: { wait: WaitDistribution; queue: QueueDistribution }) => number,
  ): Column => {
    const values = settled.map((level) => level && measure(level));
    return { ...column, blank: UNBOUNDED, at: (i) => values[i] };
  };
  return [
    { key: "level", label: "Level", kind: "text", at: (i) => levels[i].name },
    { key: "stable", label: "Stable", kind: "flag", dataOnly: true, at: (i) => levels[i].stable },
    { key: "load", label: "Load", kind: "share", at: (i) => pool.levels[i].offered / pool.servers },
    measured({ key: "meanWait", label: "Mean wait", kind: "duration" }, ({ wait }) => wait.mean),
    ...[50, 90, 95, 99].map((p) =>
      measured({ key: `p${p}`, label: `p${p} wait`, kind: "duration" }, ({ wait }) =>
        wait.quantile(p / 100),
      ),
    ),
    measured({ key: "meanQueue", label: "Mean queue", kind: "number" }, ({ queue }) => queue.mean),
    measured({ key: "p99Queue", label: "p99 queue", kind: "count" }, ({ queue }) =>
      queue.quantile(0.99),
    ),
  ];
}

function targetColumns({ levels }: Pool, attained: (Attainment | undefined)[]): Column[] {
  return [
    {
      key: "targetShare",
      label: "Target",
      kind: "share",
      at: (i) => levels[i].target?.share ?? null,
    },
    {
      key: "targetTime",
      label: "Within",
      kind: "duration",
      at: (i) => levels[i].target?.time ?? null,
    },
    { key: "achieved", label: "Achieved", kind: "share", at: (i) => attained[i]?.share ?? null },
    { key: "met", label: "Met", kind: "flag", at: (i) => attained[i]?.met ?? null },
  ];
}
