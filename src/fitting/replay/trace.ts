// A log's clients, set out to be served again.

import { range } from "d3-array";
import { LeftOutCounter, type LeftOut } from "../../data/left-out";
import { LEFT, STATES } from "../../data/log/clients";
import type { Log } from "../../data/log/read";
import { DAY } from "../../data/values/calendar";
import { isChosen } from "../../data/window";
import { UNMEASURED } from "../../engine/simulation/core/line";
import { dayStartFor, isInHours, NOT_CHOSEN, refuseEmpty, type WindowOptions } from "../window";
import { findCoverage } from "../window/coverage";
import { inOrderOfArrival } from "./order";

export interface Trace {
  readonly log: Log;
  /** The rows to serve, in the order of their arrival. */
  readonly rows: Uint32Array;
  /** For each of them, its place among `levels`. One outside the chosen hours only keeps a server busy. */
  readonly group: Int8Array;
  readonly measured: Uint32Array;
  /** The log's levels that have measured clients, highest first. */
  readonly levels: readonly number[];
  /** The place among `levels` of each of the log's. One that has none is served last. */
  readonly rank: readonly number[];
  /** From the first arrival to the last thing that the log saw. */
  readonly from: number;
  readonly to: number;
  readonly days: number;
  /** The share of each day that is measured. */
  readonly shareOfDay: number;
  readonly skipped: readonly LeftOut[];
  readonly excluded: readonly LeftOut[];
}

export function buildTrace(log: Log, options: WindowOptions, order: readonly number[]): Trace {
  const { arrival, wait, service, state, level, line, count } = log.clients;
  const { hours = { from: 0, to: DAY } } = options;
  const dayStart = dayStartFor(hours);
  const { span } = findCoverage(log, options, dayStart);
  const [skipped, excluded] = [new LeftOutCounter(), new LeftOutCounter()];
  const isInside = (i: number): boolean => isInHours(hours, arrival[i]);

  const kept = new Uint32Array(count);
  const present = new Set<number>();
  let [length, to] = [0, -Infinity];
  for (let i = 0; i < count; i++) {
    if (!isChosen(Math.floor((arrival[i] - dayStart) / DAY), options)) {
      excluded.add(NOT_CHOSEN, line[i]);
    } else if (state[i] > LEFT) skipped.add(STATES[state[i]], line[i]);
    // Those who came before the log began waited behind clients whom it does not have.
    else if (arrival[i] < span.from) excluded.add("a stray, from before the log begins", line[i]);
    else {
      kept[length++] = i;
      to = Math.max(to, arrival[i] + (wait[i] || 0) + (service[i] || 0));
      if (isInside(i)) present.add(level[i]);
      else excluded.add(NOT_CHOSEN, line[i]);
    }
  }
  if (present.size === 0) refuseEmpty(hours);

  const rows = inOrderOfArrival(log.clients, kept.subarray(0, length));
  const levels = order.filter((each) => present.has(each));
  const rank = range(log.levels.length).map((each) =>
    present.has(each) ? levels.indexOf(each) : levels.length - 1,
  );
  const group = new Int8Array(length);
  for (let nth = 0; nth < length; nth++) {
    group[nth] = isInside(rows[nth]) ? rank[level[rows[nth]]] : UNMEASURED;
  }
  const measured = options.hours ? rows.filter(isInside) : rows;
  return {
    log,
    rows,
    group,
    measured,
    levels,
    rank,
    from: arrival[rows[0]],
    to,
    days: daysAmong(arrival, measured, dayStart),
    shareOfDay: (hours.to - hours.from) / DAY,
    skipped: [...log.skipped, ...skipped.list()],
    excluded: [...log.excluded, ...excluded.list()],
  };
}

function daysAmong(arrival: Float64Array, rows: Uint32Array, dayStart: number): number {
  let days = 0;
  for (let nth = 0, next = -Infinity; nth < rows.length; nth++) {
    if (arrival[rows[nth]] < next) continue;
    days++;
    next = dayStart + DAY * (Math.floor((arrival[rows[nth]] - dayStart) / DAY) + 1);
  }
  return days;
}
