import type { VNode } from "preact";
import { readingIn, usesDetails, withoutLevelChoices } from "../../src/panel/form";
import { Button, Disclosure, Dropdown, Slider, TextField } from "../controls";
import { act } from "../host";
import { Patience, QueueLimit, Service, Timeout, Variation } from "./client-fields";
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
      {kind === "rates" && form.detailed && (
        <>
          <div class="row">
            <Patience {...editing} />
            <Variation {...editing} />
          </div>
          <div class="row">
            <QueueLimit {...editing} />
            <Timeout {...editing} />
          </div>
        </>
      )}
      {kind === "rates" ? (
        <Levels {...editing}>
          <FileButtons />
          <Disclosure
            label={`Queue and service${!form.detailed && usesDetails(form.rates) ? " (in use)" : ""}`}
            help="A limit on the queue, a time-out, patience, and a service time or variability for each level"
            open={form.detailed}
            onToggle={(detailed) => edit((old) => ({ ...old, detailed }))}
          />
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
