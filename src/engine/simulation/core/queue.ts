import { Line } from "./line";

const [ARRIVAL, DEADLINE, SERVICE, GROUP, WIDTH] = [0, 1, 2, 3, 4];

/** The clients of one level who have been let in, and are waiting. */
export class Queue extends Line {
  /** How many take up room, which an extra client does not. */
  length = 0;
  /** A ring of clients by their tickets. One who has left from the middle has no arrival. */
  private ring = new Float64Array(16 * WIDTH);
  private mask = 15;
  private first = 0;
  private next = 0;
  /** As a binary heap by deadline, the tickets of those who will leave before somebody ahead of them. */
  private readonly hasty: { deadline: number; ticket: number }[] = [];
  private latestDeadline = -Infinity;

  get isEmpty(): boolean {
    return this.first === this.next;
  }

  /** No client leaves before this. */
  get nextDeadline(): number {
    return this.hasty.length > 0 ? Math.min(this.deadline, this.hasty[0].deadline) : this.deadline;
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
    if (this.next++ === this.first) this.show();
  }

  advance(): number {
    const service = this.ring[(this.first++ & this.mask) * WIDTH + SERVICE];
    if (!isExtra(service)) this.length--;
    while (!this.isEmpty && Number.isNaN(this.ring[(this.first & this.mask) * WIDTH])) this.first++;
    this.show();
    return service;
  }

  /** Those in the middle go too, since they make room. */
  override expire(time: number): number {
    const { ring, hasty } = this;
    let gone = super.expire(time);
    while (hasty.length > 0 && hasty[0].deadline < time) {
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

  private show(): void {
    const { ring, isEmpty } = this;
    const at = (this.first & this.mask) * WIDTH;
    this.arrival = isEmpty ? Infinity : ring[at + ARRIVAL];
    this.deadline = isEmpty ? Infinity : ring[at + DEADLINE];
    this.group = ring[at + GROUP] | 0;
  }

  /** Doubled, the ring has each client at both places that its ticket could name. */
  private grow(): void {
    const larger = new Float64Array(2 * this.ring.length);
    larger.set(this.ring);
    larger.set(this.ring, this.ring.length);
    this.ring = larger;
    this.mask = 2 * this.mask + 1;
  }

  private push(entry: Queue["hasty"][number]): void {
    const { hasty } = this;
    let at = hasty.length;
    for (; at > 0 && hasty[(at - 1) >> 1].deadline > entry.deadline; at = (at - 1) >> 1) {
      hasty[at] = hasty[(at - 1) >> 1];
    }
    hasty[at] = entry;
  }

  private pop(): Queue["hasty"][number] {
    const { hasty } = this;
    const [earliest, last] = [hasty[0], hasty[hasty.length - 1]];
    const size = hasty.length - 1;
    let parent = 0;
    for (let child = 1; child < size; child = 2 * parent + 1) {
      if (child + 1 < size && hasty[child + 1].deadline < hasty[child].deadline) child++;
      if (hasty[child].deadline >= last.deadline) break;
      hasty[parent] = hasty[child];
      parent = child;
    }
    hasty[parent] = last;
    hasty.pop();
    return earliest;
  }
}

/** An extra client's service is negative, even if it is 0. */
function isExtra(service: number): boolean {
  return service < 0 || Object.is(service, -0);
}
