import { fstatSync, writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { attempt, type Problem } from "../errors";
import { errorCode, refuseFile } from "../files/read";

export const EXIT = { success: 0, stale: 1, badInput: 2 } as const;

/** Raises the exit code. A graver one stays. */
export function exitWith(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

process.stderr.on("error", () => undefined);
process.stdout.on("error", () => undefined);

/** Whether all of `text` reached standard output. */
async function write(text: string): Promise<boolean> {
  try {
    // Node's stream for a file ignores a short write, which is how a nearly full disk fails.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else await writeToStream(text);
    return true;
  } catch (error) {
    // A reader such as `head` has all that it wants.
    if (errorCode(error) === "EPIPE") return false;
    complain("waitline", attempt(() => refuseFile("write the output", error)).problems);
    return false;
  }
}

function writeToStream(text: string): Promise<void> {
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
  );
}

/** Writes to standard output no faster than it is read, and stops if that fails. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 1 << 16) continue;
    if (!(await write(pending))) return;
    pending = "";
  }
  if (pending) await write(pending);
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds back Ctrl+C and its kin until `work` is done, so that it can clear up after itself. */
export async function uninterrupted<T>(work: () => Promise<T>): Promise<T> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (held = signal);
  for (const signal of STOP_SIGNALS) process.on(signal, hold);
  try {
    return await work();
  } finally {
    await setImmediate();
    for (const signal of STOP_SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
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
