/** The servers on duty. Their number may stay fixed, or follow a roster. */
export class Servers {
  /** The work that has been done off duty: the jobs in hand of those whose shift had ended. */
  overtime = 0;
  /** When each comes free, as a binary heap in the first `size` places. */
  private readonly freeAt: Float64Array;
  private size = 0;
  /** When each of those who have gone off duty finishes its last job, the latest last. */
  private readonly leaving: number[] = [];

  /** Nobody is on duty at first. */
  constructor(most: number) {
    this.freeAt = new Float64Array(Math.max(most, 1)).fill(Infinity);
  }

  /** Infinite if nobody is on duty. */
  get nextFree(): number {
    return this.freeAt[0];
  }

  /** Keeps the server that is next free busy until a time. */
  occupy(until: number): void {
    const { freeAt, size } = this;
    let parent = 0;
    for (let child = 1; child < size; child = 2 * parent + 1) {
      // Which child is earlier is a toss-up, so adding is quicker than a branch that is guessed wrong.
      if (child + 1 < size) child += Number(freeAt[child + 1] < freeAt[child]);
      if (freeAt[child] >= until) break;
      freeAt[parent] = freeAt[child];
      parent = child;
    }
    freeAt[parent] = until;
  }

  /** Those who come free first go off duty, so no job starts until fewer are busy than `onDuty`. */
  resize(onDuty: number, now: number): void {
    const { freeAt, leaving } = this;
    while (this.size > onDuty) {
      leaving.push(freeAt[0]);
      this.overtime += Math.max(freeAt[0] - now, 0);
      this.size--;
      this.occupy(this.size > 0 ? freeAt[this.size] : Infinity);
    }
    while (this.size < onDuty) {
      const time = Math.max(leaving.pop() ?? now, now);
      this.overtime -= time - now;
      let at = this.size++;
      for (; at > 0 && freeAt[(at - 1) >> 1] > time; at = (at - 1) >> 1) {
        freeAt[at] = freeAt[(at - 1) >> 1];
      }
      freeAt[at] = time;
    }
  }
}
