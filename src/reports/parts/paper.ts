// What only the paper's model has: its methods, its overlays and its regimes.

import { levelModel } from "../../engine/paper/level-model";
import type { Model } from "../../engine/paper/model";
import { isPaperModel, type Pool, type Workload } from "../../engine/pool";
import { refuseOtherModel } from "../../engine/solution";

export function paperModelOf(pool: Pool, index: number): Model | undefined {
  return isPaperModel(pool) ? levelModel(pool, index) : undefined;
}

interface PaperOptions {
  readonly method?: string;
  readonly asymptote?: boolean;
  readonly parts?: boolean;
  readonly laguerre?: number;
}

export function checkPaperOptions(workload: Workload, options: PaperOptions): void {
  if (isPaperModel(workload)) return;
  const { method = "direct", asymptote, parts, laguerre } = options;
  if (method !== "direct") refuseOtherModel(`The ${method} method`, "method");
  if (asymptote) refuseOtherModel("The asymptote", "asymptote");
  if (parts) refuseOtherModel("The split into pole and cut", "parts");
  if (laguerre !== undefined) refuseOtherModel("The Laguerre series", "laguerre");
}
