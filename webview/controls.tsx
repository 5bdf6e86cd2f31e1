// The only module that knows the Webview UI Toolkit, which is deprecated upstream.

import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";
import { h, type ComponentChildren, type VNode } from "preact";
import { useId } from "preact/hooks";
import { Icon, type IconName } from "./icons";

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

function toolkit(name: string, props: object, ...children: ComponentChildren[]): VNode {
  return h(`vscode-${name}`, props, ...children);
}

const valueOf = (event: Event): string => (event.currentTarget as HTMLInputElement).value;

interface Labelled {
  readonly label: string;
  readonly help?: string;
}

interface TextFieldProps extends Labelled {
  readonly value: string;
  readonly onInput: (value: string) => void;
  readonly placeholder?: string;
  readonly problem?: string;
  /** How the value was read, such as "= 200 an hour". */
  readonly reading?: string;
  /** Whether the caller shows the problem and the reading, in a place with more room. */
  readonly notesElsewhere?: boolean;
  /** A shorter label for the eye. */
  readonly caption?: string;
  readonly readOnly?: boolean;
}

export function TextField({
  label,
  help,
  value,
  onInput,
  placeholder = "",
  problem,
  reading,
  notesElsewhere = false,
  caption = label,
  readOnly = false,
}: TextFieldProps): VNode {
  const describe = (field: HTMLElement | null): void => {
    // The toolkit labels its host element, which has no role. The input inside needs the state.
    queueMicrotask(() => {
      field?.removeAttribute("aria-label");
      const input = field?.shadowRoot?.querySelector("input");
      input?.setAttribute("aria-invalid", String(problem !== undefined));
      input?.setAttribute("aria-description", [problem ?? reading, help].filter(Boolean).join(" "));
    });
  };
  const handleInput = (event: Event): void => onInput(valueOf(event));
  return (
    <div class={`field ${problem ? "invalid" : ""}`} data-help={help}>
      <span class="caption" aria-hidden="true">
        {caption}
      </span>
      {toolkit(
        "text-field",
        { value, placeholder, readOnly, onInput: handleInput, ref: describe },
        label,
      )}
      {!notesElsewhere && <FieldNote problem={problem} reading={reading} />}
    </div>
  );
}

interface TextAreaProps extends Labelled {
  readonly value: string;
  readonly placeholder: string;
  readonly onInput: (value: string) => void;
}

export function TextArea({ label, help, value, placeholder, onInput }: TextAreaProps): VNode {
  return (
    <label class="field" data-help={help}>
      <span class="caption">{label}</span>
      <textarea
        rows={5}
        aria-description={help}
        wrap="off"
        spellcheck={false}
        value={value}
        placeholder={placeholder}
        onInput={(event) => onInput(valueOf(event))}
      />
    </label>
  );
}

export function FieldNote({
  problem,
  reading,
}: Pick<TextFieldProps, "problem" | "reading">): VNode | null {
  if (!problem) return reading ? <p class="reading">{reading}</p> : null;
  return (
    <p class="problem" role="alert">
      {problem}
    </p>
  );
}

interface DropdownProps<Key extends string> extends Labelled {
  readonly value: Key;
  readonly choices: readonly (readonly [Key, string])[];
  readonly onChange: (value: Key) => void;
  /** What was guessed, if the value is a guess. The caption says so, where it cannot be cut off. */
  readonly guess?: string;
}

export function Dropdown<Key extends string>({
  label,
  help,
  value,
  choices,
  onChange,
  guess,
}: DropdownProps<Key>): VNode {
  const id = useId();
  const description = guess === undefined ? help : `${guess} is a guess. ${help ?? ""}`;
  const handleChange = (event: Event): void => {
    if (valueOf(event) !== value) onChange(valueOf(event) as Key);
  };
  const options = choices.map(([key, text]) =>
    toolkit("option", { value: key, selected: key === value }, text),
  );
  return (
    <div class="field" data-help={help}>
      <span class="caption">
        <span id={id}>{label}</span>
        {guess !== undefined && <span class="guess"> (guess)</span>}
      </span>
      {/* It reads its options once, so new choices need a new element. */}
      {toolkit(
        "dropdown",
        {
          key: JSON.stringify(choices),
          value,
          onChange: handleChange,
          "aria-labelledby": id,
          "aria-description": description,
        },
        options,
        guess !== undefined && <span slot="selected-value">{guess}</span>,
      )}
    </div>
  );
}

interface CheckboxProps extends Labelled {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  /** A shorter label for the eye. */
  readonly caption?: string;
}

export function Checkbox({
  label,
  caption = label,
  help,
  checked,
  onChange,
}: CheckboxProps): VNode {
  const handleChange = (event: Event): void => {
    // The toolkit also fires this when it is set from code.
    const now = (event.currentTarget as HTMLInputElement).checked;
    if (now !== checked) onChange(now);
  };
  // The toolkit names it after its caption, as it joins the page.
  const name = (box: HTMLElement | null): void =>
    queueMicrotask(() => box?.setAttribute("aria-label", label));
  return toolkit(
    "checkbox",
    { checked, "data-help": help, "aria-description": help, onChange: handleChange, ref: name },
    caption,
  );
}

interface ButtonProps extends Labelled {
  readonly onClick: () => void;
  readonly appearance?: "primary" | "secondary" | "icon";
  /** Shown in place of the label. */
  readonly icon?: IconName;
  /** The part of the label that a narrow panel shows. */
  readonly short?: string;
  readonly disabled?: boolean;
}

export function Button({
  label,
  help,
  onClick,
  appearance = "secondary",
  icon,
  short,
  disabled = false,
}: ButtonProps): VNode {
  const describe = (button: HTMLElement | null): void =>
    queueMicrotask(() => {
      if (help) button?.shadowRoot?.querySelector("button")?.setAttribute("aria-description", help);
    });
  const props = {
    appearance: icon ? "icon" : appearance,
    disabled,
    // Without it, the toolkit calls each borderless button "Icon Button".
    "aria-label": label,
    "data-hover": help ?? (icon && label),
    onClick: disabled ? undefined : onClick,
    ref: describe,
  };
  if (icon) return toolkit("button", props, <Icon name={icon} />);
  if (!short) return toolkit("button", props, label);
  return toolkit(
    "button",
    props,
    <span class="long">{label}</span>,
    <span class="short">{short}</span>,
  );
}

interface DisclosureProps extends Labelled {
  readonly open: boolean;
  readonly onToggle: (open: boolean) => void;
}

/** A quiet button that shows or hides more fields. */
export function Disclosure({ label, help, open, onToggle }: DisclosureProps): VNode {
  return (
    <button
      class="disclosure"
      data-help={help}
      aria-description={help}
      aria-expanded={open}
      onClick={() => onToggle(!open)}
    >
      <Icon name={open ? "fold" : "folded"} />
      {label}
    </button>
  );
}

interface SliderProps extends Labelled {
  readonly value: number;
  readonly max: number;
  readonly onInput: (value: string) => void;
}

/** The toolkit has no slider. */
export function Slider({ label, value, max, onInput }: SliderProps): VNode {
  const handleInput = (event: Event): void => onInput(valueOf(event));
  return (
    <input
      type="range"
      aria-label={label}
      min={0}
      max={max}
      step={0.01}
      value={value}
      onInput={handleInput}
    />
  );
}
