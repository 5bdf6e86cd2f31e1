import type {
  JointDistribution,
  JointSizeOptions,
  QueueDistribution,
  WaitDistribution,
} from "./distributions";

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
