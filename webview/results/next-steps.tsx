import type { VNode } from "preact";
import { attempt, WaitlineError } from "../../src/errors";
import { withMeasured } from "../../src/panel/form";
import type { View } from "../../src/panel/protocol";
import { settle, withVariantsOf } from "../../src/panel/variants";
import { readServerName } from "../../src/scenario/values/server-name";
import { inflect } from "../../src/sentence";
import { Button } from "../controls";
import { editDraft, type Editing } from "../form/editing";
import { act } from "../host";

interface Props extends Editing {
  readonly view: View;
  readonly disabled: boolean;
}

/** What may be done about an answer, in one press. */
export function NextSteps({ view, form, edit, disabled }: Props): VNode | null {
  const { suggestedScenario: scenario, suggestedServers: servers, suggestedReport: report } = view;
  if (scenario) {
    const use = (): void => {
      act("unlink");
      edit((old) => ({
        ...withVariantsOf(old, withMeasured(settle(old), scenario)),
        report: "summary",
      }));
    };
    return (
      <div class="buttons next">
        {report && (
          <Button
            label="Replay this log"
            help="Serve the log's own clients with other numbers of servers"
            appearance="primary"
            disabled={disabled}
            onClick={() => edit((old) => ({ ...old, report }))}
          />
        )}
        <Button
          label="Use in calculator"
          help="Put the measured rates in the Calculator, in place of those that are there"
          appearance={report ? "secondary" : "primary"}
          disabled={disabled}
          onClick={use}
        />
        <Button
          label="Save forecast…"
          help="Save the arrivals by half hour as a CSV file, which Day plan then uses"
          disabled={disabled}
          onClick={() => act("saveForecast")}
        />
        <Button
          label="Save scenario…"
          help="Save the measured rates as a scenario file"
          disabled={disabled}
          onClick={() => act("saveScenario")}
        />
      </div>
    );
  }
  if (servers === undefined || form.kind !== "rates") return null;
  const read = attempt(() => readServerName(form.rates.servers));
  const name = read instanceof WaitlineError ? undefined : read;
  const counted = `${servers} ${inflect(servers === 1 ? "one" : "many", name)}`;
  return (
    <div class="buttons next">
      <Button
        label={`Use ${counted}`}
        disabled={disabled}
        onClick={() => editDraft(edit, "rates", { servers: name ? counted : String(servers) })}
      />
    </div>
  );
}
