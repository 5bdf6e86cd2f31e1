// A share that was 0 in every part of a run has no spread, but it is still uncertain by the few
// clients that the run could have missed. A caller's `read` does not say whether its number is a
// share, so it is also read from a solution in which each share is off by that much.

import { sum } from "d3-array";
import type { QueueDistribution, Resolved, WaitDistribution } from "../engine/distributions";
import { extend } from "../engine/extend";
import { lazy } from "../engine/lazy";
import { isImpatient, isLimited, type Level, type Pool } from "../engine/pool";
import {
  readNumber,
  type LevelSolution,
  type Solution,
  type ViewOptions,
} from "../engine/solution";

/** A solution's `margin`, but a simulated share's is at least its resolution, as in reports. */
export function leastMargins(pool: Pool, solution: Solution): Solution["margin"] {
  const shifted = lazy(() =>
    solution.exact ? shiftQueues(solution) : shiftSolution(pool, solution),
  );
  return (read) => {
    const { value, margin } = readNumber(solution, read);
    return margin === undefined ? 0 : Math.max(margin, Math.abs(read(shifted()) - value) || 0);
  };
}

/** All that an exact solution borrows from a simulation is some of its queues. */
function shiftQueues(solution: Solution): Solution {
  const shiftOne = (level: LevelSolution): LevelSolution =>
    extend(level, { queue: (view?: ViewOptions) => shiftQueue(level.queue(view)) });
  return extend(solution, {
    levels: solution.levels.map(shiftOne),
    total: shiftOne(solution.total),
  });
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
    levels: levels.map((level, i) => shiftLevel([pool.levels[i]], level)),
    total: shiftLevel(pool.levels, solution.total),
    joint(options) {
      const joint = solution.joint(options);
      return { ...joint, at: (high, low) => shift(joint.at(high, low), joint) };
    },
  };
}

function shiftLevel(levels: readonly Level[], solved: LevelSolution): LevelSolution {
  if (!solved.stable) return solved;
  const wait = solved.wait();
  return {
    ...solved,
    waitProbability: shift(solved.waitProbability, wait),
    abandoned: levels.some(isImpatient) ? shift(solved.abandoned, wait) : solved.abandoned,
    blocked: levels.some(isLimited) ? shift(solved.blocked, wait) : solved.blocked,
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
