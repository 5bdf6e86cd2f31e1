import { plainText, type Phrase } from "./sentence";

/** The keys and indices that lead to a field, such as `["levels", 1, "arrivals"]`. */
export type Path = readonly (string | number)[];

/** One thing wrong with the input. Lines and columns count from 1. */
export interface Problem {
  /** For people to read. Code takes what it needs from the other fields. */
  readonly message: string;
  /** The message in parts, where it has any but plain words. */
  readonly sentence?: Phrase;
  readonly path: Path;
  /** The kind of fault, where a view acts on it. */
  readonly code?: "unknownKey" | "pastLimit";
  /** The edit that would mend it. */
  readonly fix?: { readonly type: "renameKey"; readonly from: string; readonly to: string };
  readonly line?: number;
  readonly column?: number;
  /** How many characters the faulty text spans. */
  readonly length?: number;
}

/** Input that Waitline refuses. It describes the first fault, and `problems` lists them all. */
export class WaitlineError extends Error {
  override readonly name = "WaitlineError";
  readonly path: Path;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const [first] = problems;
    super(first.message);
    this.path = first.path;
    this.line = first.line;
    this.column = first.column;
    this.problems = problems;
  }
}

/** The fields of a problem that say `text`. Spread them over a problem to reword it. */
export function saying(text: string | Phrase): Pick<Problem, "message" | "sentence"> {
  return typeof text === "string"
    ? { message: text, sentence: undefined }
    : { message: plainText(text), sentence: text };
}

/** What a problem says, to show or to put in a longer sentence. */
export function said({ message, sentence }: Problem): Phrase {
  return sentence ?? [message];
}

export function refuse(text: string | Phrase, path: Path = []): never {
  throw new WaitlineError([{ ...saying(text), path }]);
}

/** The value of `work`, or the error with which it refused its input. Other errors pass. */
export function attempt<T>(work: () => T): T | WaitlineError {
  try {
    return work();
  } catch (error) {
    if (error instanceof WaitlineError) return error;
    throw error;
  }
}

/** Runs `work`, and puts `lead` before what each problem that it raises says, at `path`. */
export function leadProblems<T>(work: () => T, lead: Phrase, path: Path): T {
  return amendProblems(work, (problem) => ({ ...saying([...lead, ...said(problem)]), path }));
}

/** Runs `work`, and passes each problem that it raises through `amend`. */
export function amendProblems<T>(work: () => T, amend: (problem: Problem) => Problem): T {
  const result = attempt(work);
  if (result instanceof WaitlineError) throw new WaitlineError(result.problems.map(amend));
  return result;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function problemsOf(error: unknown): readonly Problem[] {
  return error instanceof WaitlineError
    ? error.problems
    : [{ message: messageOf(error), path: [] }];
}
