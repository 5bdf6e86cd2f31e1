import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Control } from "../../src/reports/parts/options";
import type { ReportInfo } from "../../src/reports/report";
import type { Editing } from "./editing";
import { Option } from "./option";

/** A report with no scenario takes its target as an option. */
export function targetControl({ subject, controls }: ReportInfo): Control | undefined {
  return subject && "target" in controls ? controls.target : undefined;
}

/** The target is the question, so it stands above the answer and apart from the other options. */
export function Target({ info, ...editing }: Editing & { info: ReportInfo }): VNode | null {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The button that led here has gone, and has left the keyboard nowhere.
    if (document.hasFocus() && document.activeElement === document.body) {
      box.current?.querySelector<HTMLElement>("vscode-text-field")?.focus();
    }
  }, [info.name]);
  const control = targetControl(info);
  if (!control) return null;
  return (
    <div class="target" ref={box}>
      <Option
        {...editing}
        report={info.name}
        name="target"
        control={control}
        placeholder="e.g. 90% within 1 min"
      />
    </div>
  );
}
