import { admissionOf, stableModel } from "../engine/paper/solution";
import { loadOf, type Pool } from "../engine/pool";
import { clientsNeeded, runSimulation, type Observed, type Run } from "../engine/simulation";
import type { Estimate } from "../engine/simulation/batch-means";
import { refuse } from "../errors";
import { poolOfScenario } from "../scenario/check";
import { readClients, readSeed } from "../scenario/sampling";
import type { LineChart, Series } from "./parts/chart";
import { pointsPerSeries } from "./parts/chart";
import { overloadWarnings, stableLevels, type StableLevel } from "./parts/levels";
import { field } from "./parts/options";
import { amount, listOf, say, type Kind, type Sentence } from "./parts/sentence";
import { between } from "./parts/shared-options";
import type { Column } from "./parts/table";
import { waitChart } from "./parts/wait-chart";
import { defineReport } from "./report";

interface Row extends Estimate {
  readonly level: string;
  readonly measure: string;
  readonly kind: Kind;
  readonly exact: number;
}

type Seen = StableLevel & { readonly observed: Observed | undefined };

export const simulate = defineReport({
  name: "simulate",
  label: "Simulate",
  description: "a seeded simulation beside the exact values",
  options: {
    clients: field(readClients, "500000", {
      label: "Clients",
      help: "how many clients to measure",
    }),
    serviceCv: field(between(0, 10), "1", {
      label: "Service variation (CV)",
      help: "the service time's standard deviation over its mean: 0 is constant, 1 exponential, others gamma",
    }),
    seed: field(readSeed, "1", {
      label: "Seed",
      help: "the same seed gives the same table",
    }),
  },
  run(scenario, run, context) {
    const pool = poolOfScenario(scenario);
    if (loadOf(pool) < 1e-12) refuse("Nothing arrives, so there is nothing to simulate.");
    const observations = runSimulation(pool, run, (fraction) => context.progress(fraction));
    const solved = { pool, solution: context.solve(pool) };
    const levels = stableLevels(solved).map((level) => ({
      ...level,
      observed: observations[level.index],
    }));
    const rows = levels.flatMap((level) => rowsOf(pool, level));
    const covers = ({ low, high, exact }: Row): boolean => low <= exact && exact <= high;
    const quantity = (key: "value" | "low" | "high" | "exact", label: string): Column => ({
      key: key === "value" ? "simulated" : key,
      label,
      kind: "number",
      at: (i) => ({ kind: rows[i].kind, value: rows[i][key] }),
    });

    const doubts = doubtsAbout(pool, levels, run);
    const covered = say`${rows.filter(covers).length} of ${rows.length} exact values lie inside the 95% intervals of ${run.clients} simulated clients.`;
    const otherLaw = say`Service times here have a coefficient of variation of ${amount(run.serviceCv)}. The exact values assume 1, so the gap is what that assumption costs.`;
    return {
      caption: "Simulated and exact values",
      headline: covered,
      warnings: [...doubts, ...overloadWarnings(solved)],
      notes: run.serviceCv === 1 ? [] : [otherLaw],
      seed: run.seed,
      conditional: false,
      facts: {
        clients: run.clients,
        seed: run.seed,
        serviceCv: run.serviceCv,
        tooShort: doubts.length > 0,
      },
      table: {
        rows: rows.length,
        columns: [
          { key: "level", label: "Level", kind: "text", at: (i) => rows[i].level },
          { key: "measure", label: "Measure", kind: "text", at: (i) => rows[i].measure },
          quantity("exact", "Exact"),
          quantity("value", "Simulated"),
          quantity("low", "95% from"),
          quantity("high", "95% to"),
          { key: "covered", label: "Inside", kind: "flag", at: (i) => covers(rows[i]) },
        ],
      },
      charts: () =>
        waitChart(solved, levels, {
          measure: "wait",
          show: "tail",
          scale: "linear",
          conditional: false,
        }).map((chart) => withObservations(chart, levels)),
    };
  },
});

function rowsOf(pool: Pool, level: Seen): Row[] {
  const { index, name, observed } = level;
  if (!observed) return [];
  const wait = level.solved.wait();
  const target = pool.levels[index].targets.find((each) => each.kind === "share");
  const row = (measure: string, kind: Kind, exact: number, estimate: Estimate): Row => ({
    level: name,
    measure,
    kind,
    exact,
    ...estimate,
  });
  return [
    row("Mean wait", "duration", wait.mean, observed.meanWait),
    row("Share who wait", "share", admissionOf(pool).waits, observed.waitProbability),
    ...(target
      ? [row("Within target", "share", wait.cdf(target.time), observed.withinTarget)]
      : []),
  ];
}

function doubtsAbout(pool: Pool, levels: Seen[], { clients, serviceCv }: Run): Sentence[] {
  const needed = clientsNeeded(
    pool.servers,
    levels.length > 0 ? stableModel(pool, levels.length - 1).r : 0,
    serviceCv,
  );
  if (clients < needed) {
    return [
      say`This run is too short for its load, so its intervals are too narrow. It needs about ${Number(needed.toPrecision(2))} clients.`,
    ];
  }
  const sparse = levels
    .filter(({ observed }) => (observed?.late ?? 0) < 200)
    .map(({ name }) => name);
  if (sparse.length === 0) return [];
  return [
    say`This run is too short for ${listOf(sparse)}, where fewer than 200 clients waited, or missed the target, so its intervals may be too narrow.`,
  ];
}

function withObservations(chart: LineChart, levels: Seen[]): LineChart {
  const end = chart.x.max ?? Infinity;
  const dots = levels.map(({ index, name, observed }): Series => ({
    label: `${name}, simulated`,
    colour: index,
    style: "dots",
    points: (observed?.tail ?? [])
      .filter(({ x }) => x > end / 200 && x <= end)
      .slice(-pointsPerSeries(2 * levels.length)),
  }));
  const lines = chart.series.map((series): Series => ({
    ...series,
    label: `${series.label}, exact`,
    style: "plain",
  }));
  return { ...chart, series: [...lines, ...dots], marks: [] };
}
