/** The keys and indices that lead to a field, such as `["levels", 1, "arrivals"]`. */
export type Path = readonly (string | number)[];

/** One thing wrong with the input. Lines and columns count from 1. */
export interface Problem {
  readonly message: string;
  readonly path: Path;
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

export function refuse(message: string, path: Path = []): never {
  throw new WaitlineError([{ message, path }]);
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
