import { allBusy, erlangC, type Admission } from "../erlang";
import { loadOf, type Pool } from "../pool";
import { byView, isConditional, jointLevel, refuseUnstable, unstableLevel } from "../solution";
import type {
  JointOptions,
  LevelSolution,
  PoolSolver,
  LevelsSolution,
  ViewOptions,
} from "../solution";
import { waitMoments } from "./arrival-view";
import { coveringSize, jointDistribution } from "./joint";
import { levelModel } from "./level-model";
import type { Model } from "./model";
import { queueDistribution } from "./queue";
import { responseDistribution } from "./response";
import { waitDistribution } from "./wait";

export const paperSolver: PoolSolver = { accepts: [], solve: (pool) => solvePaper(pool) };

/** Zuk and Kirszenblat's solution, for one exponential service time and clients who never leave. */
export function solvePaper(pool: Pool, all = admissionOf(pool)): LevelsSolution {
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
  if (!model) return unstableLevel(pool, index);
  const timeUnit = serviceTime / pool.servers;
  const view = (conditional: boolean): Admission => (conditional ? allBusy : all);
  const wait = byView((conditional) => waitDistribution(model, view(conditional), timeUnit));
  return {
    name,
    stable: true,
    waitProbability: all.waits,
    abandoned: 0,
    blocked: 0,
    meanWaitServed: waitMoments(model, all).mean * timeUnit,
    servedWithin: (t) => wait().cdf(t),
    wait,
    response: byView((conditional) =>
      responseDistribution(model, view(conditional), timeUnit, serviceTime),
    ),
    queue: byView((conditional) => queueDistribution(model, view(conditional))),
  };
}

export function admissionOf(pool: Pool, view?: ViewOptions): Admission {
  return isConditional(view) ? allBusy : erlangC(pool.servers, loadOf(pool));
}

/** The model of a level that must be stable. */
export function stableModel(pool: Pool, index: number): Model {
  return levelModel(pool, index) ?? refuseUnstable(pool, index);
}
