import { limits } from "../../limits";
import { paceOf, TERMS } from "./march";
import { LONGEST_HIGH_QUEUE, NEGLIGIBLE, type Model } from "./model";
import { OfferedWait } from "./offered-wait";
import { meansOf, passage } from "./transform";

/** What a step costs besides its chain, as a number of lengths. It also bounds the memory. */
const OVERHEAD = 200;

/** A level's offered wait, unless the level grows without bound or is past the limit of work. */
export function offeredWaitOf(model: Model): OfferedWait | "unstable" | "too costly" {
  const { l, t, H } = model;
  if (H > LONGEST_HIGH_QUEUE && H < Infinity) return "too costly";
  const meanPassage = H === Infinity ? Infinity : passage(model, 0).value;
  if (t === 0 && !(l * meanPassage < 1)) return "unstable";
  // The share who are served is at most 1 / (l E[B]), and at most 1 / (t E[B]).
  if (Math.max(l, t) * meanPassage > 1 / NEGLIGIBLE) {
    return l / t > limits.terms.most ? "too costly" : new OfferedWait(model, undefined);
  }

  const means = meansOf(model, limits.patienceWork.most / (10 * (H + OVERHEAD)));
  if (!means) return "too costly";
  const offered = new OfferedWait(model, means);
  const stepWork = TERMS * (H + OVERHEAD) + 2000 * Math.sqrt(l * means.wait);
  const mostSteps = Math.floor(limits.patienceWork.most / stepWork);
  const farthest = mostSteps * paceOf(model).width;
  if (!(means.wait < farthest)) return "too costly";
  // The march ends within about this far. Only near the limit does it have to be tried.
  const end = Math.min(300 * means.wait, (70 + Math.log1p(l * meanPassage)) / t);
  return end < farthest || offered.stepsUpTo(mostSteps) < mostSteps ? offered : "too costly";
}
