// A distribution that comes from inverting a transform has an absolute error. This follows that
// error into whatever number is read from it.

import type { QueueDistribution, WaitDistribution } from "../../engine/distributions";
import { extend } from "../../engine/extend";
import type { LevelSolution, Solution, ViewOptions } from "../../engine/solution";
import type { Quantity } from "../../sentence";

/** The least relative error of such a quantile or density. */
const RELATIVE_ERROR = 1e-7;

/** A quantity with its error, rounded to the first digit that the error may change. */
export function withError(quantity: Quantity, error: number | undefined): Quantity {
  if (!error || !Number.isFinite(error + quantity.value)) return quantity;
  const digits = knownDigits({ ...quantity, error }) + 1;
  const value = Number(quantity.value.toPrecision(Math.min(Math.max(digits, 1), 100)));
  return { ...quantity, value, error };
}

/** How many significant digits lie above the leading digit of the error. */
export function knownDigits({ value, error }: Quantity): number {
  const place = (amount: number): number => Math.floor(Math.log10(Math.abs(amount)));
  return error ? place(value) - place(error) : Infinity;
}

/** Adds to the error of the number that is being read. */
type Note = (error: number) => void;

const readers = new WeakMap<Solution, { watched: Solution; sum: { error: number } }>();

/**
 * A number, with the errors of the chances, densities and quantiles that went into it added up.
 * That is its own error, as long as `read` scales none of them up.
 */
export function readWithError(
  solution: Solution,
  read: (solution: Solution) => number,
): { value: number; error: number } {
  if (!solution.exact) return { value: read(solution), error: 0 };
  let reader = readers.get(solution);
  if (!reader) {
    const sum = { error: 0 };
    const watch = (level: LevelSolution): LevelSolution =>
      level.stable ? watchLevel(level, (error) => (sum.error += error)) : level;
    const parts = { levels: solution.levels.map(watch), total: watch(solution.total) };
    readers.set(solution, (reader = { watched: extend(solution, parts), sum }));
  }
  reader.sum.error = 0;
  return { value: read(reader.watched), error: reader.sum.error };
}

/** The same method, but it notes the error of each value that it gives. */
function noting<Name extends string>(
  note: Note,
  owner: Record<NoInfer<Name>, (x: number) => number>,
  name: Name,
  errorAt: (x: number, value: number) => number,
): (x: number) => number {
  return (x) => {
    const value = owner[name](x);
    note(errorAt(x, value));
    return value;
  };
}

function watchLevel(level: LevelSolution, note: Note): LevelSolution {
  return extend(level, {
    servedWithin: noting(note, level, "servedWithin", () => level.wait().error ?? 0),
    wait: (view?: ViewOptions) => watchTime(level.wait(view), note),
    response: (view?: ViewOptions) => watchTime(level.response(view), note),
    queue: (view?: ViewOptions) => watchQueue(level.queue(view), note),
  });
}

function watchTime(time: WaitDistribution, note: Note): WaitDistribution {
  const { error } = time;
  if (!error) return time;
  return extend(time, {
    cdf: noting(note, time, "cdf", () => error),
    tail: noting(note, time, "tail", () => error),
    pdf: noting(note, time, "pdf", (t, pdf) => RELATIVE_ERROR * pdf + error / (t + time.mean)),
    quantile: noting(note, time, "quantile", (_, t) =>
      t > 0 ? RELATIVE_ERROR * t + error / time.pdf(t) : 0,
    ),
  });
}

function watchQueue(queue: QueueDistribution, note: Note): QueueDistribution {
  const { error } = queue;
  if (!error) return queue;
  return extend(queue, {
    pmf: noting(note, queue, "pmf", () => error),
    cdf: noting(note, queue, "cdf", () => error),
    tail: noting(note, queue, "tail", () => error),
  });
}
