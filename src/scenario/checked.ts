import type { Pool, Workload } from "../engine/pool";
import type { TimeUnit } from "./types";

/** A scenario in the engine's numbers. */
export interface CheckedScenario extends Workload, Pick<Pool, "paper"> {
  readonly title: string | undefined;
  readonly servers: number | undefined;
  readonly timeUnit: TimeUnit;
  readonly variants?: readonly Variant[];
  /** The scenario that a variant with this change would make, or a refusal. */
  readonly withChange?: (change: Change) => CheckedScenario;
}

/** Keys and their new values, as typed. */
export type Change = Readonly<Record<string, unknown>>;

export interface Variant {
  readonly name: string;
  readonly scenario: CheckedScenario;
}
