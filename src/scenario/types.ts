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
}

export interface LevelInput extends ClientInput {
  readonly name?: string;
  readonly arrivals: Typed;
  /** Such as `"80% within 20 s"`, `"p99 response < 2 s"` or `"abandon < 3%"`. */
  readonly target?: string | readonly string[];
}

/** Real rates. Only `staff` does without `servers`. */
export interface RatesScenario extends ClientInput {
  readonly title?: string;
  readonly servers?: Typed;
  /** Highest priority first. */
  readonly levels: readonly LevelInput[];
}

/** Real rates with one level, whose keys stand at the top. */
export interface FlatScenario extends Omit<RatesScenario, "levels">, LevelInput {}

/** The paper's two parameters. Times are in mean service times. */
export interface PaperScenario {
  readonly title?: string;
  readonly servers?: Typed;
  readonly load: Typed;
  readonly highFraction: Typed;
}

export type Scenario = RatesScenario | PaperScenario;

/** What a scenario's times are counted in. */
export type TimeUnit = "seconds" | "time units" | "service times";
