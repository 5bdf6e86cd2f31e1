// A share that was 0 in every part of a run has no spread, but it is still uncertain by the few
// clients that the run could have missed. A caller's `read` does not say whether its number is a
// share, so it is also read from a solution in which each share is off by that much.

import { sum } from "d3-array";
import type { QueueDistribution, Resolved, WaitDistribution } from "../engine/distributions";
import { lazy } from "../engine/lazy";
import { isImpatient, isLimited, type Level, type Pool } from "../engine/pool";
import type { LevelSolution, Solution } from "../engine/solution";

/** Gives a simulated share a margin of at least its resolution, as reports do. */
export function withLeastMargins(pool: Pool, solution: Solution): Solution {
  if (solution.exact) return solution;
  const shifted = lazy(() => shiftSolution(pool, solution));
  return {
    ...solution,
    margin: (read) =>
      Math.max(solution.margin(read), Math.abs(read(shifted()) - read(solution)) || 0),
  };
}

/** Away from the nearer of 0 and 1. */
function shift(share: number, { resolution }: Resolved): number {
  return share < 0.5 ? share + resolution : share - resolution;
}

function shiftSolution(pool: Pool, solution: Solution): Solution {
  const { levels, waitProbability } = solution;
  // All levels' arrivals count towards the chance of waiting, which is 1 for sure in overload.
  const resolution = levels.every(({ stable }) => stable)
    ? 1 / sum(levels, (level) => 1 / level.wait().resolution)
    : 0;
  return {
    ...solution,
    waitProbability: shift(waitProbability, { resolution }),
    levels: levels.map((level, i) => (level.stable ? shiftLevel(pool.levels[i], level) : level)),
    joint(options) {
      const joint = solution.joint(options);
      return { ...joint, at: (high, low) => shift(joint.at(high, low), joint) };
    },
  };
}

function shiftLevel(level: Level, solved: LevelSolution): LevelSolution {
  const wait = solved.wait();
  return {
    ...solved,
    abandoned: isImpatient(level) ? shift(solved.abandoned, wait) : solved.abandoned,
    blocked: isLimited(level) ? shift(solved.blocked, wait) : solved.blocked,
    servedWithin: (t) => shift(solved.servedWithin(t), wait),
    wait: (view) => shiftTails(solved.wait(view)),
    response: (view) => shiftTails(solved.response(view)),
    queue: (view) => shiftQueue(solved.queue(view)),
  };
}

function shiftTails<T extends WaitDistribution | QueueDistribution>(distribution: T): T {
  return {
    ...distribution,
    cdf: (x: number) => shift(distribution.cdf(x), distribution),
    tail: (x: number) => shift(distribution.tail(x), distribution),
  };
}

function shiftQueue(queue: QueueDistribution): QueueDistribution {
  const shiftOne = (share: number): number => shift(share, queue);
  return {
    ...shiftTails(queue),
    pmf: (n) => shiftOne(queue.pmf(n)),
    table(options) {
      const table = queue.table(options);
      return { ...table, pmf: table.pmf.map(shiftOne), tail: table.tail.map(shiftOne) };
    },
  };
}
