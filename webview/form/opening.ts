// A folded field comes out when a message names it, and stays until the user folds it away. The
// rest of its part stays folded, so that the message is still in sight.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { concernsDetails, optionsConcerned } from "../../src/panel/field-names";
import { optionFor, optionsOf } from "../../src/panel/requests";
import type { ReportInfo } from "../../src/reports/report";
import type { State } from "../state";
import type { Editing } from "./editing";

/** The parts of the form that are about a file. They start out folded for each new one. */
export type FilePart = "reading" | "window";

export interface Opening {
  readonly isOpen: (part: FilePart) => boolean;
  readonly setOpen: (part: FilePart, open: boolean) => void;
  /** The options whose fields are out, even if their part is folded. */
  readonly broughtOut: readonly string[];
  /** Brings out an option's field, and gives it the focus. */
  readonly goTo: (option: string) => void;
}

interface Opened {
  readonly parts: Partial<Record<FilePart, boolean>>;
  readonly options: readonly string[];
}

const FOLDED: Opened = { parts: {}, options: [] };

export function useOpening(
  { problems, views }: State,
  info: ReportInfo,
  { form, edit, arrange }: Editing,
): Opening {
  const { name, subject, controls } = info;
  const file = JSON.stringify([
    subject ?? name,
    optionsOf(form, name)[optionFor(info, "file") ?? ""],
  ]);
  const [byFile, setByFile] = useState<Partial<Record<string, Opened>>>({});
  const change = (how: (old: Opened) => Opened): void =>
    setByFile((old) => ({ ...old, [file]: how(old[file] ?? FOLDED) }));
  const isAdvanced = (option: string): boolean => controls[option].place === "advanced";
  function bringOut(options: readonly string[]): void {
    if (options.length === 0) return;
    change((old) => ({ ...old, options: [...new Set([...old.options, ...options])] }));
    if (options.some(isAdvanced) && !form.advanced) edit((old) => ({ ...old, advanced: true }));
  }

  const inScenario = problems.filter(({ path }) => path.length > 0 && path[0] !== "options");
  const needsDetails = inScenario.some(concernsDetails);
  useLayoutEffect(() => {
    if (inScenario.length === 0) return;
    arrange((old) => ({ ...old, folded: false, detailed: old.detailed || needsDetails }));
  }, [inScenario.length > 0, needsDetails]);

  const warnings = views[name]?.spans.warnings.flat() ?? [];
  const named = [
    ...problems.flatMap((problem) => optionsConcerned(controls, problem)),
    // To tick Advanced may change the answer, so a mere warning leaves that to its link.
    ...warnings.flatMap(({ option }) => option ?? []).filter((key) => !isAdvanced(key)),
  ];
  useLayoutEffect(() => bringOut(named), [file, named.join()]);

  const { parts, options } = byFile[file] ?? FOLDED;
  return {
    isOpen: (part) => parts[part] ?? false,
    setOpen: (part, open) =>
      change((old) => ({
        parts: { ...old.parts, [part]: open },
        options: old.options.filter((key) => key in controls && controls[key].place !== part),
      })),
    broughtOut: options,
    goTo(option) {
      bringOut([option]);
      const field = `[data-option="${option}"] :is(vscode-text-field, vscode-dropdown, vscode-checkbox)`;
      requestAnimationFrame(() => document.querySelector<HTMLElement>(field)?.focus());
    },
  };
}

/** Whether a condition has held yet. A field that an error brings out must not vanish as it is mended. */
export function useEverTrue(condition: boolean): boolean {
  const ever = useRef(false);
  return (ever.current ||= condition);
}
