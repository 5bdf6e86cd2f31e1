// From a form to the request of a report, and back.

import type { Control, TypedOptions } from "../reports/parts/options";
import type { ReportInfo, Request } from "../reports/report";
import { foldKey } from "../scenario/keys";
import { numberOrText } from "./drafts";
import { readsFile, withScenario } from "./form";
import { type Form } from "./form-schema";
import { COMPARE, listVariants, scenarioOf, variantsIn } from "./variants";

/** The reports that can show every variant at once, and whose table follows their chart. */
const DISTRIBUTIONS = ["queue", "wait"];

/** What the field for their columns holds for a block that names none. */
const ALL_COLUMNS = "all";

/** The options that the user has set for a report, the shared one included. */
export function optionsOf(form: Form, report: string): Partial<TypedOptions> {
  const variant = chosenVariant(form, report);
  return { ...form.options[report], conditional: form.conditional, variant };
}

/** What a report's option `variant` may be. */
export function variantChoices(form: Form, report: string): string[] {
  const names = listVariants(form).map(([name]) => name);
  return names.length > 0 && DISTRIBUTIONS.includes(report)
    ? [...new Set([...names, "all"])]
    : names;
}

/** A variant that is being edited is the one to show. One that has gone is no longer chosen. */
function chosenVariant(form: Form, report: string): string | undefined {
  const edited = form.trial?.variant;
  if (edited !== undefined && report !== COMPARE) return listVariants(form)[edited][0];
  const chosen = { ...form.options[report] }.variant;
  if (!chosen) return undefined;
  return variantChoices(form, report).find((name) => foldKey(name) === foldKey(String(chosen)));
}

/** The controls that the panel shows. An option that is hidden has no effect. */
export function visibleControls(form: Form, { name, controls }: ReportInfo): [string, Control][] {
  const options = optionsOf(form, name);
  const offersVariant = name === COMPARE ? options.variant : variantsIn(form).length > 0;
  const placed = Object.entries(controls).flatMap(([key, control]): [string, Control][] => {
    if (key === "variant") return offersVariant ? [[key, { ...control, place: undefined }]] : [];
    // Outside Compare, columns wait behind Advanced until they have been set.
    const waits = key === "columns" && name !== COMPARE && !form.advanced && !(key in options);
    if (waits) return [];
    if (key !== "columns" || !DISTRIBUTIONS.includes(name)) return [[key, control]];
    const hint = control.help.replace(
      / \(.*/,
      `, or ${ALL_COLUMNS}. If it is empty, the table follows the chart`,
    );
    return [[key, { ...control, hint }]];
  });
  return placed.filter(
    ([, { place, when }]) =>
      place !== "block" &&
      (place !== "advanced" || form.advanced) &&
      (!when || when.values.includes(String(options[when.key] ?? controls[when.key].initial))),
  );
}

/** The fields at one place in the panel. A file and its cells have controls of their own. */
export function controlsAt(
  form: Form,
  info: ReportInfo,
  place: Control["place"],
): [string, Control][] {
  return visibleControls(form, info).filter(
    ([, control]) =>
      control.place === place && control.input !== "file" && control.input !== "cells",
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
    ...(info.subject ? {} : { scenario: scenarioOf(form) }),
    options: withChartsColumns(filled(Object.fromEntries(set)), info),
  };
}

/** Unless its columns are chosen, a distribution's table has what its chart shows. */
function withChartsColumns(options: TypedOptions, { name, controls }: ReportInfo): TypedOptions {
  if (!DISTRIBUTIONS.includes(name)) return options;
  const { show = controls.show.initial }: Partial<TypedOptions> = options;
  const { columns = show === "pdf" ? "density" : String(show), ...rest } = options;
  return foldKey(String(columns)) === ALL_COLUMNS ? rest : { ...rest, columns };
}

/** The options that are not blank. */
function filled(options: TypedOptions): TypedOptions {
  const entries = Object.entries(options).flatMap(
    ([key, value]): [string, TypedOptions[string]][] => {
      if (typeof value !== "string") return [[key, value]];
      const text = value.trim();
      if (text === "") return [];
      // Pasted cells may start with an empty one, and a name may be a number.
      const isName = key === "level" || key === "variant";
      return [[key, key === "cells" ? value : isName ? text : numberOrText(text)]];
    },
  );
  return Object.fromEntries(entries);
}

/** Expects the options' keys and choices in their usual spelling. */
export function withRequest(
  form: Form,
  { scenario, options }: Request,
  { name, controls }: ReportInfo,
): Form {
  const loaded = scenario ? withScenario(form, scenario) : form;
  const own = DISTRIBUTIONS.includes(name) ? { columns: ALL_COLUMNS, ...options } : options;
  return {
    ...loaded,
    report: name,
    options: { ...loaded.options, [name]: own },
    conditional: options.conditional === true,
    advanced:
      form.advanced || Object.keys(options).some((key) => controls[key].place === "advanced"),
  };
}

/** The option by which a report takes a file, or pasted cells. */
export function optionFor({ controls }: ReportInfo, input: "file" | "cells"): string | undefined {
  return Object.keys(controls).find((key) => controls[key].input === input);
}

export function hasData(form: Form, report: string): boolean {
  return readsFile(form.options[report] ?? {});
}

/**
 * The form with another file or other cells for a report. How the last were read no longer holds,
 * unless it is the same log again.
 */
export function withData(
  form: Form,
  info: ReportInfo,
  input: "file" | "cells",
  value: string,
): Form {
  const { name, controls, subject } = info;
  if (subject && optionsOf(form, name)[subject] === value) return form;
  const kept = Object.entries(form.options[name] ?? {}).filter(
    ([key]) => !subject && key in controls && controls[key].place !== "reading",
  );
  const options = { ...Object.fromEntries(kept), [optionFor(info, input) ?? input]: value };
  return { ...form, options: { ...form.options, [name]: options } };
}

/** A block keeps the wide layout of the first release unless it asks for another, as new ones do. */
export function forNewTable<T extends Request>(request: T): T {
  if (request.report !== "summary") return request;
  return { ...request, options: { layout: "compact", ...request.options } };
}
