// Which levels keep up. The loads decide where they can, and a trial run decides the rest.

import { maxIndex, range, sum } from "d3-array";
import {
  arrivalRate,
  cutoffsOf,
  holdsServersBack,
  losesClients,
  snapToWhole,
  totalOffered,
  type Level,
  type Pool,
} from "../pool";
import type { Sampling } from "../solution";
import { BATCHES, estimate } from "./batch-means";
import { goesByAge, goesByRank, servesInOrder } from "./core/rules";
import { durationOf, tallyRun, watchRun, type Run } from "./run";

/** A queue grows if its trend is this many margins above 0. A closer call is left to the run's length. */
const SURE_TREND = 1.75;

export function planRun(pool: Pool, sampling: Sampling): Run {
  const quiet = { ...sampling, progress: undefined };
  const judge = servesInOrder(pool) ? judgeInOrder : judgeTogether;
  return { pool, sampling, unstable: judge(pool, quiet) };
}

/** Where only the levels above it can keep a level waiting, all below an unstable one starve. */
function judgeInOrder(pool: Pool, sampling: Sampling): boolean[] {
  const first = pool.levels.findIndex(
    (_, index) => growsByLoads(pool, index) ?? fallsShortWhenEndless(pool, index, sampling),
  );
  return pool.levels.map((level, k) => first >= 0 && k >= first && !losesClients(level));
}

/** With an endless queue, a level gets all that those above it spare. */
function fallsShortWhenEndless(pool: Pool, index: number, sampling: Sampling): boolean {
  const levels = pool.levels.slice(0, index + 1);
  const unstable = levels.map((_, k) => k === index);
  const trial = { pool: { ...pool, levels }, sampling, unstable };
  const served = tallyRun(trial)[index].total().servedLater;
  return served <= arrivalRate(levels[index]) * durationOf(trial);
}

function judgeTogether(pool: Pool, sampling: Sampling): boolean[] {
  const known = pool.levels.map((_, index) => growsByLoads(pool, index));
  const unstable = known.map((grows) => grows ?? false);
  if (!known.includes(undefined)) return unstable;

  const trends = measureTrends({ pool, sampling, unstable });
  const found = known.map((grows, k) => grows ?? trends[k] > SURE_TREND);
  const patient = pool.levels.filter((level) => !losesClients(level));
  if (found.includes(true) || totalOffered(patient) < pool.servers) return found;
  // However slowly, some queue must grow.
  const steepest = maxIndex(trends, (trend, k) => (known[k] === undefined ? trend : NaN));
  return found.map((_, k) => k === steepest);
}

/** How fast the wait of each level's oldest client grows from batch to batch, in margins. */
function measureTrends(run: Run): number[] {
  const ages = run.pool.levels.map((): number[] => []);
  watchRun(run, {
    looks: 1,
    start: (running, time) => ages.forEach((seen, k) => seen.push(running.ageAt(time, k))),
    look: (running, time) => ages.forEach((seen, k) => seen.push(running.ageAt(time, k))),
  });
  return ages.map((seen) => {
    const steps = Float64Array.from(range(BATCHES), (batch) => seen[batch + 1] - seen[batch]);
    const { value, margin } = estimate(steps, new Float64Array(BATCHES).fill(1), Infinity);
    return value / margin || 0;
  });
}

/** `undefined` if the loads alone do not say. */
function growsByLoads(pool: Pool, index: number): boolean | undefined {
  const { levels, servers } = pool;
  if (losesClients(levels[index])) return false;
  if (holdsServersBack(pool)) return growsWhenHeldBack(pool, index);
  const rivalWork = (counts: (level: Level) => boolean): number =>
    snapToWhole(sum(levels, (level, k) => (counts(level) ? workBeside(pool, index, k) : 0)));
  if (rivalWork(() => true) < servers) return false;
  return rivalWork((level) => !losesClients(level)) >= servers ? true : undefined;
}

/** The most work that a rival gets done while a level with a very long queue gets all of its own done. */
function workBeside(pool: Pool, index: number, rival: number): number {
  const [own, other] = [pool.levels[index], pool.levels[rival]];
  if (goesByRank(pool)) return rival <= index ? other.offered : 0;
  // A wait that grows without bound outlasts anybody's patience, and keeps any limited queue full.
  if (goesByAge(pool)) return losesClients(other) ? 0 : other.offered;
  const starts = (arrivalRate(own) * (other.weight ?? 1)) / (own.weight ?? 1);
  return Math.min(other.offered, starts * other.serviceTime);
}

/** While a level waits, either it holds all that it may, or its cut-off number of servers are busy. */
function growsWhenHeldBack(pool: Pool, index: number): boolean | undefined {
  const { offered, maxServers = Infinity } = pool.levels[index];
  const cutoff = cutoffsOf(pool)[index];
  const most = Math.min(maxServers, cutoff);
  if (snapToWhole(offered) >= most) return true;
  const passesLower = goesByRank(pool) && maxServers === Infinity;
  const others = sum(pool.levels, (level, k) =>
    k === index || (k > index && passesLower)
      ? 0
      : Math.min(level.offered, level.maxServers ?? Infinity),
  );
  return snapToWhole(others / cutoff + offered / most) < 1 ? false : undefined;
}
