import { sum } from "d3-array";
import { arrivalsIn, type Duty, type Interval, type Variation } from "../../engine/period";
import { BATCHES, type Estimate } from "../../engine/simulation/batch-means";
import { drawBatches, type Batch } from "../../engine/simulation/period/arrivals";
import { runByDay, runRoster } from "../../engine/simulation/period/run";
import { deriveSeed } from "../../engine/simulation/random";
import type { Sampling } from "../../engine/solution";
import { checkLimit, limits } from "../../limits";
import { allowingForLuck, judgeRoster, shareOfDaysMet } from "./judge";
import { outlinePlan } from "./outline";
import type { Roster } from "./roster";
import { RosterSearch, type Simulate } from "./search";

export interface PlanRequest extends Sampling {
  readonly intervals: readonly Interval[];
  /** How real days depart from the intervals' rates, unless those are exact. */
  readonly variation: Variation | undefined;
  /** What each interval would need by itself. */
  readonly steady: readonly number[];
  /** The user's own roster. */
  readonly onDuty: Duty | undefined;
  readonly maxOccupancy: number;
}

/** All its rosters are judged on the same fresh clients. */
export interface PeriodPlan {
  readonly plan: Roster;
  readonly steady: Roster;
  readonly roster: Roster | undefined;
  /** The share of days on which the plan met every target over the whole day. */
  readonly daysMet: Estimate;
  /** About the servers that would do if the days did not vary, where they do. */
  readonly ifAlike: readonly number[] | undefined;
  /** How often the whole period was simulated. */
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
/** The plan for days that do not vary is only for comparison, so it gets this share of the repeats. */
const ROUGH = 1 / 5;

/** Servers with which each interval's arrivals meet their targets, as queues and jobs carry over. */
export function planPeriod(request: PlanRequest): PeriodPlan {
  const { intervals, variation, steady, onDuty, maxOccupancy, seed, progress } = request;
  // Where days vary, they decide the margins more than the clients do.
  const repeats = repeatsFor(intervals, request.clients * (variation ? 1 / 2 : 1));
  let tries = 0;
  const showProgress = (fraction = 0): void =>
    progress?.(1 - Math.exp((-2 * (tries + fraction)) / USUAL_TRIES));
  const draw = (nth: number, count: number, days: Variation | undefined): Batch[] =>
    drawBatches(intervals, count, deriveSeed(seed, nth), days, showProgress);
  const simulator = (batches: readonly Batch[]): Simulate =>
    withLastKept((servers) => {
      tries += batches[0].repeats / (repeats / BATCHES);
      showProgress();
      return runRoster(intervals, batches, servers);
    });

  function planIfAlike(): number[] {
    const few = BATCHES * Math.ceil((ROUGH * repeats) / BATCHES);
    // A short run has wide margins, so it is held to those that a full one would have.
    const rough = new RosterSearch(
      intervals,
      outlinePlan(intervals, steady, maxOccupancy),
      Math.sqrt(few / repeats),
    );
    return rough.find(simulator(draw(0, few, undefined)));
  }

  const search = new RosterSearch(
    intervals,
    outlinePlan(intervals, steady, maxOccupancy, variation),
  );
  function findPlan(): number[] {
    const simulate = simulator(draw(0, repeats, variation));
    search.checkCaps(simulate);
    return search.find(simulate);
  }
  let servers = findPlan();
  const ifAlike = variation && planIfAlike();
  // A roster can suit the clients that it was found with, so it is judged on fresh ones.
  for (let check = 1; ; check++) {
    const batches = draw(check, repeats, variation);
    const outcome = simulator(batches)(servers);
    const shortfalls = search.shortfalls(outcome, 0);
    if (check < MOST_CHECKS && shortfalls.some((gap) => gap > 0)) {
      servers = servers.map((count, i) => count + Number(shortfalls[i] > 0));
      continue;
    }
    const judge = (duty: Duty): Roster =>
      judgeRoster(intervals, duty, runRoster(intervals, batches, duty));
    const plan = allowingForLuck(judgeRoster(intervals, servers, outcome));
    return {
      plan,
      steady: steady.join() === servers.join() ? plan : judge(steady),
      roster: onDuty && allowingForLuck(judge(onDuty)),
      daysMet: shareOfDaysMet(intervals[0], runByDay(intervals, batches, servers, repeats)),
      ifAlike,
      repeats,
    };
  }
}

/** Each stage of a search starts from the roster that the one before ended on. */
function withLastKept(simulate: Simulate): Simulate {
  let last: { key: string; outcome: ReturnType<Simulate> } | undefined;
  return (servers) => {
    const key = servers.join();
    if (last?.key !== key) last = { key, outcome: simulate(servers) };
    return last.outcome;
  };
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
