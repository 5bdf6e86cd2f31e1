// The form's variants. While a change is tried, the fields hold it, and `trial` holds what they were.

import { attempt, WaitlineError } from "../errors";
import type { Change } from "../scenario/checked";
import { ALL_KEYS, foldKey } from "../scenario/keys";
import { entryOf } from "../scenario/source";
import type { Scenario } from "../scenario/types";
import { AS_IT_IS, layOver } from "../scenario/variants";
import { changeFor, describeChange, findChange, toVariantDraft } from "./changes";
import { fieldsOf, withFields } from "./form";
import type { Form, LevelDraft, VariantDraft } from "./form-schema";

/** The report that shows the variants side by side. */
export const COMPARE = "compare";

const NAME_LENGTH = 60;

export function variantsIn(form: Form): VariantDraft[] {
  return form.variants[form.kind];
}

function withVariants(form: Form, variants: VariantDraft[]): Form {
  return { ...form, variants: { ...form.variants, [form.kind]: variants } };
}

/** The scenario that the form stands for, with its variants. */
export function scenarioOf(form: Form): Scenario {
  const variants = listVariants(form);
  const scenario = fieldsOf(form.trial?.variant === undefined ? form : withoutTrial(form));
  return variants.length > 0 ? { ...scenario, variants: Object.fromEntries(variants) } : scenario;
}

/** Each variant's name and change. A name that is blank or taken is made one of its own. */
export function listVariants(form: Form): [name: string, change: Change][] {
  const settled = form.trial?.variant === undefined ? form : keepVariant(form);
  const scenario = fieldsOf(settled);
  const taken = new Set([foldKey(AS_IT_IS)]);
  return variantsIn(settled).map((variant) => {
    const change = changeFor(variant, scenario);
    const wanted = variant.name.replace(/\s+/g, " ").trim() || suggestName(change);
    let name = wanted;
    for (let copy = 2; taken.has(foldKey(name)); copy++) name = `${wanted} (${copy})`;
    taken.add(foldKey(name));
    return [name, change];
  });
}

export function suggestName(change: Change): string {
  const words = describeChange(change) || "no change";
  return words.length > NAME_LENGTH ? `${words.slice(0, NAME_LENGTH).trim()}…` : words;
}

function startTrial(form: Form): NonNullable<Form["trial"]> {
  const { rates, paper, rules, choosesForOne } = form;
  const places = [...rates.levels.keys()];
  return { before: { rates, paper, rules, choosesForOne }, places, name: "" };
}

/** An edit is tried as a variant where variants are in use: in Compare, or once there are some. */
export function followEdit(old: Form, edited: Form): Form {
  const isUntouched = edited.trial?.variant === undefined && !describeChange(triedChange(edited));
  if (old.report !== edited.report && isUntouched) return settle(edited);
  const isInUse = old.report === COMPARE || variantsIn(old).length > 0;
  const isSameScenario = old.kind === edited.kind && old.variants === edited.variants;
  if (!isInUse || old.trial || edited.trial || !isSameScenario) return edited;
  const tried = { ...edited, trial: startTrial(old) };
  return describeChange(triedChange(tried)) ? tried : edited;
}

/** The change from the scenario as it was to what the fields hold. */
export function triedChange(form: Form): Change {
  if (!form.trial) return {};
  return findChange(fieldsOf(withoutTrial(form)), fieldsOf(form), form.trial.places);
}

/** The fields as they were. A new title or a level's new name is no change to try, and stays. */
export function withoutTrial(form: Form): Form {
  if (!form.trial) return form;
  const { before, variant } = form.trial;
  const restored = { ...form, ...before, trial: undefined };
  if (variant !== undefined) return restored;
  const levels = before.rates.levels.map((level, i) => ({
    ...level,
    name: form.rates.levels[i].name,
  }));
  return {
    ...restored,
    rates: { ...before.rates, title: form.rates.title, levels },
    paper: { ...before.paper, title: form.paper.title },
  };
}

/** The fields become the scenario as it is. A variant that was being edited is kept first. */
export function settle(form: Form): Form {
  return form.trial?.variant === undefined ? { ...form, trial: undefined } : keepVariant(form);
}

/** Keeps the change as a variant, and puts the fields back as they were. */
export function keepVariant(form: Form): Form {
  if (!form.trial) return form;
  const { name, variant: index } = form.trial;
  const restored = withoutTrial(form);
  const variants = variantsIn(form);
  const change = triedChange(form);
  const kept = toVariantDraft(variants[index ?? -1]?.name ?? name, change, fieldsOf(restored));
  if (index === undefined) return withVariants(restored, [...variants, kept]);
  // One that was only looked at keeps the way in which it was written.
  const isSame =
    JSON.stringify(triedChange(openVariant(restored, index))) === JSON.stringify(change);
  return isSame ? restored : withVariants(restored, variants.with(index, kept));
}

/** Puts a variant's values in the fields. One that does not fit the scenario starts from that. */
export function openVariant(form: Form, index: number): Form {
  const scenario = fieldsOf(form);
  const trial = { ...startTrial(form), variant: index };
  const levels = "levels" in scenario && scenario.levels.map((each, place) => ({ ...each, place }));
  const changed = attempt(() =>
    layOver(
      { ...scenario, ...(levels && { levels }) },
      changeFor(variantsIn(form)[index], scenario),
    ),
  );
  if (changed instanceof WaitlineError) return { ...form, trial };
  const kept = changed.levels as { place: number }[] | undefined;
  const values = {
    ...inUsualSpelling(changed),
    ...(kept && { levels: kept.map(inUsualSpelling) }),
  };
  const opened = withFields(form, values as Scenario);
  return {
    ...opened,
    detailed: opened.detailed || form.detailed,
    folded: false,
    trial: { ...trial, places: kept?.map(({ place }) => place) ?? trial.places },
  };
}

function inUsualSpelling(mapping: object): object {
  return Object.fromEntries(ALL_KEYS.map((key) => [key, entryOf(mapping, key) ?? undefined]));
}

/** A tab that shows the variant goes on showing it. */
export function renameVariant(form: Form, index: number, name: string): Form {
  const variants = variantsIn(form);
  const renamed = withVariants(form, variants.with(index, { ...variants[index], name }));
  const [before, after] = [form, renamed].map((each) => listVariants(each).map(([name]) => name));
  const options = Object.entries(form.options).map(([report, set]) => {
    const chosen = before.indexOf(String(set.variant));
    return [report, chosen < 0 ? set : { ...set, variant: after[chosen] }] as const;
  });
  return { ...renamed, options: Object.fromEntries(options) };
}

/** Removes the variant at `index` or, given one, puts it back there. */
export function spliceVariant(form: Form, index: number, back?: VariantDraft): Form {
  const variants = variantsIn(form);
  return withVariants(
    form,
    back ? variants.toSpliced(index, 0, back) : variants.toSpliced(index, 1),
  );
}

/** The form with levels added, moved or removed. No variant can do that, so the fields are settled. */
export function withLevels(form: Form, levels: LevelDraft[]): Form {
  const moved = movedTo(form.variants.rates, (place) => levels.indexOf(form.rates.levels[place]));
  return {
    ...form,
    rates: { ...form.rates, levels },
    variants: { ...form.variants, rates: moved },
    trial: undefined,
  };
}

function movedTo(variants: VariantDraft[], newPlace: (place: number) => number): VariantDraft[] {
  return variants.map((variant) => ({
    ...variant,
    levels: variant.levels.map(({ name, place }) => ({ name, place: newPlace(place) })),
  }));
}

/** Gives a newly measured scenario the variants that were typed. A level's change goes by its name. */
export function withVariantsOf(typed: Form, measured: Form): Form {
  const { rates, variants } = settle(typed);
  const newPlace = (place: number): number =>
    measured.rates.levels.findIndex(({ name }) => name === rates.levels[place]?.name);
  return { ...measured, variants: { ...variants, rates: movedTo(variants.rates, newPlace) } };
}
