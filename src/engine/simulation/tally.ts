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
  // The rest are of the real clients of a level that can be interrupted, by whether they had to wait.
  finishedAtOnce = 0;
  finishedLater = 0;
  interruptedAtOnce = 0;
  interruptedLater = 0;
  responseAtOnce = 0;
  responseLater = 0;
  squaresAtOnce = 0;
  squaresLater = 0;
  /** Those with a constant service who took no longer than that. */
  undelayed = 0;
}

/** What one level's clients met, batch by batch. */
export class Tally implements Recorder {
  readonly servedWaits = new Counts();
  readonly leftWaits = new Counts();
  readonly responsesAtOnce = new Counts();
  readonly responsesLater = new Counts();
  private readonly batches: Sums[] = [];
  protected sums = new Sums();

  served(wait: number, service: number): void {
    if (wait === 0) this.responsesAtOnce.add(binOf(service));
    else if (wait < Infinity) this.responsesLater.add(binOf(wait + service));
    this.started(wait);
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

  protected started(wait: number): void {
    const { sums } = this;
    if (wait === 0) {
      sums.servedAtOnce++;
      return;
    }
    sums.servedLater++;
    // A client of an endless queue has waited for ever.
    if (wait === Infinity) return;
    sums.servedWait += wait;
    sums.servedSquares += wait * wait;
    this.servedWaits.add(binOf(wait));
  }
}

/** The tally of a level that can be interrupted, whose responses do not follow from its waits. */
export class InterruptedTally extends Tally {
  /** A constant service is left out of the responses, since a bin would smear those who take just that. */
  constructor(private readonly isConstant: boolean) {
    super();
  }

  override served(wait: number, service: number, _?: number, interrupted = 0): void {
    this.started(wait);
    const response = wait + interrupted + (this.isConstant ? 0 : service);
    if (!Number.isFinite(response)) return;
    const { sums } = this;
    if (wait > 0) {
      sums.finishedLater++;
      sums.interruptedLater += interrupted;
      sums.responseLater += response;
      sums.squaresLater += response * response;
      this.responsesLater.add(binOf(response));
      return;
    }
    sums.finishedAtOnce++;
    sums.interruptedAtOnce += interrupted;
    sums.responseAtOnce += response;
    sums.squaresAtOnce += response * response;
    if (response === 0) sums.undelayed++;
    else this.responsesAtOnce.add(binOf(response));
  }
}
