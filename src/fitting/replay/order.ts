import { range, sort } from "d3-array";
import { LEFT, type Clients } from "../../data/log/clients";

/**
 * Sorts rows in place. Of those who came at the same moment, the first to start was ahead. Where that
 * does not tell, the file's own order does, whether it runs oldest first or newest first.
 */
export function inOrderOfArrival(clients: Clients, rows: Uint32Array): Uint32Array {
  const { arrival } = clients;
  const direction = arrival[rows[0]] > arrival[rows[rows.length - 1]] ? -1 : 1;
  if (direction < 0) rows.reverse();
  sortNearlySorted(rows, (a, b) => arrival[a] - arrival[b] || direction * (a - b));
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    while (to < rows.length && arrival[rows[to]] === arrival[rows[from]]) to++;
    if (to > from + 1 && !startInOrder(clients, rows, from, to)) {
      orderByStart(clients, rows.subarray(from, to));
    }
  }
  return rows;
}

/** An insertion sort, which is quick while a log is nearly in order, as most are. */
function sortNearlySorted(rows: Uint32Array, compare: (a: number, b: number) => number): void {
  for (let nth = 1, moves = 0; nth < rows.length; nth++) {
    const row = rows[nth];
    let at = nth;
    for (; at > 0 && compare(rows[at - 1], row) > 0; at--, moves++) rows[at] = rows[at - 1];
    rows[at] = row;
    if (moves > 20 * nth + 1e6) return void rows.sort(compare);
  }
}

function startInOrder({ wait }: Clients, rows: Uint32Array, from: number, to: number): boolean {
  for (let nth = from + 1; nth < to; nth++) if (wait[rows[nth]] < wait[rows[nth - 1]]) return false;
  return true;
}

/** One who left was behind all who started sooner. To have left early does not put it ahead of the others. */
function orderByStart({ wait, state, level }: Clients, together: Uint32Array): void {
  const before = new Map<number, number>();
  const turns = Array.from(together, (i) => {
    const turn =
      state[i] === LEFT ? Math.max(wait[i] || 0, before.get(level[i]) ?? 0) : wait[i] || 0;
    before.set(level[i], turn);
    return turn;
  });
  together.set(sort(range(turns.length), (nth) => turns[nth]).map((nth) => together[nth]));
}
