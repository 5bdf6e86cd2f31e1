import { isExtra, Line } from "./line";

const [ARRIVAL, DEADLINE, SERVICE, GROUP, WIDTH] = [0, 1, 2, 3, 4];

interface Departure {
  readonly deadline: number;
  readonly ticket: number;
}

/** The clients of one level who have been let in, and are waiting. */
export class Queue extends Line {
  /** How many take up room. An extra client does not, and the station adds those it interrupts. */
  length = 0;
  /** A ring of clients by their tickets. One who has left from the middle has no arrival. */
  private ring = new Float64Array(16 * WIDTH);
  private mask = 15;
  private first = 0;
  private next = 0;
  /** Those who will leave before somebody ahead of them, as a binary heap by deadline. */
  private readonly outOfTurn: Departure[] = [];
  private latestDeadline = -Infinity;

  get isEmpty(): boolean {
    return this.first === this.next;
  }

  /** No client leaves before this. */
  get nextDeadline(): number {
    return this.outOfTurn.length > 0
      ? Math.min(this.deadline, this.outOfTurn[0].deadline)
      : this.deadline;
  }

  /** Takes in the first client of the line that comes to this queue. */
  admit(source: Line): void {
    if (this.next - this.first > this.mask) this.grow();
    if (this.isEmpty) this.latestDeadline = -Infinity;
    const { ring } = this;
    const { deadline } = source;
    const at = (this.next & this.mask) * WIDTH;
    ring[at + ARRIVAL] = source.arrival;
    ring[at + DEADLINE] = deadline;
    ring[at + GROUP] = source.group;
    ring[at + SERVICE] = source.advance();
    if (!isExtra(ring[at + SERVICE])) this.length++;
    if (deadline < this.latestDeadline) this.push({ deadline, ticket: this.next });
    else this.latestDeadline = deadline;
    if (this.next++ === this.first) this.loadFirst();
  }

  advance(): number {
    const service = this.ring[(this.first++ & this.mask) * WIDTH + SERVICE];
    if (!isExtra(service)) this.length--;
    while (!this.isEmpty && Number.isNaN(this.ring[(this.first & this.mask) * WIDTH])) this.first++;
    this.loadFirst();
    return service;
  }

  /** Also removes those who leave from the middle, since that frees their places. */
  override expire(time: number): number {
    const { ring, outOfTurn } = this;
    let gone = super.expire(time);
    while (outOfTurn.length > 0 && outOfTurn[0].deadline < time) {
      const { deadline, ticket } = this.pop();
      if (ticket < this.first) continue;
      const at = (ticket & this.mask) * WIDTH;
      this.recorder.left(deadline - ring[at + ARRIVAL], ring[at + GROUP]);
      if (!isExtra(ring[at + SERVICE])) this.length--;
      ring[at + ARRIVAL] = NaN;
      gone++;
    }
    return gone;
  }

  private loadFirst(): void {
    const { ring, isEmpty } = this;
    const at = (this.first & this.mask) * WIDTH;
    this.arrival = isEmpty ? Infinity : ring[at + ARRIVAL];
    this.deadline = isEmpty ? Infinity : ring[at + DEADLINE];
    this.group = ring[at + GROUP] | 0;
  }

  /** Copies the ring into both halves of one twice the size, so every ticket works with the new mask. */
  private grow(): void {
    const larger = new Float64Array(2 * this.ring.length);
    larger.set(this.ring);
    larger.set(this.ring, this.ring.length);
    this.ring = larger;
    this.mask = 2 * this.mask + 1;
  }

  private push(entry: Departure): void {
    const { outOfTurn } = this;
    let at = outOfTurn.length;
    for (; at > 0 && outOfTurn[(at - 1) >> 1].deadline > entry.deadline; at = (at - 1) >> 1) {
      outOfTurn[at] = outOfTurn[(at - 1) >> 1];
    }
    outOfTurn[at] = entry;
  }

  private pop(): Departure {
    const { outOfTurn } = this;
    const [earliest, last] = [outOfTurn[0], outOfTurn[outOfTurn.length - 1]];
    const size = outOfTurn.length - 1;
    let parent = 0;
    for (let child = 1; child < size; child = 2 * parent + 1) {
      if (child + 1 < size && outOfTurn[child + 1].deadline < outOfTurn[child].deadline) child++;
      if (outOfTurn[child].deadline >= last.deadline) break;
      outOfTurn[parent] = outOfTurn[child];
      parent = child;
    }
    outOfTurn[parent] = last;
    outOfTurn.pop();
    return earliest;
  }
}
