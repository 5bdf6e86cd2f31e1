import type { Discipline } from "../engine/pool";

/** A value as a person types it: `8`, `"3 min 16 s"`, `"55 calls/hour"`, `"90%"`. */
export type Typed = string | number;

/** How clients are served, and how long they wait. A level's own values override the scenario's. */
export interface ClientInput {
  /** The mean. Give either this or `serviceRate`. */
  readonly serviceTime?: Typed;
  readonly serviceRate?: Typed;
  /** Standard deviation over mean. By default 1, which is exponential. 0 is constant. */
  readonly serviceCv?: Typed;
  /** The mean time that a client will wait before leaving. By default `"never"`. */
  readonly patience?: Typed;
  /** A client who has waited this long leaves. By default `"never"`. */
  readonly timeout?: Typed;
  /** The most who may wait: of all levels together, or of the level that it is written in. */
  readonly queueLimit?: Typed;
  /** What one waiting client costs, such as `"£40/h"`. */
  readonly waitCost?: Typed;
}

export interface LevelInput extends ClientInput {
  readonly name?: string;
  readonly arrivals: Typed;
  /** Such as `"80% within 20 s"`, `"p99 response < 2 s"` or `"abandon < 3%"`. */
  readonly target?: string | readonly string[];
  /** Under `accumulating`, by default 1 over its target time. `weighted` needs it. */
  readonly weight?: Typed;
  /** Under `deadline`, how long after arriving a client is due. By default its target time. */
  readonly deadline?: Typed;
  /** Lower levels start only if this many servers would still be free. */
  readonly reserved?: Typed;
  /** The most servers that this level may hold at once. */
  readonly maxServers?: Typed;
  /** Under `priority`, whether its arrivals interrupt the service of lower levels. */
  readonly interrupts?: boolean | string;
}

/** Real rates. Only `staff` does without `servers`. */
export interface RatesScenario extends ClientInput {
  readonly title?: string;
  readonly servers?: Typed;
  /** What one server costs, such as `"£150/h"`. */
  readonly serverCost?: Typed;
  /** Who a free server takes. By default `"priority"`. */
  readonly discipline?: Discipline | (string & {});
  /** On all levels together, such as `"p99 queue <= 20"`. */
  readonly target?: string | readonly string[];
  /** Highest priority first. */
  readonly levels: readonly LevelInput[];
  readonly variants?: Variants;
}

/** New values for some keys. `null` removes a key. */
type Changes<T> = { readonly [K in keyof T]?: T[K] | null };

/** Named changes to a scenario. Levels go by their names. */
export type Variants = Readonly<Record<string, VariantInput>>;

interface VariantInput
  extends
    Changes<Omit<FlatScenario, "variants">>,
    Changes<Pick<PaperScenario, "load" | "highFraction">> {
  readonly levels?: Readonly<Record<string, Changes<LevelInput> | null>>;
}

/** Real rates with one level, whose keys stand at the top. */
export interface FlatScenario extends Omit<RatesScenario, "levels">, LevelInput {}

/** The paper's two parameters. Times are in mean service times. */
export interface PaperScenario {
  readonly title?: string;
  readonly servers?: Typed;
  /** By default `"priority"`. */
  readonly discipline?: "priority" | "fifo" | "preemptive" | (string & {});
  readonly load: Typed;
  readonly highFraction: Typed;
  readonly variants?: Variants;
}

export type Scenario = RatesScenario | PaperScenario;

/** What a scenario's times are counted in. */
export type TimeUnit = "seconds" | "time units" | "service times";
