import type { Problem } from "../src/errors";
import { withLabels } from "../src/panel/field-names";
import { withoutExampleTitle } from "../src/panel/form";
import type { Form } from "../src/panel/form-schema";
import type { Link, Pictures, ToPanel, View } from "../src/panel/protocol";
import { withData } from "../src/panel/requests";
import { reportsSharingFile, withSharedLog } from "../src/panel/shared-log";
import { followEdit } from "../src/panel/variants";
import type { Sample } from "../src/reports/parts/sample";
import type { ReportInfo } from "../src/reports/report";

export interface State {
  readonly reports: readonly ReportInfo[];
  readonly form?: Form;
  readonly link?: Link;
  /** The number of the newest request. An answer to any other is dropped. */
  readonly id: number;
  readonly status: "solving" | "slow" | "sharpening" | "solved" | "refused" | "cancelled";
  /** The last good result of each report. */
  readonly views: Readonly<Record<string, View | undefined>>;
  readonly problems: readonly Problem[];
  /** The top of the file that a report reads, by report. */
  readonly samples: Readonly<Record<string, Sample | undefined>>;
  readonly progress?: { readonly fraction: number; readonly soFar?: Pictures };
}

export type Event =
  | ToPanel
  | { readonly type: "edit" | "arrange"; readonly change: (form: Form) => Form }
  | { readonly type: "slow" | "cancel"; readonly id: number };

export const initialState: State = {
  reports: [],
  id: 0,
  status: "solving",
  views: {},
  samples: {},
  problems: [],
};

export function isWorking({ status }: State): boolean {
  return status === "solving" || status === "slow" || status === "sharpening";
}

/** Whether the results in sight are for an earlier form. */
export function isOutdated({ status, problems }: State): boolean {
  return status === "slow" || status === "cancelled" || problems.length > 0;
}

export function reduce(state: State, event: Event): State {
  if ("id" in event && event.id !== state.id) return state;
  const asking = (form: Form | undefined): State => ({
    ...state,
    form,
    id: state.id + 1,
    // Results that are already marked as out of date stay so until new ones come.
    status: state.status === "slow" ? "slow" : "solving",
    progress: undefined,
  });
  switch (event.type) {
    case "show":
      return {
        ...asking(withSharedLog(event.form, event.reports)),
        reports: event.reports,
        views: {},
        samples: {},
        problems: [],
      };
    case "data": {
      const { report, input, value } = event;
      const info = state.reports.find(({ name }) => name === report);
      if (!state.form || !info) return state;
      const dropped = Object.fromEntries(
        reportsSharingFile(state.reports, info).map(({ name }) => [name, undefined]),
      );
      return {
        ...asking(withSharedLog(withData(state.form, info, input, value), state.reports, report)),
        views: { ...state.views, ...dropped },
        samples: { ...state.samples, ...dropped },
        problems: [],
      };
    }
    case "edit": {
      if (!state.form) return state;
      const changed = withSharedLog(event.change(state.form), state.reports);
      // A form with a fault is nothing to go back to.
      const isFaulty = state.problems.some(({ path }) => path.length > 0 && path[0] !== "options");
      const edited = isFaulty ? changed : followEdit(state.form, changed);
      // A title in a file or a block is the user's own.
      const form = state.link || edited.trial ? edited : withoutExampleTitle(edited);
      // One tab's problems would open the fields of the next.
      return {
        ...asking(form),
        problems: form.report === state.form.report ? state.problems : [],
      };
    }
    case "arrange":
      return { ...state, form: state.form && event.change(state.form) };
    case "link":
      return { ...state, link: event.link };
    case "slow":
      return state.status === "solving" ? { ...state, status: "slow", problems: [] } : state;
    case "cancel":
      // A first estimate still answers the form.
      if (state.status === "sharpening") return { ...state, status: "solved", progress: undefined };
      return isWorking(state) ? { ...state, status: "cancelled" } : state;
    case "progress":
      return { ...state, progress: event };
    case "sampled": {
      // A bad option leaves the last sample, by whose drop-downs it can be mended.
      const report = state.form?.report ?? "";
      return event.sample
        ? { ...state, samples: { ...state.samples, [report]: event.sample } }
        : state;
    }
    case "solved": {
      const views = { ...state.views, [event.view.report]: event.view };
      const status = event.view.isDraft ? "sharpening" : "solved";
      return { ...state, status, views, problems: [], progress: undefined };
    }
    case "refused": {
      const { controls = {} } = state.reports.find(({ name }) => name === state.form?.report) ?? {};
      const problems = event.problems.map((problem) => withLabels(problem, controls));
      return { ...state, status: "refused", problems, progress: undefined };
    }
  }
}
