import type { Estimate } from "../../engine/simulation/batch-means";
import type { Attainment } from "../targets";

/** A number with its margin, which is undefined if the number is exact. */
export interface Figure {
  readonly value: number;
  readonly margin: number | undefined;
}

/** What one interval's arrivals meet. A level with none has no entries. */
export interface IntervalResult {
  readonly attained: readonly Attainment[];
  readonly abandoned: readonly (Figure | undefined)[];
  readonly blocked: readonly (Figure | undefined)[];
  /** False if its work is left undone, which is a miss whatever its targets achieve. */
  readonly isCarried: boolean;
  readonly exact: boolean;
}

/** Servers by interval, and how each interval does with them. */
export interface Roster {
  /** Where the number changes within an interval, its mean. */
  readonly servers: readonly number[];
  readonly results: readonly IntervalResult[];
  /** What only a simulation of the whole period shows. */
  readonly whole?: {
    /** The seconds of work done off duty. */
    readonly overtime: Estimate;
    /** How many clients are still waiting when the last shift goes home. */
    readonly stranded: number;
    /** Whether the pool never closes, and has less time than its work needs. */
    readonly fallsBehind: boolean;
  };
}
