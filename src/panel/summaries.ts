// The line that stands for a part of the form while it is folded.

import type { Sample } from "../reports/parts/sample";
import type { ReportInfo } from "../reports/report";
import { holdsYesOrNo, rowFor, RULE_KEYS, type Place } from "../scenario/keys";
import { fieldGroups, keyFor, type AnyDraft, type FieldName } from "./drafts";
import { placeAt } from "./form";
import type { Form, LevelDraft } from "./form-schema";
import { controlsAt, optionsOf } from "./requests";
import { currentChoice, hasEffect, ratesInUse } from "./serving";

const line = (parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(" · ");

/** A value in its phrase, or nothing while it is blank. */
const phrase = (before: string, value: string): string =>
  value.trim() && `${before} ${value.trim()}`.trim();

export function scenarioLine(form: Form): string {
  const { servers } = form[form.kind];
  const counted = /\p{L}/u.test(servers)
    ? servers
    : `${servers} server${servers === "1" ? "" : "s"}`;
  const pool = servers.trim() !== "" && counted;
  if (form.kind === "paper") return line([pool, ...poolPhrases(form, form.paper)]);
  const rates = ratesInUse(form);
  const levels = rates.levels.map((level, i) => levelPhrase(level, i, level.arrivals));
  return line([pool, ...poolPhrases(form, rates), ...levels]);
}

/** What a plan takes from the scenario. */
export function targetsLine(form: Form): string {
  const rates = ratesInUse(form);
  const levels = rates.levels.map((level, i) =>
    levelPhrase(level, i, level.target.trim() || "with no target"),
  );
  return line([...poolPhrases(form, rates), ...levels]);
}

function poolPhrases(form: Form, draft: AnyDraft): string[] {
  const place = placeAt(form);
  const { main, details } = fieldGroups(place);
  const fields = [...main, ...details].filter((field) => field !== "title" && field !== "servers");
  const { discipline, label } = currentChoice(form);
  // Under strict priority, the levels' own phrases say all that there is to say.
  const serving = draft.discipline && discipline !== "priority" ? [label.toLowerCase()] : [];
  return [...phrases([...fields, "target"], draft, place), ...serving];
}

function phrases(fields: readonly FieldName[], draft: AnyDraft, place?: Place): string[] {
  return fields.flatMap((field) => {
    const key = keyFor(field, draft);
    const { label, short = label.toLowerCase() } = rowFor(key, place);
    if (holdsYesOrNo(key)) return short;
    const value = draft[field] ?? "";
    // "no queue" names its own field.
    return phrase(value.toLowerCase().includes(short.split(" ")[0]) ? "" : short, value) || [];
  });
}

function levelPhrase(level: LevelDraft, index: number, value: string): string {
  const rules = RULE_KEYS.filter((rule) => hasEffect(rule, level));
  const own = phrases([...fieldGroups("level").details, ...rules], level).join(", ");
  return `${level.name.trim() || `Level ${index + 1}`} ${value.trim()}${own && ` (${own})`}`.trim();
}

/** Which column was read as what, and what else the user has set. */
export function readingLine(form: Form, info: ReportInfo, sample: Sample | undefined): string {
  const options = optionsOf(form, info.name);
  const parts = controlsAt(form, info, "reading").map(([key, { label, input, choices }]) => {
    const set = String(options[key] ?? "");
    const name = label.toLowerCase();
    if (input !== "column") return phrase(`${name}:`, choices?.[set] ?? set);
    return phrase(`${name} from`, sample?.reading[key] ?? "");
  });
  return line([sample?.known && `as ${sample.known}`, ...parts]);
}

export function windowLine(form: Form, { name, controls }: ReportInfo): string {
  const set = (key: string): string => String(optionsOf(form, name)[key] ?? "").trim();
  const dates = line([phrase("from", set("from")), phrase("to", set("to"))]).replace(" · ", " ");
  const hours = set("hours").replace(/^all$/i, "all hours");
  return line([
    set("days") || (!dates && "every day"),
    dates,
    "hours" in controls && (hours || (name === "fit" ? "the busiest hours" : "all hours")),
  ]);
}
