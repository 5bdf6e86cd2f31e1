import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { limits } from "../../src/limits";
import { describeChange } from "../../src/panel/changes";
import type { VariantDraft } from "../../src/panel/form-schema";
import {
  COMPARE,
  keepVariant,
  listVariants,
  openVariant,
  renameVariant,
  settle,
  spliceVariant,
  suggestName,
  triedChange,
  variantsIn,
  withoutTrial,
} from "../../src/panel/variants";
import { Button, TextField } from "../controls";
import type { Editing } from "./editing";

interface Props extends Editing {
  /** Whether a variant has a problem, which its list must be in sight to mend. */
  readonly isFaulty: boolean;
}

/** Under the fields: what can be done with a change to them. In Compare, the variants too. */
export function Variants(props: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  // Most of these buttons go as they are pressed, which would leave the keyboard nowhere.
  const holdFocus = (): void => {
    requestAnimationFrame(() => {
      if (document.activeElement === document.body) box.current?.focus({ preventScroll: true });
    });
  };
  return (
    <div class="variant-box" tabIndex={-1} ref={box} onClick={holdFocus}>
      <Contents {...props} />
    </div>
  );
}

function Contents(editing: Props): VNode {
  const { form, isFaulty } = editing;
  const isComparing = form.report === COMPARE;
  if (form.trial?.variant !== undefined) return <Edited {...editing} index={form.trial.variant} />;
  const isChanged = describeChange(triedChange(form)) !== "";
  return (
    <>
      {isChanged && <Tried {...editing} />}
      {(isComparing || isFaulty) && <List {...editing} isChanged={isChanged} />}
      {isComparing && !isChanged && (
        <p class="quiet">Change any field above to make a variant of this scenario.</p>
      )}
    </>
  );
}

function Tried({ form, edit, arrange }: Editing): VNode {
  const change = triedChange(form);
  return (
    <div class="notice link trial" role="group" aria-label="Your change">
      <span>
        Changed: <bdi>{describeChange(change)}</bdi>
      </span>
      <TextField
        label="Variant name"
        value={form.trial?.name ?? ""}
        placeholder={suggestName(change)}
        onInput={(name) =>
          arrange((old) => ({ ...old, trial: old.trial && { ...old.trial, name } }))
        }
      />
      <div class="buttons">
        <Button
          label="Keep as variant"
          help="Keep this change under its name, put the fields back as they were, and compare"
          appearance="primary"
          disabled={variantsIn(form).length >= limits.variants.most}
          onClick={() => edit((old) => ({ ...keepVariant(old), report: COMPARE }))}
        />
        <Button
          label="Make it “as it is”"
          help="These values are the scenario itself, which variants start from"
          onClick={() => edit(settle)}
        />
        <Button
          label="Undo"
          help="Put the fields back as they were"
          onClick={() => edit(withoutTrial)}
        />
      </div>
    </div>
  );
}

function Edited({ form, edit, index }: Editing & { index: number }): VNode {
  const [name, change] = listVariants(form)[index];
  return (
    <div class="notice link buttons" role="group" aria-label="Your change">
      <span>
        The fields show “<bdi>{name}</bdi>”: <bdi>{describeChange(change) || "no change"}</bdi>
      </span>
      <Button
        label="Done"
        help="Keep the variant, and show the scenario as it is"
        appearance="primary"
        onClick={() => edit(keepVariant)}
      />
      <Button
        label="Undo"
        help="Leave the variant as it was, and show the scenario as it is"
        onClick={() => edit(withoutTrial)}
      />
    </div>
  );
}

function List({ form, edit, isChanged }: Editing & { isChanged: boolean }): VNode {
  const variants = variantsIn(form);
  const [removed, setRemoved] = useState<{ index: number; name: string; draft: VariantDraft }>();
  // It can go back only among the variants and levels that it left.
  const [left, setLeft] = useState<readonly VariantDraft[]>();
  function remove(index: number, name: string): void {
    const rest = spliceVariant(form, index);
    setRemoved({ index, name, draft: variants[index] });
    setLeft(variantsIn(rest));
    edit((old) => ({ ...old, variants: rest.variants }));
  }
  return (
    <div class="variants" role="group" aria-label="Variants">
      {variants.length > 0 && <strong>Variants</strong>}
      {listVariants(form).map(([name, change], index) => (
        <div class="variant" key={index}>
          <TextField
            label={`Variant ${index + 1} name`}
            value={variants[index].name}
            placeholder={name}
            onInput={(text) => edit((old) => renameVariant(old, index, text))}
          />
          <bdi class="quiet">{describeChange(change) || "no change"}</bdi>
          <Button
            label={`Edit variant ${index + 1}`}
            help="Show this variant in the fields, to change it"
            icon="edit"
            disabled={isChanged}
            onClick={() => edit((old) => openVariant(settle(old), index))}
          />
          <Button
            label={`Remove variant ${index + 1}`}
            icon="remove"
            onClick={() => remove(index, name)}
          />
        </div>
      ))}
      {removed && left === variants && (
        <div class="buttons">
          <Button
            label={`Bring back “${removed.name}”`}
            onClick={() => edit((old) => spliceVariant(old, removed.index, removed.draft))}
          />
        </div>
      )}
    </div>
  );
}
