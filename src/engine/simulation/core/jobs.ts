/** A client whose service has begun. */
export class Job {
  level = 0;
  group = 0;
  wait = 0;
  service = 0;
  /** When it will finish, if it is not interrupted again. */
  end = 0;
  /** For how long it has been interrupted, and when it last was. */
  interrupted = 0;
  stoppedAt = 0;
  /** Its place in the heap, and its neighbours among those of its level in service. */
  place = 0;
  earlier: Job | undefined;
  later: Job | undefined;
}

/** The jobs in service, by when they end, and within each level by when they started. */
export class Jobs {
  /** How many servers each level holds. */
  readonly held: Int32Array;
  /** A binary heap by `end`. */
  private readonly heap: Job[] = [];
  private readonly latest: (Job | undefined)[];

  constructor(levels: number) {
    this.held = new Int32Array(levels);
    this.latest = Array.from(this.held, () => undefined);
  }

  get count(): number {
    return this.heap.length;
  }

  get firstToEnd(): Job | undefined {
    return this.heap.length > 0 ? this.heap[0] : undefined;
  }

  /** The last to start of the lowest level in service, if that is below `level`. */
  lastBelow(level: number): Job | undefined {
    const { latest } = this;
    for (let k = latest.length - 1; k > level; k--) if (latest[k]) return latest[k];
    return undefined;
  }

  add(job: Job): void {
    const earlier = this.latest[job.level];
    if (earlier) earlier.later = job;
    job.earlier = earlier;
    job.later = undefined;
    this.latest[job.level] = job;
    this.held[job.level]++;
    this.settle(job, this.heap.push(job) - 1);
  }

  remove(job: Job): void {
    const { level, earlier, later } = job;
    if (earlier) earlier.later = later;
    if (later) later.earlier = earlier;
    else this.latest[level] = earlier;
    this.held[level]--;
    const last = this.heap.pop();
    if (last && last !== job) this.settle(last, job.place);
  }

  /** Moves a job up or down the heap from a vacant place. */
  private settle(job: Job, vacant: number): void {
    const { heap } = this;
    const { end } = job;
    let at = vacant;
    for (; at > 0 && heap[(at - 1) >> 1].end > end; at = (at - 1) >> 1) {
      (heap[at] = heap[(at - 1) >> 1]).place = at;
    }
    for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length) child += Number(heap[child + 1].end < heap[child].end);
      if (heap[child].end >= end) break;
      (heap[at] = heap[child]).place = at;
      at = child;
    }
    (heap[at] = job).place = at;
  }
}
