// How a fit was arrived at.

import { dateText } from "../../data/values/calendar";
import { daysText, hoursText } from "../../data/window";
import type { Fit, FitOptions } from "../../fitting/fit";
import type { PickUp } from "../../fitting/pick-up";
import { grouped } from "../../limits";
import { duration, listOf, option, say, type Sentence } from "../../sentence";
import { readingNotes } from "../parts/log-notes";
import { leftOutNotes } from "../parts/file-options";

export function notesOn(found: Fit): Sentence[] {
  const { log, window, order, levels } = found;
  const notes = [
    [scenarioNote(found)],
    ...pickUpNotes(found.pickUp),
    ...readingNotes(log),
    levels.length > 1 &&
      order.isGuessed &&
      say`The order of the levels is a guess, from their names and waits. To set it, list them highest first with ${option("order")}.`,
    ...leftOutNotes([...window.skipped, ...window.excluded]),
  ];
  return notes.filter((note) => note !== false);
}

/** A title heads every caption, so it carries what a reader of later tables must know. */
export function titleOf({ verdict }: Fit, file: string, options: FitOptions): string {
  const doubts = [
    ...(options.servers === undefined ? ["servers inferred"] : []),
    ...(verdict === "misfit" ? ["a model that did not fit"] : []),
  ];
  const name = file.replace(/\p{Cc}/gu, " ").slice(0, 120);
  return `From ${name}${doubts.length > 0 ? `, with ${listOf(doubts)}` : ""}`;
}

/** The lines of a comment that says where a scenario's numbers came from. */
export function commentOn(found: Fit, file: string, options: FitOptions): string[] {
  const { log, window, verdict, pickUp } = found;
  const [first, last] = [0, -1].map((i) => dateText(window.days.at(i)?.day ?? 0));
  const verdicts = {
    fits: "The model fitted the log's waits.",
    misfit: "The model did not fit the log's waits, so take its answers as rough.",
    "too few": "There were too few rows to tell whether the model fits.",
    "too coarse": "The log's times were too coarse to tell whether the model fits.",
    "no waits": "The log had no waits to check the model against.",
  };
  return [
    `Measured by Waitline from ${file}${log.isDated ? `, ${first} to ${last}` : ""}.`,
    windowNote(found, options),
    serversNote(found),
    ...(pickUp.mean > 0
      ? [
          `Each wait also had about ${Number(pickUp.mean.toPrecision(2))} s of pick-up, which this leaves out.`,
        ]
      : []),
    verdicts[verdict],
    "To staff or plan, give each level a line such as target: 80% within 20 s.",
  ];
}

export function windowNote({ window, all }: Fit, { days, hours }: FitOptions): string {
  const { length } = window.days;
  const isOneHour = window.hours.to - window.hours.from === 3600;
  const chosen = isOneHour ? ", the busiest hour" : ", the busiest hours that are alike";
  const when = `${hoursText(window.hours)}${hours ? "" : chosen}`;
  const which = `${grouped(length)} ${length === 1 ? "day" : "days"}${days ? `, ${daysText(days)}` : ""}`;
  const trimmed =
    window.partial === "trimmed" ? " Time outside the log's span is not counted." : "";
  return `This measures the ${grouped(all.count)} clients who arrived from ${when}, on ${which}.${trimmed}`;
}

export function serversNote({ servers, all }: Fit): string {
  const origin = {
    given: "is as given.",
    "in service": "is inferred from how many were in service when a client who had queued started.",
    peak: `is inferred from the most in service at once. ${all.waited.value === 0 ? "Nobody" : "Few"} queued, so there may have been more.`,
    "share who waited": `is inferred from the share who waited.${all.waited.value === 0 ? " Nobody did, so there may have been more." : ""}`,
    "share who left": "is inferred from the share who left.",
    load: "is inferred: it is the fewest that keep up.",
  }[servers.source];
  return `The number of servers, ${grouped(servers.count)}, ${origin}`;
}

function pickUpNotes({ mean, longest }: PickUp): Sentence[] {
  if (longest === 0) return [];
  return [
    say`Even with a server free, clients waited about ${duration(mean)}, as for ringing or a runner's pick-up. That is added to the predicted waits, and only a wait of over ${duration(longest)} counts as having waited.`,
  ];
}

function scenarioNote({ service, patience, isExponential, levels }: Fit): string {
  const services = service === "shared" ? "one service time" : "a service time for each level";
  const patiences = {
    none: "nobody leaves",
    unknown: "nobody leaves",
    shared: "one patience",
    "shared but for the last": "one patience for all levels but the last",
    "by level": "a patience for each level",
  }[patience];
  const law = isExponential ? "" : ", which is not exponential";
  const why =
    levels.length > 1
      ? " Where the levels' times are too close to tell apart, they share one."
      : "";
  return `The scenario has ${services}${law}, and ${patiences}.${why}`;
}
