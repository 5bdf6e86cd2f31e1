// The figures of one serving of a script, and their margins over several.

import { deviation, mean, quickselect, range, sum, variance } from "d3-array";
import type { Target } from "../../engine/pool";
import { criticalT } from "../../engine/significance";
import { Ledger } from "../../engine/simulation/ledger";
import type { Figure } from "../../planning/period/roster";
import type { PickUp } from "../pick-up";
import type { Script } from "./script";
import { UNSERVED, type Waits } from "./serve";

export interface Figures<T = number> {
  readonly meanWait: T;
  readonly p90: T;
  readonly waited: T;
  readonly abandoned: T;
  /** The seconds of service given. */
  readonly work: T;
  /** By level, and then by target. */
  readonly achieved: readonly (readonly T[])[];
}

/** The figures of a whole script, and of each of its equal parts in time order. */
export interface Serving extends Figures {
  readonly parts: readonly Figures[];
}

export type Targets = readonly (readonly Target[])[];

/** Times since 1970 are rounded by microseconds, which must not count as a wait. */
const ROUNDING = 1e-5;

export function figuresOf(
  script: Script,
  waits: Waits,
  targets: Targets,
  pickUp: PickUp,
  parts: number,
): Serving {
  const { rows, isMeasured, rank, log } = script;
  const ledgers = targets.map((own) => (own.length > 0 ? new Ledger(own, parts) : undefined));
  const hasTargets = ledgers.some(Boolean);
  const totals = range(parts).map(() => ({
    count: 0,
    timed: 0,
    wait: 0,
    waited: 0,
    left: 0,
    work: 0,
  }));
  const long = new Float64Array(rows.length);
  const [unqueued, queued] = [pickUp.mean + ROUNDING, pickUp.longest + ROUNDING];
  let [longer, short] = [0, 0];
  for (let nth = 0; nth < rows.length; nth++) {
    if (!isMeasured[nth]) continue;
    const part = Math.floor((nth * parts) / rows.length);
    const own = totals[part];
    const wait = waits.wait[nth];
    const service = waits.service[nth];
    own.count++;
    if (service === UNSERVED) own.left++;
    else own.work += service;
    if (Number.isNaN(wait)) continue;
    own.timed++;
    own.wait += wait;
    if (wait > queued) own.waited++;
    if (wait > unqueued) long[longer++] = wait;
    else short = Math.max(short, wait);
    if (!hasTargets) continue;
    const ledger = ledgers[rank[log.clients.level[rows[nth]]]];
    if (service === UNSERVED) ledger?.left(wait, part);
    else ledger?.served(wait, service, part);
  }

  const figuresIn = (some: readonly number[], p90: number): Figures => {
    const total = (key: keyof (typeof totals)[number]): number =>
      sum(some, (part) => totals[part][key]);
    return {
      meanWait: total("wait") / total("timed"),
      p90,
      waited: total("waited") / total("timed"),
      abandoned: total("left") / total("count"),
      work: total("work"),
      achieved: targets.map(
        (own, k) =>
          ledgers[k]?.outcome(some)?.achieved.map(({ value }) => value) ?? own.map(() => NaN),
      ),
    };
  };
  const p90 = p90Of(
    long.subarray(0, longer),
    sum(totals, ({ timed }) => timed),
    short,
  );
  return {
    ...figuresIn(range(parts), p90),
    parts: range(parts).map((part) => figuresIn([part], NaN)),
  };
}

/** Of `count` waits, of which all but the `long` ones are about `short`. It is interpolated, as fit's is. */
function p90Of(long: Float64Array, count: number, short: number): number {
  if (count === 0) return NaN;
  const place = 0.9 * (count - 1) - (count - long.length);
  const at = (nth: number): number => (nth < 0 ? short : quickselect(long, nth)[nth]);
  const [below, above] = [at(Math.floor(place)), at(Math.ceil(place))];
  return below + (above - below) * (place - Math.floor(place));
}

/**
 * The mean of some servings. Its margin is how far one more might fall from it, since what really
 * would have happened is one serving. With few, the variance comes from their parts, which are many.
 */
export function together(servings: readonly Serving[]): Figures<Figure> {
  const [{ parts, achieved }] = servings;
  const count = servings.length;
  const factor =
    count > 1 ? criticalT((count - 1) * parts.length, 0.05) * Math.sqrt(1 + 1 / count) : 0;
  const figure = (read: (figures: Figures) => number): Figure => {
    const value = mean(servings, read) ?? NaN;
    if (count === 1) return { value, margin: undefined };
    const spread =
      Math.sqrt(sum(parts, (_, part) => variance(servings, (each) => read(each.parts[part])))) /
      parts.length;
    return { value, margin: factor * spread };
  };
  const meanWait = figure((each) => each.meanWait);
  const p90 = mean(servings, (each) => each.p90) ?? NaN;
  // A p90 has no parts, and is at least as unsure as the mean.
  const p90Margin = Math.max(
    factor * (deviation(servings, (each) => each.p90) ?? 0),
    ((meanWait.margin ?? 0) * p90) / meanWait.value || 0,
  );
  return {
    meanWait,
    p90: { value: p90, margin: count > 1 ? p90Margin : undefined },
    waited: figure((each) => each.waited),
    abandoned: figure((each) => each.abandoned),
    work: figure((each) => each.work),
    achieved: achieved.map((own, k) =>
      own.map((_, nth) => figure((each) => each.achieved[k][nth])),
    ),
  };
}
