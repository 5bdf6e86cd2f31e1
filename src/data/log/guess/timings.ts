// Every way to read a log's times and durations that its values allow, ranked.
//
// The rule: an arrival comes before its start, and a start before its end. Each set of columns that
// keeps it scores for how surely its headers name their roles, and for each duration that equals
// the gap between its two times.

import { cross, max, sort, sum } from "d3-array";
import { isCalled } from "../../column";
import { HEADERS, PLAIN, sureness } from "../headers";
import { TIME_ROLES, type Roles, type TimeRole } from "../roles";
import { areEqual, comesBefore, contains, shareNegative } from "./agreement";
import type { Candidates } from "./candidates";
import { MeasureSearch, type Measures } from "./measures";
import { POINTS } from "./points";
import { between, known, less, shareOfZeros, type Lengths, type Times } from "./series";

type Moments = Partial<Record<TimeRole, Times>>;
/** The times that could fill a role, each with its score. `undefined` is no column. */
type Choices = ReadonlyMap<Times | undefined, number>;

export interface Timing extends Moments, Measures {
  /** What the reading makes of each sampled row. */
  readonly waits?: Lengths;
  readonly services?: Lengths;
  /** Whether one of those two seems to have the other inside it. */
  readonly overlaps: boolean;
  readonly score: number;
}

/** Best first. There is always one, though it may have no column at all. */
export function rankTimings(candidates: Candidates, given: Partial<Roles>): Timing[] {
  const choices = TIME_ROLES.map((role): Choices => {
    const columns = given[role];
    if (columns) return new Map([[columns.length > 0 ? candidates.time(columns) : undefined, 0]]);
    const scored = candidates.times.map((each) => [each, scoreTime(each, role)] as const);
    return new Map<Times | undefined, number>([...scored, [undefined, 0]]);
  });
  const [arrivals, starts, ends] = choices.map((each) => [...each.keys()]);
  const times = [...new Set([...arrivals, ...starts, ...ends])].filter((t) => t !== undefined);
  const search = new MeasureSearch(candidates, given, times);

  function scoreGap(from: Times | undefined, to: Times | undefined): number {
    if (!from || !to) return 0;
    const gap = between(from, to);
    if (shareOfZeros(gap) === 1) return POINTS.repeated;
    return candidates.unnamed.some(({ lengths }) => areEqual(lengths, gap)) ? POINTS.hint : 0;
  }

  const timings = cross(arrivals, starts)
    .flatMap(([arrival, start]) => ends.map((end) => ({ arrival, start, end })))
    .filter((moments) => isInOrder(moments, given))
    .flatMap((moments) => {
      const { arrival, start, end } = moments;
      const score =
        sum(TIME_ROLES, (role, i) => choices[i].get(moments[role])) +
        scoreGap(arrival, start) +
        scoreGap(start, end);
      return search.forTimes(arrival, start, end).map((each) => combine(moments, each, score));
    });
  return sort(timings, ({ score }) => -score);
}

/** Two times that the user has chosen are taken as they are. */
function isInOrder(moments: Moments, given: Partial<Roles>): boolean {
  const holds = (first: TimeRole, second: TimeRole): boolean => {
    const [a, b] = [moments[first], moments[second]];
    if (!a || !b || (given[first] && given[second])) return true;
    return a !== b && comesBefore(a, b) && (second !== "end" || shareOfZeros(between(a, b)) < 1);
  };
  return holds("arrival", "start") && holds("start", "end") && holds("arrival", "end");
}

function scoreTime(times: Times, role: TimeRole): number {
  const [column] = times.columns;
  const filled = known(times).length / times.values.length;
  const patchy = filled < (role === "arrival" ? 0.9 : 0.4) ? POINTS.patchy : 0;
  const own = sureness(column, role);
  if (own > 0) return own + patchy;
  if (role === "arrival" && /start|begin|inicio|debut/.test(column.words)) {
    return Math.min(sureness(column, "start"), POINTS.startAsArrival) + patchy;
  }
  const other = max(TIME_ROLES, (each) => sureness(column, each)) ?? 0;
  if (other >= PLAIN || isCalled(column, HEADERS.gaveUp)) return POINTS.misnamed;
  const isWhen = role === "arrival" && isCalled(column, HEADERS.when);
  return (isWhen ? POINTS.when : POINTS.unnamedTime) + patchy;
}

function combine(moments: Moments, measures: Measures, timesScore: number): Timing {
  const [{ arrival, start, end }, { wait, service }] = [moments, measures];
  const waits = wait?.lengths ?? (arrival && start && between(arrival, start));
  const services =
    service?.lengths ??
    (start && end && between(start, end)) ??
    (arrival && end && wait && less(between(arrival, end), wait.lengths));
  const isComplete = waits !== undefined && services !== undefined;
  const overlaps =
    isComplete &&
    !(arrival && start && end) &&
    ((!service?.isClear && contains(services, waits)) || (!wait && contains(waits, services)));
  const isUnusual = wait ? start && !arrival : arrival && !start;
  const score = sum([
    timesScore,
    wait?.score,
    couldBeWholeStay(moments, measures) ? 0 : service?.score,
    isComplete ? POINTS.complete : 0,
    overlaps ? POINTS.overlapping : 0,
    isWaitFirst(measures) ? POINTS.waitFirst : 0,
    isUnusual ? POINTS.unusual : 0,
  ]);
  return { ...moments, ...measures, waits, services, overlaps, score };
}

/** A plain "duration" from an unnamed time does not show that time to be the start of service. */
function couldBeWholeStay({ arrival, start }: Moments, { wait, service }: Measures): boolean {
  if (arrival || !start || !wait || !service?.isProved || service.isClear) return false;
  const isNamed = sureness(start.columns[0], "start") > 0;
  return !isNamed && shareNegative(less(service.lengths, wait.lengths)) === 0;
}

function isWaitFirst({ wait, service }: Measures): boolean {
  if (!wait || !service || wait.columns[0].words !== "") return false;
  const isOftener = shareOfZeros(wait.lengths) > shareOfZeros(service.lengths) + 0.05;
  return isOftener && wait.columns[0].index < service.columns[0].index;
}
