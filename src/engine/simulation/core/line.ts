/** Records what each client of one level met. `group` is the one that the client was put in. */
export interface Recorder {
  /**
   * The wait ends at the first start. A level that `canBeInterrupted` is recorded when it finishes,
   * with the time for which it was `interrupted`: its response is the sum of all three. That time is
   * `NaN` for an extra client of such a level, who holds no server to lose.
   */
  served(wait: number, service: number, group: number, interrupted?: number): void;
  left(wait: number, group: number): void;
  blocked(group: number): void;
  /** An arrival found so many of its level waiting. Only a room that holds real queues calls this. */
  found?(length: number, group: number): void;
}

/** The group of a client who is simulated, but not measured. No other is negative. */
export const UNMEASURED = -1;

/** An extra client's service is negative, even if it is 0. */
export function isExtra(service: number): boolean {
  return service < 0 || Object.is(service, -0);
}

const unrecorded: Recorder = {
  served: () => undefined,
  left: () => undefined,
  blocked: () => undefined,
};

/**
 * One level's clients in the order of their arrival, of which the first is in view. A level is first
 * come, first served, so those behind it need not exist yet.
 */
export abstract class Line {
  /** Infinite if nobody more will come. */
  arrival = Infinity;
  /** When the client will leave, unless it has been served. */
  deadline = Infinity;
  group = 0;
  recorder = unrecorded;

  /**
   * Moves on to the next client, and returns the service time of the one before. That is negative
   * for an extra client, who is there to be measured: it waits as usual, but takes no server.
   */
  abstract advance(): number;

  /** Starts the first client's service, and returns for how long it takes a server. */
  serve(now: number): number {
    const { arrival, group } = this;
    const service = this.advance();
    this.recorder.served(now - arrival, Math.abs(service), group);
    return service;
  }

  /** Lets go of those at the front whose patience ran out before `time`, and returns how many. */
  expire(time: number): number {
    let gone = 0;
    for (; this.deadline < time; gone++) {
      this.recorder.left(this.deadline - this.arrival, this.group);
      this.advance();
    }
    return gone;
  }
}
