import { refuse } from "../errors";
import { checkChoice, checkObject, checkWhole } from "./arguments";
import { allBusy, erlangC, type Admission } from "./erlang";
import { jointDistribution, type JointDistribution, type JointSizeOptions } from "./paper/joint";
import type { Model } from "./paper/model";
import { queueDistribution, type QueueDistribution } from "./paper/queue";
import { waitDistribution, type WaitDistribution } from "./paper/wait";
import { fewestStableServers, levelModel, loadOf, type Pool } from "./pool";

export interface ViewOptions {
  /** Count only the arrivals who find every server busy, as the paper does. */
  readonly conditional?: boolean;
}

export interface JointOptions extends JointSizeOptions, ViewOptions {
  /** Index of the level to set against all those above it. By default the last. */
  readonly level?: number;
}

export interface LevelSolution {
  readonly name: string;
  /** False if this level's queue grows without bound. `wait` and `queue` then throw. */
  readonly stable: boolean;
  wait(options?: ViewOptions): WaitDistribution;
  queue(options?: ViewOptions): QueueDistribution;
}

export interface Solution {
  /** The work that arrives, as a share of what the servers can do. */
  readonly load: number;
  /** Chance that an arrival finds every server busy. */
  readonly waitProbability: number;
  readonly levels: readonly LevelSolution[];
  joint(options?: JointOptions): JointDistribution;
}

export function admissionOf(pool: Pool, view: ViewOptions = {}): Admission {
  checkObject("options", view);
  const { conditional = false } = view;
  checkChoice("conditional", conditional, [true, false]);
  return conditional ? allBusy : erlangC(pool.servers, loadOf(pool));
}

/** The model of a level that must be stable. */
export function stableModel(pool: Pool, index: number): Model {
  checkWhole("level", index);
  const last = pool.levels.length - 1;
  if (index > last) refuse(`level must be from 0 to ${last}, not ${index}.`, ["level"]);
  return (
    levelModel(pool, index) ??
    refuse(
      `${pool.levels[index].name} grows without bound, so it has no distribution. ` +
        `${fewestStableServers(pool)} servers would keep up.`,
      ["levels", index],
    )
  );
}

export function solvePool(pool: Pool): Solution {
  const timeUnit = pool.serviceTime / pool.servers;
  return {
    load: loadOf(pool),
    waitProbability: admissionOf(pool).waits,
    levels: pool.levels.map(({ name }, index) => ({
      name,
      stable: levelModel(pool, index) !== undefined,
      wait: (view) => waitDistribution(stableModel(pool, index), admissionOf(pool, view), timeUnit),
      queue: (view) => queueDistribution(stableModel(pool, index), admissionOf(pool, view)),
    })),
    joint(options = {}) {
      const admission = admissionOf(pool, options);
      const model = stableModel(pool, options.level ?? pool.levels.length - 1);
      return jointDistribution(model, admission, options);
    },
  };
}
