import { sum } from "d3-array";
import type { JointDistribution } from "../distributions";
import type { Size } from "../size";
import { tabulatedJoint } from "../tabulated";
import { looksOf, pairKey, pairOf, type Census, type Pairs } from "./census";

export function sampledJoint(
  census: Census<Pairs>,
  size: Size,
  conditional: boolean,
  omitted: number | undefined,
): JointDistribution {
  const { total, free } = looksOf(census, conditional, omitted);
  return tabulatedJoint(size, Math.min(3 / total, 1), (high, low) => {
    const counts = census.found.get(pairKey(high, low));
    const seen = counts ? sum(counts) - (omitted === undefined ? 0 : counts[omitted]) : 0;
    return (seen + (high + low === 0 ? free : 0)) / total;
  });
}

/** The rows and columns that hold every pair that was seen. */
export function seenSize({ found }: Census<Pairs>): Size {
  let [rows, columns] = [1, 1];
  for (const key of found.keys()) {
    const [high, low] = pairOf(key);
    [rows, columns] = [Math.max(rows, high + 1), Math.max(columns, low + 1)];
  }
  return { rows, columns };
}
