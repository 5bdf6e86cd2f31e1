import type { VNode } from "preact";
import { problemSpans } from "../../src/panel/field-names";
import type { Controls } from "../../src/reports/parts/options";
import { Button } from "../controls";
import { send } from "../host";
import { Icon } from "../icons";
import type { Event, State } from "../state";
import { Prose } from "./prose";

/** Says why the results below do not answer the form as it stands. */
export function Status({
  state,
  controls,
  dispatch,
}: {
  state: State;
  controls: Controls;
  dispatch: (event: Event) => void;
}): VNode | null {
  const { status, problems, progress, id, form, views } = state;
  const outOfDate = form && views[form.report] && <strong>Out of date. </strong>;

  if (status === "slow" || status === "sharpening") {
    const cancel = (): void => {
      send({ type: "cancel" });
      dispatch({ type: "cancel", id });
    };
    return (
      <div class={`notice buttons ${status}`} role="status">
        <span>{status === "slow" ? "Computing…" : "Refining the estimate…"}</span>
        <progress aria-label="Progress" {...(progress && { value: progress.fraction })} />
        <Button label="Cancel" onClick={cancel} />
      </div>
    );
  }
  if (status !== "cancelled" && problems.length === 0) return null;
  const canRetry = status === "cancelled" || problems[0].path.length === 0;
  return (
    <div class="notice buttons stopped" role="status">
      <Icon name="warning" />
      <span>
        {outOfDate}
        {status === "cancelled" ? (
          "The computation was cancelled."
        ) : (
          <Prose spans={problemSpans(problems[0], controls)} />
        )}
      </span>
      {canRetry && (
        <Button
          label="Try again"
          onClick={() => dispatch({ type: "edit", change: (same) => same })}
        />
      )}
    </div>
  );
}
