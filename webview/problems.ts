import type { Path, Problem } from "../src/errors";

/** The message for the field at a path, if it has one. */
export type ProblemAt = (...path: Path) => string | undefined;

export function problemFinder(problems: readonly Problem[]): ProblemAt {
  return (...path) => problems.find((problem) => problem.path.join() === path.join())?.message;
}
