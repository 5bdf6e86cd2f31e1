import { indicesOf, isImpatient, levelsAt, losesClients } from "../../engine/pool";
import { WaitlineError } from "../../errors";
import { assessFully, type Assessment } from "../../planning/assess";
import { obstaclesIn } from "../../planning/obstacles";
import { poolOfScenario } from "../../scenario/check";
import { say, type Sentence } from "../../sentence";
import { defineReport } from "../define";
import type { LineChart } from "../parts/chart";
import { measureColumns } from "../parts/chosen-columns";
import { costInWords, showCost } from "../parts/cost";
import { allLeavers, blockedFact, lossWarnings, warningsOf } from "../parts/levels";
import { describeWhoCounts } from "../parts/serving";
import { stableLevels } from "../parts/stable-levels";
import { appraise } from "../parts/named-measures";
import { choice } from "../parts/options";
import { reading } from "../parts/readings";
import { hasLimit, hasNoRoom } from "../parts/room";
import { conditional, samplingOptions } from "../parts/shared-options";
import { hasPlainTargets, hasTargets, isOnResponse, remarkOn, targetFacts } from "../parts/targets";
import { waitChart } from "../parts/wait-chart";
import { chosenTable } from "./chosen";
import { compacted, summaryColumns } from "./columns";
import { answerOf, withheld } from "./headline";
import { lossCharts } from "./loss-chart";
import { verdictsOf } from "./verdicts";

export const summary = defineReport({
  name: "summary",
  label: "Summary",
  description: "each level's waits and queue, and whether it meets its target",
  runs: 3,
  options: {
    conditional,
    columns: measureColumns,
    layout: choice(
      { wide: "Wide", compact: "Compact" },
      {
        label: "Layout",
        help: "a row for each level, or a table for a narrow page with the verdict first",
        place: "block",
      },
    ),
    ...samplingOptions,
  },
  run(scenario, options, { solve }) {
    const pool = poolOfScenario(scenario);
    const found = appraise(scenario, assessFully(pool, solve), solve);
    const { solution, attained } = found;
    const obstacles = obstaclesIn(scenario);
    const search = found.verdict === "missed" ? found.needed() : undefined;
    const enough = search instanceof WaitlineError ? undefined : search;
    // That 100% is out of reach needs no more words than the headline's.
    const reasons = hasPlainTargets(pool) ? [] : obstacles.map(({ reason }) => [reason]);
    const { rows, columns } = options.columns
      ? chosenTable(found, options.columns, options.conditional)
      : { rows: indicesOf(pool).length, columns: summaryColumns(found, options.conditional) };
    const isLossOnly = pool.levels.every(hasNoRoom);
    const { headline, details = [] } = answerOf(found, search);
    const cost = showCost(scenario.costs, found);
    const price = typeof cost === "string" ? [] : [say`It costs ${costInWords(cost, scenario)}.`];
    return {
      prose: {
        caption: isLossOnly
          ? "Share blocked by level"
          : `Waits and queues by level${describeWhoCounts(options.conditional, hasLimit(pool))}`,
        headline,
        details: [...details, ...price],
        warnings: [...reasons, ...warningsOf(found), ...lossWarnings(found), ...withheld(found)],
        notes: notesOn(found, options.conditional),
        remark: remarkOn(pool),
      },
      basis: { omitsBlocked: hasLimit(pool) && !isLossOnly, conditional: options.conditional },
      verdicts: verdictsOf(found),
      facts: {
        servers: pool.servers,
        load: solution.load,
        waitProbability: reading(solution, "share", (each) => each.waitProbability),
        abandoned: allLeavers(found),
        ...blockedFact(found),
        serversNeeded: enough ?? null,
        cost: typeof cost === "string" ? undefined : cost,
        targets: targetFacts(attained, solution),
      },
      table: {
        rows,
        perLevel: true,
        isCompact: options.layout === "compact",
        columns:
          options.layout === "compact" && !options.columns ? compacted(columns, rows) : columns,
      },
      charts: () =>
        isLossOnly && solution.exact
          ? lossCharts(pool, solve)
          : chartsOf(found, options.conditional),
      next: { servers: enough },
    };
  },
});

function notesOn({ pool, attained }: Assessment, isConditional: boolean): Sentence[] {
  const idle = attained.filter(
    ({ level, target }) => target.kind === "abandon" && !levelsAt(pool, level).some(isImpatient),
  );
  return [
    ...(isConditional && hasTargets(pool) ? [say`Targets count all arrivals.`] : []),
    ...(isConditional && pool.levels.some(isImpatient)
      ? [say`The share who leave is of all arrivals.`]
      : []),
    ...(isConditional && hasLimit(pool) ? [say`The share blocked is of all arrivals.`] : []),
    ...idle.map(
      ({ level }) =>
        say`Nobody in ${level === "total" ? "the pool" : pool.levels[level].name} can leave, since it has no limit to its patience.`,
    ),
  ];
}

function chartsOf(found: Assessment, conditional: boolean): LineChart[] {
  const targets = found.attained.map(({ target }) => target);
  const measures = [
    ...(targets.some(isOnResponse) ? ["response" as const] : []),
    ...(targets.length > 0 && targets.every(isOnResponse) ? [] : ["wait" as const]),
  ];
  const show = found.pool.levels.some(losesClients) && !conditional ? "served" : "cdf";
  return measures.flatMap((measure) =>
    waitChart(stableLevels(found), { measure, show, conditional, scale: "linear" }),
  );
}
