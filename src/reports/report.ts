import { refuse } from "../errors";
import type { CheckedScenario } from "../scenario/check";
import { fields, readFields } from "../scenario/fields";
import { entryOf } from "../scenario/source";
import type { Scenario, TimeUnit } from "../scenario/types";
import type { Chart } from "./parts/chart";
import { field, wholeUpTo } from "./parts/options";
import type { Control, Options, TypedOptions, Values } from "./parts/options";
import type { Sentence } from "./parts/sentence";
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
}

export interface Findings {
  /** What the table shows. */
  readonly caption: string;
  /** The answer. */
  readonly headline: Sentence;
  /** What the reader must know before trusting the numbers. */
  readonly warnings?: readonly Sentence[];
  readonly notes?: readonly Sentence[];
  /** Whose view the numbers are, where they are a view of the queue. */
  readonly conditional: boolean;
  /** The numbers in the headline, for JSON. */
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
  readonly run: (
    scenario: CheckedScenario,
    options: Values<O> & { readonly digits: number },
    context: Context,
  ) => Findings;
}

const MOST_DIGITS = { most: 15, of: "digits" };

export function defineReport<O extends Options>(definition: Definition<O>): Report {
  const { options, run, defaultDigits = 3, ...identity } = definition;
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
      const findings = run(scenario, { ...values, digits }, context);
      context.checkSize(findings.table.rows, findings.table.columns.length);
      const { title, timeUnit } = scenario;
      return { ...findings, report: identity.name, title, timeUnit, digits };
    },
  };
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
