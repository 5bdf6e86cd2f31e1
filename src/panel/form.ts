import type { Path } from "../errors";
import type { Key, Place } from "../scenario/keys";
import { readingAt } from "../scenario/readings";
import type { RatesScenario, Scenario } from "../scenario/types";
import { toVariantDraft } from "./changes";
import { fromDraft, hasDetails, textIn, toDraft, type AnyDraft } from "./drafts";
import type { Form } from "./form-schema";
import { chooseFor, ratesInUse } from "./serving";

/** The rates of examples/bank.waitline.yaml, which gives their source and their limits. */
export const exampleForm: Form = {
  version: 3,
  kind: "rates",
  rates: ratesDraft({
    title: "Bank call centre, weekday mornings",
    servers: 8,
    serviceTime: "196 s",
    levels: [
      { name: "Priority", arrivals: "55.2/h", target: "80% within 20 s" },
      { name: "Regular", arrivals: "65/h", target: "80% within 2 min" },
    ],
  }),
  paper: toDraft("paper", { servers: 1, load: 0.9, highFraction: 0.5 }),
  rules: [],
  choosesForOne: false,
  variants: { rates: [], paper: [] },
  report: "summary",
  options: {},
  conditional: false,
  advanced: false,
  detailed: false,
  folded: false,
};

function ratesDraft(scenario: RatesScenario): Form["rates"] {
  return {
    ...toDraft("top", scenario),
    levels: scenario.levels.map((level) => toDraft("level", level)),
  };
}

export function withScenario(form: Form, scenario: Scenario): Form {
  // The other draft stays, so it must not be left with a variant's values.
  const own = form.trial?.variant === undefined ? form : { ...form, ...form.trial.before };
  const loaded = withFields(own, scenario);
  const variants = Object.entries(scenario.variants ?? {}).map(([name, change]) =>
    toVariantDraft(name, { ...change }, scenario),
  );
  const options = Object.entries(form.options).map(
    ([report, set]) => [report, set.variant ? { ...set, variant: "" } : set] as const,
  );
  return withoutLevelChoices({
    ...loaded,
    options: Object.fromEntries(options),
    variants: { ...form.variants, [loaded.kind]: variants },
    trial: undefined,
  });
}

export function withFields(form: Form, scenario: Scenario): Form {
  if (!("levels" in scenario)) return { ...form, kind: "paper", paper: toDraft("paper", scenario) };
  const rates = ratesDraft(scenario);
  return { ...form, kind: "rates", rates, ...chooseFor(rates), detailed: usesDetails(rates) };
}

/** The scenario that the fields hold, with no variants. */
export function fieldsOf(form: Form): Scenario {
  if (form.kind === "paper") return fromDraft("paper", form.paper) as Scenario;
  const rates = ratesInUse(form);
  const levels = rates.levels.map((level) => fromDraft("level", level));
  return { ...fromDraft("top", rates), levels } as Scenario;
}

/** Whether any of the fields that start out hidden holds something. */
export function usesDetails(rates: Form["rates"]): boolean {
  return hasDetails("top", rates) || rates.levels.some((level) => hasDetails("level", level));
}

/** The draft of a level or, without one, of the scenario in use. */
export function draftAt(form: Form, level?: number): AnyDraft {
  return level === undefined ? form[form.kind] : form.rates.levels[level];
}

export function placeAt({ kind }: Form, level?: number): Place {
  if (level !== undefined) return "level";
  return kind === "paper" ? "paper" : "top";
}

/** How a field was read, if it is unusual. */
export function readingIn(form: Form, key: Key, level?: number): string | undefined {
  const textAt = (path: Path): string =>
    textIn(draftAt(form, path.length > 1 ? level : undefined), path.at(-1) as Key);
  return readingAt(textAt, level === undefined ? [key] : ["levels", level, key]);
}

/** A measured scenario has no targets, so it keeps those that were typed: a level's by its name. */
export function withMeasured(form: Form, scenario: Scenario): Form {
  const loaded = withScenario(form, scenario);
  const levels = loaded.rates.levels.map((level) => ({
    ...level,
    target: form.rates.levels.find(({ name }) => name === level.name)?.target ?? "",
  }));
  return { ...loaded, rates: { ...loaded.rates, target: form.rates.target, levels } };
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
