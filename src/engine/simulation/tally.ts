import type { Recorder } from "./core/line";
import { Counts } from "./counts";
import { binOf } from "./histogram";

/** Running totals over one level's clients. */
class Sums {
  servedAtOnce = 0;
  servedLater = 0;
  left = 0;
  blocked = 0;
  servedWait = 0;
  servedSquares = 0;
  leftWait = 0;
  leftSquares = 0;
}

/** What one level's clients met, batch by batch. */
export class Tally implements Recorder {
  readonly servedWaits = new Counts();
  readonly leftWaits = new Counts();
  readonly responsesAtOnce = new Counts();
  readonly responsesLater = new Counts();
  private readonly batches: Sums[] = [];
  private sums = new Sums();

  served(wait: number, service: number): void {
    const { sums } = this;
    if (wait === 0) {
      sums.servedAtOnce++;
      this.responsesAtOnce.add(binOf(service));
      return;
    }
    sums.servedLater++;
    // A client of an endless queue has waited for ever.
    if (wait === Infinity) return;
    sums.servedWait += wait;
    sums.servedSquares += wait * wait;
    this.servedWaits.add(binOf(wait));
    this.responsesLater.add(binOf(wait + service));
  }

  left(wait: number): void {
    const { sums } = this;
    sums.left++;
    sums.leftWait += wait;
    sums.leftSquares += wait * wait;
    this.leftWaits.add(binOf(wait));
  }

  blocked(): void {
    this.sums.blocked++;
  }

  closeBatch(): void {
    this.batches.push(this.sums);
    this.sums = new Sums();
    const { servedWaits, leftWaits, responsesAtOnce, responsesLater } = this;
    for (const each of [servedWaits, leftWaits, responsesAtOnce, responsesLater]) each.closeBatch();
  }

  /** The sums of all the batches but `omitted`. */
  total(omitted?: number): Sums {
    const total = new Sums();
    const keys = Object.keys(total) as (keyof Sums)[];
    this.batches.forEach((batch, i) => {
      if (i !== omitted) for (const key of keys) total[key] += batch[key];
    });
    return total;
  }
}
