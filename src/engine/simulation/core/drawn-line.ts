import type { Level } from "../../pool";
import type { Stream } from "../random";
import { Line } from "./line";

export interface LineOptions {
  readonly stream: Stream;
  /** More work than the level offers. The rest is that of extra clients. */
  readonly padded?: number;
  /** For how long clients have been arriving at the start. If infinite, somebody is always waiting. */
  readonly backlog?: number;
}

/**
 * Clients who are drawn as they are needed, so memory is constant even in overload. A seed's numbers
 * are stored in users' documents, which fixes the order of the draws.
 */
export class DrawnLine extends Line {
  private readonly stream: Stream;
  private readonly meanService: number;
  private readonly meanGap: number;
  private readonly patience: number;
  private readonly timeout: number;
  private readonly serviceCv: number;
  private readonly isLognormal: boolean;
  /** The share of arrivals who are real. */
  private readonly real: number;

  /** Times are in units of `unit`. */
  constructor(
    level: Level,
    { stream, padded = level.offered, backlog = 0 }: LineOptions,
    unit: number,
  ) {
    super();
    const isEndless = backlog === Infinity;
    this.stream = stream;
    this.meanService = level.serviceTime / unit;
    this.meanGap = this.meanService / padded;
    this.patience = level.patience / unit;
    this.timeout = level.timeout / unit;
    this.serviceCv = level.serviceCv;
    this.isLognormal = level.isLognormal ?? false;
    this.real = isEndless ? 1 : level.offered / padded;
    this.arrival = 0 - backlog / unit;
    if (Number.isFinite(this.meanGap)) this.drawArrival();
    else if (!isEndless) this.arrival = Infinity;
  }

  advance(): number {
    if (this.arrival > -Infinity) this.drawArrival();
    const service = this.meanService * this.stream.service(this.serviceCv, this.isLognormal);
    return this.real === 1 || this.stream.uniform() < this.real ? service : -service;
  }

  /**
   * Draws the length of the queue at the time that the pool has run to. Those behind the first do
   * not exist yet: they are the Poisson number who came since, and have not left.
   */
  drawLength(time: number, stream: Stream): number {
    const { arrival, meanGap, patience, real } = this;
    if (arrival > time) return 0;
    const age = time - arrival;
    const stay = patience === Infinity ? age : -patience * Math.expm1(-age / patience);
    return Number(real === 1 || stream.uniform() < real) + stream.poisson((real * stay) / meanGap);
  }

  private drawArrival(): void {
    this.arrival += this.meanGap * this.stream.exponential();
    const patience =
      this.patience === Infinity ? Infinity : this.patience * this.stream.exponential();
    this.deadline = this.arrival + Math.min(patience, this.timeout);
  }
}
