import Complex from "complex.js";
import FFT from "fft.js";
import { generatingValues } from "../generating-function";
import type { Model } from "../model";
import type { Method } from "./method";

/** Samples the generating function on a circle, and inverts it by the fast Fourier transform. */
export const fft: Method = {
  marginal(model, count) {
    const circle = circleFor(model, count);
    const samples = new Float64Array(2 * circle.points);
    for (let k = 0; k < circle.points; k++) {
      samples.set(generatingValues(model, circle.at(k)).low.toVector(), 2 * k);
    }
    return circle.coefficients(samples);
  },

  joint(model, { rows, columns }) {
    const circle = circleFor(model, columns);
    const samples = new Float64Array(2 * circle.points);
    const zeta = new Float64Array(2 * circle.points);
    for (let k = 0; k < circle.points; k++) {
      const { rowZero, zetaMinus } = generatingValues(model, circle.at(k));
      samples.set(rowZero.toVector(), 2 * k);
      zeta.set(zetaMinus.toVector(), 2 * k);
    }
    const cells = new Float64Array(rows * columns);
    for (let l = 0; l < rows; l++) {
      circle.coefficients(samples).forEach((p, m) => (cells[m * rows + l] = p));
      multiplyInto(samples, zeta);
    }
    return cells;
  },

  // A point is priced above its time, which keeps the transform's tables within 200 MB.
  marginalWork: (_, count) => 4000 * pointsFor(count),
  jointWork: (_, { rows, columns }) => (4000 + 50 * rows) * pointsFor(columns),
};

interface Circle {
  readonly points: number;
  at(k: number): Complex;
  /** The first power-series coefficients of a function, from its interleaved complex samples. */
  coefficients(samples: Float64Array): Float64Array;
}

function pointsFor(count: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(8 * count, 64)));
}

function circleFor({ r, excess, logXMinus }: Model, count: number): Circle {
  const points = pointsFor(count);
  // Just inside the radius of convergence, so that the aliased terms are 1e-16 of the wanted ones.
  const radius = Math.exp((excess > 0 ? -Math.log(r) : logXMinus) + Math.log(1e-16) / points);
  const scale = new Float64Array(count).map((_, n) => radius ** -n / points);
  const transform = new FFT(points);
  const spectrum = new Float64Array(2 * points);
  return {
    points,
    at(k) {
      // The singularity is near angle 0, where angles near 2π would be coarsely rounded.
      const turns = (k > points / 2 ? k - points : k) / points;
      return new Complex({ abs: radius, arg: 2 * Math.PI * turns });
    },
    coefficients(samples) {
      transform.transform(spectrum, samples);
      return scale.map((factor, n) => Math.max(factor * spectrum[2 * n], 0));
    },
  };
}

function multiplyInto(values: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < values.length; i += 2) {
    const re = values[i];
    values[i] = re * factors[i] - values[i + 1] * factors[i + 1];
    values[i + 1] = re * factors[i + 1] + values[i + 1] * factors[i];
  }
}
