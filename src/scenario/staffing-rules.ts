import { refuse } from "../errors";
import type { Typed } from "./types";
import { readShare } from "./values/number";

export function readShrinkage(value: Typed): number {
  const share = readShare(value);
  return share < 1 ? share : refuse("must be below 100%, or nobody is left to serve.");
}

export function readOccupancy(value: Typed): number {
  const share = readShare(value);
  return share > 0 ? share : refuse("must be above 0%, or no work could be done.");
}
