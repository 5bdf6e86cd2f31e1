import type { VNode } from "preact";
import type { Form } from "../../src/panel/form-schema";
import { optionsOf, variantChoices } from "../../src/panel/requests";
import type { Control } from "../../src/reports/parts/options";
import type { Sample } from "../../src/reports/parts/sample";
import { AS_IT_IS } from "../../src/scenario/variants";
import { Checkbox, Dropdown, TextField } from "../controls";
import type { Editing } from "./editing";

interface Props extends Editing {
  readonly report: string;
  readonly name: string;
  readonly control: Control;
  /** The top of the file that the option is about. */
  readonly sample?: Sample;
  /** What an empty text field shows, in place of its default. */
  readonly placeholder?: string;
}

const UNSET = "(unset)";
const TOTAL = "total";

/** One option's field. A sentence that names it finds it by its key. */
export function Option(props: Props): VNode {
  return (
    <div class="option" data-option={props.name}>
      <OptionField {...props} />
    </div>
  );
}

function OptionField({
  form,
  edit,
  problemAt,
  report,
  name,
  control,
  sample,
  placeholder,
}: Props): VNode | null {
  const { label, initial, choices = {} } = control;
  const help = (control.hint ?? control.help).replace(/^./, (first) => first.toUpperCase());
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
  const inUse = sample?.reading[name];

  /** A drop-down whose first choice leaves the option unset. A block may have set it to any text. */
  function optional(
    unset: string,
    offered: readonly (readonly [string, string])[],
    guess?: string,
  ): VNode {
    const chosen = String(value ?? "");
    const isOffered = chosen === "" || offered.some(([key]) => key === chosen);
    return (
      <Dropdown
        label={label}
        help={help}
        value={chosen || UNSET}
        guess={guess}
        choices={[[UNSET, unset], ...offered, ...(isOffered ? [] : [[chosen, chosen] as const])]}
        onChange={(key) => set(key === UNSET ? "" : key)}
      />
    );
  }

  if (name === "variant") {
    if (form.trial?.variant !== undefined) return null;
    const names = variantChoices(form, report).map((each) => [each, each] as const);
    return optional(AS_IT_IS, names);
  }
  switch (control.input) {
    case "switch":
      return <Checkbox label={label} help={help} checked={value === true} onChange={set} />;
    case "choice":
      if (initial === undefined) return optional("Automatic", Object.entries(choices));
      return (
        <Dropdown
          label={label}
          help={help}
          value={String(value ?? initial)}
          choices={Object.entries(choices)}
          onChange={set}
        />
      );
    case "column": {
      const columns = (sample?.columns ?? []).map(
        // A name may repeat, and its number cannot.
        (column, i, all) => [all.indexOf(column) === i ? column : String(i + 1), column] as const,
      );
      const guess = value || !sample ? undefined : inUse || "none";
      return optional(guess ? `${guess} (guess)` : "Guess", [...columns, ["none", "none"]], guess);
    }
    case "sheet": {
      const sheets = (sample?.sheets ?? []).map((sheet) => [sheet, sheet] as const);
      return sheets.length > 1
        ? optional(value ? "Guess" : `${inUse ?? ""} (guess)`, sheets)
        : null;
    }
    case "file":
    case "cells":
      return null;
    case "level": {
      const names = levelNames(form);
      const named = names.findIndex((level) => level.toLowerCase() === String(value).toLowerCase());
      const levels = names.map((level, index) => [String(index), level] as const);
      const chosen = named >= 0 ? String(named) : String(value ?? "").toLowerCase();
      // A level that is itself named total takes the word.
      const hasTotal =
        control.offersTotal &&
        (names.length > 1 || chosen === TOTAL) &&
        !names.some((level) => level.toLowerCase() === TOTAL);
      const unset = optionsOf(form, report).variant === "all" ? "the last level" : (initial ?? "");
      const total = hasTotal ? [[TOTAL, "all levels together"] as const] : [];
      return (
        <Dropdown
          label={label}
          help={help}
          value={chosen || "none"}
          choices={[["none", unset], ...levels, ...total]}
          onChange={(key) => set(key === "none" ? "" : levelOption(names, key))}
        />
      );
    }
    case "text":
      return (
        <TextField
          label={label}
          help={help}
          value={String(value ?? initial ?? "")}
          placeholder={placeholder ?? initial ?? (inUse || (control.unset ?? "auto"))}
          problem={problemAt("options", name)}
          onInput={set}
        />
      );
  }
}

/** An index survives a renaming, but would be taken for a name where a level is called that. */
function levelOption(names: readonly string[], key: string): string | number {
  if (key === TOTAL) return key;
  return names.includes(key) ? names[Number(key)] : Number(key);
}

function levelNames({ kind, rates }: Form): string[] {
  return kind === "paper"
    ? ["High", "Low"]
    : rates.levels.map(({ name }, i) => name.trim() || `Level ${i + 1}`);
}
