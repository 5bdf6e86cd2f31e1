import type { VNode } from "preact";
import type { Form } from "../../src/panel/form-schema";
import { optionsOf, visibleControls } from "../../src/panel/form";
import type { Control } from "../../src/reports/parts/options";
import type { ReportInfo } from "../../src/reports/report";
import { Checkbox, Dropdown, TextField } from "../controls";
import type { Editing } from "./editing";

interface Props extends Editing {
  readonly info: ReportInfo;
  readonly place: "chart" | "table";
}

/** A report's options: those that go above its chart, or those beside its table. */
export function OptionControls({ info, place, ...editing }: Props): VNode {
  const { form, edit } = editing;
  const visible = visibleControls(form, info);
  const placed = (where: Control["place"]): VNode[] =>
    visible
      .filter(([, control]) => control.place === where)
      .map(([key, control]) => (
        <Option
          key={`${info.name} ${key}`}
          {...editing}
          report={info.name}
          name={key}
          control={control}
        />
      ));
  if (place === "table") return <>{placed("table")}</>;

  const hasAdvanced = Object.values(info.controls).some((control) => control.place === "advanced");
  return (
    <>
      <div class="options">
        {placed(undefined)}
        {hasAdvanced && (
          <Checkbox
            label="Advanced"
            help="Show the methods, overlays and settings of a simulation"
            checked={form.advanced}
            onChange={(advanced) => edit((old) => ({ ...old, advanced }))}
          />
        )}
      </div>
      {hasAdvanced && form.advanced && <div class="options">{placed("advanced")}</div>}
    </>
  );
}

function Option({
  form,
  edit,
  problemAt,
  report,
  name,
  control,
}: Editing & { report: string; name: string; control: Control }): VNode {
  const { label, initial, choices = {} } = control;
  const help = control.help[0].toUpperCase() + control.help.slice(1);
  const value = optionsOf(form, report)[name];
  const set = (next: string | number | boolean): void =>
    edit((old) =>
      name === "conditional"
        ? { ...old, conditional: next === true }
        : {
            ...old,
            options: { ...old.options, [report]: { ...old.options[report], [name]: next } },
          },
    );

  switch (control.input) {
    case "switch":
      return <Checkbox label={label} help={help} checked={value === true} onChange={set} />;
    case "choice":
      return (
        <Dropdown
          label={label}
          help={help}
          value={String(value ?? initial)}
          choices={Object.entries(choices)}
          onChange={set}
        />
      );
    case "level": {
      const names = levelNames(form);
      const named = names.findIndex((level) => level.toLowerCase() === String(value).toLowerCase());
      const levels = names.map((level, index) => [String(index), level] as const);
      const chosen = named >= 0 ? String(named) : String(value ?? "");
      return (
        <Dropdown
          label={label}
          help={help}
          value={chosen || "none"}
          choices={[["none", initial ?? ""], ...levels]}
          onChange={(index) => set(index === "none" ? "" : levelOption(names, Number(index)))}
        />
      );
    }
    case "text":
      return (
        <TextField
          label={label}
          help={help}
          value={String(value ?? initial ?? "")}
          placeholder={initial ?? "auto"}
          problem={problemAt("options", name)}
          onInput={set}
        />
      );
  }
}

/** An index survives a renaming, but would be taken for a name where a level is called that. */
function levelOption(names: readonly string[], index: number): string | number {
  return names.includes(String(index)) ? names[index] : index;
}

function levelNames({ kind, rates }: Form): string[] {
  return kind === "paper"
    ? ["High", "Low"]
    : rates.levels.map(({ name }, i) => name.trim() || `Level ${i + 1}`);
}
