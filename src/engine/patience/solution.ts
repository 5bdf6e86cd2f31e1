import { checkNumber } from "../arguments";
import { noTimes, UNCOVERED } from "../distributions";
import type { Size } from "../size";
import { admission, allBusy, type Admission } from "../erlang";
import { lazy } from "../lazy";
import { solvePaper } from "../paper/solution";
import { isImpatient, loadOf, totalOffered, type Pool } from "../pool";
import { byView, isConditional, jointLevel, refuseUnstable, unstableLevel } from "../solution";
import type { JointOptions, LevelSolution, PoolSolver, Solution } from "../solution";
import { sizeAskedFor } from "../tabulated";
import { coveringRows, jointDistribution } from "./joint";
import { modelOf } from "./model";
import type { OfferedWait } from "./offered-wait";
import { busyQueue, queueDistribution } from "./queue";
import { responseDistribution } from "./response";
import { meanWaitOf, waitDistribution } from "./wait";
import { offeredWaitOf } from "./work";

export const patienceSolver: PoolSolver = {
  accepts: ["patience"],
  solve: (pool) => (hasOneStreamAbove(pool) ? solvePatience(pool) : undefined),
};

/** Whether each level sees those above it as one stream with one patience. */
function hasOneStreamAbove({ levels }: Pool): boolean {
  return levels.slice(0, -1).every(({ patience }) => patience === levels[0].patience);
}

/** The exact solution when clients leave, or `undefined` past the limit of work. */
function solvePatience(pool: Pool): Solution | undefined {
  // Levels above the first that leaves are the paper's, but for the chance of waiting.
  const firstToLeave = pool.levels.findIndex(isImpatient);
  const offered: (OfferedWait | undefined)[] = [];
  for (let index = firstToLeave; index < pool.levels.length; index++) {
    const found = offeredWaitOf(modelOf(pool, index));
    if (found === "too costly") return undefined;
    offered[index] = found === "unstable" ? undefined : found;
  }
  const all = admissionOf(pool, offered.at(-1));
  const paper = lazy(() => solvePaper(pool, all));
  const levels = pool.levels.map((_, index) =>
    index < firstToLeave ? paper().levels[index] : solveLevel(pool, index, offered[index], all),
  );

  function subjectOf(options: JointOptions): [OfferedWait, Admission] {
    const index = jointLevel(pool, options);
    const unstable = levels.findIndex(({ stable }) => !stable);
    const subject = unstable >= 0 && unstable <= index ? undefined : offered[index];
    return [subject ?? refuseUnstable(pool, unstable), isConditional(options) ? allBusy : all];
  }
  const isPapers = (options: JointOptions): boolean => jointLevel(pool, options) < firstToLeave;

  function jointSize(options: JointOptions, uncovered: number): Size {
    if (isPapers(options)) return paper().jointSize(options, uncovered);
    const [{ model }, view] = subjectOf(options);
    const queue = levels[jointLevel(pool, options)].queue(options);
    const columns = queue.quantile(1 - uncovered / 2) + 1;
    return { rows: coveringRows(model, view, uncovered / 2), columns };
  }

  return {
    exact: true,
    load: loadOf(pool),
    waitProbability: all.waits,
    levels,
    joint(options = {}) {
      if (isPapers(options)) return paper().joint(options);
      const size = sizeAskedFor(options, () => jointSize(options, UNCOVERED));
      return jointDistribution(...subjectOf(options), size);
    },
    jointSize,
    margin: () => 0,
  };
}

/** The servers stay busy for as long as the last level's model says, since it holds everybody. */
function admissionOf({ servers, levels }: Pool, last: OfferedWait | undefined): Admission {
  if (!last?.means) return allBusy;
  const { value, exponent } = last.means.busyTime;
  return admission(servers, totalOffered(levels), 2 ** -exponent / value);
}

function solveLevel(
  pool: Pool,
  index: number,
  offered: OfferedWait | undefined,
  all: Admission,
): LevelSolution {
  const { name, serviceTime } = pool.levels[index];
  if (!offered) return unstableLevel(pool, index);
  const { model, means } = offered;
  const { servers } = pool;
  const timeUnit = serviceTime / servers;
  const view = (conditional: boolean): Admission => (conditional ? allBusy : all);
  const servedBy = offered.below((x) => Math.exp(-model.t * x));
  const whileBusy = lazy(() => busyQueue(offered));
  const served = all.servedAtOnce + all.waits * (means?.served ?? 0);
  return {
    name,
    stable: true,
    blocked: 0,
    abandoned: served < 0.5 ? 1 - served : model.t * all.waits * meanWaitOf(offered),
    meanWaitServed: means ? (timeUnit * all.waits * means.servedWait) / served : NaN,
    servedWithin(t) {
      checkNumber("t", t);
      return Math.min(all.servedAtOnce + all.waits * servedBy(t / timeUnit), served, 1);
    },
    wait: byView((conditional) => waitDistribution(offered, view(conditional), timeUnit)),
    response: byView((conditional) =>
      means
        ? responseDistribution(offered, means, view(conditional), { timeUnit, servers })
        : noTimes,
    ),
    queue: byView((conditional) => queueDistribution(offered, whileBusy(), view(conditional))),
  };
}
