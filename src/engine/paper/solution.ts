import { checkNumber } from "../arguments";
import { allBusy, erlangC, type Admission } from "../erlang";
import { loadOf, type Pool } from "../pool";
import { byView, isConditional, jointLevel, refuseUnstable } from "../solution";
import type { JointOptions, LevelSolution, Solution, ViewOptions } from "../solution";
import { waitMoments } from "./arrival-view";
import { coveringSize, jointDistribution } from "./joint";
import { levelModel } from "./level-model";
import type { Model } from "./model";
import { queueDistribution } from "./queue";
import { responseDistribution } from "./response";
import { waitDistribution } from "./wait";

/** Zuk and Kirszenblat's solution, for one exponential service time and clients who never leave. */
export function solvePaper(pool: Pool): Solution {
  const all = admissionOf(pool);
  const jointOf = (options: JointOptions): [Model, Admission] => [
    stableModel(pool, jointLevel(pool, options)),
    isConditional(options) ? allBusy : all,
  ];
  return {
    exact: true,
    load: loadOf(pool),
    waitProbability: all.waits,
    levels: pool.levels.map((_, index) => solveLevel(pool, index, all)),
    joint: (options = {}) => jointDistribution(...jointOf(options), options),
    jointSize: (options, uncovered) => coveringSize(...jointOf(options), uncovered),
    margin: () => 0,
  };
}

function solveLevel(pool: Pool, index: number, all: Admission): LevelSolution {
  const { name, serviceTime } = pool.levels[index];
  const model = levelModel(pool, index);
  const timeUnit = serviceTime / pool.servers;
  const inView = <T>(
    make: (model: Model, admission: Admission) => T,
  ): ((view?: ViewOptions) => T) =>
    byView((conditional) =>
      make(model ?? refuseUnstable(pool, index), conditional ? allBusy : all),
    );
  const wait = inView((...subject) => waitDistribution(...subject, timeUnit));
  return {
    name,
    stable: model !== undefined,
    abandoned: 0,
    meanWaitServed: model ? waitMoments(model, all).mean * timeUnit : Infinity,
    servedWithin(t) {
      checkNumber("t", t);
      return model ? wait().cdf(t) : 0;
    },
    wait,
    response: inView((...subject) => responseDistribution(...subject, timeUnit, serviceTime)),
    queue: inView(queueDistribution),
  };
}

export function admissionOf(pool: Pool, view?: ViewOptions): Admission {
  return isConditional(view) ? allBusy : erlangC(pool.servers, loadOf(pool));
}

/** The model of a level that must be stable. */
export function stableModel(pool: Pool, index: number): Model {
  return levelModel(pool, index) ?? refuseUnstable(pool, index);
}
