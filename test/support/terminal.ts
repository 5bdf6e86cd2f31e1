import { spawn } from "node:child_process";
import which from "which";
import { itWhere } from "./platform";

export const itWithTerminal = itWhere(
  process.platform !== "win32" && which.sync("script", { nothrow: true }),
  "there is no `script` command to make a terminal with",
);

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Starts a program on a real pseudo-terminal. Killing the result hangs that terminal up. */
export function spawnOnTerminal(command, options) {
  const args =
    process.platform === "linux"
      ? ["-qc", `exec ${command.map(quoted).join(" ")}`, "/dev/null"]
      : ["-q", "/dev/null", ...command];
  const env = { ...process.env, SHELL: "/bin/sh" };
  return spawn("script", args, { env, stdio: ["ignore", "pipe", "inherit"], ...options });
}
