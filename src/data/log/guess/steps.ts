// Of the columns whose headers could name the service time, those whose values show that they do not.

import { cross } from "d3-array";
import { CLEAR, EXACT, isTalk, isWholeHeader, sureness } from "../headers";
import type { TimeRole } from "../roles";
import { areEqual, comesBefore, contains, differ, looksLikeWait } from "./agreement";
import { between, shareOfZeros, type Duration, type Lengths, type Times } from "./series";

/** A "lag duration" that is often 0, and at times longer than the "duration", is no part of it. */
export function likelyWaits(services: readonly Duration[]): Duration[] {
  const wholes = services.filter(({ lengths }) => shareOfZeros(lengths) < 0.5);
  return services.filter(
    (each) =>
      isQualified(each) &&
      sureness(each.columns[0], "service") < CLEAR &&
      looksLikeWait(each.lengths) &&
      wholes.some(({ lengths }) => shareOfZeros(lengths) < shareOfZeros(each.lengths) / 2) &&
      !wholes.some(({ lengths }) => isInside(each.lengths, lengths)),
  );
}

/**
 * The durations that time only a step of the service, such as a job's build or its tests. A step
 * lies inside a longer duration that has no wait in it, or with other steps between start and end.
 */
export function stepsAmong(
  services: readonly Duration[],
  namedWaits: readonly Duration[],
  times: readonly Times[],
): Duration[] {
  const gaps = (from: TimeRole, to: TimeRole): Lengths[] =>
    cross(...([from, to].map((role) => named(times, role)) as [Times[], Times[]]))
      .filter(([a, b]) => a !== b && comesBefore(a, b))
      .map(([a, b]) => between(a, b));
  const runs = gaps("start", "end");
  const waits = [...namedWaits.map(({ lengths }) => lengths), ...gaps("arrival", "start")];
  const isRun = (lengths: Lengths): boolean => runs.some((run) => areEqual(lengths, run));
  const possible = services.filter((each) => isQualified(each) && !isRun(each.lengths));
  const partsOf = (whole: Lengths, fewest: number): Duration[] => {
    const parts = possible.filter(({ lengths }) => isInside(lengths, whole));
    return parts.length >= fewest ? parts : [];
  };
  return [
    ...runs.flatMap((run) => partsOf(run, 2)),
    ...services.flatMap((whole) => {
      const { lengths } = whole;
      if (waits.length === 0) return isQualified(whole) ? [] : partsOf(lengths, 2);
      const hasWait = !isRun(lengths) && waits.some((wait) => contains(lengths, wait));
      return hasWait ? [] : partsOf(lengths, 1);
    }),
  ];
}

function named(times: readonly Times[], role: TimeRole): Times[] {
  return times.filter(({ columns }) => sureness(columns[0], role) > 0);
}

/** Whether its header says what it is the duration of, in words that we do not know. */
function isQualified({ columns: [column] }: Duration): boolean {
  return (
    sureness(column, "service") < EXACT && !isWholeHeader(column, "service") && !isTalk(column)
  );
}

/** Shorter on the whole, and longer in no row. */
function isInside(part: Lengths, whole: Lengths): boolean {
  const slack = part.slack + whole.slack;
  return !part.values.some((value, i) => value > whole.values[i] + slack) && differ(part, whole);
}
