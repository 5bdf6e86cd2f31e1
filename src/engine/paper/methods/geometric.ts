import type { Method } from "./method";

/** The closed forms for a model in which one of the two levels has no arrivals. */
export const geometric: Method = {
  marginal({ r, rHi, rLo }, count) {
    const oneMinusRatio = (1 - r) / (1 - r + rLo);
    const ratio = rHi === 0 ? r : rLo / (1 - r + rLo);
    return new Float64Array(count).map((_, n) => oneMinusRatio * ratio ** n);
  },
  joint({ r, rHi, rLo }, { rows, columns }) {
    const cells = new Float64Array(rows * columns);
    for (let l = 0; l < rows; l++) cells[l] = (1 - r) * rHi ** l;
    for (let m = 1; m < columns; m++) cells[m * rows] = (1 - r) * rLo ** m;
    return cells;
  },
  marginalWork: (_, count) => count,
  jointWork: (_, { rows, columns }) => rows * columns,
};
