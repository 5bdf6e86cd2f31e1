import type { Pool, Workload } from "../engine/pool";
import type { TimeUnit } from "./types";

/** A scenario in the engine's numbers. */
export interface CheckedScenario extends Workload, Pick<Pool, "paper"> {
  readonly title: string | undefined;
  readonly servers: number | undefined;
  readonly timeUnit: TimeUnit;
}
