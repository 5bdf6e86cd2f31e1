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
  const { discipline = "priority", levels } = rules;
  return (
    discipline === "priority" &&
    !holdsServersBack(rules) &&
    !canBeInterrupted(rules, levels.length - 1)
  );
}

/** Whether a server may stand idle while somebody waits. */
export function holdsServersBack({ levels }: Rules): boolean {
  return levels.some(
    ({ reserved = 0, maxServers = Infinity }, k) =>
      maxServers < Infinity || (reserved > 0 && k < levels.length - 1),
  );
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

const highest: Choice = () => 0;

export const CHOICES: Record<Discipline, Choice> = {
  priority: highest,
  preemptive: highest,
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
