import type { Stream } from "../random";
import type { Room } from "./room";

export interface StationOptions {
  /** The most that will ever be on duty. */
  readonly mostServers: number;
  /** Whether recorders are told what queue each arrival finds, where its level has a target on that. */
  readonly isCounting?: boolean;
  /** For the choices of `weighted`, which needs one. No other discipline draws from it. */
  readonly stream?: Stream;
  /** The time that the lines call 1, in the units of the levels' deadlines. */
  readonly unit?: number;
}

/** Servers, and the room in which their clients wait. Nobody is on duty at first. */
export interface Station {
  /** A queue that it holds counts the interrupted in its `length`. */
  readonly room: Room;
  /** The work done off duty so far. It is complete once the station has closed. */
  readonly overtime: number;
  /** Those who come free first go off duty, so no job starts until fewer are busy than `onDuty`. */
  resize(onDuty: number, now: number): void;
  /** Runs to the time `until`, or until about `clients` more have been served or have gone. */
  run(until: number, clients?: number): void;
  /**
   * Nobody arrives after `now`, the time that it has run to. It starts those who wait until `end`,
   * and finishes every job that has begun, all as overtime. The rest stay in their lines and queues.
   */
  close(now: number, end: number): void;
  /** Whether an arrival of a level would have to wait, at the time that it has run to. */
  mustWait(level: number, time: number): boolean;
  /** Whether nobody is being served, at the time that it has run to. */
  isIdle(time: number): boolean;
  /** How many of a level are waiting to resume. */
  countInterrupted(level: number): number;
}
