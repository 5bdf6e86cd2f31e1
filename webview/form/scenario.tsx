import type { ComponentChildren, VNode } from "preact";
import { SCENARIO_LABELS } from "../../src/panel/field-names";
import { readingIn, withoutLevelChoices } from "../../src/panel/form";
import { scenarioLine } from "../../src/panel/summaries";
import { Button, Dropdown, Slider, TextField } from "../controls";
import { act } from "../host";
import { Service } from "./client-fields";
import { editDraft, type Editing } from "./editing";
import { Fold } from "./fold";
import { Levels } from "./levels";

export function ScenarioForm(editing: Editing): VNode {
  const { form } = editing;
  return (
    <ScenarioFold {...editing} label="Scenario" summary={scenarioLine(form)}>
      <div class="pool">
        <div class="row heading">
          <Title {...editing} />
          <Kind {...editing} />
        </div>
        {form.kind === "rates" && (
          <div class="row">
            <Servers {...editing} />
            <Service {...editing} />
          </div>
        )}
      </div>
      {form.kind === "rates" ? (
        <Levels {...editing} arrivals="rates" />
      ) : (
        <div class="row paper">
          <Servers {...editing} />
          <PaperParameters {...editing} />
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

export function Title({ form, edit, problemAt }: Editing): VNode {
  return (
    <TextField
      label={SCENARIO_LABELS.title}
      help="The first words of the table's caption"
      placeholder="optional"
      value={form[form.kind].title}
      problem={problemAt("title")}
      onInput={(title) => editDraft(edit, form.kind, { title })}
    />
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
      onChange={(kind) => edit((old) => withoutLevelChoices({ ...old, kind }))}
    />
  );
}

export function Servers({ form, edit, problemAt }: Editing): VNode {
  return (
    <TextField
      label={SCENARIO_LABELS.servers}
      help="How many can be served at once: your agents, runners, threads or beds"
      placeholder={form.kind === "paper" ? "1" : "8"}
      value={form[form.kind].servers}
      problem={problemAt("servers")}
      reading={readingIn(form, "servers")}
      onInput={(servers) => editDraft(edit, form.kind, { servers })}
    />
  );
}

const PARAMETERS = [
  {
    key: "load",
    max: 0.99,
    help: "The work that arrives, as a share of what the servers can do",
  },
  {
    key: "highFraction",
    max: 1,
    help: "The share of arrivals with high priority",
  },
] as const;

function PaperParameters({ form: { paper }, edit, problemAt }: Editing): VNode {
  return (
    <>
      {PARAMETERS.map(({ key, max, help }) => {
        const label = SCENARIO_LABELS[key];
        const onInput = (value: string): void => editDraft(edit, "paper", { [key]: value });
        const position =
          parseFloat(paper[key].replace(",", ".")) / (paper[key].includes("%") ? 100 : 1);
        return (
          <div key={key}>
            <TextField
              label={label}
              help={help}
              value={paper[key]}
              problem={problemAt(key)}
              onInput={onInput}
            />
            <Slider label={`${label} slider`} value={position || 0} max={max} onInput={onInput} />
          </div>
        );
      })}
    </>
  );
}
