import type { OpenData } from "../data/file";
import type { Sampling } from "../engine/solution";
import { amendProblems, refuse, said } from "../errors";
import { chooseVariant, meansAllVariants } from "../scenario/check";
import type { CheckedScenario } from "../scenario/checked";
import { fields, foldKey, readFields } from "../scenario/fields";
import { entryOf } from "../scenario/source";
import { inflect, key, option, plainText, say, type Noun, type Phrase } from "../sentence";
import type { Axis, Chart } from "./parts/chart";
import { stateInputs } from "./parts/inputs-line";
import { field, optionalChoice, optionalField, wholeUpTo } from "./parts/options";
import type { Options, TypedOptions, Values } from "./parts/options";
import type { Sample } from "./parts/sample";
import { watchedSolver } from "./parts/solving";
import type { Context, Findings, Identity, Report, ReportInfo, Result, Tools } from "./report";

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

/** The options that every report has, and those that most have. */
interface Common extends Partial<Pick<Sampling, "clients" | "seed">> {
  readonly digits: number;
  readonly chart?: string;
  readonly variant?: string;
  readonly only?: Result["only"];
  readonly label?: string;
}

const MOST_DIGITS = { most: 15, of: "digits" };

const chartFile = optionalField(
  (value) => {
    const isSvg = /^[^\p{Cc}\p{Cs}]+\.svg$/iu.test(String(value));
    return isSvg ? String(value) : refuse("must be the path of an SVG file, such as ./waits.svg.");
  },
  { label: "Chart", help: "the SVG file that a block keeps its chart in", place: "block" },
);

const variant = optionalField(String, {
  label: "Variant",
  help: "use this variant of the scenario",
  place: "block",
});

const id = optionalField(String, {
  label: "Id",
  help: "a block's name, for live values",
  place: "block",
});

const only = optionalChoice(
  { table: "Table", chart: "Chart", answer: "Answer" },
  { label: "Only", help: "give one part, with its warnings and inputs", place: "block" },
);

/** Quarto's prefix or pandoc-crossref's, and then what Pandoc reads as one name after an @. */
const TABLE_LABEL = /^tbl[-:][\p{L}\d]+(?:[-_:.][\p{L}\d]+)*$/u;

const tableLabel = optionalField(
  (value) =>
    TABLE_LABEL.test(String(value))
      ? String(value)
      : refuse(
          "must be like tbl-waits for Quarto, or tbl:waits for pandoc-crossref. Use letters and digits, with single hyphens between them.",
        ),
  {
    label: "Label",
    help: "a name such as tbl-waits, by which Pandoc, Quarto or LaTeX refers to the table",
    place: "block",
  },
);

export function defineReport<O extends Options>(definition: Definition<O>): Report {
  const { name, label, description, presets, defaultScenario, subject, hasProducts } = definition;
  const { options, sample, defaultDigits = 3 } = definition;
  const digits = field(wholeUpTo(MOST_DIGITS), String(defaultDigits), {
    label: "Digits",
    help: "significant digits in a Markdown table",
    place: "table",
  });
  const all = Object.entries({
    ...(!subject && { variant }),
    ...options,
    digits,
    chart: chartFile,
    id,
    only,
    label: tableLabel,
  });
  const schema = fields(Object.fromEntries(all.map(([key, option]) => [key, option.schema])));
  const controls = Object.fromEntries(all.map(([key, option]) => [key, option.control]));
  const read = (typed: unknown): Values<O> & Common =>
    readFields(schema, typed, "options") as Values<O> & Common;
  return {
    info: { name, label, description, presets, defaultScenario, subject, hasProducts, controls },
    spell(typedOptions) {
      const values: Record<string, unknown> = read(typedOptions);
      const spelt = all.flatMap(([key, { control }]) => {
        const typed = entryOf(typedOptions, key) ?? undefined;
        const isWord = control.input === "switch" || control.input === "choice";
        const flat = Array.isArray(typed) ? typed.join(", ") : typed;
        return typed === undefined ? [] : [[key, isWord ? values[key] : flat] as const];
      });
      return Object.fromEntries(spelt) as TypedOptions;
    },
    sample: (scenario, typedOptions, open) => sample?.(scenario, read(typedOptions), open),
    run(scenario, typedOptions, context) {
      const { wording = plainText } = context;
      const forView = (phrase: Phrase): string => wording(phrase, controls);
      const run = (): Result => {
        const values = read(typedOptions);
        refuseIdleOptions(controls, typedOptions, values);
        refuseMissingPart(values);
        const { variant: name } = values;
        // A report that has the option among its own is handed `all`, and no other variant's name.
        const keepsScenario =
          name === undefined || ("variant" in options && meansAllVariants(scenario, name));
        const chosen = keepsScenario ? scenario : chooseVariant(scenario, name);
        const named = keepsScenario
          ? undefined
          : scenario.variants?.find((each) => foldKey(each.name) === foldKey(name));
        const result = resultOf(
          definition,
          chosen,
          keepsScenario ? values : { ...values, variant: undefined },
          context,
          named?.name,
        );
        return { ...result, forView };
      };
      return amendProblems(run, (problem) => ({ ...problem, message: forView(said(problem)) }));
    },
  };
}

function resultOf<O extends Options>(
  { name, run, runs = 1 }: Definition<O>,
  scenario: CheckedScenario,
  values: Values<O> & Common,
  context: Context,
  variantName?: string,
): Omit<Result, "forView"> {
  const { open = refuseFiles, draft, fullPrecision } = context;
  const { clients, seed, chart } = values;
  const digits = fullPrecision ? MOST_DIGITS.most : values.digits;
  const progress = neverBack(context);
  const { solve, basis } = watchedSolver(scenario, { clients, seed, runs, progress, draft });
  const findings = run(scenario, { ...values, digits }, { ...context, progress, open, solve });
  context.checkSize(findings.table.rows, findings.table.columns.length);

  const { serverName = scenario.serverName } = findings;
  const own = findings.basis ?? {};
  const { inputs = stateInputs(scenario) } = findings.prose;
  const hasSimulated = (): boolean => basis().seed !== undefined;
  return {
    ...findings,
    report: name,
    title: scenario.title,
    timeUnit: scenario.timeUnit,
    serverName,
    moneyUnit: scenario.moneyUnit,
    digits,
    chart,
    only: values.only,
    label: values.label,
    inputs: variantName === undefined ? inputs : say`“${variantName}”: ${inputs}`,
    basis: {
      ...basis(),
      model: own.model ?? basis().model,
      hasFeatures: own.hasFeatures ?? basis().hasFeatures,
      seed: own.seed ?? basis().seed,
      isMixed: own.seed === undefined && basis().isMixed,
      conditional: own.conditional ?? false,
      omitsBlocked: own.omitsBlocked ?? false,
      isDraft: own.isDraft ?? (draft === true && hasSimulated()),
    },
    charts: () =>
      findings
        .charts()
        .map((each) => withServerName(each, serverName))
        .map((each) => (hasSimulated() ? marked(each) : each)),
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

function withServerName(chart: Chart, name: Noun | undefined): Chart {
  const named = ({ namesServers, ...axis }: Axis): Axis =>
    namesServers ? { ...axis, title: inflect("heading", name) } : axis;
  const both = { ...chart, x: named(chart.x), y: named(chart.y) };
  return both.kind === "map" ? { ...both, colour: named(both.colour) } : both;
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
  for (const [name, { when }] of Object.entries(controls)) {
    if (!when || entryOf(typed, name) === undefined) continue;
    if (when.values.includes(String(values[when.key]))) continue;
    refuse(
      say`${key(name)} has no effect unless ${option(when.key)} is ${when.values.join(" or ")}.`,
      [name],
    );
  }
}

function refuseMissingPart({ only, chart, label }: Common): void {
  if (label !== undefined && only !== undefined && only !== "table") {
    refuse(say`${key("label")} names the table, which ${option("only", only)} leaves out.`, [
      "label",
    ]);
  }
  if (only === "chart" && chart === undefined) {
    refuse(say`${key("only")} needs a file for the chart. Add ${option("chart", "./chart.svg")}.`, [
      "only",
    ]);
  }
}
