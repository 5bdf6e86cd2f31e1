import { UNCOVERED } from "../distributions";
import { admission, allBusy, type Admission } from "../erlang";
import { lazy } from "../lazy";
import { solveLevel, type WhileBusy } from "../offered/level";
import { LEAST_TERM } from "../offered/precision";
import { meanStay } from "../offered/stay";
import { solvePaper } from "../paper/solution";
import { addPoisson, poissonReach } from "../poisson";
import { isImpatient, loadOf, totalOffered, type Pool } from "../pool";
import type { Size } from "../size";
import { isConditional, jointLevel, refuseUnstable, unstableLevel } from "../solution";
import type { JointOptions, PoolSolver, LevelsSolution } from "../solution";
import { sizeAskedFor } from "../tabulated";
import { coveringRows, jointDistribution } from "./joint";
import { startMarch, type MarchedWait } from "./marched-wait";
import { buildModel } from "./model";

export const patienceSolver: PoolSolver = {
  accepts: ["patience"],
  solve: (pool) => (hasOneStreamAbove(pool) ? solvePatience(pool) : undefined),
};

/** Whether each level sees those above it as one stream with one patience. */
function hasOneStreamAbove({ levels }: Pool): boolean {
  return levels.slice(0, -1).every(({ patience }) => patience === levels[0].patience);
}

/** The exact solution when clients leave, or `undefined` past the limit of work. */
function solvePatience(pool: Pool): LevelsSolution | undefined {
  // Levels above the first that leaves are the paper's, but for the chance of waiting.
  const firstToLeave = pool.levels.findIndex(isImpatient);
  const offered: (MarchedWait | undefined)[] = [];
  for (let index = firstToLeave; index < pool.levels.length; index++) {
    const found = startMarch(buildModel(pool, index));
    if (found === "too costly") return undefined;
    offered[index] = found === "unstable" ? undefined : found;
  }
  const all = computeAdmission(pool, offered.at(-1));
  const paper = lazy(() => solvePaper(pool, all));
  const levels = pool.levels.map((_, index) => {
    if (index < firstToLeave) return paper().levels[index];
    const own = offered[index];
    return own ? solveLevel(pool, index, all, whileBusy(own)) : unstableLevel(pool, index);
  });

  function findSubject(options: JointOptions): [MarchedWait, Admission] {
    const index = jointLevel(pool, options);
    const unstable = levels.findIndex(({ stable }) => !stable);
    const subject = unstable >= 0 && unstable <= index ? undefined : offered[index];
    return [subject ?? refuseUnstable(pool, unstable), isConditional(options) ? allBusy : all];
  }
  const isPapers = (options: JointOptions): boolean => jointLevel(pool, options) < firstToLeave;

  function jointSize(options: JointOptions, uncovered: number): Size {
    if (isPapers(options)) return paper().jointSize(options, uncovered);
    const [{ model }, view] = findSubject(options);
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
      return jointDistribution(...findSubject(options), size);
    },
    jointSize,
    margin: () => 0,
  };
}

/** The servers stay busy for as long as the last level's model says, since it holds everybody. */
function computeAdmission({ servers, levels }: Pool, last: MarchedWait | undefined): Admission {
  if (!last?.means) return allBusy;
  const { value, exponent } = last.means.busyTime;
  return admission(servers, totalOffered(levels), 2 ** -exponent / value);
}

/** The means come from transforms, so that reading them takes no march. */
function whileBusy(offered: MarchedWait): WhileBusy {
  const { l, t } = offered.model;
  const neverServed = { served: 0, wait: 1 / t, servedWait: NaN };
  const { served, wait, servedWait } = offered.means ?? neverServed;
  return {
    full: 0,
    room: 1,
    offered: () => offered,
    shortcuts: {
      served: () => served,
      lost: () => (served < 0.5 ? 1 - served : t * wait),
      wait: () => wait,
      servedWait: () => servedWait,
    },
    meanQueue: () => l * wait,
    queue: () => busyQueue(offered),
  };
}

/** While every server is busy, the queue is Poisson with mean l m(V), mixed over V. */
function busyQueue(offered: MarchedWait): Float64Array {
  const { model, late } = offered;
  const count = offered.countPanels();
  const meanAt = (x: number): number => model.l * meanStay(model.t, x);
  const pmf = new Float64Array(poissonReach(meanAt(late > 0 ? Infinity : offered.edge(count))));
  if (late > 0) addPoisson(pmf, meanAt(Infinity), late, LEAST_TERM);
  for (let panel = count - 1; panel >= 0; panel--) {
    offered.forEachNode(panel, (x, mass) => addPoisson(pmf, meanAt(x), mass, LEAST_TERM));
  }
  return pmf;
}
