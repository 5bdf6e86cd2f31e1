import { loadOf, type Pool } from "../../engine/pool";
import { clientsNeeded, FEWEST_WAITING } from "../../engine/simulation/length";
import { observePool } from "../../engine/simulation/observe";
import { refuse } from "../../errors";
import { poolOfScenario } from "../../scenario/check";
import { readClients, readSeed } from "../../scenario/sampling";
import { amount, listOf, option, say, type Sentence } from "../../sentence";
import { defineReport } from "../define";
import { basisOf } from "../parts/basis";
import { pointsPerSeries, type LineChart, type Series } from "../parts/chart";
import { stateInputs } from "../parts/inputs-line";
import { overloadWarnings, type Solved } from "../parts/levels";
import { stableLevels } from "../parts/stable-levels";
import { field, optionalField } from "../parts/options";
import { hasLimit, hasNoRoom } from "../parts/room";
import { between } from "../parts/shared-options";
import { waitChart } from "../parts/wait-chart";
import { columnsOf, covers, rowsOf, type Seen } from "./rows";

export const simulate = defineReport({
  name: "simulate",
  label: "Simulate",
  description: "a seeded simulation beside the exact values",
  options: {
    clients: field(readClients, "500000", {
      label: "Clients",
      help: "how many clients to measure",
    }),
    serviceCv: optionalField(between(0, 10), {
      label: "Service variation (CV)",
      help: "the service time's standard deviation over its mean, in place of the scenario's: 0 is constant, 1 exponential, others gamma",
    }),
    seed: field(readSeed, "1", {
      label: "Seed",
      help: "the same seed gives the same table",
    }),
  },
  run(scenario, { clients, seed, serviceCv }, tools) {
    const pool = poolOfScenario(scenario);
    if (loadOf(pool) < 1e-12) refuse("Nothing arrives, so there is nothing to simulate.");
    // With no exact solution, this one only says which levels settle.
    const solved = { pool, solution: tools.solve(pool, 1 / 10) };
    const { exact } = solved.solution;
    const varied = withVariation(pool, serviceCv);
    const progress = (fraction: number): void => tools.progress(fraction);
    const observations = observePool(varied, { clients, seed, progress });
    const levels = stableLevels(solved).map((level) => ({
      ...level,
      observed: observations.levels[level.index],
    }));
    const rows = [
      ...levels.flatMap(({ index, observed }) => rowsOf(solved, index, observed)),
      ...(solved.solution.total.stable ? rowsOf(solved, "total", observations.total) : []),
    ];
    const known = rows.filter((row) => row.exact !== undefined);
    const doubts = doubtsAbout({ ...solved, pool: varied }, levels, clients);
    const [cv, ...otherCvs] = new Set(varied.levels.map((level) => level.serviceCv));
    const otherLaw = say`Service times here have a coefficient of variation of ${amount(cv)}. The exact values assume 1, so the gap is what that assumption costs.`;
    return {
      prose: {
        caption: exact ? "Simulated and exact values" : "Simulated values",
        headline: exact
          ? say`${rows.filter(covers).length} of ${known.length} exact values lie inside the 95% intervals of ${clients} simulated clients.`
          : say`This pool has no exact solution to set beside the ${clients} simulated clients.`,
        warnings: [...doubts, ...overloadWarnings(solved)],
        notes: exact && serviceCv !== undefined && cv !== 1 ? [otherLaw] : [],
        inputs: stateInputs({ ...scenario, levels: varied.levels }),
      },
      basis: {
        ...(pool.levels.some(({ isLognormal }) => isLognormal) && basisOf(varied, seed)),
        seed,
        omitsBlocked: hasLimit(pool) && !pool.levels.every(hasNoRoom),
      },
      facts: {
        clients,
        seed,
        serviceCv: otherCvs.length > 0 ? null : cv,
        tooShort: doubts.length > 0,
      },
      table: { rows: rows.length, columns: columnsOf(rows, exact) },
      charts: () => chartsOf(solved, levels),
    };
  },
});

function withVariation(pool: Pool, serviceCv: number | undefined): Pool {
  if (serviceCv === undefined) return pool;
  return {
    ...pool,
    levels: pool.levels.map((level) => ({ ...level, serviceCv, isLognormal: false })),
  };
}

function doubtsAbout({ pool, solution }: Solved, levels: Seen[], clients: number): Sentence[] {
  const needed = clientsNeeded(pool, solution.levels);
  if (clients < needed) {
    return [
      say`This run is too short for its load, so its intervals are too narrow. It needs about ${Number(needed.toPrecision(2))} clients: raise ${option("clients")}.`,
    ];
  }
  const sparse = levels
    .filter(({ observed }) => (observed?.late ?? 0) < FEWEST_WAITING)
    .map(({ name }) => name);
  if (sparse.length === 0) return [];
  return [
    say`This run is too short for ${listOf(sparse)}, where fewer than 200 clients waited, or missed the target, so its intervals may be too narrow. Run a longer one, by raising ${option("clients")}.`,
  ];
}

function chartsOf(solved: Solved, levels: Seen[]): LineChart[] {
  const picture = { measure: "wait", show: "tail", scale: "linear", conditional: false } as const;
  return waitChart(levels, picture).map((chart) => {
    const end = chart.x.max ?? Infinity;
    const dots = levels.map(({ index, name, observed }): Series => ({
      label: `${name}, simulated`,
      colour: index,
      style: "dots",
      points: (observed?.tail ?? [])
        .filter(({ x, y }) => x > (chart.x.min || end / 200) && x <= end && y > 0)
        .slice(-pointsPerSeries(2 * levels.length)),
    }));
    const lines = chart.series.map((series): Series => ({
      ...series,
      label: `${series.label}, exact`,
      style: "plain",
    }));
    return { ...chart, series: [...(solved.solution.exact ? lines : []), ...dots], marks: [] };
  });
}
