// A history's dates as swings round their mean: in all arrivals, in each level's, and in the service.

import { extent, group, range, sum } from "d3-array";
import type { Slot } from "../../data/forecast/slots";
import { denoise, looksCounted, type Departure } from "./denoise";

/** Where a time of day comes in a swing. */
export interface Columns {
  readonly count: number;
  of(clock: number): number;
}

export interface Swing {
  /** The dates that its mean was taken over, such as a day of the week. */
  readonly kind: number;
  /** Factors less 1, a row of columns each: all arrivals, the service time, and then each level's own. */
  readonly values: Float64Array;
}

export function layOutColumns(slots: readonly Slot[], step: number): Columns {
  const [first = 0, last = 0] = extent(slots, ({ clock }) => Math.floor(clock / step));
  return { count: last - first + 1, of: (clock) => Math.floor(clock / step) - first };
}

/** Each date against the mean of its kind. A kind with one date shows nothing, and is left out. */
export function swingsIn(
  history: readonly Slot[],
  columns: Columns,
  kindOf: (day: number) => number,
): { swings: Swing[]; isBeyondChance: boolean } {
  const kinds = [
    ...group(
      history,
      ({ day }) => kindOf(day),
      ({ day }) => day,
    ),
  ].filter(([, dates]) => dates.size > 1);
  const dates = kinds.flatMap(([kind, like]) =>
    measureDepartures([...like.values()], columns).map((rows) => ({ kind, rows })),
  );
  if (dates.length === 0) return { swings: [], isBeyondChance: false };

  const areCounts = looksCounted(dates.map(({ rows }) => rows[0]));
  const rows = dates[0].rows.map((_, row) =>
    denoise(
      dates.map((date) => date.rows[row]),
      areCounts,
    ),
  );
  return {
    swings: dates.map(({ kind }, nth) => ({
      kind,
      values: Float64Array.from(rows.flatMap(({ swings }) => [...swings[nth]])),
    })),
    isBeyondChance: rows.some((row) => row.isBeyondChance),
  };
}

/** For each of some like dates, a departure for each row of a swing. */
function measureDepartures(dates: readonly (readonly Slot[])[], columns: Columns): Departure[][] {
  const levels = range(dates[0][0].arrivals.length);
  const byColumn = (
    slots: readonly Slot[],
    read: (slot: Slot, column: number) => number,
  ): number[] => {
    const totals = new Array<number>(columns.count).fill(0);
    for (const slot of slots) {
      totals[columns.of(slot.clock)] += read(slot, columns.of(slot.clock)) || 0;
    }
    return totals;
  };
  const all = dates.flat();
  const seconds = byColumn(all, (slot) => slot.seconds);
  const total = byColumn(all, (slot) => sum(slot.arrivals));
  const arrivals = levels.map((k) => byColumn(all, (slot) => slot.arrivals[k]));
  const work = levels.map((k) => byColumn(all, (slot) => slot.work[k]));

  return dates.map((slots) => {
    const departure = (expected: number[], excess: number[], chance: number[]): Departure => ({
      expected,
      excess,
      chance,
      siblings: dates.length,
    });
    const due = byColumn(slots, (slot, j) => (slot.seconds * total[j]) / seconds[j]);
    const came = byColumn(slots, (slot) => sum(slot.arrivals));
    // In clients' worth of the usual work, whose chance is that of exponential services.
    const worked = byColumn(slots, (slot, j) =>
      sum(levels, (k) => (slot.work[k] * arrivals[k][j]) / work[k][j]),
    );
    const ofLevel = (k: number): Departure => {
      const shares = total.map((count, j) => arrivals[k][j] / count || 0);
      const own = byColumn(slots, (slot) => slot.arrivals[k]);
      const expected = due.map((count, j) => count * shares[j]);
      return departure(
        expected,
        own.map((count, j) => count - shares[j] * came[j]),
        expected.map((count, j) => count * (1 - shares[j])),
      );
    };
    return [
      departure(
        due,
        came.map((count, j) => count - due[j]),
        due,
      ),
      departure(
        came,
        worked.map((count, j) => count - came[j]),
        came,
      ),
      ...levels.map(ofLevel),
    ];
  });
}
