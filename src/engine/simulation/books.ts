// The ledgers of a run: one for each level, and one for all together where that has a target.

import type { Workload } from "../pool";
import type { Recorder } from "./core/line";
import { Ledger } from "./ledger";

export class Books<Own extends Ledger = Ledger> {
  /** By level. */
  readonly recorders: readonly Recorder[];
  /** No arrival reports the whole queue, so a run with a target on it must `sample` it over time. */
  readonly needsSamples: boolean;
  private readonly total: Ledger | undefined;
  /** Each level's clients, counted against the total's targets. */
  private readonly parts: readonly Ledger[];

  constructor(
    { targets = [] }: Workload,
    readonly levels: readonly Own[],
    groups = 1,
    unit = 1,
  ) {
    const open = (): Ledger => new Ledger(targets, groups, unit);
    this.total = targets.length > 0 ? open() : undefined;
    this.parts = this.total ? levels.map(open) : [];
    this.recorders = this.total ? levels.map((own, k) => both(own, this.parts[k])) : levels;
    this.needsSamples = targets.some((target) => "length" in target);
  }

  openBatch(batch: number): void {
    for (const each of [...this.levels, ...this.parts, this.total]) each?.openBatch(batch);
  }

  stranded(level: number, wait: number, group: number): void {
    for (const each of [this.levels[level], this.parts.at(level)]) each?.stranded(wait, group);
  }

  sample(waiting: number, group: number): void {
    this.total?.sampled(waiting, group);
  }

  /**
   * Ends the run, and returns the ledger of all levels together. Extra clients would tilt its mix,
   * so a level's counts are scaled by the share of them that are real.
   */
  close(realShare: (level: number, group: number) => number = () => 1): Ledger | undefined {
    this.parts.forEach((part, k) => this.total?.add(part, (group) => realShare(k, group)));
    return this.total;
  }
}

function both(own: Ledger, part: Ledger): Recorder {
  return {
    served(wait, service, group, interrupted) {
      own.served(wait, service, group, interrupted);
      part.served(wait, service, group, interrupted);
    },
    left(wait, group) {
      own.left(wait, group);
      part.left(wait, group);
    },
    blocked(group) {
      own.blocked(group);
      part.blocked(group);
    },
    found: (length, group) => own.found(length, group),
  };
}
