import type { VNode } from "preact";
import { controlsAt } from "../../src/panel/requests";
import type { Control } from "../../src/reports/parts/options";
import type { ReportInfo } from "../../src/reports/report";
import { Checkbox } from "../controls";
import type { Editing } from "./editing";
import { Option } from "./option";
import { targetControl } from "./target";

interface Props extends Editing {
  readonly info: ReportInfo;
  readonly place: "chart" | "table";
}

/** A report's options: those that go above its chart, or those beside its table. */
export function OptionControls({ info, place, ...editing }: Props): VNode {
  const { form, edit } = editing;
  const placed = (where: Control["place"]): VNode[] =>
    controlsAt(form, info, where)
      .filter(([, control]) => control !== targetControl(info))
      .map(([key, control]) => (
        <Option
          key={`${info.name} ${key}`}
          {...editing}
          report={info.name}
          name={key}
          control={control}
        />
      ));
  if (place === "table") return <div class="options">{placed("table")}</div>;

  const hasAdvanced = Object.values(info.controls).some((control) => control.place === "advanced");
  return (
    <div class="options">
      {placed(undefined)}
      {hasAdvanced && (
        <Checkbox
          label="Advanced"
          help="Show the settings that are seldom needed. They have no effect while they are hidden"
          checked={form.advanced}
          onChange={(advanced) => edit((old) => ({ ...old, advanced }))}
        />
      )}
      {placed("advanced")}
    </div>
  );
}
