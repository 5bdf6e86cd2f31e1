import type { VNode } from "preact";
import { readingIn, withoutLevelChoices } from "../../src/panel-form";
import { serviceKeyOf } from "../../src/scenario/values/service";
import { Button, Dropdown, Slider, TextField } from "../controls";
import { act } from "../host";
import { editDraft, type Editing } from "./editing";
import { Levels } from "./levels";

const KINDS = [
  ["rates", "Real rates"],
  ["paper", "Load and high fraction"],
] as const;

export function ScenarioForm(editing: Editing): VNode {
  const { form, edit, problemAt } = editing;
  const { kind } = form;
  return (
    <>
      <div class="row heading">
        <TextField
          label="Title"
          placeholder="optional"
          value={form[kind].title}
          problem={problemAt("title")}
          onInput={(title) => editDraft(edit, kind, { title })}
        />
        <Dropdown
          label="Describe by"
          value={kind}
          choices={KINDS}
          onChange={(kind) => edit((old) => withoutLevelChoices({ ...old, kind }))}
        />
      </div>
      <div class="row">
        <TextField
          label="Servers"
          placeholder={kind === "paper" ? "1" : "8"}
          value={form[kind].servers}
          problem={problemAt("servers")}
          reading={readingIn(form, "servers")}
          onInput={(servers) => editDraft(edit, kind, { servers })}
        />
        {kind === "rates" ? <Service {...editing} /> : <PaperParameters {...editing} />}
      </div>
      {kind === "rates" ? (
        <Levels {...editing}>
          <FileButtons />
        </Levels>
      ) : (
        <div class="buttons">
          <FileButtons />
        </div>
      )}
    </>
  );
}

function FileButtons(): VNode {
  return (
    <>
      <Button label="Open…" help="Open a scenario file" onClick={() => act("openFile")} />
      <Button
        label="Save as…"
        help="Save these values as a scenario file"
        onClick={() => act("saveFileAs")}
      />
    </>
  );
}

/** One field takes either a time or a rate, and says which it has read. */
function Service({ form, edit, problemAt }: Editing): VNode {
  const { rates } = form;
  function onInput(service: string): void {
    editDraft(edit, "rates", { service, serviceKey: serviceKeyOf(service, rates.serviceKey) });
  }
  return (
    <TextField
      label={
        rates.serviceKey === "serviceTime" ? "Mean service time" : "Service rate of one server"
      }
      help="A time such as 3 min 16 s, or one server's rate such as 18/h"
      placeholder="3 min 16 s"
      value={rates.service}
      problem={problemAt("serviceTime") ?? problemAt("serviceRate")}
      reading={readingIn(form, rates.serviceKey)}
      onInput={onInput}
    />
  );
}

const PARAMETERS = [
  {
    key: "load",
    label: "Load (r)",
    max: 0.99,
    help: "The work that arrives, as a share of what the servers can do",
  },
  {
    key: "highFraction",
    label: "High fraction (ν)",
    max: 1,
    help: "The share of arrivals with high priority",
  },
] as const;

function PaperParameters({ form: { paper }, edit, problemAt }: Editing): VNode {
  return (
    <>
      {PARAMETERS.map(({ key, label, max, help }) => {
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
