import type { Path } from "./errors";
import type { Form } from "./protocol";
import type { Control, TypedOptions } from "./reports/parts/options";
import type { ReportInfo, Request } from "./reports/report";
import { readingOf } from "./scenario/readings";
import type { Scenario, Typed } from "./scenario/types";

/** The rates of examples/bank.waitline.yaml, which gives their source and their limits. */
export const exampleForm: Form = {
  version: 1,
  kind: "rates",
  rates: {
    title: "Bank call centre, weekday mornings",
    servers: "8",
    serviceKey: "serviceTime",
    service: "196 s",
    levels: [
      { name: "Priority", arrivals: "55.2/h", target: "80% within 20 s" },
      { name: "Regular", arrivals: "65/h", target: "80% within 2 min" },
    ],
  },
  paper: { title: "", servers: "1", load: "0.9", highFraction: "0.5" },
  report: "summary",
  options: {},
  conditional: false,
  advanced: false,
};

export function scenarioOf({ kind, rates, paper }: Form): Scenario {
  if (kind === "paper") return filled(paper) as Scenario;
  const { title, servers, serviceKey, service, levels } = rates;
  return {
    ...filled({ title, servers, [serviceKey]: service }),
    levels: levels.map(filled),
  } as Scenario;
}

/** How the field at a path in the form's scenario was read, if it is unusual. */
export function readingIn(form: Form, ...path: Path): string | undefined {
  return readingOf(scenarioOf(form), path);
}

/** The fields that are not blank. A plain number becomes one, so that YAML need not quote it. */
function filled(fields: Record<string, Typed | boolean>): object {
  const entries = Object.entries(fields).flatMap(([key, value]): [string, Typed | boolean][] => {
    if (typeof value !== "string") return [[key, value]];
    const text = value.trim();
    const isNumber = !["name", "title", "level"].includes(key) && String(Number(text)) === text;
    return text === ""
      ? []
      : [[key, isNumber && Number.isFinite(Number(text)) ? Number(text) : text]];
  });
  return Object.fromEntries(entries);
}

/** The options that the user has set for a report, the shared one included. */
export function optionsOf(form: Form, report: string): Partial<TypedOptions> {
  return { ...form.options[report], conditional: form.conditional };
}

/** The controls that the panel shows. An option that is hidden has no effect. */
export function visibleControls(form: Form, { name, controls }: ReportInfo): [string, Control][] {
  const options = optionsOf(form, name);
  return Object.entries(controls).filter(
    ([, { place, when }]) =>
      (place !== "advanced" || form.advanced) &&
      (!when || when.values.includes(String(options[when.key] ?? controls[when.key].initial))),
  );
}

export function requestOf(form: Form, info: ReportInfo): Request {
  const options = optionsOf(form, info.name);
  const set = visibleControls(form, info).flatMap(([key, { initial }]) => {
    const value = options[key] ?? false;
    return value === false || value === initial ? [] : [[key, value] as const];
  });
  return {
    report: info.name,
    scenario: scenarioOf(form),
    options: filled(Object.fromEntries(set)) as TypedOptions,
  };
}

function withScenario(form: Form, scenario: Scenario): Form {
  const text = (value: Typed | undefined): string => String(value ?? "");
  const shared = { title: text(scenario.title), servers: text(scenario.servers) };
  if ("load" in scenario) {
    const paper = {
      ...shared,
      load: text(scenario.load),
      highFraction: text(scenario.highFraction),
    };
    return withoutLevelChoices({ ...form, kind: "paper", paper });
  }
  const rates: Form["rates"] = {
    ...shared,
    serviceKey: scenario.serviceRate === undefined ? "serviceTime" : "serviceRate",
    service: text(scenario.serviceTime ?? scenario.serviceRate),
    levels: scenario.levels.map(({ name, arrivals, target }) => ({
      name: text(name),
      arrivals: text(arrivals),
      target: text(target),
    })),
  };
  return withoutLevelChoices({ ...form, kind: "rates", rates });
}

/** Options name levels by their place, so they lapse when the levels change places. */
export function withoutLevelChoices(form: Form): Form {
  const options = Object.entries(form.options).map(
    ([report, set]) => [report, { ...set, level: "" }] as const,
  );
  return { ...form, options: Object.fromEntries(options) };
}

/** Expects the options' keys and choices in their usual spelling. */
export function withRequest(
  form: Form,
  { scenario, options }: Request,
  { name, controls }: ReportInfo,
): Form {
  const loaded = withScenario(form, scenario);
  return {
    ...loaded,
    report: name,
    options: { ...loaded.options, [name]: options },
    conditional: options.conditional === true,
    advanced:
      form.advanced || Object.keys(options).some((key) => controls[key].place === "advanced"),
  };
}
