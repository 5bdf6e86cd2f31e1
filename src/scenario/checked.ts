import type { Pool } from "../engine/pool";
import type { Priced } from "../planning/cost";
import { type MoneyUnit, type Noun } from "../sentence";
import type { TimeUnit } from "./types";

/** A scenario in the engine's numbers. */
export interface CheckedScenario extends Priced, Pick<Pool, "paper"> {
  readonly title: string | undefined;
  readonly servers: number | undefined;
  /** What it calls its servers, if it says. */
  readonly serverName?: Noun;
  readonly timeUnit: TimeUnit;
  /** Of its costs, and of those of its variants. */
  readonly moneyUnit?: MoneyUnit;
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
