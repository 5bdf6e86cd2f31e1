import type { Path } from "../errors";
import { readingAt, readingOf } from "../scenario/readings";
import type { ClientInput, LevelInput, Scenario, Typed } from "../scenario/types";
import { BLANK_CLIENT, type ClientDraft, type Form } from "./form-schema";

/** The rates of examples/bank.waitline.yaml, which gives their source and their limits. */
export const exampleForm: Form = {
  version: 3,
  kind: "rates",
  rates: {
    title: "Bank call centre, weekday mornings",
    servers: "8",
    ...BLANK_CLIENT,
    service: "196 s",
    levels: [
      { ...BLANK_CLIENT, name: "Priority", arrivals: "55.2/h", target: "80% within 20 s" },
      { ...BLANK_CLIENT, name: "Regular", arrivals: "65/h", target: "80% within 2 min" },
    ],
  },
  paper: { title: "", servers: "1", load: "0.9", highFraction: "0.5" },
  report: "summary",
  options: {},
  conditional: false,
  advanced: false,
  detailed: false,
  folded: false,
};

export function scenarioOf({ kind, rates, paper }: Form): Scenario {
  if (kind === "paper") return filled(paper) as Scenario;
  const { title, servers, levels } = rates;
  return {
    ...filled({ title, servers, ...clientFields(rates) }),
    levels: levels.map(({ name, arrivals, target, ...client }) => {
      const targets = target
        .split(";")
        .map((each) => each.trim())
        .filter(Boolean);
      return {
        ...filled({ name, arrivals, ...clientFields(client), target }),
        ...(targets.length > 1 && { target: targets }),
      };
    }) as LevelInput[],
  };
}

function clientFields({
  serviceKey,
  service,
  serviceCv,
  patience,
  timeout,
  queueLimit,
}: ClientDraft): Record<string, string> {
  return { [serviceKey]: service, serviceCv, patience, timeout, queueLimit };
}

/** Whether any of the fields that start out hidden holds something. */
export function usesDetails(rates: Form["rates"]): boolean {
  return hasClientFields({ ...rates, service: "" }) || rates.levels.some(hasClientFields);
}

export function hasClientFields(draft: ClientDraft): boolean {
  return Object.values(clientFields(draft)).some((field) => field.trim() !== "");
}

/** How the field at a path in the form's scenario was read, if it is unusual. */
export function readingIn(form: Form, ...path: Path): string | undefined {
  const scenario = scenarioOf(form);
  const index = path.at(1);
  // A list of targets is one field here.
  const target = path.at(2) === "target" && form.rates.levels[Number(index)].target;
  return target ? readingAt(() => target, path) : readingOf(scenario, path);
}

/** The fields that are not blank. A plain number becomes one, so that YAML need not quote it. */
export function filled(fields: Record<string, Typed | boolean>): object {
  const entries = Object.entries(fields).flatMap(([key, value]): [string, Typed | boolean][] => {
    if (typeof value !== "string") return [[key, value]];
    // Pasted cells may start with an empty one.
    if (key === "cells") return value.trim() === "" ? [] : [[key, value]];
    const text = value.trim();
    const isNumber = !["name", "title", "level"].includes(key) && String(Number(text)) === text;
    return text === ""
      ? []
      : [[key, isNumber && Number.isFinite(Number(text)) ? Number(text) : text]];
  });
  return Object.fromEntries(entries);
}

export function withScenario(form: Form, scenario: Scenario): Form {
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
  const client = ({ serviceTime, serviceRate, ...rest }: ClientInput): ClientDraft => ({
    serviceKey: serviceRate === undefined ? "serviceTime" : "serviceRate",
    service: text(serviceTime ?? serviceRate),
    serviceCv: text(rest.serviceCv),
    patience: text(rest.patience),
    timeout: text(rest.timeout),
    queueLimit: text(rest.queueLimit),
  });
  const levels = scenario.levels.map((level) => ({
    ...client(level),
    name: text(level.name),
    arrivals: text(level.arrivals),
    target: [level.target ?? []].flat().join("; "),
  }));
  const rates = { ...shared, ...client(scenario), levels };
  return withoutLevelChoices({ ...form, kind: "rates", rates, detailed: usesDetails(rates) });
}

/** A measured scenario has no targets, so a level keeps the one that was typed for its name. */
export function withMeasured(form: Form, scenario: Scenario): Form {
  const loaded = withScenario(form, scenario);
  const levels = loaded.rates.levels.map((level) => ({
    ...level,
    target: form.rates.levels.find(({ name }) => name === level.name)?.target ?? "",
  }));
  return { ...loaded, rates: { ...loaded.rates, levels } };
}

/** Options name levels by their place, so they lapse when the levels change places. */
export function withoutLevelChoices(form: Form): Form {
  const options = Object.entries(form.options).map(
    // Where a file is read, `level` names its column.
    ([report, set]) => [report, readsFile(set) ? set : { ...set, level: "" }] as const,
  );
  return { ...form, options: Object.fromEntries(options) };
}

export function readsFile(options: Form["options"][string]): boolean {
  return ["log", "forecast", "cells"].some((key) => Boolean(options[key]));
}

/** Whether the form's rates are the example's, whatever its servers and targets. */
export function hasExampleRates({ kind, rates }: Form): boolean {
  const ratesIn = ({ service, levels }: Form["rates"]): string =>
    [service, ...levels.map(({ arrivals }) => arrivals)].join();
  return kind === "rates" && ratesIn(rates) === ratesIn(exampleForm.rates);
}

/** The example's title would be false above somebody's own rates. */
export function withoutExampleTitle(form: Form): Form {
  const isFalse =
    form.kind === "rates" && form.rates.title === exampleForm.rates.title && !hasExampleRates(form);
  return isFalse ? { ...form, rates: { ...form.rates, title: "" } } : form;
}
