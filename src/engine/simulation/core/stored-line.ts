import { Line } from "./line";

/** One level's clients in order, a column at a time. An infinite arrival time ends each episode. */
export interface StoredClients {
  readonly arrival: Float64Array;
  /** Negative for an extra client. */
  readonly service: Float32Array | Float64Array;
  /** Absent if nobody leaves. */
  readonly patience: Float32Array | undefined;
  readonly group: Int32Array;
}

/** Clients who are kept, so that many pools can serve the very same ones. */
export class StoredLine extends Line {
  private head = 0;

  constructor(private readonly clients: StoredClients) {
    super();
    this.load(0);
  }

  advance(): number {
    const service = this.clients.service[this.head];
    this.load(++this.head);
    return service;
  }

  private load(index: number): void {
    const { arrival, patience, group } = this.clients;
    if (index === arrival.length) return;
    this.arrival = arrival[index];
    this.group = group[index];
    if (patience) this.deadline = this.arrival + patience[index];
  }
}
