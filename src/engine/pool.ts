/** At least `share` of a level's clients should wait at most `time`. */
export interface Target {
  readonly share: number;
  readonly time: number;
}

export interface Level {
  readonly name: string;
  /** Arrival rate times mean service time: the servers that this level keeps busy. */
  readonly offered: number;
  readonly target?: Target;
}

/** The work to be done, highest priority first. */
export interface Workload {
  readonly serviceTime: number;
  readonly levels: readonly Level[];
}

export interface Pool extends Workload {
  readonly servers: number;
  /** The paper's parameters, where they were given: going through `offered` would round them. */
  readonly paper?: { readonly load: number; readonly highFraction: number };
}

export function poolOf({ serviceTime, levels }: Workload, servers: number): Pool {
  return { serviceTime, levels, servers };
}

export function scaleArrivals(pool: Pool, factor: number): Pool {
  const levels = pool.levels.map((level) => ({ ...level, offered: level.offered * factor }));
  return poolOf({ ...pool, levels }, pool.servers);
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

export function fewestStableServers({ levels }: Workload): number {
  return Math.floor(totalOffered(levels)) + 1;
}
