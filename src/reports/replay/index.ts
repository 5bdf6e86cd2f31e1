import { hoursText, readHours } from "../../data/window";
import { refuse } from "../../errors";
import { orderLevels } from "../../fitting/order";
import { replayLog, type Replay } from "../../fitting/replay";
import { buildTrace } from "../../fitting/replay/trace";
import type { Typed } from "../../scenario/types";
import { readServers } from "../../scenario/values/number";
import { readTimeout } from "../../scenario/values/patience";
import { readQueueLimit } from "../../scenario/values/queue-limit";
import { defineReport } from "../define";
import { columnsRead, describeReading, loadLog, logOptions, sampleLog } from "../parts/log-options";
import { optionalChoice, optionalField } from "../parts/options";
import { underOption } from "../parts/file-options";
import { samplingOptions } from "../parts/shared-options";
import { sizesChart, timeChart } from "./charts";
import { replayColumns } from "./columns";
import { target, targetsFor } from "./targets";
import {
  answerClaims,
  answerOf,
  levelNames,
  notesOn,
  stateReplayed,
  verdictsOf,
  warningsOn,
} from "./words";

function readTimeoutInSeconds(value: Typed): number {
  const timeout = readTimeout(value);
  return timeout?.bare ? refuse("needs a unit, such as 5 min.") : (timeout?.value ?? Infinity);
}

export const replay = defineReport({
  name: "replay",
  label: "Replay",
  description: "the waits that a log's own clients would have had with other numbers of servers",
  subject: "log",
  options: {
    // First here, so that it comes first in a block.
    ...{ log: logOptions.log },
    target,
    servers: optionalField(readServers, {
      label: "Servers to try",
      help: "a fixed number of servers, which always gets a row",
    }),
    pool: optionalChoice(
      { fixed: "Fixed", varying: "By half hour" },
      {
        label: "Pool",
        help: "whether the servers were always the same, or varied by half hour (default: fixed, unless varying is clearly nearer to the log)",
      },
    ),
    ...logOptions,
    hours: optionalField(readHours, {
      label: "Hours",
      help: "the hours whose arrivals count, such as 9:00-17:00 (default: all)",
      unset: "all",
      place: "window",
    }),
    queueLimit: optionalField(readQueueLimit, {
      label: "Queue limit",
      help: "try a limit on how many may wait, of all levels together (default: none)",
      unset: "none",
      place: "advanced",
    }),
    timeout: optionalField(readTimeoutInSeconds, {
      label: "Time-out",
      help: "try a time after which a waiting client leaves, such as 5 min (default: never)",
      unset: "never",
      place: "advanced",
    }),
    seed: samplingOptions.seed,
  },
  sample: (_, values, open) => sampleLog(values, open),
  run: (_, values, tools) =>
    underOption("log", () => {
      const { name, log } = loadLog(values, tools.open, (fraction) => tools.progress(fraction / 2));
      const order = orderLevels(log, values.order);
      const trace = buildTrace(log, values, order.levels);
      const targets = targetsFor(levelNames({ trace }), values);
      const found = replayLog(trace, {
        ...values,
        targets,
        progress: (fraction) => tools.progress((1 + fraction) / 2),
      });
      const { sizes, observed, runs } = found;
      return {
        prose: {
          caption: "The log's own clients, with other numbers of servers",
          ...answerOf(found),
          warnings: warningsOn(found),
          notes: notesOn(found, order.isGuessed),
          inputs: stateReplayed(found, name, values.hours && hoursText(values.hours)),
        },
        basis: { model: "replay", seed: runs > 1 ? values.seed : undefined },
        verdicts: verdictsOf(found),
        facts: factsOf(found),
        table: { rows: sizes.length, columns: replayColumns(found) },
        charts: () => [sizesChart(found), timeChart(found)],
        freshness: {
          claims: answerClaims(found),
          reading: describeReading(log, levelNames(found), trace),
          source: JSON.stringify(
            [trace.rows.length, trace.from, trace.to, observed.meanWait, observed.work].map(
              (each) => each.toPrecision(11),
            ),
          ),
        },
      };
    }),
});

function factsOf(found: Replay): object {
  const { trace, staffing, asItWas, observed, reproduces, needed, pickUp } = found;
  const { meanWait, p90, waited, abandoned } = observed;
  const isFixed = staffing.length === 1;
  return {
    pool: isFixed ? "fixed" : "varying",
    servers: asItWas.servers,
    observed: { meanWait, p90, waited, abandoned },
    reproduces: reproduces ?? null,
    serversNeeded: isFixed ? (needed?.servers ?? null) : null,
    extraNeeded: needed?.extra ?? null,
    pickUp: pickUp.mean,
    levels: levelNames(found),
    read: columnsRead(trace.log),
    skipped: trace.skipped,
    excluded: trace.excluded,
  };
}
