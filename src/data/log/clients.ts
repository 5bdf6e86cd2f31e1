/** Why a row with an arrival time is no client. A row's state is its index here, after the first two. */
export const STATES = [
  "served",
  "left",
  "left without a wait",
  "marked as served, with 0 s of service",
  "still queued",
  "never started, and did not leave",
  "starts before it arrives",
  "ends before it starts",
  "has a start or an end that cannot be read",
  "has a wait that cannot be read",
  "has a service time that cannot be read",
  "has an outcome that cannot be read",
] as const;

export type State = (typeof STATES)[number];
export const [SERVED, LEFT] = [0, 1];
export const SERVED_IN_NO_TIME = STATES.indexOf("marked as served, with 0 s of service");
export const STILL_QUEUED = STATES.indexOf("still queued");
/** States from here on mean that a row could not be understood. */
export const FIRST_FAULT = STATES.indexOf("starts before it arrives");

/** One row. Times are in seconds, and a wait or a service that is not known is `NaN`. */
export interface Client {
  arrival: number;
  wait: number;
  service: number;
  state: number;
  /** Whether it was still being served when the log was written. */
  isRunning: boolean;
}

/** A log's rows, a column at a time, outside the heap. Nothing personal is among them. */
export class Clients {
  count = 0;
  arrival = new Float64Array(1024);
  wait = new Float64Array(1024);
  service = new Float64Array(1024);
  state = new Uint8Array(1024);
  /** 1 for a served client who still held a server when the log was written. Its service is `NaN`. */
  running = new Uint8Array(1024);
  level = new Uint16Array(1024);
  line = new Uint32Array(1024);

  add(client: Client, level: number, line: number): void {
    if (this.count === this.arrival.length) this.grow(Math.ceil(1.6 * this.count));
    this.set(this.count++, client, level, line);
  }

  set(
    i: number,
    { arrival, wait, service, state, isRunning }: Client,
    level: number,
    line: number,
  ): void {
    this.arrival[i] = arrival;
    this.wait[i] = wait;
    this.service[i] = service;
    this.state[i] = state;
    this.running[i] = isRunning ? 1 : 0;
    this.level[i] = level;
    this.line[i] = line;
  }

  private grow(length: number): void {
    const filled = <T extends Float64Array | Uint8Array | Uint16Array | Uint32Array>(
      longer: T,
      values: T,
    ): T => {
      longer.set(values);
      return longer;
    };
    this.arrival = filled(new Float64Array(length), this.arrival);
    this.wait = filled(new Float64Array(length), this.wait);
    this.service = filled(new Float64Array(length), this.service);
    this.state = filled(new Uint8Array(length), this.state);
    this.running = filled(new Uint8Array(length), this.running);
    this.level = filled(new Uint16Array(length), this.level);
    this.line = filled(new Uint32Array(length), this.line);
  }
}
