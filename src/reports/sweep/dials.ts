import {
  fewestStableServers,
  loadOf,
  poolOf,
  scaleArrivals,
  totalOffered,
} from "../../engine/pool";
import type { Pool } from "../../engine/pool";
import { refuse } from "../../errors";
import type { Typed } from "../../scenario/types";
import { readDuration, type Measure } from "../../scenario/values/duration";
import { readNumber, readServers, readShare } from "../../scenario/values/number";
import { readArrivals } from "../../scenario/values/rate";
import type { Kind } from "../parts/sentence";

/** An input that a sweep can turn. */
export interface Dial {
  readonly title: string;
  readonly kind: Kind;
  readonly present: number;
  readonly range: readonly [number, number];
  /** The values at which the pool is overloaded. */
  readonly overloaded: readonly [number, number];
  readonly read: (value: Typed) => number | Measure;
  readonly poolAt: (value: number) => Pool;
}

/** The ranges for a dial that overloads the pool from `threshold` upwards. */
function upTo(threshold: number, present: number): Pick<Dial, "present" | "range" | "overloaded"> {
  const edge = threshold > 0 && Number.isFinite(threshold) ? threshold : 2 * present || 1;
  return {
    present,
    range: [Math.min(present, edge) / 2, Math.max(present, edge) * 1.1],
    overloaded: [threshold, Infinity],
  };
}

function arrivals(pool: Pool): Dial {
  return {
    title: "Arrivals, times today's",
    kind: "number",
    ...upTo(1 / loadOf(pool), 1),
    read: readNumber,
    poolAt: (factor) => scaleArrivals(pool, factor),
  };
}

function servers(pool: Pool): Dial {
  const stable = fewestStableServers(pool);
  const beyond = Math.ceil(3 + 1.5 * Math.sqrt(stable));
  return {
    title: "Servers",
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

function serviceTime(pool: Pool): Dial {
  return {
    title: "Service time",
    kind: "duration",
    ...upTo(pool.serviceTime / loadOf(pool), pool.serviceTime),
    read: (value) => {
      const time = readDuration(value);
      return time.value >= 1e-15 ? time : refuse("must be more than 0.");
    },
    poolAt: (time) => ({ ...scaleArrivals(pool, time / pool.serviceTime), serviceTime: time }),
  };
}

function levelArrivals(pool: Pool, index: number): Dial {
  const level = pool.levels[index];
  const spare = pool.servers - totalOffered(pool.levels) + level.offered;
  return {
    title: `${level.name} arrivals`,
    kind: "rate",
    ...upTo(spare / pool.serviceTime, level.offered / pool.serviceTime),
    read(value) {
      const rate = readArrivals(value);
      return "erlangs" in rate ? rate.erlangs / pool.serviceTime : rate;
    },
    poolAt(rate) {
      const levels = pool.levels.with(index, { ...level, offered: rate * pool.serviceTime });
      return poolOf({ ...pool, levels }, pool.servers);
    },
  };
}

function load(pool: Pool): Dial {
  const present = loadOf(pool);
  if (present === 0) refuse("The load cannot be varied while nothing arrives.", ["vary"]);
  return {
    title: "Load (r)",
    kind: "number",
    ...upTo(1, present),
    read: readNumber,
    poolAt: (value) => scaleArrivals(pool, value / present),
  };
}

function highFraction(pool: Pool): Dial {
  if (pool.levels.length !== 2) {
    refuse("The high fraction can be varied only with exactly two levels.", ["vary"]);
  }
  const [high, low] = pool.levels;
  const offered = totalOffered(pool.levels);
  return {
    title: "High fraction",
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
      return poolOf({ ...pool, levels }, pool.servers);
    },
  };
}

export const dials = { arrivals, servers, serviceTime, levelArrivals, load, highFraction };
