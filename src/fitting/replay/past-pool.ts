// The servers that a log had, and how near a replay with them comes to the log.

import { greatest } from "d3-array";
import { refuse } from "../../errors";
import { limits } from "../../limits";
import type { Figure } from "../../planning/period/roster";
import { fewestThat } from "../../planning/search";
import { key, option, say } from "../../sentence";
import { distance, FIGURES, REPLAY_TOLERANCES, type FigureName } from "../figures";
import { pickUpIn } from "../pick-up";
import { countServers } from "../servers";
import type { Figures } from "./run";
import { closureIn, halfHourAt, MOST_HALF_HOURS, staffingByHalfHour, type Staffing } from "./pool";
import type { Trace } from "./trace";
import type { Runner } from "./runner";

interface Likeness {
  /** The replay's figure that is furthest from the log's. */
  readonly furthest: FigureName;
  /** How far that is, in tolerances. The replay reproduces the log if it is at most 1. */
  readonly distance: number;
}

/** It has no likeness if the log has no waits. */
export interface PastPool extends Partial<Likeness> {
  readonly staffing: Staffing;
  /** Where it comes from. It is "matched" to the mean wait if it cannot be counted. */
  readonly source: "given" | "in service" | "peak" | "matched" | "half hours";
}

/** A pool that varies is the clearly better reading if it is this many times nearer to the log. */
const CLEARLY = 1.5;
/** A fixed pool that is this near to the log is not worth improving on. */
const NEAR = 0.3;
/** Closed half hours can explain the waits if this share of the clients arrive in them. */
const OFTEN_CLOSED = 0.05;
/** Waits far below this share of a service time are all alike. */
const NEGLIGIBLE = 0.005;

export function poolAsItWas(
  trace: Trace,
  runner: Runner,
  observed: Figures,
  { pool, servers }: { readonly pool?: "fixed" | "varying"; readonly servers?: number },
): PastPool {
  const { log, measured } = trace;
  if (Number.isNaN(observed.meanWait)) {
    if (pool === "varying") {
      refuse(say`${key("pool")} cannot be varying, since the log has no waits to read it from.`, [
        "pool",
      ]);
    }
    const hint = `These clients would hardly ever wait for ${1 + runner.extraForNoWait([1])}.`;
    const count =
      servers ??
      refuse(
        say`The log has no waits, so it does not show how many servers there were. Give a number to try, with ${option("servers")}. ${hint}`,
        ["servers"],
      );
    return { staffing: [count], source: "given" };
  }
  const pickUp = pickUpIn(log.clients);
  const serviceTime = observed.work / (measured.length * (1 - observed.abandoned));
  const judged = (staffing: Staffing, source: PastPool["source"]): Required<PastPool> => ({
    staffing,
    source,
    ...compareWithLog(observed, runner.figuresWith(staffing), serviceTime),
  });
  const mayVary = halfHourAt(trace, trace.to) < MOST_HALF_HOURS;
  const varying = (): Required<PastPool> => judged(staffingByHalfHour(trace, pickUp), "half hours");
  if (pool === "varying") {
    return mayVary
      ? varying()
      : refuse(
          say`The log spans too many years for a pool that varies. Choose its dates with ${option("from")} and ${option("to")}.`,
          ["pool"],
        );
  }

  const counted = countServers(
    log.clients,
    measured,
    { serviceTime, waited: { value: observed.waited } },
    pickUp,
  );
  const matched = (): number =>
    fewestThat(
      (count) => runner.figuresWith([count]).meanWait.value <= observed.meanWait + 1e-6,
      1,
    ) ?? limits.servers.most;
  const fixed = counted
    ? judged([counted.count], counted.source === "peak" ? "peak" : "in service")
    : judged([matched()], "matched");
  if (pool === "fixed" || !counted || !mayVary) return fixed;
  if (fixed.distance <= (counted.isConstant ? 1 : NEAR)) return fixed;
  const other = varying();
  // A pool that is the same whenever it serves may still be closed at times.
  const closed = closureIn(trace, other.staffing)?.share ?? 0;
  if (counted.isConstant && closed < OFTEN_CLOSED) return fixed;
  return other.distance <= 1 && CLEARLY * other.distance < fixed.distance ? other : fixed;
}

function compareWithLog(
  observed: Figures,
  replayed: Figures<Figure>,
  serviceTime: number,
): Likeness {
  const distanceIn = (figure: FigureName): number => {
    const { value, margin = 0 } = replayed[figure];
    const nearest = Math.min(Math.max(observed[figure], value - margin), value + margin);
    // Where about a tenth wait, the p90 leaps from 0, so it is judged on the scale of the mean.
    const floor = NEGLIGIBLE * serviceTime + (figure === "p90" ? observed.meanWait : 0);
    return distance(figure, nearest, observed[figure], floor) / REPLAY_TOLERANCES[figure] || 0;
  };
  const furthest = greatest(FIGURES, distanceIn) ?? "meanWait";
  return { furthest, distance: distanceIn(furthest) };
}
