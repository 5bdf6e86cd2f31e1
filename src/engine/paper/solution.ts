import { refuse } from "../../errors";
import { checkChoice, checkObject, checkWhole } from "../arguments";
import { allBusy, erlangC, type Admission } from "../erlang";
import { fewestStableServers, loadOf, type Pool } from "../pool";
import type { Solution, ViewOptions } from "../solution";
import { jointDistribution } from "./joint";
import { levelModel } from "./level-model";
import type { Model } from "./model";
import { queueDistribution } from "./queue";
import { waitDistribution } from "./wait";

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

export function solvePaper(pool: Pool): Solution {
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
