import * as z from "zod";
import { attempt, said, saying, WaitlineError, type Path, type Problem } from "../errors";
import { checkLimit, limits, type Limit } from "../limits";
import { key, quoted, say, type Phrase } from "../sentence";
import { unknownKey } from "./hints";
import { foldKey } from "./keys";
import type { Typed } from "./types";

export { suggestion } from "./hints";
export { foldKey } from "./keys";

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const single = [z.string(), z.number()] as const;

function notTyped({ input }: { input?: unknown }): string {
  if (input === undefined) return "is missing.";
  return typeof input === "number" ? "must be a finite number." : "must be a number or text.";
}

/** A single value, which `read` turns into its meaning or refuses. */
export function typed<T>(read: (value: Typed) => T, ifMissing?: string): z.ZodType<T, Typed> {
  const error = (issue: { input?: unknown }): string =>
    issue.input === undefined && ifMissing ? `is missing. ${ifMissing}` : notTyped(issue);
  return z.union(single, { error }).transform((value, context) => meaningOf(value, read, context));
}

/** True or false, or a word for either. */
export function typedYesOrNo(read: (value: Typed) => unknown): z.ZodType {
  return z
    .union([z.boolean(), z.string()], { error: "must be true or false." })
    .transform((value, context) => meaningOf(String(value), read, context));
}

/** One value or a list of them, each of which may mean several things. */
export function typedList(read: (value: Typed) => unknown, limit: Limit): z.ZodType {
  const error = "must be text, or a list of texts.";
  return z.union([...single, z.array(z.union(single))], { error }).transform((values, context) => {
    const meanings = [values].flat().flatMap((value) => meaningOf(value, read, context));
    const excess = attempt(() => checkLimit(meanings.length, limit));
    if (excess) complain(context, (name) => saying(say`${name}: ${said(excess.problems[0])}`));
    return meanings;
  });
}

/** What is wrong with a field, whose name is known only once the whole input has been read. */
type Fault = (name: Phrase[number]) => Omit<Problem, "path">;

function complain(context: z.RefinementCtx, fault: Fault, path: string[] = []): void {
  context.addIssue({ code: "custom", path, params: { fault } });
}

function meaningOf<T>(value: Typed, read: (value: Typed) => T, context: z.RefinementCtx): T {
  const text = String(value);
  const meaning = attempt(() => {
    checkLimit(text.length, limits.characters);
    return read(value);
  });
  if (!(meaning instanceof WaitlineError)) return meaning;
  // A limit's message starts with the amount, and the others with a verb.
  const [problem] = meaning.problems;
  const between = problem.code === "pastLimit" ? ":" : say` ${quoted(text.trim())}`;
  complain(context, (name) => saying(say`${name}${between} ${said(problem)}`));
  return z.NEVER;
}

/**
 * A mapping with the given keys. An empty value counts as left out. An unknown key may also be
 * a try at one of `otherKeys`, which belong to another shape of the same thing.
 */
export function fields<Shape extends z.ZodRawShape>(
  shape: Shape,
  otherKeys: readonly string[] = [],
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const keys = Object.keys(shape);
  const canonical = (input: unknown, context: z.RefinementCtx): unknown => {
    if (!isMapping(input)) return input;
    const known: Record<string, unknown> = {};
    for (const [written, value] of Object.entries(input)) {
      const name = keys.find((candidate) => foldKey(candidate) === foldKey(written));
      if (name === undefined) {
        complain(context, () => unknownKey(written, [...keys, ...otherKeys]), [written]);
      } else if (name in known) {
        complain(context, () => saying(`${written.slice(0, 50)} is given twice. Keep one.`), [
          written,
        ]);
      } else known[name] = value === null || value === "" ? undefined : value;
    }
    return known;
  };
  const error = `must be a set of keys and values, such as ${keys.slice(-2).join(" and ")}.`;
  return z.preprocess(canonical, z.strictObject(shape, { error }));
}

/** Reads `input`, or refuses it with a sentence for each faulty field. */
export function readFields<T>(schema: z.ZodType<T>, input: unknown, subject: string): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new WaitlineError(
    result.error.issues.slice(0, MOST_PROBLEMS).map((issue) => {
      const path = issue.path as Path;
      const last = path.at(-1);
      const name = typeof last === "number" ? `Level ${last + 1}` : last ? key(last) : subject;
      const fault = (issue.code === "custom" ? issue.params?.fault : undefined) as
        Fault | undefined;
      return { ...(fault?.(name) ?? saying(say`${name} ${issue.message}`)), path };
    }),
  );
}

const MOST_PROBLEMS = 50;
