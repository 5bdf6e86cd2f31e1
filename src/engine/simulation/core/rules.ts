import { maxIndex, minIndex, sum } from "d3-array";
import type { Discipline, Level } from "../../pool";
import type { Stream } from "../random";
import type { Limits } from "./limited-room";

type LevelRules = Limits &
  Pick<Level, "weight" | "deadline" | "reserved" | "maxServers" | "interrupts">;

/** Who is let in, and who is served next. A `Workload` will do. */
export interface Rules {
  readonly levels: readonly LevelRules[];
  readonly discipline?: Discipline;
}

/** Whether any free server takes the highest level, and finishes what it starts. */
export function isStrictPriority(rules: Rules): boolean {
  return servesInOrder(rules) && !canBeInterrupted(rules, rules.levels.length - 1);
}

/** Whether the highest level that may start is always next. */
export function goesByRank({ discipline = "priority" }: Rules): boolean {
  return discipline === "priority" || discipline === "preemptive";
}

/** Whether a level gets all the servers that those above it spare, and so the loads say how it fares. */
export function servesInOrder(rules: Rules): boolean {
  return (
    goesByRank(rules) &&
    rules.levels.every(
      ({ reserved = 0, maxServers = Infinity }) => reserved === 0 && maxServers === Infinity,
    )
  );
}

/** Whether any client who has waited long enough is next. */
export function goesByAge(rules: Rules): boolean {
  return !goesByRank(rules) && rules.discipline !== "weighted";
}

export function canInterrupt({ discipline, levels }: Rules, level: number): boolean {
  return discipline === "preemptive" || levels[level].interrupts === true;
}

export function canBeInterrupted(rules: Rules, level: number): boolean {
  return rules.levels.some((_, k) => k < level && canInterrupt(rules, k));
}

/** The first client of a level that has somebody waiting, and may start. */
export interface Candidate {
  readonly level: number;
  readonly weight: number;
  /** How long after its arrival it is due. */
  readonly deadline: number;
  arrival: number;
}

/** Picks one of several candidates, highest level first, by its place among them. */
type Choice = (waiting: readonly Candidate[], now: number, stream?: Stream) => number;

export const CHOICES: Record<Discipline, Choice> = {
  priority: () => 0,
  preemptive: () => 0,
  fifo: (waiting) => minIndex(waiting, ({ arrival }) => arrival),
  deadline: (waiting) => minIndex(waiting, ({ arrival, deadline }) => arrival + deadline),
  accumulating: (waiting, now) =>
    maxIndex(waiting, ({ arrival, weight }) => weight * (now - arrival)),
  weighted(waiting, _, stream) {
    if (!stream) throw new Error("A weighted choice needs a stream of random numbers.");
    let left = stream.uniform() * sum(waiting, ({ weight }) => weight);
    return waiting.findIndex(({ weight }, k) => (left -= weight) < 0 || k === waiting.length - 1);
  },
};
