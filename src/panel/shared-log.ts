// The tabs that are about a log work on the same one, read in the same way.

import type { ReportInfo } from "../reports/report";
import type { Form } from "./form-schema";
import { hasData } from "./requests";

const DAYS = ["days", "from", "to"];

/** The reports that work on the same file as this one, which is among them. */
export function reportsSharingFile(
  reports: readonly ReportInfo[],
  { name, subject }: ReportInfo,
): ReportInfo[] {
  return reports.filter((other) => (subject ? other.subject === subject : other.name === name));
}

/**
 * Hands one tab's log, its reading and its days to the others. That tab is `changed` if it has a
 * log, and otherwise the first that has. A tab's own options lapse with the log that they were for.
 */
export function withSharedLog(
  form: Form,
  reports: readonly ReportInfo[],
  changed = form.report,
): Form {
  const tabs = reports.filter(({ subject }) => subject === "log");
  const loaded = tabs.filter(({ name }) => hasData(form, name));
  const source = loaded.find(({ name }) => name === changed) ?? loaded.at(0);
  if (!source) return form;

  const given = form.options[source.name];
  const isShared = (key: string): boolean =>
    DAYS.includes(key) || (key in source.controls && source.controls[key].place === "reading");
  const shared = Object.entries(given).filter(([key]) => isShared(key));
  const options = tabs.map(({ name }) => {
    const isSameLog = hasData(form, name) && form.options[name].log === given.log;
    const own = Object.entries(isSameLog ? form.options[name] : {}).filter(
      ([key]) => !isShared(key),
    );
    return [name, Object.fromEntries([...shared, ...own])] as const;
  });
  return { ...form, options: { ...form.options, ...Object.fromEntries(options) } };
}
