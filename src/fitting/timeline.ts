import { bisectRight } from "d3-array";
import { LEFT, SERVED, type Clients } from "../data/log/clients";
import { lazy } from "../engine/lazy";

/** Times since 1970 are rounded by microseconds, which must not part an end from the next start. */
const SAME_MOMENT = 1e-5;
/** A median needs no more clients than this. */
const SAMPLED = 20_000;

const made = new WeakMap<Clients, Timeline>();

/** How many of a log's clients were in service, or present at all, at any moment. */
export class Timeline {
  private readonly starts = this.sortedTimes((i) => this.startOf(i));
  private readonly ends = this.sortedTimes((i) => this.endOf(i));
  private readonly comings = this.sortedTimes((i) =>
    Number.isNaN(this.goingOf(i)) ? NaN : this.clients.arrival[i],
  );
  private readonly goings = this.sortedTimes((i) => this.goingOf(i));

  private constructor(private readonly clients: Clients) {}

  static of(clients: Clients): Timeline {
    const timeline = made.get(clients) ?? new Timeline(clients);
    made.set(clients, timeline);
    return timeline;
  }

  /** `NaN` unless the log tells both when a client's service began and for how long it went on. */
  startOf(i: number): number {
    const { arrival, wait } = this.clients;
    return Number.isNaN(this.endOf(i)) ? NaN : arrival[i] + wait[i];
  }

  /** A job that was still running has no end. */
  endOf(i: number): number {
    const { arrival, wait, service, state, running } = this.clients;
    return state[i] === SERVED ? arrival[i] + wait[i] + (running[i] ? Infinity : service[i]) : NaN;
  }

  /** The servers in use once a client had started, its own among them. */
  inServiceWith(i: number): number {
    const now = this.startOf(i) + SAME_MOMENT;
    const own = Number(this.endOf(i) <= now);
    return own + bisectRight(this.starts(), now) - bisectRight(this.ends(), now);
  }

  /** Those waiting or in service once a client had arrived, with it and any who came together. */
  presentWith(i: number): number {
    const now = this.clients.arrival[i] + SAME_MOMENT;
    const own = Number(this.endOf(i) <= now);
    return own + bisectRight(this.comings(), now) - bisectRight(this.goings(), now);
  }

  /** Some of these rows whose service is known, chosen by their times and not by their order. */
  sample(rows: Uint32Array): Uint32Array {
    const timed = rows.filter((i) => !Number.isNaN(this.endOf(i)));
    const share = SAMPLED / timed.length;
    return timed.filter((i) => (this.startOf(i) * Math.SQRT2) % 1 < share);
  }

  private goingOf(i: number): number {
    const { arrival, wait, state } = this.clients;
    return state[i] === LEFT ? arrival[i] + wait[i] : this.endOf(i);
  }

  private sortedTimes(timeOf: (row: number) => number): () => Float64Array {
    return lazy(() => {
      const times = new Float64Array(this.clients.count);
      let known = 0;
      for (let i = 0; i < times.length; i++) {
        const time = timeOf(i);
        if (!Number.isNaN(time)) times[known++] = time;
      }
      return times.subarray(0, known).sort();
    });
  }
}
