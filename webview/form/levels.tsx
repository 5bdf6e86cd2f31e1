import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { limits } from "../../src/limits";
import { fieldGroups, hasDetails, keyFor, toDraft } from "../../src/panel/drafts";
import { readingIn, usesDetails, withoutLevelChoices } from "../../src/panel/form";
import type { LevelDraft } from "../../src/panel/form-schema";
import { offersChoice, rulesAt } from "../../src/panel/serving";
import { withLevels } from "../../src/panel/variants";
import { Button, Checkbox, Disclosure, FieldNote } from "../controls";
import type { Editing } from "./editing";
import { Field, Fields } from "./field";
import { ServerRules, Serving, TargetOnAll } from "./serving";

interface Props extends Editing {
  /** Whether each level shows its rate, nothing, or another field in that place. */
  readonly arrivals: "rates" | "none" | ((index: number) => VNode);
  /** A note on the whole list. */
  readonly children?: ComponentChildren;
}

export function Levels({ arrivals, children, ...editing }: Props): VNode {
  const { form, edit } = editing;
  const { levels } = form.rates;
  const [wantsOwn, setWantsOwn] = useState(false);
  const needsOwn = levels.some(
    (level, i) => hasDetails("level", level) || editing.problemAt("levels", i, "serviceTime"),
  );
  const showsOwn = form.detailed && (needsOwn || wantsOwn);
  const isOffered = offersChoice(form);
  // A variant changes the levels that the scenario has.
  const isFixed = form.trial?.variant !== undefined;
  const list = useRef<HTMLOListElement>(null);
  const focusNext = useRef<string>(undefined);
  useLayoutEffect(() => {
    const target = focusNext.current && list.current?.querySelector<HTMLElement>(focusNext.current);
    if (target) requestAnimationFrame(() => target.focus());
    focusNext.current = undefined;
  });

  /** Keeps the keyboard with the level that is now at `index`: on a control, or else on its name. */
  function rearrange(next: LevelDraft[], index: number, control = "vscode-text-field"): void {
    focusNext.current = `li:nth-child(${index + 1}) ${control}`;
    edit((old) => withoutLevelChoices(withLevels(old, next)));
  }
  function move(from: number, to: number): void {
    const goesOn = to > 0 && to < levels.length - 1;
    const sameButton = `.moves > :nth-child(${to < from ? 1 : 2})`;
    rearrange(
      levels.with(from, levels[to]).with(to, levels[from]),
      to,
      goesOn ? sameButton : undefined,
    );
  }
  function add(): void {
    const period = /\/.*$/.exec(levels.at(-1)?.arrivals ?? "")?.[0] ?? "";
    rearrange(
      [...levels, toDraft("level", { name: `Level ${levels.length + 1}`, arrivals: `0${period}` })],
      levels.length,
    );
  }

  return (
    <div class="level-list">
      <ol class={`levels ${arrivals === "none" ? "no-arrivals" : ""}`} ref={list}>
        {levels.map((_, index) => (
          <Level
            key={index}
            {...editing}
            index={index}
            arrivals={arrivals}
            onOwnInput={showsOwn ? () => setWantsOwn(true) : undefined}
          >
            <Button
              label={`Move level ${index + 1} up`}
              icon="up"
              disabled={isFixed || index === 0}
              onClick={() => move(index, index - 1)}
            />
            <Button
              label={`Move level ${index + 1} down`}
              icon="down"
              disabled={isFixed || index === levels.length - 1}
              onClick={() => move(index, index + 1)}
            />
            <Button
              label={`Remove level ${index + 1}`}
              icon="remove"
              disabled={isFixed || levels.length === 1}
              onClick={() => rearrange(levels.toSpliced(index, 1), Math.max(index - 1, 0))}
            />
          </Level>
        ))}
      </ol>
      {children}
      <div class="buttons">
        <Button
          label="Add level"
          disabled={isFixed || levels.length >= limits.levels.most}
          onClick={add}
        />
        {isOffered && <Serving {...editing} />}
        <Disclosure
          label={`Queue and service${!form.detailed && usesDetails(form.rates) ? " (in use)" : ""}`}
          help="Clients who give up, a limit on the queue, a time-out, a service time for each level, and a target for all levels together"
          open={form.detailed}
          onToggle={(detailed) => editing.arrange((old) => ({ ...old, detailed }))}
        />
      </div>
      {isOffered && <ServerRules {...editing} />}
      {isOffered && <TargetOnAll {...editing} />}
      {form.detailed && (
        <div class="details-row">
          <Fields {...editing} names={fieldGroups("top").details} />
        </div>
      )}
      {form.detailed && !needsOwn && (levels.length > 1 || wantsOwn) && (
        <Checkbox
          label="Set these for each level"
          help="Give a level its own service time, patience, limit or time-out"
          checked={wantsOwn}
          onChange={setWantsOwn}
        />
      )}
    </div>
  );
}

interface LevelProps extends Props {
  readonly index: number;
  /** Set while the level shows fields for its own service and queue, and called as they are typed in. */
  readonly onOwnInput?: () => void;
}

/** One level's fields. Its children are the buttons that move it. */
function Level({ index, arrivals, onOwnInput, children, ...editing }: LevelProps): VNode {
  const { form, problemAt } = editing;
  const { main, details } = fieldGroups("level");
  const shown = main.filter((field) => field !== "arrivals" || arrivals === "rates");
  const rules = rulesAt(form, index);
  const notes = [...shown, ...rules]
    .map((field) => keyFor(field))
    .map((key) => ({
      problem: problemAt("levels", index, key),
      reading: readingIn(form, key, index),
    }));
  const [name, ...others] = shown.map((field) => (
    <Field key={field} {...editing} name={field} level={index} notesElsewhere />
  ));
  return (
    <li>
      {name}
      {typeof arrivals === "function" && arrivals(index)}
      {others}
      <div class="moves">{children}</div>
      {rules.length > 0 && (
        <div class="rules">
          <Fields {...editing} names={rules} level={index} notesElsewhere />
        </div>
      )}
      {notes.map((note) => (
        <FieldNote {...note} />
      ))}
      {onOwnInput && (
        // Emptying the last of these must not take it from under the cursor.
        <div class="own" onInput={onOwnInput}>
          <Fields {...editing} names={details} level={index} />
        </div>
      )}
    </li>
  );
}
