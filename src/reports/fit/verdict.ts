import { sum } from "d3-array";
import type { Cause } from "../../fitting/causes";
import { FEWEST_ROWS, type Gap } from "../../fitting/compare";
import { FEWEST_CLIENTS, type Fit } from "../../fitting/fit";
import { overloadWarnings } from "../parts/levels";
import { readingWarnings } from "../parts/log-notes";
import { cellOf } from "../parts/readings";
import { duration, listOf, say, share, type Quantity, type Sentence } from "../parts/sentence";
import type { Warning } from "../parts/warning";
import type { LevelVerdict } from "../report";
import { predicted } from "./columns";

export function verdictOn(found: Fit): Sentence {
  const { verdict, gaps, causes, all } = found;
  const gap = gaps.at(0);
  switch (verdict) {
    case "fits":
      return say`The model fits this log: its waits are as close as chance allows, or too close to matter.`;
    case "no waits":
      return say`The rates are measured, but the log has no waits to check the model against.`;
    case "too coarse":
      return say`The log's times are too coarse to tell whether the model fits.`;
    case "too few":
      return gap && all.count >= FEWEST_CLIENTS
        ? say`There are too few rows to tell whether the model fits: ${gapInWords(found, gap)}, but that could be chance.`
        : say`There are too few rows to tell whether the model fits: only ${all.count} in the window.`;
    case "misfit": {
      const hasBatches = causes.some(({ kind }) => kind === "batches");
      const fault = hasBatches ? "arrivals come in batches" : "a higher level waits longer";
      return say`The model does not fit this log: ${gap?.isSure && !hasBatches ? gapInWords(found, gap) : fault}.`;
    }
  }
}

export function verdictsOf({ verdict }: Fit): LevelVerdict[] {
  const [standing, word] =
    verdict === "fits"
      ? (["met", "Fits"] as const)
      : verdict === "misfit"
        ? (["missed", "Does not fit"] as const)
        : (["close", "Cannot tell"] as const);
  return [{ name: "", verdict: standing, word, details: [] }];
}

/** A level may be a bare number, which would be misread in a sentence. */
function nameOf({ levels }: Fit, level: number): string {
  const { name } = levels[level];
  return levels.length === 1 ? "clients" : /^-?\d+$/.test(name) ? `level ${name}` : name;
}

function gapInWords(found: Fit, { level, figure, observed }: Gap): Sentence {
  const name = nameOf(found, level);
  const prediction = cellOf(predicted(found, figure, level)) ?? "an endless queue";
  if (figure === "meanWait") {
    return say`${name} waited ${duration(observed)} on average, where it predicts ${prediction}`;
  }
  const fate = figure === "waited" ? "waited" : "left";
  return say`${share(observed)} of ${name} ${fate}, where it predicts ${prediction}`;
}

export function warningsOn(found: Fit): Warning[] {
  const { causes, levels, all, patience, window, log, solution } = found;
  const sparse = levels.filter(({ count }) => count < FEWEST_ROWS).map(({ name }) => name);
  const warnings = [
    ...causes.map((cause) => causeInWords(found, cause)),
    all.count < FEWEST_CLIENTS &&
      say`So few rows make every figure rough. Widen the days or the hours.`,
    all.count >= FEWEST_CLIENTS &&
      sparse.length > 0 &&
      say`Too few rows are in ${listOf(sparse)} for more than rough figures.`,
    patience === "unknown" &&
      say`Patience cannot be measured, because the clients who left have no wait in the log. Nobody leaves in the scenario.`,
    window.partial === "kept" &&
      say`The log starts or ends inside these hours, so the rates may be too low. Choose hours that it covers.`,
    ...readingWarnings(log),
    solution.tooShort?.clientsNeeded !== undefined &&
      say`The simulation is too short for this load, so the predictions are rough.`,
    sum(window.skipped, ({ count }) => count) > all.count / 20 &&
      say`Over a twentieth of the rows could not be used. The reasons are listed below.`,
    ...overloadWarnings(found),
  ];
  return warnings.filter((warning) => warning !== false);
}

function causeInWords(found: Fit, cause: Cause): Sentence {
  const rate = (value: number): Quantity => ({ kind: "rate", value });
  switch (cause.kind) {
    case "batches":
      return say`Arrivals come in batches, of up to ${cause.largest} within ${duration(cause.within)}. The model takes them one at a time, so its waits cannot be trusted here.`;
    case "rateWithin":
      return say`The rate changes within the window, from ${rate(cause.lowest)} to ${rate(cause.highest)}. Narrow the hours, or plan the whole day.`;
    case "rateByDay":
      return say`The rate changes from day to day, from ${rate(cause.lowest)} to ${rate(cause.highest)}. Busy days have longer waits than the average suggests, so choose like ones with the option days.`;
    case "inversion": {
      const [higher, lower] = [cause.higher, cause.lower].map(
        (level) => say`${duration(found.levels[level].meanWait.value)} for ${nameOf(found, level)}`,
      );
      return say`A higher level waits longer than a lower one: ${higher}, and ${lower}. Check the order of the levels.`;
    }
    case "unequalWaiting":
      return say`The share who waited runs from ${share(cause.lowest)} to ${share(cause.highest)} by level, where one pool would make it the same for all. A level may have servers of its own, or be recorded only for those who queued. Try the option level as none.`;
    case "rounding":
      return say`Waits are rounded to ${duration(cause.tick)}, so the short ones look like none. The share who waited, the patience and inferred servers are all biased.`;
    case "allWait":
      return say`Every client waited, if only a little. The log's wait may include ringing or starting up, which makes the servers look fewer than they were.`;
  }
}
