import type { Sampling } from "../engine/solution";
import { refuse } from "../errors";
import type { Solver } from "../planning/solver";
import type { CheckedScenario } from "../scenario/check";
import { fields, readFields } from "../scenario/fields";
import { entryOf } from "../scenario/source";
import type { Scenario, TimeUnit } from "../scenario/types";
import type { Basis } from "./parts/basis";
import type { Chart } from "./parts/chart";
import { field, wholeUpTo } from "./parts/options";
import type { Control, Options, TypedOptions, Values } from "./parts/options";
import type { Sentence } from "./parts/sentence";
import { watchedSolver } from "./parts/solving";
import type { Table } from "./parts/table";

/** All that a result follows from, as typed. */
export interface Request {
  readonly report: string;
  readonly scenario: Scenario;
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
}

/** What a report runs with. */
export interface Tools extends Context {
  readonly solve: Solver;
}

export interface Findings {
  /** What the table shows. */
  readonly caption: string;
  /** The answer. */
  readonly headline: Sentence;
  /** What the reader must know before trusting the numbers. */
  readonly warnings?: readonly Sentence[];
  readonly notes?: readonly Sentence[];
  /** What the targets measure, where the table does not say. */
  readonly remark?: string;
  /** The seed of a simulation that the report ran by itself, and not through its solver. */
  readonly seed?: number;
  /** Whose view the numbers are, where they are a view of the queue. */
  readonly conditional: boolean;
  /** The numbers in the headline, for JSON. One that may be simulated is a `Quantity`. */
  readonly facts?: object;
  readonly table: Table;
  readonly charts: () => Chart[];
  /** A number of servers that the panel may offer to apply. */
  readonly suggestedServers?: number;
}

export interface Result extends Findings {
  readonly report: string;
  readonly title: string | undefined;
  readonly timeUnit: TimeUnit;
  readonly digits: number;
  readonly basis: Basis;
  /** Whether its simulations were cut short for a quick answer. */
  readonly isDraft: boolean;
}

/** Settings that the panel offers in one click. */
export interface Preset extends Request {
  readonly label: string;
}

interface Identity {
  /** Its name on the command line and in a block. */
  readonly name: string;
  /** Its tab's name. */
  readonly label: string;
  readonly description: string;
  readonly presets?: readonly Preset[];
  /** What to run on when no scenario is given. Without it, one is needed. */
  readonly defaultScenario?: Scenario;
}

/** A report as plain data, from which the views build their tabs, controls and flags. */
export interface ReportInfo extends Identity {
  readonly controls: Readonly<Record<string, Control>>;
}

export interface Report {
  readonly info: ReportInfo;
  run(scenario: CheckedScenario, options: unknown, context: Context): Result;
  /** Checks options, and returns them with each key, switch and choice in its usual spelling. */
  spell(options: TypedOptions): TypedOptions;
}

interface Definition<O extends Options> extends Identity {
  readonly options: O;
  readonly defaultDigits?: number;
  /** About how many simulations of the usual length it takes, for the progress bar. */
  readonly runs?: number;
  readonly run: (
    scenario: CheckedScenario,
    options: Values<O> & { readonly digits: number },
    tools: Tools,
  ) => Findings;
}

const MOST_DIGITS = { most: 15, of: "digits" };

export function defineReport<O extends Options>(definition: Definition<O>): Report {
  const { options, run, defaultDigits = 3, runs = 1, ...identity } = definition;
  const digits = field(wholeUpTo(MOST_DIGITS), String(defaultDigits), {
    label: "Digits",
    help: "significant digits in a Markdown table",
    place: "table",
  });
  const all = Object.entries({ ...options, digits });
  const schema = fields(Object.fromEntries(all.map(([key, option]) => [key, option.schema])));
  const controls = Object.fromEntries(all.map(([key, option]) => [key, option.control]));
  return {
    info: { ...identity, controls },
    spell(typedOptions) {
      const values = readFields(schema, typedOptions, "options");
      const spelt = all.flatMap(([key, { control }]) => {
        const typed = entryOf(typedOptions, key) ?? undefined;
        const isWord = control.input === "switch" || control.input === "choice";
        return typed === undefined ? [] : [[key, isWord ? values[key] : typed] as const];
      });
      return Object.fromEntries(spelt) as TypedOptions;
    },
    run(scenario, typedOptions, context) {
      const values = readFields(schema, typedOptions, "options") as Values<O> & { digits: number };
      refuseIdleOptions(controls, typedOptions, values);
      const digits = context.fullPrecision ? MOST_DIGITS.most : values.digits;
      const { clients, seed } = values as Partial<Sampling>;
      const progress = (fraction: number): void => context.progress(fraction);
      const solver = watchedSolver(scenario, {
        clients,
        seed,
        runs,
        progress,
        draft: context.draft,
      });
      const findings = run(scenario, { ...values, digits }, { ...context, solve: solver.solve });
      context.checkSize(findings.table.rows, findings.table.columns.length);
      const { title, timeUnit } = scenario;
      const basis = { ...solver.basis(), seed: findings.seed ?? solver.basis().seed };
      const charts = (): Chart[] =>
        findings
          .charts()
          .map((chart) => (solver.basis().seed === undefined ? chart : marked(chart)));
      const isDraft = context.draft === true && solver.basis().seed !== undefined;
      return {
        ...findings,
        report: identity.name,
        title,
        timeUnit,
        digits,
        basis,
        isDraft,
        charts,
      };
    },
  };
}

function marked(chart: Chart): Chart {
  return { ...chart, title: `${chart.title}, simulated`, simulated: true };
}

/** An option that has no effect would let its user misread the table. */
function refuseIdleOptions(
  controls: ReportInfo["controls"],
  typed: unknown,
  values: Readonly<Record<string, unknown>>,
): void {
  for (const [key, { when }] of Object.entries(controls)) {
    if (!when || entryOf(typed, key) === undefined) continue;
    if (when.values.includes(String(values[when.key]))) continue;
    refuse(`${key} has no effect unless ${when.key} is ${when.values.join(" or ")}.`, [key]);
  }
}
