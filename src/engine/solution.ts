import { refuse } from "../errors";
import { checkChoice, checkNumber, checkObject, checkWhole } from "./arguments";
import type {
  JointDistribution,
  JointSizeOptions,
  QueueDistribution,
  WaitDistribution,
} from "./distributions";
import type { Feature } from "./features";
import type { Size } from "./size";
import { fewestStableServers, holdsServersBack, type LevelIndex, type Pool } from "./pool";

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
  /** False if this level's queue grows without bound. Its distributions then throw. */
  readonly stable: boolean;
  /** The chance that an arrival cannot start at once. */
  readonly waitProbability: number;
  /** The share of its arrivals who leave the queue unserved, by patience or by a time-out. */
  readonly abandoned: number;
  /** The share of its arrivals who find no room. */
  readonly blocked: number;
  /** Infinite if the level is not stable, and `NaN` if nobody is served. */
  readonly meanWaitServed: number;
  /** The share of all its arrivals whose service starts within `t`. */
  servedWithin(t: number): number;
  /** The time in the queue, until served or gone, of those who are let in. */
  wait(options?: ViewOptions): WaitDistribution;
  /** The wait plus the service, of those who are served. */
  response(options?: ViewOptions): WaitDistribution;
  queue(options?: ViewOptions): QueueDistribution;
}

export interface Solution {
  /** False if it comes from a simulation. If it is true, a queue may still be simulated: see `margin`. */
  readonly exact: boolean;
  /** The work that arrives, as a share of what the servers can do. */
  readonly load: number;
  /** Chance that an arrival, of any level, cannot start at once. */
  readonly waitProbability: number;
  readonly levels: readonly LevelSolution[];
  /** All levels together: the waits of all arrivals, and the whole queue. */
  readonly total: LevelSolution;
  joint(options?: JointOptions): JointDistribution;
  /**
   * Half the width of the 95% interval of any number that `read` takes from a solution. It is 0 if
   * that number is exact.
   *
   * @example
   * solution.margin(({ levels }) => levels[1].wait().quantile(0.9))
   */
  margin(read: (solution: Solution) => number): number;
  /** Why a simulation is too short for its margins to be trusted, if it is. */
  readonly tooShort?: Shortfall;
  /**
   * Whether a simulation is so short that it still shows its empty start, and can give no verdict.
   *
   * @internal
   */
  readonly isUnsettled?: boolean;
  /**
   * The simulation behind those numbers of an exact solution that have no exact form.
   *
   * @internal
   */
  readonly standIn?: StandIn;
  /**
   * The chance that nobody is waiting or being served.
   *
   * @internal
   */
  emptyProbability(): number;
  /**
   * The rows and columns of a joint distribution that leave out at most `uncovered`, or as little
   * as the solver can resolve.
   *
   * @internal
   */
  jointSize(options: JointOptions, uncovered: number): Size;
}

export interface Shortfall {
  /** About how many clients this load needs, if the run had fewer. */
  readonly clientsNeeded?: number;
  /** The levels, by index, of which too few clients waited. */
  readonly sparseLevels: readonly number[];
}

/** How to simulate, where there is no exact solution. */
export interface Sampling {
  /** About how many clients to measure. */
  readonly clients: number;
  readonly seed: number;
  readonly progress?: (fraction: number) => void;
}

export interface PoolSolver {
  /** It is never given a pool that has any other feature. */
  readonly accepts: readonly Feature[];
  /** `undefined` for a mix of those features that it cannot solve, or past its limit of work. */
  readonly solve: (
    pool: Pool,
    help: { readonly sampling: Sampling; readonly standIn: StandIn },
  ) => LevelsSolution | Solution | undefined;
}

/**
 * A simulation that supplies the few numbers which an exact solution lacks. It is run only when one
 * of them is read.
 */
export interface StandIn {
  /** How many of its numbers have been read, by which a caller tells that one was simulated. */
  readonly reads: number;
  readonly run: () => Solution;
  /** A queue whose mean alone is exact. */
  queue(pick: (run: Solution) => QueueDistribution, mean: number): QueueDistribution;
  /** It is 0 for a number that takes nothing from the run. */
  margin(read: () => number): number;
}

/** A solution whose total is still to be added. */
export type LevelsSolution = Omit<Solution, "total" | "emptyProbability">;

export function solvedAt({ levels, total }: Solution, index: LevelIndex): LevelSolution {
  return index === "total" ? total : levels[index];
}

/** A number, with its margin if it is simulated. */
export function readNumber(
  solution: Solution,
  read: (solution: Solution) => number,
): { value: number; margin?: number } {
  const before = solution.standIn?.reads;
  const value = read(solution);
  const isExact = solution.exact && solution.standIn?.reads === before;
  return isExact ? { value } : { value, margin: solution.margin(read) };
}

export function isConditional(view: ViewOptions = {}): boolean {
  checkObject("options", view);
  const { conditional = false } = view;
  checkChoice("conditional", conditional, [true, false]);
  return conditional;
}

/** A level's distribution in either view, made when it is first asked for. */
export function byView<T>(make: (conditional: boolean) => T): (view?: ViewOptions) => T {
  const made: T[] = [];
  return (view) => {
    const conditional = isConditional(view);
    return (made[Number(conditional)] ??= make(conditional));
  };
}

/** The index of the level that a joint distribution is about. */
export function jointLevel({ levels }: Pool, options: JointOptions): number {
  checkObject("options", options);
  const last = levels.length - 1;
  const { level = last } = options;
  checkWhole("level", level);
  if (level > last) refuse(`level must be from 0 to ${last}, not ${level}.`, ["level"]);
  return level;
}

export function unstableLevel(pool: Pool, index: number): LevelSolution {
  const none = (): never => refuseUnstable(pool, index);
  return {
    name: pool.levels[index].name,
    stable: false,
    waitProbability: 1,
    abandoned: 0,
    blocked: 0,
    meanWaitServed: Infinity,
    servedWithin(t) {
      checkNumber("t", t);
      return 0;
    },
    wait: none,
    response: none,
    queue: none,
  };
}

export function refuseUnstable(pool: Pool, index: number): never {
  const remedy = holdsServersBack(pool)
    ? ""
    : ` ${fewestStableServers(pool)} servers would keep up.`;
  return refuse(
    `${pool.levels[index].name} grows without bound, so it has no distribution.${remedy}`,
    ["levels", index],
  );
}

export function refuseJoint({ discipline = "priority" }: Pool): never {
  const cause =
    discipline === "priority" ? "reserved, maxServers or interrupts" : `discipline: ${discipline}`;
  return refuse(`A joint distribution needs strict priority, and cannot honour ${cause}.`);
}

/** The paper's methods are the only ones to choose among. */
export function refuseOtherModel(what: string, key: string): never {
  return refuse(
    `${what} needs the paper's model: one exponential service time, and nobody leaves or is blocked.`,
    [key],
  );
}
