import type { Gap } from "../../fitting/compare";
import { FEWEST_TO_JUDGE, type Fit } from "../../fitting/fit";
import { duration, say, share, type Sentence } from "../../sentence";
import { cellOf } from "../parts/readings";
import type { LevelVerdict } from "../report";
import { predicted } from "./columns";

const OPENINGS: Record<Fit["verdict"], string> = {
  fits: "The model fits this log",
  misfit: "The model does not fit this log",
  "too few": "There are too few rows to tell whether the model fits",
  "too coarse": "The log's times are too coarse to tell whether the model fits",
  "no waits": "The rates are measured, but the log has no waits to check the model against",
};

export function verdictOn(found: Fit): Sentence {
  const { verdict, gaps, causes, all } = found;
  const gap = gaps.at(0);
  const opening = OPENINGS[verdict];
  switch (verdict) {
    case "fits":
      return say`${opening}: every figure that it predicts is close to what happened.`;
    case "no waits":
    case "too coarse":
      return say`${opening}.`;
    case "too few":
      return gap && all.count >= FEWEST_TO_JUDGE
        ? say`Waitline cannot tell whether the model fits: ${gapInWords(found, gap)}, but that could be chance. A longer log would settle it.`
        : say`${opening}: only ${all.count} in the hours measured.`;
    case "misfit": {
      const hasBatches = causes.some(({ kind }) => kind === "batches");
      const fault = hasBatches ? "arrivals come in batches" : "a higher level waits longer";
      return say`${opening}: ${gap?.isSure && !hasBatches ? gapInWords(found, gap) : fault}.`;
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
export function nameOf({ levels }: Fit, level: number): string {
  const { name } = levels[level];
  return levels.length === 1 ? "clients" : /^-?\d+$/.test(name) ? `level ${name}` : name;
}

function gapInWords(found: Fit, { level, figure, observed }: Gap): Sentence {
  const name = nameOf(found, level);
  const prediction = cellOf(predicted(found, figure, level)) ?? "an endless queue";
  if (figure === "meanWait") {
    return say`${name} waited ${duration(observed)} on average, where it predicts ${prediction}`;
  }
  if (figure === "p90") {
    return say`a tenth of ${name} waited over ${duration(observed)}, where it predicts ${prediction}`;
  }
  const fate = figure === "waited" ? "waited" : "left";
  return say`${share(observed)} of ${name} ${fate}, where it predicts ${prediction}`;
}
