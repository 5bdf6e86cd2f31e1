import type { ComponentChildren, VNode } from "preact";
import { fieldGroups } from "../../src/panel/drafts";
import { placeAt, withoutLevelChoices } from "../../src/panel/form";
import { scenarioLine } from "../../src/panel/summaries";
import { settle } from "../../src/panel/variants";
import { Button, Dropdown } from "../controls";
import { act } from "../host";
import type { Editing } from "./editing";
import { Field, Fields } from "./field";
import { Fold } from "./fold";
import { Levels } from "./levels";
import { Serving } from "./serving";

export function ScenarioForm(editing: Editing): VNode {
  const { form } = editing;
  const pool = fieldGroups(placeAt(form)).main.filter((name) => name !== "title");
  return (
    <ScenarioFold {...editing} label="Scenario" summary={scenarioLine(form)}>
      <div class="pool">
        <div class="row heading">
          <Field {...editing} name="title" />
          <Kind {...editing} />
        </div>
        {form.kind === "rates" && (
          <div class="row">
            <Fields {...editing} names={pool} />
          </div>
        )}
      </div>
      {form.kind === "rates" ? (
        <Levels {...editing} arrivals="rates" />
      ) : (
        <div class="pool">
          <div class="row paper">
            <Fields {...editing} names={pool} />
          </div>
          <Serving {...editing} />
        </div>
      )}
    </ScenarioFold>
  );
}

interface FoldProps extends Editing {
  readonly label: string;
  readonly summary: string;
  readonly children: ComponentChildren;
}

export function ScenarioFold({ form, arrange, label, summary, children }: FoldProps): VNode {
  return (
    <Fold
      label={label}
      summary={summary}
      open={!form.folded}
      onToggle={(open) => arrange((old) => ({ ...old, folded: !open }))}
      actions={
        <>
          <Button
            label="Open…"
            help="Open a scenario file"
            appearance="icon"
            onClick={() => act("openFile")}
          />
          <Button
            label="Save as…"
            help="Save these values as a scenario file"
            appearance="icon"
            onClick={() => act("saveFileAs")}
          />
        </>
      }
    >
      {!form.folded && <div class="scenario">{children}</div>}
    </Fold>
  );
}

const KINDS = [
  ["rates", "Real rates"],
  ["paper", "Load and high fraction"],
] as const;

export function Kind({ form, edit }: Editing): VNode {
  return (
    <Dropdown
      label="Describe by"
      help="Your own rates and times, or the two numbers by which the paper describes a queue with two levels"
      value={form.kind}
      choices={KINDS}
      onChange={(kind) => edit((old) => withoutLevelChoices({ ...settle(old), kind }))}
    />
  );
}
