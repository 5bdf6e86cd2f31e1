import { mean, range, sum } from "d3-array";
import { lazy } from "../lazy";
import { arrivalRate, loadOf, meanServiceTime, type Pool } from "../pool";
import {
  byView,
  isConditional,
  jointLevel,
  refuseJoint,
  refuseUnstable,
  unstableLevel,
} from "../solution";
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
import { emptyShares, jointCensus, looksOf, queueCensus, type Census, type Pairs } from "./census";
import { isStrictPriority } from "./core/rules";
import type { Counts } from "./counts";
import { sampledJoint, seenSize } from "./joint";
import { clientsNeeded, FEWEST_WAITING, SETTLED_SHARE } from "./length";
import { sampledLevel, sampledQueue } from "./level";
import { withinLossBounds } from "./losses";
import { tallyRun, type Run } from "./run";
import { planRun } from "./stability";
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
  const empty = lazy(() => (run.unstable.includes(true) ? [] : emptyShares(run)));
  const censusAt = (index: number) => (): Census<Counts> => queues()[index];
  const pairs = pool.levels.map((_, level) => lazy(() => jointCensus(run, level)));

  function pairsFor(options: JointOptions): Census<Pairs> {
    if (!isStrictPriority(pool)) refuseJoint(pool);
    const level = jointLevel(pool, options);
    const first = run.unstable.indexOf(true);
    return first < 0 || level < first ? pairs[level]() : refuseUnstable(pool, first);
  }

  function levelWithout(index: number, omitted: number | undefined): LevelSolution {
    const level = pool.levels[index];
    if (run.unstable[index]) return unstableLevel(pool, index);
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
      const census = censusAt(levels.length);
      const { total, free } = looksOf(census(), false, omitted);
      const share = conditional ? 1 - free / total : 1;
      const length = sum(levels, (level) => level.queue().mean) / share;
      return sampledQueue({ census, omitted }, conditional, length);
    });
    return {
      exact: false,
      load: loadOf(pool),
      waitProbability: isStrictPriority(pool)
        ? shareWhoWait(run, tallies, omitted)
        : meanWaitProbability(pool, levels),
      levels,
      total: combineLevels(pool, levels, wholeQueue),
      joint(options = {}) {
        const size = sizeAskedFor(options, () => seenSize(pairsFor(options)));
        return sampledJoint(pairsFor(options), size, isConditional(options), omitted);
      },
      emptyProbability: () => mean(empty().filter((_, batch) => batch !== omitted)) ?? 0,
      jointSize: (options) => seenSize(pairsFor(options)),
      margin: (read) => jackknife(parts().map(read)),
    };
  }
  const parts = lazy(() => range(BATCHES).map(solutionWithout));

  return { ...solutionWithout(), tooShort, isUnsettled };
}

/** Under strict priority, arrivals of every level see the same servers, so all of them count. */
function shareWhoWait(run: Run, tallies: readonly Tally[], omitted: number | undefined): number {
  if (run.unstable.includes(true)) return 1;
  const totals = tallies.map((tally) => tally.total(omitted));
  const waited = sum(totals, ({ servedLater, left, blocked }) => servedLater + left + blocked);
  return waited / (waited + sum(totals, ({ servedAtOnce }) => servedAtOnce));
}

/** A level of which nobody was seen to start or go is one that always waits. */
function meanWaitProbability(pool: Pool, levels: readonly LevelSolution[]): number {
  const rates = pool.levels.map(arrivalRate);
  const waiting = sum(
    levels,
    ({ waitProbability }, k) => rates[k] * (Number.isNaN(waitProbability) ? 1 : waitProbability),
  );
  return Math.min(waiting / sum(rates), 1) || 0;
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
