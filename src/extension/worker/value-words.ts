// Measures and live values in plain words, for a list to pick from and for a hover.

import type { LiveValue } from "../../documents/live-values";
import { readValueInputs } from "../../documents/review-values";
import { attempt, WaitlineError } from "../../errors";
import { findNamedMeasure, type NamedMeasure } from "../../reports/parts/named-measures";

/** By a measure's name, with # for its number. The others' labels say enough. */
const MEANINGS: Partial<Record<string, string>> = {
  waited: "Share who have to wait",
  meanResponse: "Mean response time (wait plus service)",
  meanQueue: "Mean number waiting",
  meanInSystem: "Mean number waiting or being served",
  "p#Wait": "Time that #% wait at most",
  "p#Response": "Response time that #% stay within",
  "p#Queue": "Most who are waiting, for #% of the time",
  "queueOver#": "Share of the time that more than # are waiting",
  abandoned: "Share who leave before service",
  blocked: "Share who are turned away",
  achieved: "What is achieved against the first target",
  met: "Whether the targets are met",
  servers: "Number of servers",
  serversNeeded: "Fewest servers that meet every target",
  load: "Load on each server",
  busy: "Share of the time that a server is busy",
  empty: "Share of the time with nobody waiting or being served",
};

export function describeMeasure({ name, label }: NamedMeasure): string {
  const number = /[\d.]+/.exec(name)?.[0] ?? "#";
  return MEANINGS[name.replace(number, "#")]?.replace("#", number) ?? label;
}

/** A broken value has its error to speak for it. */
export function describeValue(value: LiveValue): string | undefined {
  const inputs = attempt(() => readValueInputs(value));
  if (inputs instanceof WaitlineError) return undefined;
  const measure = findNamedMeasure(inputs.measure);
  if (!measure) return undefined;
  const { from, level = "total", variant } = inputs;
  const whose = level.toLowerCase() === "total" ? "all clients" : level;
  return [
    describeMeasure(measure),
    measure.isOfPool ? "" : `, for ${whose}`,
    variant === undefined ? "" : `, in the variant “${variant}”`,
    `. A live value from ${/[./\\]/.test(from) ? from : `the block “${from}”`}.`,
  ].join("");
}
