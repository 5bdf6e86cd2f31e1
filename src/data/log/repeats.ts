import { SERVED, STILL_QUEUED, type Client, type Clients } from "./clients";
import type { Cells, RepeatRule } from "./types";

/**
 * Keeps one row for each client of an export that may list a client again. Ids are held as 64-bit
 * hashes outside the heap. Among 20 million, the chance that any two share one is 1 in 90,000.
 */
export class Repeats {
  /** A table with linear probing. A slot has a client's index plus 1, or 0 if it is free. */
  private slots = new Uint32Array(2048);
  /** These have a place for each client, and the hashes two. */
  private hashes = new Int32Array(2048);
  private versions = new Float64Array(1024);

  constructor(
    private readonly rule: RepeatRule,
    private readonly clients: Clients,
  ) {}

  /**
   * If the row repeats a client, keeps the better of the two and gives the line of the other.
   * Otherwise the caller must add the client next.
   */
  merge(cells: Cells, client: Client, level: number, line: number): number | undefined {
    const { clients, rule } = this;
    const id = rule.idOf(cells);
    if (id === "") return undefined;
    while (clients.count >= this.versions.length) this.grow();
    const [high, low] = [hash(id, 0x9e3779b1), hash(id, 0x85ebca77)];
    const slot = this.slotFor(high, low);
    const version = rule.versionOf?.(cells) ?? progress(client);
    const i = this.slots[slot] - 1;
    if (i < 0) {
      this.slots[slot] = clients.count + 1;
      this.hashes[2 * clients.count] = high;
      this.hashes[2 * clients.count + 1] = low;
      this.versions[clients.count] = version;
      return undefined;
    }

    const earliest = Math.min(clients.arrival[i], client.arrival);
    const isBetter = version > this.versions[i];
    const dropped = isBetter ? clients.line[i] : line;
    if (isBetter) {
      clients.set(i, client, level, line);
      this.versions[i] = version;
    }
    if (rule.areStages) {
      clients.wait[i] += clients.arrival[i] - earliest;
      clients.arrival[i] = earliest;
    }
    return dropped;
  }

  /** The slot that has this hash, or else the free one where it belongs. */
  private slotFor(high: number, low: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    for (let slot = low & mask; ; slot = (slot + 1) & mask) {
      const i = slots[slot] - 1;
      if (i < 0 || (hashes[2 * i] === high && hashes[2 * i + 1] === low)) return slot;
    }
  }

  private grow(): void {
    const { slots, hashes, versions } = this;
    this.slots = new Uint32Array(2 * slots.length);
    this.hashes = new Int32Array(2 * hashes.length);
    this.versions = new Float64Array(2 * versions.length);
    this.hashes.set(hashes);
    this.versions.set(versions);
    for (const entry of slots) {
      if (entry > 0) this.slots[this.slotFor(hashes[2 * entry - 2], hashes[2 * entry - 1])] = entry;
    }
  }
}

/** A job is queued, then running, and then over. */
function progress({ state, isRunning }: Client): number {
  return state === STILL_QUEUED ? 0 : state === SERVED && isRunning ? 1 : 2;
}

/** Multiplies and shifts at each character. Each odd `multiplier` gives a different hash. */
function hash(text: string, multiplier: number): number {
  let value = multiplier;
  for (let at = 0; at < text.length; at++) {
    value = Math.imul(value ^ text.charCodeAt(at), multiplier);
    value ^= value >>> 15;
  }
  return value;
}
