import * as z from "zod";
import { refuse } from "../../errors";
import { checkLimit, type Limit } from "../../limits";
import { foldKey, typed } from "../../scenario/fields";
import type { Typed } from "../../scenario/types";
import { readWhole } from "../../scenario/values/number";

/** Options as a person typed them, in a block, a flag or the panel. */
export type TypedOptions = Readonly<Record<string, Typed | boolean>>;

interface Description {
  readonly label: string;
  readonly help: string;
  /** The panel's explanation, where `help` tells how to type what the panel offers in a list. */
  readonly hint?: string;
  /** What an empty field means, where that is not "auto". */
  readonly unset?: "all" | "none" | "never";
  /** Where the panel puts the control: by default above the results, and nowhere if it is a block's. */
  readonly place?: "table" | "advanced" | "reading" | "window" | "block";
  /** Whether it changes the picture alone, and so has no place in a block that has none. */
  readonly chartOnly?: boolean;
  /** It has an effect, and the panel shows it, only while the option `key` has one of these values. */
  readonly when?: { readonly key: string; readonly values: readonly string[] };
}

/** What a view needs in order to offer an option. */
export interface Control extends Description {
  readonly input: "switch" | "choice" | "level" | "text" | "file" | "cells" | "column" | "sheet";
  readonly choices?: Readonly<Record<string, string>>;
  /** Whether its list of levels also has all of them together. */
  readonly offersTotal?: boolean;
  /** The default, as it would be typed. */
  readonly initial?: string;
}

export type Controls = Readonly<Record<string, Control>>;

export interface Option<T> {
  readonly control: Control;
  readonly schema: z.ZodType<T>;
}

export type Options = Readonly<Record<string, Option<unknown>>>;

export type Values<O extends Options> = {
  readonly [Key in keyof O]: O[Key] extends Option<infer T> ? T : never;
};

export function toggle(description: Description): Option<boolean> {
  const error = "must be true or false.";
  return {
    control: { ...description, input: "switch" },
    schema: z.union([z.boolean(), z.stringbool()], { error }).default(false),
  };
}

/** One of the keys of `choices`, by default `initial` or else the first. */
export function choice<Key extends string>(
  choices: Readonly<Record<Key, string>>,
  description: Description,
  initial?: NoInfer<Key>,
): Option<Key> {
  const first = initial ?? Object.keys(choices)[0];
  const { control, schema } = field(chooser(choices), first, description);
  return { control: { ...control, input: "choice", choices }, schema };
}

/** A typed value with a default. */
export function field<T>(
  read: (value: Typed) => T,
  initial: string,
  description: Description,
): Option<T> {
  return {
    control: { ...description, input: "text", initial },
    schema: typed(read).prefault(initial),
  };
}

/** A typed value whose default the report works out. */
export function optionalField<T>(
  read: (value: Typed) => T,
  description: Description,
): Option<T | undefined> {
  return { control: { ...description, input: "text" }, schema: typed(read).optional() };
}

/** One of the keys of `choices`, or else left to the report to work out. */
export function optionalChoice<Key extends string>(
  choices: Readonly<Record<Key, string>>,
  description: Description,
): Option<Key | undefined> {
  const { control, schema } = optionalField(chooser(choices), description);
  return { control: { ...control, input: "choice", choices }, schema };
}

/** Some of `names`, as a list or with commas between them, or else left to the report. */
export function someOf<Name extends string>(
  names: readonly Name[],
  description: Description,
): Option<Name[] | undefined> {
  const error = `must be some of ${names.join(", ")}.`;
  const schema = z
    .union([z.string(), z.array(z.string())], { error })
    .transform((given) =>
      [given]
        .flat()
        .join()
        .toLowerCase()
        .split(/[\s,;]+/)
        .filter(Boolean),
    )
    .refine(
      (given) => given.length > 0 && given.every((each) => names.includes(each as Name)),
      error,
    )
    .transform((given) => [...new Set(given as Name[])])
    .optional();
  return { control: { ...description, input: "text" }, schema };
}

function chooser<Key extends string>(
  choices: Readonly<Record<Key, string>>,
): (value: Typed) => Key {
  const keys = Object.keys(choices) as Key[];
  return (value) =>
    keys.find((key) => foldKey(key) === foldKey(String(value))) ??
    refuse(`must be one of ${keys.join(", ")}.`);
}

export function levelField(
  description: Description & Pick<Control, "offersTotal">,
  initial: string,
): Option<Typed | undefined> {
  const { control, schema } = optionalField((value) => value, description);
  return { control: { ...control, input: "level", initial }, schema };
}

export function wholeUpTo(limit: Limit, least = 1): (value: Typed) => number {
  return (value) => {
    const whole = readWhole(value, least);
    checkLimit(whole, limit);
    return whole;
  };
}
