import {
  arrivalRate,
  fewestStableServers,
  loadOf,
  meanServiceTime,
  mostWaiting,
  poolOf,
  scaleArrivals,
  sharesServiceTime,
  totalOffered,
  withLevels,
} from "../../engine/pool";
import type { Level, Pool } from "../../engine/pool";
import { refuse } from "../../errors";
import { limits } from "../../limits";
import type { Typed } from "../../scenario/types";
import { readDuration, type Measure } from "../../scenario/values/duration";
import { readNumber, readServers, readShare } from "../../scenario/values/number";
import { readQueueLimit } from "../../scenario/values/queue-limit";
import { readArrivals } from "../../scenario/values/rate";
import type { Kind } from "../../sentence";
import type { LineOptions } from "../parts/inputs-line";

/** An input that a sweep can vary. */
export interface Input {
  readonly title: string;
  readonly namesServers?: boolean;
  readonly kind: Kind;
  /** What of the scenario it takes the place of. Values that it only scales are still inputs. */
  readonly replaces: LineOptions;
  readonly present: number | undefined;
  readonly range: readonly [number, number];
  /** The values at which more work arrives than the servers can do. */
  readonly overloaded: readonly [number, number];
  readonly read: (value: Typed) => number | Measure;
  readonly poolAt: (value: number) => Pool;
}

/** The ranges for an input that overloads the pool from `threshold` upwards. */
function upTo(threshold: number, present: number): Pick<Input, "present" | "range" | "overloaded"> {
  const edge = threshold > 0 && Number.isFinite(threshold) ? threshold : 2 * present || 1;
  return {
    present,
    range: [Math.min(present, edge) / 2, Math.max(present, edge) * 1.1],
    overloaded: [threshold, Infinity],
  };
}

function arrivals(pool: Pool): Input {
  return {
    title: "Arrivals, times today's",
    replaces: {},
    kind: "number",
    ...upTo(1 / loadOf(pool), 1),
    read: readNumber,
    poolAt: (factor) => scaleArrivals(pool, factor),
  };
}

function servers(pool: Pool): Input {
  const stable = fewestStableServers(pool);
  const beyond = Math.ceil(3 + 1.5 * Math.sqrt(stable));
  return {
    title: "Servers",
    namesServers: true,
    replaces: { unused: ["servers"] },
    kind: "count",
    present: pool.servers,
    range: [
      Math.max(Math.min(stable - 2, pool.servers), 1),
      Math.max(stable + beyond, pool.servers + 2),
    ],
    overloaded: [0, totalOffered(pool.levels)],
    read: readServers,
    poolAt: (count) => poolOf(pool, count),
  };
}

/** Levels with service times of their own keep their proportions. */
function serviceTime(pool: Pool): Input {
  const present = meanServiceTime(pool);
  const isShared = sharesServiceTime(pool);
  return {
    title: isShared ? "Service time" : "Mean service time",
    replaces: { unused: isShared ? ["serviceTime"] : [] },
    kind: "duration",
    ...upTo(present / loadOf(pool), present),
    read: readPositiveTime,
    poolAt: (time) =>
      withEachLevel(pool, (level) => ({
        ...level,
        offered: level.offered * (time / present),
        serviceTime: isShared ? time : level.serviceTime * (time / present),
      })),
  };
}

function levelArrivals(pool: Pool, index: number): Input {
  const level = pool.levels[index];
  const spare = pool.servers - totalOffered(pool.levels) + level.offered;
  return {
    title: `${level.name} arrivals`,
    replaces: { variedLevel: index },
    kind: "rate",
    ...upTo(spare / level.serviceTime, arrivalRate(level)),
    read: (value) => {
      const rate = readArrivals(value);
      return "erlangs" in rate ? rate.erlangs / level.serviceTime : rate;
    },
    poolAt(rate) {
      const levels = pool.levels.with(index, { ...level, offered: rate * level.serviceTime });
      return withLevels(pool, levels);
    },
  };
}

function load(pool: Pool): Input {
  const present = loadOf(pool);
  if (present === 0) refuse("The load cannot be varied while nothing arrives.", ["vary"]);
  return {
    title: "Load (r)",
    replaces: { unused: ["volume"] },
    kind: "number",
    ...upTo(1, present),
    read: readNumber,
    poolAt: (value) => scaleArrivals(pool, value / present),
  };
}

function highFraction(pool: Pool): Input {
  if (pool.levels.length !== 2) {
    refuse("The high fraction can be varied only with exactly two levels.", ["vary"]);
  }
  if (!sharesServiceTime(pool)) {
    refuse("The high fraction can be varied only if both levels have one service time.", ["vary"]);
  }
  const [high, low] = pool.levels;
  const offered = totalOffered(pool.levels);
  return {
    title: "High fraction",
    replaces: { unused: ["mix"] },
    kind: "number",
    present: offered > 0 ? high.offered / offered : 0,
    range: [0, 1],
    overloaded: [loadOf(pool) >= 1 ? 0 : Infinity, Infinity],
    read: readShare,
    poolAt(nu) {
      const levels = [
        { ...high, offered: offered * nu },
        { ...low, offered: offered * (1 - nu) },
      ];
      return withLevels(pool, levels);
    },
  };
}

/** How long clients stay in the queue: their mean patience, or their time-out. */
function stay(pool: Pool, key: "patience" | "timeout", title: string): Input {
  const leaving = pool.levels.filter((level) => level[key] < Infinity);
  // Levels that have one keep their proportions to the first of them. If none has, all get it.
  const present = leaving.at(0)?.[key];
  const typical = present ?? meanServiceTime(pool);
  const scaled = (level: Level, time: number): number =>
    present === undefined || level[key] === present ? time : (level[key] / present) * time;
  const isShared = leaving.every((level) => level[key] === present);
  return {
    title: isShared
      ? title
      : `${leaving[0].name} ${title.toLowerCase()}, with the others in proportion`,
    replaces: { unused: isShared ? [key] : [] },
    kind: "duration",
    present,
    range: [typical / 4, 3 * typical],
    overloaded: [Infinity, Infinity],
    read: readPositiveTime,
    poolAt: (time) => withEachLevel(pool, (level) => ({ ...level, [key]: scaled(level, time) })),
  };
}

/** The limit on all levels together or, if the only limit is one level's own, that one. */
function queueLimit(pool: Pool): Input {
  const { levels } = pool;
  const [{ sharedLimit }] = levels;
  const limited = levels.filter((level) => level.queueLimit < Infinity);
  const isSingle = levels.length === 1;
  const own =
    !isSingle && sharedLimit === Infinity && limited.length === 1 ? limited[0] : undefined;
  const limit = own?.queueLimit ?? (isSingle ? mostWaiting(levels[0]) : sharedLimit);
  const present = limit < Infinity ? limit : undefined;
  const shared = isSingle ? "Queue limit" : "Queue limit, all levels together";
  return {
    title: own ? `${own.name} queue limit` : shared,
    replaces: { unused: own || isSingle ? ["sharedLimit", "queueLimit"] : ["sharedLimit"] },
    kind: "count",
    present,
    range: [
      0,
      Math.min(Math.max(2 * (present ?? 0) || ampleRoom(pool), 10), limits.queueLimit.most),
    ],
    overloaded: [Infinity, Infinity],
    read(value) {
      const places = readQueueLimit(value);
      return places < Infinity ? places : refuse("must be a number of places, such as 20.");
    },
    poolAt: (places) =>
      withEachLevel(pool, (level) => {
        if (own) return level === own ? { ...level, queueLimit: places } : level;
        return {
          ...level,
          sharedLimit: places,
          queueLimit: isSingle ? Infinity : level.queueLimit,
        };
      }),
  };
}

/** Each place cuts the blocking that room can cure by about the load. These cut it a thousandfold. */
function ampleRoom(pool: Pool): number {
  return Math.min(Math.ceil(Math.log(1000) / Math.abs(Math.log(loadOf(pool)))), 200);
}

function withEachLevel(pool: Pool, change: (level: Level) => Level): Pool {
  return withLevels(pool, pool.levels.map(change));
}

function readPositiveTime(value: Typed): Measure {
  const time = readDuration(value);
  return time.value >= 1e-15 ? time : refuse("must be more than 0.");
}

export const inputs = {
  arrivals,
  servers,
  serviceTime,
  patience: (pool: Pool) => stay(pool, "patience", "Patience"),
  timeout: (pool: Pool) => stay(pool, "timeout", "Time-out"),
  queueLimit,
  levelArrivals,
  load,
  highFraction,
};
