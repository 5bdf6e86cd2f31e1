import type { VNode } from "preact";
import { useState } from "preact/hooks";
import {
  addsServerRules,
  currentChoice,
  listChoices,
  withChoice,
  withServerRules,
} from "../../src/panel/serving";
import { KEYS } from "../../src/scenario/keys";
import { Checkbox, Dropdown } from "../controls";
import type { Editing } from "./editing";
import { Field } from "./field";

/** The choice of who is served next. */
export function Serving({ form, edit }: Editing): VNode {
  const choices = listChoices(form);
  const chosen = currentChoice(form);
  return (
    <div class="serving">
      <Dropdown
        label={KEYS.discipline.label}
        help={`${KEYS.discipline.help}. ${chosen.help}`}
        value={String(choices.indexOf(chosen))}
        choices={choices.map(({ label }, index) => [String(index), label])}
        onChange={(index) => edit((old) => withChoice(old, choices[Number(index)]))}
      />
    </div>
  );
}

/** Adds kept or capped servers to a choice that is about something else. */
export function ServerRules({ form, edit }: Editing): VNode | null {
  const isAdded = addsServerRules(form);
  if (isAdded === undefined) return null;
  return (
    <Checkbox
      label="Also keep servers free, or cap a level"
      help="A level may have servers kept free for it, or a cap on how many it holds"
      checked={isAdded}
      onChange={(checked) => edit((old) => withServerRules(old, checked))}
    />
  );
}

/** It waits behind "Queue and service" until it holds something. */
export function TargetOnAll(editing: Editing): VNode | null {
  const { detailed, rates } = editing.form;
  // Emptying it must not take it from under the cursor.
  const [hasFocus, setHasFocus] = useState(false);
  if (!detailed && !hasFocus && rates.target === "") return null;
  return (
    <div onFocusIn={() => setHasFocus(true)} onFocusOut={() => setHasFocus(false)}>
      <Field {...editing} name="target" />
    </div>
  );
}
