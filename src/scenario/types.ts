/** A value as a person types it: `8`, `"3 min 16 s"`, `"55 calls/hour"`, `"90%"`. */
export type Typed = string | number;

export interface LevelInput {
  readonly name?: string;
  readonly arrivals: Typed;
  /** Such as `"80% within 20 s"`. */
  readonly target?: string;
}

/** Real rates. Give either `serviceTime` or `serviceRate`. Only `staff` does without `servers`. */
export interface RatesScenario {
  readonly title?: string;
  readonly servers?: Typed;
  readonly serviceTime?: Typed;
  readonly serviceRate?: Typed;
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
