import type { VNode } from "preact";
import { withMeasured } from "../../src/panel/form";
import type { Action, View } from "../../src/panel/protocol";
import type { ReportInfo } from "../../src/reports/report";
import { Button } from "../controls";
import { editDraft, type Edit } from "../form/editing";
import { act } from "../host";
import type { State } from "../state";
import { Answer, Notes } from "./answer";
import { Figures } from "./figures";
import { ResultTable } from "./table";
import { Verdicts } from "./verdicts";

interface Props {
  readonly state: State;
  readonly info: ReportInfo;
  readonly edit: Edit;
  readonly controls: VNode;
  readonly tableControls: VNode;
}

/** The answer first, then the charts, then the detail. */
export function Results({ state, info, edit, controls, tableControls }: Props): VNode {
  const { status, form, problems, progress } = state;
  const view = state.views[info.name];
  const isOutdated = status === "slow" || status === "cancelled" || problems.length > 0;
  const shade = isOutdated ? "outdated" : "";
  const isSettled = !isOutdated && view?.isDraft === false;

  const figures = (
    <div key="figures" class={progress?.soFar ? "" : shade}>
      <Figures
        pictures={progress?.soFar ?? view}
        advanced={form?.advanced}
        savable={isSettled && !progress}
      />
    </div>
  );
  const settings = <div key="settings">{controls}</div>;
  return (
    <>
      <div class={`answer ${shade}`}>
        {view && <Verdicts view={view} />}
        {view && (
          <Answer view={view}>
            <Suggestion
              view={view}
              edit={edit}
              hasRates={form?.kind === "rates"}
              disabled={!isSettled}
            />
          </Answer>
        )}
      </div>
      {view?.text.verdicts.length && !info.subject ? [figures, settings] : [settings, figures]}
      <div class={shade}>{view && <Notes view={view} />}</div>
      <div class="options">
        {tableControls}
        <Exports disabled={isOutdated} />
      </div>
      <div class={shade}>{view && <ResultTable view={view} />}</div>
    </>
  );
}

function Suggestion(props: {
  view: View;
  edit: Edit;
  hasRates: boolean;
  disabled: boolean;
}): VNode | null {
  const { view, edit, hasRates, disabled } = props;
  const { suggestedScenario: scenario, suggestedServers: servers, suggestedReport: report } = view;
  if (scenario) {
    const use = (): void => {
      act("unlink");
      edit((form) => ({ ...withMeasured(form, scenario), report: "summary" }));
    };
    return (
      <div class="buttons">
        {report && (
          <Button
            label="Replay this log"
            help="Serve the log's own clients with other numbers of servers"
            appearance="primary"
            disabled={disabled}
            onClick={() => edit((form) => ({ ...form, report }))}
          />
        )}
        <Button
          label="Use in calculator"
          appearance={report ? "secondary" : "primary"}
          disabled={disabled}
          onClick={use}
        />
        <Button
          label="Save forecast…"
          help="Save the arrivals by half hour, and hand them to the Plan tab"
          disabled={disabled}
          onClick={() => act("saveForecast")}
        />
        <Button label="Save scenario…" disabled={disabled} onClick={() => act("saveScenario")} />
      </div>
    );
  }
  if (servers === undefined || !hasRates) return null;
  return (
    <Button
      label={`Use ${servers} ${servers === 1 ? "server" : "servers"}`}
      disabled={disabled}
      onClick={() => editDraft(edit, "rates", { servers: String(servers) })}
    />
  );
}

function Exports({ disabled }: { disabled: boolean }): VNode {
  const button = (label: string, action: Action, help?: string): VNode => (
    <Button
      label={label}
      help={help}
      appearance={action === "insertTable" ? "primary" : "secondary"}
      disabled={disabled}
      onClick={() => act(action)}
    />
  );
  return (
    <div class="buttons">
      {button("Insert table", "insertTable")}
      {button(
        "Insert chart",
        "insertChart",
        "Insert the table with its chart, as an SVG that is kept true",
      )}
      {button("Copy table", "copyTable")}
      {button("Save CSV", "saveCsv")}
    </div>
  );
}
