import fc from "fast-check";

/** Checks a property on the same cases every time. */
export function forAll(arbitraries, predicate, numRuns = 100) {
  fc.assert(fc.property(...arbitraries, predicate), { seed: 2023, numRuns });
}

/** Evenly spread. `fc.double` would put nearly every case next to 0. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((i) => low + ((high - low) * i) / 1e9);

const nearZero = (decades) => between(1, decades).map((exponent) => 10 ** -exponent);
const nearOne = (decades) => nearZero(decades).map((gap) => 1 - gap);

/** Points of the ergodic region, with its edges and the critical line well represented. */
export const points = fc.oneof(between(0.01, 0.99), nearZero(9), nearOne(6)).chain((load) =>
  fc.record({
    load: fc.constant(load),
    highFraction: fc.oneof(
      between(0, 1),
      nearZero(12),
      nearOne(12),
      nearOne(12).map((factor) => load * factor),
      fc.constantFrom(0, 1, load),
    ),
  }),
);

export const pools = fc
  .record({
    servers: fc.integer({ min: 1, max: 200 }),
    load: between(0.05, 0.98),
    serviceTime: between(0.1, 300),
    weights: fc.array(between(0.01, 1), { minLength: 1, maxLength: 6 }),
  })
  .map(({ servers, load, serviceTime, weights }) => {
    const total = weights.reduce((sum, weight) => sum + weight);
    const rate = (servers * load) / serviceTime;
    return { servers, serviceTime, levels: weights.map((w) => ({ arrivals: (rate * w) / total })) };
  });
