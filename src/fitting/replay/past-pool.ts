// The servers that a log had, and how near a replay with them comes to the log.

import { refuse } from "../../errors";
import { limits } from "../../limits";
import { fewestThat } from "../../planning/search";
import { pickUpIn } from "../pick-up";
import { countServers } from "../servers";
import type { Figures } from "./figures";
import { likenessOf, type Likeness } from "./likeness";
import { closureIn, halfHourOf, MOST_HALF_HOURS, staffingByHalfHour, type Staffing } from "./pool";
import type { Script } from "./script";
import type { Stage } from "./stage";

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

export function poolAsItWas(
  script: Script,
  stage: Stage,
  observed: Figures,
  { pool, servers }: { readonly pool?: "fixed" | "varying"; readonly servers?: number },
): PastPool {
  const { log, measured } = script;
  if (Number.isNaN(observed.meanWait)) {
    if (pool === "varying") {
      refuse("pool cannot be varying, since the log has no waits to read it from.", ["pool"]);
    }
    const hint = `These clients would hardly ever wait for ${1 + stage.extraForNoWait([1])}.`;
    const count =
      servers ??
      refuse(
        `The log has no waits, so it does not show how many servers there were. Give a number to try, with the option servers. ${hint}`,
        ["servers"],
      );
    return { staffing: [count], source: "given" };
  }
  const pickUp = pickUpIn(log.clients);
  const serviceTime = observed.work / (measured.length * (1 - observed.abandoned));
  const judged = (staffing: Staffing, source: PastPool["source"]): Required<PastPool> => ({
    staffing,
    source,
    ...likenessOf(observed, stage.figuresWith(staffing), serviceTime),
  });
  const mayVary = halfHourOf(script, script.to) < MOST_HALF_HOURS;
  const varying = (): Required<PastPool> =>
    judged(staffingByHalfHour(script, pickUp), "half hours");
  if (pool === "varying") {
    return mayVary
      ? varying()
      : refuse(
          "The log spans too many years for a pool that varies. Choose its dates with from and to.",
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
      (count) => stage.figuresWith([count]).meanWait.value <= observed.meanWait + 1e-6,
      1,
    ) ?? limits.servers.most;
  const fixed = counted
    ? judged([counted.count], counted.source === "peak" ? "peak" : "in service")
    : judged([matched()], "matched");
  if (pool === "fixed" || !counted || !mayVary) return fixed;
  if (fixed.distance <= (counted.isConstant ? 1 : NEAR)) return fixed;
  const other = varying();
  // A pool that is the same whenever it serves may still be closed at times.
  const closed = closureIn(script, other.staffing)?.share ?? 0;
  if (counted.isConstant && closed < OFTEN_CLOSED) return fixed;
  return other.distance <= 1 && CLEARLY * other.distance < fixed.distance ? other : fixed;
}
