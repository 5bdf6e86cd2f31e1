import type { VNode } from "preact";
import { hasExampleRates } from "../../src/panel/form";
import type { Form } from "../../src/panel/form-schema";
import { withRequest } from "../../src/panel/requests";
import type { Preset, ReportInfo } from "../../src/reports/report";
import { Button } from "../controls";
import type { Editing } from "../form/editing";
import { OptionControls } from "../form/options";
import { act } from "../host";
import { isOutdated, type State } from "../state";
import { Answer, Notes } from "./answer";
import { Figures } from "./figures";
import { NextSteps } from "./next-steps";
import { ResultTable } from "./table";
import { Verdicts } from "./verdicts";

interface Props extends Editing {
  readonly state: State;
  readonly info: ReportInfo;
}

/** The answer first, then the charts, then the table and its notes, beside them if there is room. */
export function Results({ state, info, ...editing }: Props): VNode {
  const { form, edit } = editing;
  const { progress, reports } = state;
  const view = state.views[info.name];
  const shade = isOutdated(state) ? "outdated" : "";
  const isSettled = !isOutdated(state) && view?.isDraft === false;

  function apply(preset: Preset): void {
    // A preset is no edit of the file or block that was loaded.
    act("unlink");
    edit((old) =>
      withRequest(old, preset, reports.find(({ name }) => name === preset.report) ?? info),
    );
  }

  return (
    <>
      {info.presets && (
        <div class="buttons presets" role="group" aria-label="The paper's figures">
          {info.presets.map((preset) => (
            <Button label={preset.label} onClick={() => apply(preset)} />
          ))}
        </div>
      )}
      <div class={`answer ${shade}`}>
        {view && (
          <Answer view={view}>
            <Verdicts view={view} />
            <NextSteps {...editing} view={view} disabled={!isSettled} />
          </Answer>
        )}
      </div>
      <OptionControls {...editing} info={info} place="chart" />
      <div class="evidence">
        <div class={`charts ${progress?.soFar ? "" : shade}`}>
          <Figures
            key={info.name}
            owner={info.name}
            pictures={progress?.soFar ?? view}
            advanced={form.advanced}
            savable={isSettled && !progress}
          />
        </div>
        <div class="detail">
          <OptionControls {...editing} info={info} place="table" />
          <div class={shade}>
            {view && <ResultTable view={view} />}
            {view && <Notes view={view} more={assumptions(form, info)} />}
          </div>
          {view && (
            <div class="buttons">
              <Button
                label="Copy as LaTeX"
                help="Copy the table for a paper. It needs the package booktabs"
                disabled={!isSettled}
                onClick={() => act("copyLatex")}
              />
            </div>
          )}
        </div>
      </div>
    </>
  );
}

const BANK_CREDIT =
  "The example's rates come from the Anonymous Bank call log of Avishai Mandelbaum and Ilan Guedj (Technion). " +
  "They are no proof of the model, since many of those callers hung up.";

function assumptions(form: Form, { name, subject }: ReportInfo): string[] {
  const isExample = !subject && hasExampleRates(form);
  return [
    name === "replay"
      ? "A replay takes all servers to be alike, and never interrupts a service."
      : "The model takes arrivals to be random.",
    ...(isExample ? [BANK_CREDIT] : []),
  ];
}
