import { sum } from "d3-array";
import { arrivalsIn, type Interval } from "../../engine/period";
import { BATCHES } from "../../engine/simulation/batch-means";
import { drawBatches } from "../../engine/simulation/period/arrivals";
import { runRoster, type PeriodOutcome } from "../../engine/simulation/period/run";
import type { Sampling } from "../../engine/solution";
import { checkLimit, limits } from "../../limits";
import { slackOf, verdictOf, type Attainment } from "../targets";
import { RosterSearch, type Simulate } from "./search";
import type { Fare, Roster } from "./steady";

export interface PeriodPlan {
  readonly plan: Roster;
  /** How other rosters fare with the same fresh clients. */
  readonly others: readonly Roster[];
  readonly repeats: number;
}

/** A plan has a figure for each interval, so it takes this many times the clients of one pool. */
const EFFORT = 3;
/** However busy the period, its margins need it repeated this often, if that fits in `MOST_CLIENTS`. */
const FEWEST_REPEATS = 200;
const MOST_CLIENTS = 8e6;
const MOST_INTERVAL_RUNS = 400_000;
const MOST_CHECKS = 4;
/** About how many rosters a search tries, for the progress bar. */
const USUAL_TRIES = 20;

/** Servers with which each interval's arrivals meet their targets, as queues and jobs carry over. */
export function planPeriod(
  intervals: readonly Interval[],
  steady: readonly number[],
  others: readonly (readonly number[])[],
  { maxOccupancy, clients, seed, progress }: Sampling & { readonly maxOccupancy: number },
): PeriodPlan {
  const repeats = repeatsFor(intervals, clients);
  let tries = 0;
  const tell = (fraction = 0): void =>
    progress?.(1 - Math.exp((-2 * (tries + fraction)) / USUAL_TRIES));
  const simulator = (nth: number): Simulate => {
    // Each draw has a seed of its own, which no nearby seed of the user's shares.
    const batches = drawBatches(intervals, repeats, (seed + nth * 0x9e3779b9) | 0, tell);
    return (servers) => {
      tries++;
      tell();
      return runRoster(intervals, batches, servers);
    };
  };

  const search = new RosterSearch(intervals, steady, maxOccupancy);
  let servers = search.find(simulator(0));
  // A roster can suit the clients that it was found with, so it is judged on fresh ones.
  for (let check = 1; ; check++) {
    const simulate = simulator(check);
    const outcome = simulate(servers);
    const shortfalls = search.shortfalls(outcome, 0);
    if (check === MOST_CHECKS || shortfalls.every((gap) => gap === 0)) {
      const judged = others.map((other) => rosterOf(intervals, other, simulate(other)));
      return { plan: rosterOf(intervals, servers, outcome), others: judged, repeats };
    }
    servers = servers.map((count, i) => count + Number(shortfalls[i] > 0));
  }
}

function repeatsFor(intervals: readonly Interval[], clients: number): number {
  const arrivals = sum(intervals, arrivalsIn);
  checkLimit(arrivals, limits.periodArrivals);
  const { most } = limits.periodArrivals;
  const wanted = Math.max(
    (EFFORT * clients) / arrivals,
    Math.min(FEWEST_REPEATS, MOST_CLIENTS / arrivals),
  );
  const allowed = Math.min(MOST_INTERVAL_RUNS / intervals.length, (BATCHES * most) / arrivals);
  return BATCHES * Math.max(Math.round(Math.min(wanted, allowed) / BATCHES), 1);
}

function rosterOf(
  intervals: readonly Interval[],
  servers: readonly number[],
  outcome: PeriodOutcome,
): Roster {
  const fares = outcome.map((levels, i): Fare => {
    const attained = levels.flatMap((seen, level) =>
      (seen?.achieved ?? []).map(({ value, margin }, nth): Attainment => {
        const target = intervals[i].levels[level].targets[nth];
        const slack = slackOf(target, value);
        return { level, target, value, margin, slack, verdict: verdictOf(slack, margin) };
      }),
    );
    return { attained, abandoned: levels.map((seen) => seen?.abandoned), exact: false };
  });
  return { servers, fares };
}
