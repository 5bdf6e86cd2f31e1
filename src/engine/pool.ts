import { sum } from "d3-array";

/** The time to the start of service, or to its end. */
export type Timing = "wait" | "response";

export type Target =
  /** At least `share` of all arrivals are within `time`. One who leaves, or is blocked, is a miss. */
  | { readonly kind: "share"; readonly of: Timing; readonly share: number; readonly time: number }
  /** The mean over those who are served is at most `time`. */
  | { readonly kind: "mean"; readonly of: Timing; readonly time: number }
  /** At most `share` of all arrivals leave. */
  | { readonly kind: "abandon"; readonly share: number }
  /** At most `share` of all arrivals find no room. */
  | { readonly kind: "blocked"; readonly share: number }
  /** At most `length` of the level are waiting, for at least `share` of the time. */
  | { readonly kind: "queue"; readonly share: number; readonly length: number }
  /** The mean number of the level who are waiting is at most `length`. */
  | { readonly kind: "meanQueue"; readonly length: number };

export interface Level {
  readonly name: string;
  /** Arrival rate times mean service time: the servers that it keeps busy if nobody leaves. */
  readonly offered: number;
  readonly serviceTime: number;
  /** Standard deviation over mean. Service times are constant at 0, and otherwise gamma. */
  readonly serviceCv: number;
  /** Whether service times are lognormal instead. */
  readonly isLognormal?: boolean;
  /** The mean of the exponential time for which a client will wait. It may be infinite. */
  readonly patience: number;
  /** A client who has waited this long leaves. It may be infinite. */
  readonly timeout: number;
  /** The most of this level who may wait. It may be infinite. */
  readonly queueLimit: number;
  /** The most of all levels together who may wait. Every level of a pool has the same. */
  readonly sharedLimit: number;
  /** How fast its clients gain priority if that accumulates, or its share of the starts if weighted. */
  readonly weight?: number;
  /** How long after its arrival a client is due, where the earliest due is served first. */
  readonly deadline?: number;
  /** Lower levels start only if so many servers would still be free. */
  readonly reserved?: number;
  /** The most servers that it may hold at once. */
  readonly maxServers?: number;
  /** Whether its arrivals interrupt the service of lower levels. */
  readonly interrupts?: boolean;
  readonly targets: readonly Target[];
}

/** Who a free server takes next. */
export type Discipline =
  "priority" | "fifo" | "preemptive" | "accumulating" | "deadline" | "weighted";

/** The work to be done, highest priority first, with all that its levels share. */
export interface Workload {
  readonly levels: readonly Level[];
  /** By default "priority". */
  readonly discipline?: Discipline;
  /** On all levels together. */
  readonly targets?: readonly Target[];
}

export interface Pool extends Workload {
  readonly servers: number;
  /** The paper's parameters, where they were given: going through `offered` would round them. */
  readonly paper?: { readonly load: number; readonly highFraction: number };
}

/** One level by its index, or all of them together. */
export type LevelIndex = number | "total";

export function levelsAt({ levels }: Workload, index: LevelIndex): readonly Level[] {
  return index === "total" ? levels : [levels[index]];
}

export function targetsAt(workload: Workload, index: LevelIndex): readonly Target[] {
  return (index === "total" ? workload : workload.levels[index]).targets ?? [];
}

/** Each level, and then the total if that has a target. */
export function indicesOf({ levels, targets = [] }: Workload): LevelIndex[] {
  return [...levels.keys(), ...(targets.length > 0 ? ["total" as const] : [])];
}

/** The same work for some number of servers. */
export function poolOf(workload: Workload, servers: number): Pool {
  return { ...workload, servers, paper: undefined };
}

/** The same pool, with all that its levels share, for other levels. */
export function withLevels(pool: Pool, levels: readonly Level[]): Pool {
  return poolOf({ ...pool, levels }, pool.servers);
}

export function arrivalRate({ offered, serviceTime }: Level): number {
  return offered / serviceTime;
}

/** For a level whose clients all find room, and are never timed out. */
export const UNLIMITED = {
  timeout: Infinity,
  queueLimit: Infinity,
  sharedLimit: Infinity,
} as const;

/** Whether some of its clients leave the queue, by losing patience or by a time-out. */
export function isImpatient({ patience, timeout }: Level): boolean {
  return patience < Infinity || timeout < Infinity;
}

/** Whether some of its arrivals find no room. */
export function isLimited({
  queueLimit,
  sharedLimit,
}: Pick<Level, "queueLimit" | "sharedLimit">): boolean {
  return queueLimit < Infinity || sharedLimit < Infinity;
}

/** The most of some levels who can be waiting at once. */
export function mostWaiting(...levels: readonly Level[]): number {
  return Math.min(
    sum(levels, ({ queueLimit }) => queueLimit),
    levels.at(0)?.sharedLimit ?? 0,
  );
}

/** Whether some of its arrivals go unserved. Its queue then settles at any load. */
export function losesClients(level: Level): boolean {
  return isImpatient(level) || isLimited(level);
}

export function hasLimitOrTimeout({ levels }: Workload): boolean {
  return levels.some((level) => isLimited(level) || level.timeout < Infinity);
}

export function sharesServiceTime({ levels }: Workload): boolean {
  return levels.every(({ serviceTime }) => serviceTime === levels[0].serviceTime);
}

/** Over all arrivals. */
export function meanServiceTime(workload: Workload): number {
  const { levels } = workload;
  const rate = levels.reduce((sum, level) => sum + arrivalRate(level), 0);
  if (sharesServiceTime(workload) || rate === 0) return levels[0].serviceTime;
  return totalOffered(levels) / rate;
}

export function scaleArrivals(pool: Pool, factor: number): Pool {
  const levels = pool.levels.map((level) => ({ ...level, offered: level.offered * factor }));
  return withLevels(pool, levels);
}

/** Undoes the rounding that would make exactly 3 servers' worth of work look like 2.999…. */
export function snapToWhole(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= 1e-14 * whole ? whole : value;
}

export function totalOffered(levels: readonly Level[]): number {
  return snapToWhole(levels.reduce((sum, level) => sum + level.offered, 0));
}

export function loadOf(pool: Pool): number {
  return pool.paper?.load ?? totalOffered(pool.levels) / pool.servers;
}

/** The fewest servers that keep up even if nobody leaves. */
export function fewestStableServers({ levels }: Workload): number {
  return Math.floor(totalOffered(levels)) + 1;
}

export function hasTargetOn(targets: readonly Target[], kind: Target["kind"]): boolean {
  return targets.some((each) => each.kind === kind);
}

/** For each level, it may start only while fewer than so many servers are busy. */
export function cutoffsOf({ levels, servers }: Pool): number[] {
  return levels.map((_, k) => servers - sum(levels.slice(0, k), ({ reserved = 0 }) => reserved));
}

/** Whether a client may have to wait while a server is free. */
export function holdsServersBack({ levels }: Workload): boolean {
  return levels.some(
    ({ reserved = 0, maxServers = Infinity }) => reserved > 0 || maxServers < Infinity,
  );
}

/** Whether every level interrupts all those below it. */
export function interruptsAll({ discipline = "priority", levels }: Workload): boolean {
  if (discipline !== "priority") return discipline === "preemptive";
  return levels.slice(0, -1).every(({ interrupts }) => interrupts);
}

/** All the arrivals as those of one level, which is like the first. */
export function mergeLevels({ levels, targets = [] }: Workload): Level {
  const { serviceTime, serviceCv, isLognormal, patience, timeout, queueLimit, sharedLimit } =
    levels[0];
  const offered = totalOffered(levels);
  const traits = {
    serviceTime,
    serviceCv,
    isLognormal,
    patience,
    timeout,
    queueLimit,
    sharedLimit,
  };
  return { ...traits, name: "total", offered, targets };
}
