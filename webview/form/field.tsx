import type { VNode } from "preact";
import { keyFor, type AnyDraft, type FieldName } from "../../src/panel/drafts";
import { draftAt, placeAt, readingIn } from "../../src/panel/form";
import { currentChoice, hasEffect } from "../../src/panel/serving";
import { LEVEL_KEYS, rowFor } from "../../src/scenario/keys";
import { serviceKeyOf } from "../../src/scenario/values/service";
import { Checkbox, Slider, TextField } from "../controls";
import { editDraft, type Editing } from "./editing";

interface Props extends Editing {
  readonly name: FieldName;
  /** Without one, the field is the scenario's. */
  readonly level?: number;
  readonly notesElsewhere?: boolean;
}

/** One field of the scenario, as the table of keys describes it. */
export function Field({ name, level, notesElsewhere, form, edit, problemAt }: Props): VNode {
  const draft = draftAt(form, level);
  const key = keyFor(name, draft);
  const row = rowFor(key, placeAt(form, level));
  const { label, caption = label, help, slider } = row;
  const path = level === undefined ? [key] : ["levels", level, key];
  const value = draft[name] ?? "";
  const { levels } = form.rates;

  function placeholder(): string | undefined {
    if (level === undefined) {
      return name === "service" && levels.every(({ service }) => service)
        ? "by level"
        : row.placeholder;
    }
    if (key === "weight" && currentChoice(form).discipline === "accumulating") return "from target";
    const isOwn = LEVEL_KEYS.some((each) => each === key) || row.elsewhere;
    return isOwn ? row.placeholder : "as for all";
  }
  function onInput(text: string): void {
    const change: AnyDraft = { [name]: text };
    if (name === "service") change.serviceKey = serviceKeyOf(text, draft.serviceKey);
    if (level === undefined) editDraft(edit, form.kind, change);
    else editDraft(edit, "rates", { levels: levels.with(level, { ...levels[level], ...change }) });
  }

  const fullLabel =
    level === undefined ? label : `Level ${level + 1} ${label[0].toLowerCase()}${label.slice(1)}`;
  if (key === "interrupts" && level !== undefined) {
    return (
      <Checkbox
        label={fullLabel}
        caption={caption}
        help={help}
        checked={hasEffect(key, levels[level])}
        onChange={(checked) => onInput(checked ? "true" : "")}
      />
    );
  }
  const field = (
    <TextField
      label={fullLabel}
      caption={caption}
      help={help}
      placeholder={placeholder()}
      value={value}
      problem={problemAt(...path)}
      reading={readingIn(form, key, level)}
      notesElsewhere={notesElsewhere}
      onInput={onInput}
    />
  );
  if (slider === undefined) return field;
  const position = parseFloat(value.replace(",", ".")) / (value.includes("%") ? 100 : 1);
  return (
    <div>
      {field}
      <Slider label={`${label} slider`} value={position || 0} max={slider} onInput={onInput} />
    </div>
  );
}

export function Fields({ names, ...props }: Omit<Props, "name"> & { names: FieldName[] }): VNode {
  return (
    <>
      {names.map((name) => (
        <Field key={name} name={name} {...props} />
      ))}
    </>
  );
}
