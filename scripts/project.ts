import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(__dirname, "..");

/** For downloads and scratch files. Git ignores it. */
export const CACHE = join(ROOT, ".cache");

/** Runs a program to its end and returns its output. A failure throws, with that output. */
export function run(
  program: string,
  args: readonly string[],
  options: SpawnSyncOptions = {},
): string {
  // On Windows, npm and code are batch files, which only a shell can start.
  const shell = process.platform === "win32";
  const quote = (word: string): string => (shell ? `"${word}"` : word);
  const { status, stdout, stderr, error } = spawnSync(
    /\s/.test(program) ? quote(program) : program,
    args.map(quote),
    {
      ...options,
      shell,
      encoding: "utf8",
    },
  );
  if (status === 0) return stdout;
  throw new Error(`${program} ${args.join(" ")} failed.\n${error?.message ?? stdout + stderr}`);
}
