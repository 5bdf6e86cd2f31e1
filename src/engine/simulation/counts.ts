/** Counts by a whole number, from `first` on. */
interface Slice {
  readonly first: number;
  readonly counts: Uint32Array;
}

/** Counts by a whole number, kept batch by batch so that any one batch can be left out. */
export class Counts {
  private open = new Uint32Array(64);
  private readonly batches: Slice[] = [];
  private all: Float64Array | undefined;

  add(index: number): void {
    if (index >= this.open.length) {
      const longer = new Uint32Array(2 * index);
      longer.set(this.open);
      this.open = longer;
    }
    this.open[index]++;
  }

  closeBatch(): void {
    const { open } = this;
    let [first, end] = [0, open.length];
    while (end > 0 && open[end - 1] === 0) end--;
    while (first < end && open[first] === 0) first++;
    this.batches.push({ first, counts: open.slice(first, end) });
    open.fill(0);
  }

  /** The counts from 0, of all the batches but `omitted`. */
  total(omitted?: number): Float64Array {
    if (!this.all) {
      const ends = this.batches.map(({ first, counts }) => first + counts.length);
      this.all = new Float64Array(Math.max(...ends));
      for (const batch of this.batches) added(this.all, batch, 1);
    }
    return omitted === undefined ? this.all : added(this.all.slice(), this.batches[omitted], -1);
  }
}

function added(sums: Float64Array, { first, counts }: Slice, sign: number): Float64Array {
  for (let i = 0; i < counts.length; i++) sums[first + i] += sign * counts[i];
  return sums;
}
