// Which queue limit or time-out to choose, of those that a sweep tries.

import { hasTargetOn } from "../../engine/pool";
import { assess, shareBlocked, shareWhoLeave, type Assessment } from "../../planning/assess";
import { fewestThat } from "../../planning/search";
import type { Solver } from "../../planning/solver";
import { losses } from "../parts/levels";
import { USUAL_LOSS } from "../parts/room";
import { say, share, type Quantity, type Sentence } from "../parts/sentence";
import type { Input } from "./inputs";
import { EFFORT } from "./series";

const CHOICES = {
  queueLimit: { name: "queue limit", loss: "blocked", lost: shareBlocked, verb: "blocks" },
  timeout: { name: "time-out", loss: "abandon", lost: shareWhoLeave, verb: "loses" },
} as const;

export function shortestAmong(
  values: readonly number[],
  key: keyof typeof CHOICES,
  input: Input,
  solve: Solver,
): Sentence {
  const { name, loss, lost, verb } = CHOICES[key];
  const shown = (value: number): Quantity => ({ kind: input.kind, value });
  const tried = (value: number): Assessment => {
    const pool = input.poolAt(value);
    return assess(pool, solve(pool, EFFORT));
  };
  // Losing clients shortens the others' waits, so other targets alone cannot choose.
  const isBounded = input
    .poolAt(values[0])
    .levels.some(({ targets }) => hasTargetOn(targets, loss));
  const willDo = (value: number): boolean => {
    const { pool, solution, verdict } = tried(value);
    return isBounded ? verdict === "met" : lost(pool, solution) <= USUAL_LOSS;
  };
  const does = isBounded
    ? "meets every target"
    : say`${verb} at most ${share(USUAL_LOSS)} of clients`;

  const range = say`from ${shown(values[0])} to ${shown(values[values.length - 1])}`;
  const nth = values.findIndex(willDo);
  if (nth < 0) return say`No ${name} tried, ${range}, ${does}. Try another range, or more servers.`;
  // Places are whole, so the shortest can be found between the rows.
  const isBetween = key === "queueLimit" && nth > 0;
  const shortest = isBetween ? fewestThat(willDo, values[nth - 1] + 1, values[nth]) : undefined;
  const chosen = shortest ?? values[nth];
  const found = tried(chosen);
  const misses = found.attained.some(({ verdict }) => verdict === "missed");
  return say`The shortest ${name} tried, ${range}, that ${does} is ${shown(chosen)}. With that, ${losses(found)}${misses ? ", but a target is missed" : ""}.`;
}
