import type { VNode } from "preact";
import { useLayoutEffect, useReducer } from "preact/hooks";
import { exampleForm } from "../src/panel/form";
import type { Form } from "../src/panel/form-schema";
import { hasData, optionFor, withRequest } from "../src/panel/requests";
import type { Preset } from "../src/reports/report";
import { Button } from "./controls";
import { DataSource, Reading } from "./form/data";
import { LinkBar } from "./form/link-bar";
import { OptionControls } from "./form/options";
import { ScenarioForm } from "./form/scenario";
import { Target } from "./form/target";
import { act, send, useHost } from "./host";
import { problemFinder } from "./problems";
import { Results } from "./results/results";
import { Status } from "./results/status";
import { Tabs } from "./results/tabs";
import { initialState, isWorking, reduce } from "./state";

const SLOW_MS = 500;

export function Calculator(): VNode {
  const [state, dispatch] = useReducer(reduce, initialState);
  const { form, reports, id } = state;
  useHost((message) => {
    if (message.type !== "preview") dispatch(message);
  });
  useLayoutEffect(() => {
    if (form) send({ type: "solve", id, form });
    const timer = setTimeout(dispatch, SLOW_MS, { type: "slow", id });
    return () => clearTimeout(timer);
  }, [id]);
  if (!form) return <p>Loading…</p>;

  const infoOf = (report: string): (typeof reports)[number] =>
    reports.find(({ name }) => name === report) ?? reports[0];
  const info = infoOf(form.report);
  const edit = (change: (form: Form) => Form): void => dispatch({ type: "edit", change });
  const editing = { form, edit, problemAt: problemFinder(state.problems) };
  const apply = (preset: Preset): void => {
    // A preset is no edit of the file or block that was loaded.
    act("unlink");
    edit((old) => withRequest(old, preset, infoOf(preset.report)));
  };

  const awaitsData = optionFor(info, "file") !== undefined && !hasData(form, info.name);

  return (
    <div class={info.subject ? "calculator alone" : "calculator"}>
      <section class="scenario" aria-label="Scenario">
        {state.link && <LinkBar link={state.link} disabled={state.status !== "solved"} />}
        {!info.subject && <ScenarioForm {...editing} />}
      </section>
      <section class="report" aria-label="Results">
        <Tabs
          reports={reports}
          chosen={info.name}
          onChoose={(report) => edit((old) => ({ ...old, report }))}
        />
        <div
          id="results"
          role="tabpanel"
          aria-busy={isWorking(state)}
          aria-labelledby={`tab-${info.name}`}
        >
          {info.presets && (
            <div class="buttons presets" role="group" aria-label="The paper's figures">
              {info.presets.map((preset) => (
                <Button label={preset.label} onClick={() => apply(preset)} />
              ))}
            </div>
          )}
          <DataSource {...editing} info={info} />
          {!awaitsData && <Target {...editing} info={info} />}
          {!awaitsData && <Status state={state} dispatch={dispatch} />}
          {!awaitsData && (
            <Results
              state={state}
              info={info}
              edit={edit}
              controls={
                <>
                  <OptionControls {...editing} info={info} place="chart" />
                  <Reading
                    key={info.name}
                    {...editing}
                    info={info}
                    sample={state.samples[info.name]}
                  />
                </>
              }
              tableControls={<OptionControls {...editing} info={info} place="table" />}
            />
          )}
        </div>
        <footer class="quiet">
          {info.name === "replay"
            ? "Servers are alike, and no job is interrupted."
            : "Arrivals are random, and no job is interrupted."}
          {!info.subject && form[form.kind].title === exampleForm.rates.title && BANK_CREDIT}
        </footer>
      </section>
    </div>
  );
}

const BANK_CREDIT =
  " The example's rates come from the Anonymous Bank call log of Avishai Mandelbaum and Ilan Guedj (Technion). " +
  "They do not validate the model: many of those callers hung up.";
