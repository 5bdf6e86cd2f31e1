import type { OpenData } from "../data/file";
import type { Sampling } from "../engine/solution";
import { refuse } from "../errors";
import type { Solver } from "../planning/solver";
import type { Verdict } from "../planning/targets";
import type { CheckedScenario } from "../scenario/check";
import { fields, readFields } from "../scenario/fields";
import { entryOf } from "../scenario/source";
import type { Scenario, TimeUnit } from "../scenario/types";
import type { Basis } from "./parts/basis";
import type { Chart } from "./parts/chart";
import { field, optionalField, wholeUpTo } from "./parts/options";
import type { Control, Options, TypedOptions, Values } from "./parts/options";
import type { Sample } from "./parts/sample";
import type { Sentence } from "./parts/sentence";
import { watchedSolver } from "./parts/solving";
import type { Table } from "./parts/table";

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
  /** Opens a file that an option names. */
  readonly open?: OpenData;
}

/** What a report runs with. */
export interface Tools extends Context {
  readonly solve: Solver;
  readonly open: OpenData;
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
  /** How each level does, at a glance. */
  readonly verdicts?: readonly LevelVerdict[];
  /** The numbers in the headline, for JSON. One that may be simulated is a `Quantity`. */
  readonly facts?: object;
  readonly table: Table;
  readonly charts: () => Chart[];
  /** A number of servers that the panel may offer to apply. */
  readonly suggestedServers?: number;
  /** A scenario that the panel may offer to take up. */
  readonly suggestedScenario?: Scenario;
  /** The files that it can write besides its table. */
  readonly products?: Products;
  /** What it took from a file, as a text that changes when that does. */
  readonly source?: string;
  /** Whether it left its slow part out, for a quick answer. */
  readonly isDraft?: boolean;
}

export interface LevelVerdict<Text = Sentence> {
  readonly name: string;
  /** Null for a level with no target. */
  readonly verdict: Verdict | null;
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
  readonly digits: number;
  /** The file that a block keeps its chart in. */
  readonly chart: string | undefined;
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
  /** The option that names the file which it is about, in place of a scenario. */
  readonly subject?: string;
  /** Whether its findings have `products`. */
  readonly hasProducts?: boolean;
}

/** A report as plain data, from which the views build their tabs, controls and flags. */
export interface ReportInfo extends Identity {
  readonly controls: Readonly<Record<string, Control>>;
}

export interface Report {
  readonly info: ReportInfo;
  run(scenario: CheckedScenario, options: unknown, context: Context): Result;
  /** How it reads the file that its options name, even if it cannot go on to a result. */
  sample(scenario: CheckedScenario, options: unknown, open: OpenData): Sample | undefined;
  /** Checks options, and returns them with each key, switch and choice in its usual spelling. */
  spell(options: TypedOptions): TypedOptions;
}

interface Definition<O extends Options> extends Identity {
  readonly options: O;
  readonly defaultDigits?: number;
  /** About how many simulations of the usual length it takes, for the progress bar. */
  readonly runs?: number;
  readonly sample?: (scenario: CheckedScenario, options: Values<O>, open: OpenData) => Sample;
  readonly run: (
    scenario: CheckedScenario,
    options: Values<O> & { readonly digits: number },
    tools: Tools,
  ) => Findings;
}

const MOST_DIGITS = { most: 15, of: "digits" };

const chartFile = optionalField(
  (value) => {
    const isSvg = /^[^\p{Cc}\p{Cs}]+\.svg$/iu.test(String(value));
    return isSvg ? String(value) : refuse("must be the path of an SVG file, such as ./waits.svg.");
  },
  { label: "Chart", help: "the SVG file that a block keeps its chart in", place: "block" },
);

export function defineReport<O extends Options>(definition: Definition<O>): Report {
  const { options, run, sample, defaultDigits = 3, runs = 1, ...identity } = definition;
  const digits = field(wholeUpTo(MOST_DIGITS), String(defaultDigits), {
    label: "Digits",
    help: "significant digits in a Markdown table",
    place: "table",
  });
  const all = Object.entries({ ...options, digits, chart: chartFile });
  const schema = fields(Object.fromEntries(all.map(([key, option]) => [key, option.schema])));
  const controls = Object.fromEntries(all.map(([key, option]) => [key, option.control]));
  return {
    info: { ...identity, controls },
    spell(typedOptions) {
      const values = readFields(schema, typedOptions, "options");
      const spelt = all.flatMap(([key, { control }]) => {
        const typed = entryOf(typedOptions, key) ?? undefined;
        const isWord = control.input === "switch" || control.input === "choice";
        const flat = Array.isArray(typed) ? typed.join(", ") : typed;
        return typed === undefined ? [] : [[key, isWord ? values[key] : flat] as const];
      });
      return Object.fromEntries(spelt) as TypedOptions;
    },
    sample: (scenario, typedOptions, open) =>
      sample?.(scenario, readFields(schema, typedOptions, "options") as Values<O>, open),
    run(scenario, typedOptions, context) {
      const values = readFields(schema, typedOptions, "options") as Values<O> & {
        digits: number;
        chart?: string;
      };
      refuseIdleOptions(controls, typedOptions, values);
      const digits = context.fullPrecision ? MOST_DIGITS.most : values.digits;
      const { clients, seed } = values as Partial<Sampling>;
      const progress = neverBack(context);
      const { open = refuseFiles } = context;
      const solver = watchedSolver(scenario, {
        clients,
        seed,
        runs,
        progress,
        draft: context.draft,
      });
      const findings = run(
        scenario,
        { ...values, digits },
        { ...context, progress, open, solve: solver.solve },
      );
      context.checkSize(findings.table.rows, findings.table.columns.length);
      const { title, timeUnit } = scenario;
      const basis = { ...solver.basis(), seed: findings.seed ?? solver.basis().seed };
      const charts = (): Chart[] =>
        findings
          .charts()
          .map((chart) => (solver.basis().seed === undefined ? chart : marked(chart)));
      const isDraft =
        findings.isDraft ?? (context.draft === true && solver.basis().seed !== undefined);
      return {
        ...findings,
        report: identity.name,
        title,
        timeUnit,
        digits,
        chart: values.chart,
        basis,
        isDraft,
        charts,
      };
    },
  };
}

/** A report and its solver each tell of their own progress. */
function neverBack(context: Context): Context["progress"] {
  let furthest = 0;
  return (fraction, charts) => context.progress((furthest = Math.max(furthest, fraction)), charts);
}

function refuseFiles(named: string): never {
  return refuse(`${named} cannot be read from here.`);
}

/** A chart may say for itself whether it is simulated. */
function marked(chart: Chart): Chart {
  if (chart.simulated !== undefined) return chart;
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
