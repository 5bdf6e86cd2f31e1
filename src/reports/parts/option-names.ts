// A sentence names an option in one way, and each view rewrites that as its own user would set it.

import type { Control } from "./options";

/** How a view's user sets an option: as a key in a block, a flag, or a field of the panel. */
export type OptionStyle = "keys" | "flags" | "fields";

const NAMED = /\b([Tt])he option (\w+)(?:: "([^"]*)")?/g;

const REPLAY: Record<OptionStyle, string> = {
  keys: "a replay block",
  flags: "waitline replay",
  fields: "the Replay tab",
};

/** Write "the option level", or with its value: 'the option level: "none"'. Or "the report replay". */
export function nameOptions(
  text: string,
  style: OptionStyle,
  controls: Readonly<Record<string, Control>>,
): string {
  const named = text.replace("the report replay", REPLAY[style]);
  return named.replace(NAMED, (whole, initial: string, key: string, value: string | undefined) => {
    if (!Object.hasOwn(controls, key)) return whole;
    const control = controls[key];
    switch (style) {
      case "keys":
        return `${initial}he option ${key}${value === undefined ? "" : `: ${value}`}`;
      case "flags":
        return value === undefined || control.input === "switch"
          ? flagName(key)
          : `${flagName(key)} ${forShell(value)}`;
      case "fields":
        return fieldInWords(control, value);
    }
  });
}

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function forShell(value: string): string {
  return /^[\w%.,:/+-]+$/.test(value) ? value : `"${value}"`;
}

function fieldInWords(
  { label, input, choices, place }: Control,
  value: string | undefined,
): string {
  const field = `“${label}”${place === "advanced" ? " (under Advanced)" : ""}`;
  if (value === undefined) return field;
  return input === "switch" ? `${field} ticked` : `${field} set to ${choices?.[value] ?? value}`;
}
