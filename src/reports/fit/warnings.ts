import { sum } from "d3-array";
import { daysText } from "../../data/window";
import type { Cause } from "../../fitting/causes";
import { FEWEST_ROWS } from "../../fitting/compare";
import { FEWEST_TO_JUDGE, type Fit } from "../../fitting/fit";
import {
  duration,
  listOf,
  option,
  say,
  servers,
  share,
  type Quantity,
  type Sentence,
} from "../../sentence";
import { overloadWarnings } from "../parts/levels";
import { readingWarnings } from "../parts/log-notes";
import { warning, type Warning } from "../parts/warning";
import { nameOf } from "./verdict";

export function warningsOn(found: Fit): Warning[] {
  const { causes, levels, all, patience, window, log, solution, fittingServers } = found;
  const sparse = levels.filter(({ count }) => count < FEWEST_ROWS).map(({ name }) => name);
  const warnings = [
    ...causes.map((cause) => causeInWords(found, cause)),
    fittingServers !== undefined &&
      warning(
        "other servers",
        say`Clients waited as though there were ${servers(fittingServers)}, perhaps since staffing varied or servers had other work. The model fits with ${option("servers", String(fittingServers))}.`,
      ),
    all.count < FEWEST_TO_JUDGE &&
      say`So few rows make every figure rough. Use a longer log, or widen ${option("days")} or ${option("hours")}.`,
    all.count >= FEWEST_TO_JUDGE &&
      sparse.length > 0 &&
      say`Too few rows are in ${listOf(sparse)} for more than rough figures.`,
    patience === "unknown" &&
      say`Patience cannot be measured, because the clients who left have no wait in the log. Nobody leaves in the scenario, so add a patience to it if you know one.`,
    window.partial === "kept" &&
      say`The log starts or ends inside these hours, so the rates may be too low. Choose hours that it covers, with ${option("hours")}.`,
    ...readingWarnings(log),
    solution.tooShort?.clientsNeeded !== undefined &&
      say`The simulation is too short for this load, so the predictions are rough. Run a longer one, by raising ${option("clients")}.`,
    sum(window.skipped, ({ count }) => count) > all.count / 20 &&
      say`Over a twentieth of the rows could not be used. They are not counted as arrivals, so the rates may be too low. The reasons are listed below.`,
    // Where arrivals come in batches, the model's number of servers would be no advice.
    ...(causes.some(({ kind }) => kind === "batches") ? [] : overloadWarnings(found)),
  ];
  return warnings.filter((warning) => warning !== false);
}

function causeInWords(found: Fit, cause: Cause): Warning {
  const rate = (value: number): Quantity => ({ kind: "rate", value });
  switch (cause.kind) {
    case "batches":
      return say`Arrivals come in batches, of up to ${cause.largest} within ${duration(cause.within)}. The model takes them one at a time, so its waits cannot be trusted here.`;
    case "rateWithin":
      return say`The rate changes within the window, from ${rate(cause.lowest)} to ${rate(cause.highest)}. Choose steadier ones with ${option("hours")}, or plan the whole day.`;
    case "rateByDay":
      return say`The rate changes from day to day, from ${rate(cause.lowest)} to ${rate(cause.highest)}. Busy days have longer waits than the average suggests, so ${likeDaysAdvice(cause)}.`;
    case "inversion": {
      const [higher, lower] = [cause.higher, cause.lower].map(
        (level) => say`${duration(found.levels[level].meanWait.value)} for ${nameOf(found, level)}`,
      );
      return say`A higher level waits longer than a lower one: ${higher}, and ${lower}. If they are in the wrong order, list them highest first with ${option("order")}.`;
    }
    case "unequalWaiting":
      return say`The share who waited runs from ${share(cause.lowest)} to ${share(cause.highest)} by level, where one pool would make it the same for all. A level may have servers of its own, or be recorded only for those who queued. Try again without priorities, with ${option("level", "none")}.`;
    case "rounding":
      return say`Waits are rounded to ${duration(cause.tick)}, so the short ones look like none. The share who waited, the patience and inferred servers are all biased. Export the log with finer times if you can.`;
    case "allWait":
      return cause.shortest < found.all.serviceTime / 4
        ? say`Every client waited, if only a little. The log's wait may include ringing or starting up, which makes the servers look fewer than they were.`
        : warning(
            "long delay",
            say`Every client waited at least ${duration(cause.shortest)}, although the servers had time to spare. Something else held them, such as a backlog from before the log, a scheduled start, or a clock in another time zone. Check ${option("arrival")}.`,
          );
  }
}

function likeDaysAdvice({ busyWeekdays }: Cause & { kind: "rateByDay" }): Sentence {
  return busyWeekdays
    ? say`measure the busy ones alone, with ${option("days", daysText(busyWeekdays))}`
    : say`choose days that are alike, with ${option("from")} and ${option("to")}`;
}
