import { markdownTable } from "markdown-table";

const ROUNDS = { least: 3, most: 40, milliseconds: 2500 };

/** The best warm time of each piece of work, in ms. They take turns, so that noise hits all alike. */
export function bestTimes(...works: (() => unknown)[]): number[] {
  const best = works.map(() => Infinity);
  const deadline = performance.now() + ROUNDS.milliseconds;
  for (let round = 0; round < ROUNDS.most; round++) {
    if (round >= ROUNDS.least && performance.now() > deadline) break;
    works.forEach((work, i) => {
      const start = performance.now();
      work();
      best[i] = Math.min(best[i], performance.now() - start);
    });
  }
  return best;
}

/** The least that any computation of `size` doubles could cost. */
export function floor(size: number): Float64Array {
  const values = new Float64Array(size);
  let v = 1;
  for (let i = 0; i < size; i++) values[i] = v *= 0.9999999;
  return values;
}

export const brief = (value: number): string => String(Number(value.toPrecision(3)));

export function printTable(title: string, rows: string[][]): void {
  console.log(`\n${title}\n\n${markdownTable(rows)}`);
}
