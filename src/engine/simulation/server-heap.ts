/** In a binary heap of the times at which servers come free, replaces the earliest with `time`. */
export function replaceEarliest(heap: Float64Array, time: number, size = heap.length): void {
  let parent = 0;
  for (let child = 1; child < size; child = 2 * parent + 1) {
    // Which child is earlier is a toss-up, so adding is quicker than a branch that is guessed wrong.
    if (child + 1 < size) child += Number(heap[child + 1] < heap[child]);
    if (heap[child] >= time) break;
    heap[parent] = heap[child];
    parent = child;
  }
  heap[parent] = time;
}

/** The servers on duty, in a pool whose number changes. */
export class Shift {
  /** When each comes free, as a heap in the first `size` places. */
  private readonly freeAt: Float64Array;
  private size = 0;
  /** When each of those who have gone off duty finishes its last job, the latest last. */
  private readonly leaving: number[] = [];

  constructor(most: number) {
    this.freeAt = new Float64Array(most);
  }

  get nextFree(): number {
    return this.size > 0 ? this.freeAt[0] : Infinity;
  }

  occupy(until: number): void {
    replaceEarliest(this.freeAt, until, this.size);
  }

  /** Those who come free first go off duty, so no job starts until fewer are busy than `onDuty`. */
  resize(onDuty: number, now: number): void {
    const { freeAt, leaving } = this;
    while (this.size > onDuty) {
      leaving.push(freeAt[0]);
      replaceEarliest(freeAt, freeAt[--this.size], this.size);
    }
    while (this.size < onDuty) {
      const time = Math.max(leaving.pop() ?? now, now);
      let at = this.size++;
      for (; at > 0 && freeAt[(at - 1) >> 1] > time; at = (at - 1) >> 1) {
        freeAt[at] = freeAt[(at - 1) >> 1];
      }
      freeAt[at] = time;
    }
  }

  empty(): void {
    this.size = this.leaving.length = 0;
  }
}
