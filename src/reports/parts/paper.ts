// What only the paper's model has: its methods, its overlays and its regimes.

import { isPaperModel } from "../../engine/features";
import { levelModel } from "../../engine/paper/level-model";
import type { Model } from "../../engine/paper/model";
import { hasLimitOrTimeout, mergeLevels } from "../../engine/pool";
import type { LevelIndex, Pool, Workload } from "../../engine/pool";
import { refuseOtherModel } from "../../engine/solution";
import { refuse } from "../../errors";
import { key, say } from "../../sentence";
import { servingRule } from "./serving";

export function paperModelOf(pool: Pool, index: LevelIndex): Model | undefined {
  if (!isPaperModel(pool)) return undefined;
  // The whole queue is that of one level with all the arrivals.
  return index === "total"
    ? levelModel({ servers: pool.servers, levels: [mergeLevels(pool)] }, 0)
    : levelModel(pool, index);
}

export interface PaperOptions {
  readonly method?: string;
  readonly asymptote?: boolean;
  readonly parts?: boolean;
  readonly laguerre?: number;
}

/** Refuses `what`, which only the paper's model has, for a workload outside it. */
export function refuseOutsidePaper(workload: Workload, what: string, option: string): never {
  const rule = servingRule(workload);
  if (rule) refuse(say`${what} needs the paper's model, and cannot honour ${rule}.`, [option]);
  if (workload.levels.some(({ isLognormal }) => isLognormal)) {
    const percentiles = say`a ${key("serviceTime")} given by percentiles`;
    refuse(say`${what} needs the paper's model, and cannot honour ${percentiles}.`, [option]);
  }
  if (!hasLimitOrTimeout(workload)) refuseOtherModel(what, option);
  return refuse(
    say`${what} needs the paper's model, which has no ${key("queueLimit")} and no timeout.`,
    [option],
  );
}

export function checkPaperOptions(workload: Workload, options: PaperOptions): void {
  if (isPaperModel(workload)) return;
  const { method = "direct", asymptote, parts, laguerre } = options;
  if (method !== "direct") refuseOutsidePaper(workload, `The ${method} method`, "method");
  if (asymptote) refuseOutsidePaper(workload, "The asymptote", "asymptote");
  if (parts) refuseOutsidePaper(workload, "The split into pole and cut", "parts");
  if (laguerre !== undefined) refuseOutsidePaper(workload, "The Laguerre series", "laguerre");
}
