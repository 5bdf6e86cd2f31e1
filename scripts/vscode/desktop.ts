import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { downloadAndUnzipVSCode } from "@vscode/test-electron";
import { ROOT } from "../project";
import type { HostSuite } from "./host-suite";

export interface Ending {
  readonly exitCode: number | null;
  readonly log: string;
}

/** Runs the host suite in a desktop VS Code, which is downloaded once. */
export async function runInDesktop({ home, folder, suite }: HostSuite): Promise<Ending> {
  const args = [
    folder,
    `--extensionDevelopmentPath=${ROOT}`,
    `--extensionTestsPath=${suite}`,
    `--user-data-dir=${join(home, "user")}`,
    `--extensions-dir=${join(home, "extensions")}`,
    ...["--disable-workspace-trust", "--disable-updates", "--no-sandbox"],
    ...["--skip-welcome", "--skip-release-notes"],
  ];
  // The package's own runTests goes through a shell on Windows, which splits a path at a space.
  const { status, stdout, stderr, error } = spawnSync(await downloadAndUnzipVSCode(), args, {
    // Inherited from another VS Code, this would make the program a plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: 500_000,
  });
  if (error) throw error;
  return { exitCode: status, log: stdout + stderr };
}
