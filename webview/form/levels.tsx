import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { limits } from "../../src/limits";
import { hasClientFields, readingIn, withoutLevelChoices } from "../../src/panel/form";
import { BLANK_CLIENT, type LevelDraft } from "../../src/panel/form-schema";
import { Button, FieldNote, TextField } from "../controls";
import { Patience, QueueLimit, Service, Timeout, Variation } from "./client-fields";
import { editDraft, type Editing } from "./editing";

const ICONS = {
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  remove: "M4 4l8 8M12 4l-8 8",
};

const FIELDS = [
  { key: "name", caption: "Level (top first)", placeholder: "name" },
  { key: "arrivals", caption: "Arrivals", placeholder: "55/h" },
  { key: "target", caption: "Target (optional)", placeholder: "e.g. 80% in 20 s" },
] as const;

export function Levels({ children, ...editing }: Editing & { children: ComponentChildren }): VNode {
  const { form, edit, problemAt } = editing;
  const { levels } = form.rates;
  const list = useRef<HTMLOListElement>(null);
  const focusNext = useRef<string>(undefined);
  useLayoutEffect(() => {
    const target = focusNext.current && list.current?.querySelector<HTMLElement>(focusNext.current);
    if (target) requestAnimationFrame(() => target.focus());
    focusNext.current = undefined;
  });

  /** Keeps the keyboard with the level that is now at `index`: on a control, or else on its name. */
  function arrange(next: LevelDraft[], index: number, control = "vscode-text-field"): void {
    focusNext.current = `li:nth-child(${index + 1}) ${control}`;
    editDraft(edit, "rates", { levels: next });
    edit(withoutLevelChoices);
  }
  function move(from: number, to: number): void {
    const goesOn = to > 0 && to < levels.length - 1;
    const sameButton = `.moves > :nth-child(${to < from ? 1 : 2})`;
    arrange(
      levels.with(from, levels[to]).with(to, levels[from]),
      to,
      goesOn ? sameButton : undefined,
    );
  }
  function add(): void {
    const period = /\/.*$/.exec(levels.at(-1)?.arrivals ?? "")?.[0] ?? "";
    arrange(
      [
        ...levels,
        { ...BLANK_CLIENT, name: `Level ${levels.length + 1}`, arrivals: `0${period}`, target: "" },
      ],
      levels.length,
    );
  }

  return (
    <>
      <ol class="levels" ref={list}>
        {levels.map((level, index) => (
          <li key={index}>
            {FIELDS.map(({ key, caption, placeholder }) => (
              <TextField
                label={`Level ${index + 1} ${key}`}
                caption={caption}
                placeholder={placeholder}
                value={level[key]}
                problem={problemAt("levels", index, key)}
                notesElsewhere
                reading={readingIn(form, "levels", index, key)}
                onInput={(value) =>
                  editDraft(edit, "rates", {
                    levels: levels.with(index, { ...level, [key]: value }),
                  })
                }
              />
            ))}
            <div class="moves">
              <Button
                label={`Move level ${index + 1} up`}
                icon={ICONS.up}
                disabled={index === 0}
                onClick={() => move(index, index - 1)}
              />
              <Button
                label={`Move level ${index + 1} down`}
                icon={ICONS.down}
                disabled={index === levels.length - 1}
                onClick={() => move(index, index + 1)}
              />
              <Button
                label={`Remove level ${index + 1}`}
                icon={ICONS.remove}
                disabled={levels.length === 1}
                onClick={() => arrange(levels.toSpliced(index, 1), Math.max(index - 1, 0))}
              />
            </div>
            {FIELDS.map(({ key }) => (
              <FieldNote
                problem={problemAt("levels", index, key)}
                reading={readingIn(form, "levels", index, key)}
              />
            ))}
            {form.detailed && (levels.length > 1 || hasClientFields(level)) && (
              <div class="own">
                <div class="row">
                  <Service {...editing} level={index} />
                  <Patience {...editing} level={index} />
                  <Variation {...editing} level={index} />
                </div>
                <div class="row">
                  <QueueLimit {...editing} level={index} />
                  <Timeout {...editing} level={index} />
                </div>
              </div>
            )}
          </li>
        ))}
      </ol>
      <div class="buttons">
        <Button label="Add level" disabled={levels.length >= limits.levels.most} onClick={add} />
        {children}
      </div>
    </>
  );
}
