import type { VNode } from "preact";
import { useLayoutEffect, useReducer, useRef } from "preact/hooks";
import type { Form } from "../src/panel/form-schema";
import { hasData } from "../src/panel/requests";
import { tabFor, taskOf } from "../src/panel/tasks";
import type { Editing } from "./form/editing";
import { DataSource, FileOptions } from "./form/data";
import { LinkBar } from "./form/link-bar";
import { useOpening } from "./form/opening";
import { PlanForm } from "./form/plan";
import { ScenarioForm } from "./form/scenario";
import { Target } from "./form/target";
import { Variants } from "./form/variants";
import { Help } from "./help";
import { send, useHost } from "./host";
import { Navigation, Views } from "./navigation";
import { problemFinder } from "./problems";
import { Actions } from "./results/actions";
import { FieldLinks } from "./results/prose";
import { Results } from "./results/results";
import { Status } from "./results/status";
import { initialState, isOutdated, isWorking, reduce, type Event, type State } from "./state";

const SLOW_MS = 500;

export function Calculator(): VNode {
  const [state, dispatch] = useReducer(reduce, initialState);
  const { form, id } = state;
  useHost((message) => {
    if (message.type !== "preview") dispatch(message);
  });
  useLayoutEffect(() => {
    if (form) send({ type: "solve", id, form });
    const timer = setTimeout(dispatch, SLOW_MS, { type: "slow", id });
    return () => clearTimeout(timer);
  }, [id]);
  useLayoutEffect(() => {
    if (form) send({ type: "keep", form });
  }, [form?.folded, form?.detailed, form?.trial?.name]);
  return form ? <Page state={state} form={form} dispatch={dispatch} /> : <p>Loading…</p>;
}

interface PageProps {
  readonly state: State;
  readonly form: Form;
  readonly dispatch: (event: Event) => void;
}

/** The navigation and the actions stay put, and all between them scrolls. */
function Page({ state, form, dispatch }: PageProps): VNode {
  const { reports, link } = state;
  const info = reports.find(({ name }) => name === form.report) ?? reports[0];
  const task = taskOf(info);
  const editing: Editing = {
    form,
    edit: (change) => dispatch({ type: "edit", change }),
    arrange: (change) => dispatch({ type: "arrange", change }),
    problemAt: problemFinder(state.problems),
  };
  const choose = (report: string): void => editing.edit((old) => ({ ...old, report }));
  const opening = useOpening(state, info, editing);
  const sample = state.samples[info.name];
  const isReady = task === "calculator" || hasData(form, info.name);

  const page = useRef<HTMLDivElement>(null);
  // Another tab starts at its answer, however far down the last one was read.
  useLayoutEffect(() => {
    const answerTop = document.getElementById("results")?.offsetTop ?? 0;
    page.current?.scrollTo(0, Math.min(page.current.scrollTop, answerTop));
  }, [info.name]);
  useLayoutEffect(() => page.current?.scrollTo(0, 0), [task]);

  return (
    <FieldLinks.Provider value={opening.goTo}>
      <Navigation reports={reports} chosen={info} onChoose={choose} />
      <div class="page" ref={page}>
        <section class="inputs" aria-label="Inputs">
          {link && <LinkBar link={link} disabled={state.status !== "solved"} />}
          {task === "calculator" && <ScenarioForm {...editing} />}
          {task !== "calculator" && <DataSource {...editing} info={info} />}
          {task !== "calculator" && isReady && (
            <FileOptions {...editing} info={info} sample={sample} opening={opening} />
          )}
          {task === "plan" && (
            <PlanForm {...editing} hasTotals={isReady && sample?.hasTotals === true} />
          )}
          {task !== "log" && (
            <Variants
              {...editing}
              isFaulty={state.problems.some(({ path }) => path[0] === "variants")}
            />
          )}
        </section>
        <div
          id="results"
          role="tabpanel"
          aria-busy={isWorking(state)}
          aria-labelledby={`tab-${tabFor(info.name)}`}
        >
          {isReady && (
            <>
              <Views reports={reports} chosen={info} onChoose={choose} />
              <Target {...editing} info={info} />
              <Status state={state} controls={info.controls} dispatch={dispatch} />
              <Results {...editing} state={state} info={info} />
            </>
          )}
        </div>
      </div>
      <Actions disabled={!isReady || isOutdated(state)} />
      <Help />
    </FieldLinks.Provider>
  );
}
