import type { OpenData } from "../data/file";
import type { Solver } from "../planning/solver";
import type { Verdict } from "../planning/targets";
import type { CheckedScenario } from "../scenario/checked";
import type { Scenario, TimeUnit } from "../scenario/types";
import { type MoneyUnit, type Noun, type Phrase, type Sentence } from "../sentence";
import type { Basis } from "./parts/basis";
import type { Chart } from "./parts/chart";

import type { Controls, TypedOptions } from "./parts/options";
import type { Sample } from "./parts/sample";
import type { Table } from "./parts/table";
import type { Warning } from "./parts/warning";

/** All that a result follows from, as typed. */
export interface Request {
  readonly report: string;
  /** A report with a `subject` has none. */
  readonly scenario?: Scenario;
  readonly options: TypedOptions;
}

/** What a view lends to a running report. */
export interface Context {
  /** Refuses a table that is too large for where it is going. Call it before the work. */
  checkSize(rows: number, columns: number): void;
  progress(fraction: number, chartsSoFar?: () => Chart[]): void;
  /** Whether the numbers will be shown in full, whatever the option `digits` says. */
  readonly fullPrecision?: boolean;
  /** Whether a quick first answer is wanted, from short simulations. An exact one is unchanged. */
  readonly draft?: boolean;
  /** Writes a sentence or an error for the view's user. By default, as a block does. */
  readonly wording?: (phrase: Phrase, controls: Controls) => string;
  /** Opens a file that an option names. */
  readonly open?: OpenData;
}

/** What a report runs with. */
export interface Tools extends Context {
  readonly solve: Solver;
  readonly open: OpenData;
}

export interface Findings {
  readonly prose: Prose;
  readonly basis?: Partial<Grounds>;
  /** How each level does, at a glance. */
  readonly verdicts?: readonly LevelVerdict[];
  /** The numbers in the headline, for JSON. One that may be simulated is a `Quantity`. */
  readonly facts?: object;
  /** Its cells may be lazy, but none may be the first to read a borrowed queue: the basis is fixed by then. */
  readonly table: Table;
  readonly charts: () => Chart[];
  /** What to call the servers. By default, what the scenario does. */
  readonly serverName?: Noun;
  readonly next?: NextSteps;
  readonly freshness?: Freshness;
}

export interface Prose {
  /** What the table shows. */
  readonly caption: string | Sentence;
  /** The answer, in a sentence or two. */
  readonly headline: Sentence;
  /** What goes with the answer, a paragraph each. */
  readonly details?: readonly Sentence[];
  /** What the reader must know before trusting the numbers. */
  readonly warnings?: readonly Warning[];
  readonly notes?: readonly Sentence[];
  /** What the targets or the columns measure, where the table does not say. */
  readonly remark?: string;
  /** What it was worked out from, with no full stop. By default, the whole scenario. */
  readonly inputs?: Sentence;
}

export type Answer = Pick<Prose, "headline" | "details">;

/** What the numbers rest on. A report sets only what its solver cannot tell, such as its own seed. */
export interface Grounds extends Basis {
  /** Whether they are of those who wait, and not of all arrivals. */
  readonly conditional: boolean;
  /** Whether the waits leave out the arrivals who are blocked. */
  readonly omitsBlocked: boolean;
  /** Whether all that is simulated is some queues that exact solutions borrow. */
  readonly isMixed: boolean;
  /** Whether the slow part was cut short or left out, for a quick answer. */
  readonly isDraft: boolean;
}

/** What a view may offer to do with a result. */
export interface NextSteps {
  /** A number of servers to apply. */
  readonly servers?: number;
  /** A scenario to take up. */
  readonly scenario?: Scenario;
  /** A report to run, where this one gives no answer to act on. */
  readonly report?: string;
  /** The files that it can write besides its table. */
  readonly products?: Products;
}

/** What a block depends on besides its inputs, facts and table. Stored seals hold all of it. */
export interface Freshness {
  /** What the answer asserts that JSON does not give. It may gain keys, as the facts may. */
  readonly claims?: object;
  /** The numbers that it took from a file, as a text that changes when they do. */
  readonly source?: string;
  readonly reading?: Reading;
}

/** How a log or a forecast was read, in the file's own words. */
export interface Reading {
  /** The names of the columns in each role. */
  readonly columns: readonly (readonly string[])[];
  readonly levels: readonly string[];
  /** Whatever else the prose may quote, such as an outcome. */
  readonly otherNames: readonly string[];
  readonly leftOut: readonly { readonly count: number; readonly line: number }[];
}

export interface LevelVerdict<Text = Sentence> {
  readonly name: string;
  /** Null for a level with no target. */
  readonly verdict: Verdict | null;
  /** A word for the verdict, where "met" or "missed" will not do. */
  readonly word?: string;
  /** What it achieves, against each target. */
  readonly details: readonly Text[];
}

export interface Products {
  readonly scenario: { readonly value: Scenario; readonly comment: readonly string[] };
  readonly forecast: () => (string | number)[][];
}

export interface Result extends Findings {
  readonly report: string;
  readonly title: string | undefined;
  readonly timeUnit: TimeUnit;
  readonly moneyUnit?: MoneyUnit;
  readonly digits: number;
  /** The file that a block keeps its chart in. */
  readonly chart: string | undefined;
  /** The one part that a reader is shown, besides the warnings and the inputs. */
  readonly only?: "table" | "chart" | "answer";
  /** The name by which a document refers to the table. */
  readonly label?: string;
  readonly basis: Grounds;
  /** Those of its prose, after the name of its variant. */
  readonly inputs: Sentence;
  /** Names the options in one of its sentences as the view would have them. */
  readonly forView: (phrase: Phrase) => string;
}

/** Settings that the panel offers in one click. */
export interface Preset extends Request {
  readonly label: string;
}

export interface Identity {
  /** Its name on the command line and in a block. */
  readonly name: string;
  /** Its tab's name. */
  readonly label: string;
  readonly description: string;
  readonly presets?: readonly Preset[];
  /** What to run on when no scenario is given. Without it, one is needed. */
  readonly defaultScenario?: Scenario;
  /** The option that names the file which it is about, in place of a scenario. */
  readonly subject?: string;
  /** Whether its findings have `products`. */
  readonly hasProducts?: boolean;
}

/** A report as plain data, from which the views build their tabs, controls and flags. */
export interface ReportInfo extends Identity {
  readonly controls: Controls;
}

export interface Report {
  readonly info: ReportInfo;
  run(scenario: CheckedScenario, options: unknown, context: Context): Result;
  /** How it reads the file that its options name, even if it cannot go on to a result. */
  sample(scenario: CheckedScenario, options: unknown, open: OpenData): Sample | undefined;
  /** Checks options, and returns them with each key, switch and choice in its usual spelling. */
  spell(options: TypedOptions): TypedOptions;
}
