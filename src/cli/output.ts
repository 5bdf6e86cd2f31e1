import type { Problem } from "../errors";
import { attempt } from "../errors";
import { refuseFile } from "../files/read";

export const EXIT = { success: 0, stale: 1, badInput: 2 } as const;

/** Raises the exit code. A graver one stays. */
export function exitWith(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === "EPIPE") return;
  complain("waitline", attempt(() => refuseFile("write the output", error)).problems);
});

/** Writes to standard output no faster than it is read, and stops if that fails. */
export async function print(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<Error | null | undefined> =>
    new Promise((resolve) => process.stdout.write(text, resolve));
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 1 << 16) continue;
    if (await write(pending)) return;
    pending = "";
  }
  await write(pending);
}

/** A problem as editors and CI logs link it: `file:line:column: message`. */
export function located(file: string, { line, column, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place}: ${message.replace(/\p{Cc}/gu, " ")}\n`;
}

export function complain(file: string, problems: readonly Problem[]): void {
  for (const problem of problems) process.stderr.write(located(file, problem));
  exitWith(EXIT.badInput);
}

/** Runs `work`. On a terminal, it shows the progress of work that passes half a second. */
export function withProgress<T>(
  label: string,
  work: (progress: (fraction: number) => void) => T,
): T {
  const { stderr } = process;
  let due = performance.now() + 500;
  let shown = "";
  try {
    return work((fraction) => {
      if (!stderr.isTTY || performance.now() < due) return;
      due = performance.now() + 100;
      shown = `${label}: ${Math.floor(100 * fraction)}%`;
      stderr.write(`\r${shown}`);
    });
  } finally {
    if (shown) stderr.write(`\r${" ".repeat(shown.length)}\r`);
  }
}
