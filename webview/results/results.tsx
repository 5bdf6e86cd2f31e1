import type { VNode } from "preact";
import type { View } from "../../src/panel/protocol";
import { Button } from "../controls";
import { editDraft, type Edit } from "../form/editing";
import { act } from "../host";
import type { State } from "../state";
import { Answer } from "./answer";
import { Figures } from "./figures";
import { ResultTable } from "./table";

interface Props {
  readonly state: State;
  readonly view: View | undefined;
  readonly edit: Edit;
  readonly controls: VNode;
  readonly tableControls: VNode;
}

/** The answer first, then the chart, then the long table. A short table is part of the answer. */
export function Results({ state, view, edit, controls, tableControls }: Props): VNode {
  const { status, form, problems, progress } = state;
  const isOutdated = status === "slow" || status === "cancelled" || problems.length > 0;
  const shade = isOutdated ? "outdated" : "";
  const servers = form?.kind === "rates" ? view?.suggestedServers : undefined;

  const figures = (
    <div key="figures" class={progress?.soFar ? "" : shade}>
      <Figures
        pictures={progress?.soFar ?? view}
        advanced={form?.advanced}
        insertable={!isOutdated && !progress && !view?.isDraft}
      />
    </div>
  );
  const table = (
    <div key="table" class={shade}>
      {view && <ResultTable view={view} />}
    </div>
  );
  const exports = (
    <div key="exports" class="options">
      {tableControls}
      <div class="buttons">
        <Button
          label="Insert table"
          appearance="primary"
          disabled={isOutdated}
          onClick={() => act("insertTable")}
        />
        <Button label="Copy table" disabled={isOutdated} onClick={() => act("copyTable")} />
        <Button label="Save CSV" disabled={isOutdated} onClick={() => act("saveCsv")} />
      </div>
    </div>
  );

  return (
    <>
      <div class={`answer ${shade}`}>
        {view && <Answer view={view} />}
        {servers !== undefined && !isOutdated && !view?.isDraft && (
          <Button
            label={`Use ${servers} ${servers === 1 ? "server" : "servers"}`}
            onClick={() => editDraft(edit, "rates", { servers: String(servers) })}
          />
        )}
      </div>
      {controls}
      {view?.perLevel ? [table, exports, figures] : [figures, exports, table]}
    </>
  );
}
