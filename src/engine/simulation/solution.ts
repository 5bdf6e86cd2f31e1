import { range, sum } from "d3-array";
import { lazy } from "../lazy";
import { loadOf, losesClients, meanServiceTime, type Pool } from "../pool";
import { byView, isConditional, jointLevel, refuseUnstable, unstableLevel } from "../solution";
import type {
  JointOptions,
  LevelSolution,
  PoolSolver,
  Sampling,
  Shortfall,
  Solution,
} from "../solution";
import { sizeAskedFor } from "../tabulated";
import { combineLevels } from "../total";
import { BATCHES, jackknife } from "./batch-means";
import { jointCensus, queueCensus, type Census, type Pairs } from "./census";
import type { Counts } from "./counts";
import { sampledJoint, seenSize } from "./joint";
import { clientsNeeded, FEWEST_WAITING, SETTLED_SHARE } from "./length";
import { sampledLevel, sampledQueue } from "./level";
import { withinLossBounds } from "./losses";
import { planRun, tallyRun, type Run } from "./run";
import type { Tally } from "./tally";

export const simulator: PoolSolver = {
  accepts: [
    "serviceByLevel",
    "serviceCv",
    "isLognormal",
    "patience",
    "timeout",
    "queueLimit",
    "sharedLimit",
    "discipline",
    "weight",
    "deadline",
    "reserved",
    "maxServers",
    "interrupts",
  ],
  solve: (pool, { sampling }) => simulatePool(pool, sampling),
};

/** Any pool, by a seeded simulation. */
export function simulatePool(pool: Pool, sampling: Sampling): Solution {
  const run = planRun(pool, sampling);
  const tallies = tallyRun(run);
  const queues = lazy(() => queueCensus(run));
  const censusAt = (index: number) => (): Census<Counts> => ({
    ...queues(),
    found: queues().found[index],
  });
  const pairs = pool.levels.map((_, level) => lazy(() => jointCensus(run, level)));

  function pairsFor(options: JointOptions): Census<Pairs> {
    const level = jointLevel(pool, options);
    return level < run.firstUnstable ? pairs[level]() : refuseUnstable(pool, run.firstUnstable);
  }

  function levelWithout(index: number, omitted: number | undefined): LevelSolution {
    const level = pool.levels[index];
    if (index >= run.firstUnstable && !losesClients(level)) return unstableLevel(pool, index);
    const unit = meanServiceTime(pool);
    return sampledLevel({ level, tally: tallies[index], census: censusAt(index), unit, omitted });
  }

  const levelsWithout = (omitted?: number): LevelSolution[] =>
    pool.levels.map((_, index) => levelWithout(index, omitted));
  const seen = levelsWithout();
  const tooShort = shortfallOf(run, tallies, seen);
  const isUnsettled = sampling.clients < SETTLED_SHARE * (tooShort?.clientsNeeded ?? 0);
  const bounded = (levels: LevelSolution[]): LevelSolution[] =>
    withinLossBounds(pool, levels, isUnsettled);

  function solutionWithout(omitted?: number): Solution {
    const levels = bounded(omitted === undefined ? seen : levelsWithout(omitted));
    const wholeQueue = byView((conditional) => {
      const mean = sum(levels, (level) => level.queue({ conditional }).mean);
      return sampledQueue({ census: censusAt(levels.length), omitted }, conditional, mean);
    });
    return {
      exact: false,
      load: loadOf(pool),
      waitProbability: shareWhoWait(run, tallies, omitted),
      levels,
      total: combineLevels(pool, levels, wholeQueue),
      joint(options = {}) {
        const size = sizeAskedFor(options, () => seenSize(pairsFor(options)));
        return sampledJoint(pairsFor(options), size, isConditional(options), omitted);
      },
      jointSize: (options) => seenSize(pairsFor(options)),
      margin: (read) => jackknife(parts().map(read)),
    };
  }
  const parts = lazy(() => range(BATCHES).map(solutionWithout));

  return { ...solutionWithout(), tooShort, isUnsettled };
}

/** Arrivals of every level see the same servers, so all of them count. */
function shareWhoWait(run: Run, tallies: readonly Tally[], omitted: number | undefined): number {
  if (run.firstUnstable < tallies.length) return 1;
  const totals = tallies.map((tally) => tally.total(omitted));
  const waited = sum(totals, ({ servedLater, left, blocked }) => servedLater + left + blocked);
  return waited / (waited + sum(totals, ({ servedAtOnce }) => servedAtOnce));
}

function shortfallOf(
  { pool, sampling }: Run,
  tallies: readonly Tally[],
  levels: readonly LevelSolution[],
): Shortfall | undefined {
  const needed = clientsNeeded(pool, levels);
  const sparseLevels = range(levels.length).filter((index) => {
    const { servedLater, left, blocked } = tallies[index].total();
    return levels[index].stable && servedLater + left + blocked < FEWEST_WAITING;
  });
  if (sampling.clients < needed) return { clientsNeeded: needed, sparseLevels };
  return sparseLevels.length > 0 ? { sparseLevels } : undefined;
}
