// A draft is one place of a scenario as the form holds it: a text for each field.

import {
  findKey,
  holdsName,
  holdsYesOrNo,
  KEYS,
  keysAt,
  LEVEL_KEYS,
  rowFor,
} from "../scenario/keys";
import type { Key, KeyAt, Place } from "../scenario/keys";
import type { Typed } from "../scenario/types";
import type { ServiceKey } from "../scenario/values/service";

/** Each key has a field of its name, but one field takes either a service time or a rate. */
export type FieldName<K extends Key = Key> = K extends ServiceKey ? "service" : K;

export type Draft<P extends Place> = Record<FieldName<KeyAt<P>>, string> &
  (P extends "paper" ? unknown : { serviceKey: ServiceKey });

export type AnyDraft = Partial<Record<FieldName, string>> & { serviceKey?: ServiceKey };

type Values = Partial<Record<Key, Typed | boolean | readonly string[]>>;

function fieldFor(key: Key): FieldName {
  return key === "serviceTime" || key === "serviceRate" ? "service" : key;
}

/** The key that a field's text goes under. */
export function keyFor(field: FieldName, { serviceKey = "serviceTime" }: AnyDraft = {}): Key {
  return field === "service" ? serviceKey : field;
}

export function textIn(draft: AnyDraft, key: Key): string {
  const field = fieldFor(key);
  return keyFor(field, draft) === key ? (draft[field] ?? "") : "";
}

/** A place's fields, in the order in which the form shows them. */
export function fieldsAt(place: Place): FieldName[] {
  const fields = new Set(keysAt(place).map(fieldFor));
  return [...fields].sort((a, b) => detailOf(a, place) - detailOf(b, place));
}

function detailOf(field: FieldName, place: Place): number {
  return rowFor(keyFor(field), place).detail ?? 0;
}

/**
 * The fields that are always in sight, and those behind "Queue and service". Those that need
 * several levels are in neither group: who is served next, and the target on all.
 */
export function fieldGroups(place: Place): Record<"main" | "details", FieldName[]> {
  const isHidden = (field: FieldName): boolean =>
    detailOf(field, place) > 0 || (place === "level" && !LEVEL_KEYS.some((key) => key === field));
  const spansLevels = (field: FieldName): boolean =>
    field === "target"
      ? place === "top"
      : field === "discipline" || "usedBy" in KEYS[keyFor(field)];
  const fields = fieldsAt(place).filter((field) => !spansLevels(field));
  return { main: fields.filter((field) => !isHidden(field)), details: fields.filter(isHidden) };
}

export function isDetail(place: Place, key: string): boolean {
  const known = findKey(key);
  return known !== undefined && fieldGroups(place).details.includes(fieldFor(known));
}

export function hasDetails(place: Place, draft: AnyDraft): boolean {
  return fieldGroups(place).details.some((field) => draft[field]?.trim());
}

/** A field is blank unless a value is given for it. A list has semicolons between its values. */
export function toDraft<P extends Place>(place: P, values: Values = {}): Draft<P> {
  const serviceKey = values.serviceRate === undefined ? "serviceTime" : "serviceRate";
  const texts = fieldsAt(place).map((field) => [
    field,
    [values[keyFor(field, { serviceKey })] ?? []].flat().join("; "),
  ]);
  return { ...(place !== "paper" && { serviceKey }), ...Object.fromEntries(texts) } as Draft<P>;
}

export function fromDraft(place: Place, draft: AnyDraft): object {
  const entries = keysAt(place).flatMap((key): [Key, Values[Key]][] => {
    const text = textIn(draft, key).trim();
    const list = rowFor(key).list
      ? text
          .split(";")
          .map((each) => each.trim())
          .filter(Boolean)
      : [];
    if (list.length > 1) return [[key, list]];
    if (holdsYesOrNo(key) && /^(true|false)$/.test(text)) return [[key, text === "true"]];
    return text === "" ? [] : [[key, holdsName(key) ? text : numberOrText(text)]];
  });
  return Object.fromEntries(entries);
}

/** A plain number becomes one, so that YAML need not quote it. */
export function numberOrText(text: string): Typed {
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}
