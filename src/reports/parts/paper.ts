// What only the paper's model has: its methods, its overlays and its regimes.

import { isPaperModel } from "../../engine/features";
import { levelModel } from "../../engine/paper/level-model";
import type { Model } from "../../engine/paper/model";
import { hasLimitOrTimeout, type Pool, type Workload } from "../../engine/pool";
import { refuseOtherModel } from "../../engine/solution";
import { refuse } from "../../errors";
import { key, say } from "../../sentence";

export function paperModelOf(pool: Pool, index: number): Model | undefined {
  return isPaperModel(pool) ? levelModel(pool, index) : undefined;
}

interface PaperOptions {
  readonly method?: string;
  readonly asymptote?: boolean;
  readonly parts?: boolean;
  readonly laguerre?: number;
}

/** Refuses `what`, which only the paper's model has, for a workload outside it. */
export function refuseOutsidePaper(workload: Workload, what: string, option: string): never {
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
