// Runs every test on what is already built. Each run of Mocha prints its own counts.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { CACHE, ROOT } from "./project";
import { findBrowser } from "./vscode/browser";
import { installServer } from "./vscode/install";
import { packageVsix } from "./vsix";

const VSIX = join(CACHE, "tested.vsix");

/** This tests the extension's own deadlines, so only work of low priority may run meanwhile. */
const HOST = "test/vscode/host.test.ts";

const BROWSER = "test/vscode/**/*.test.ts";

/** These take about as long as the other suites that drive a browser. */
const FIRST_HALF = ["accessibility", "log-to-plan", "typing"].map(
  (name) => `test/vscode/${name}.test.ts`,
);

/** Runs Mocha and prints its output at the end, so that runs side by side stay readable. */
async function runMocha(args: string[], priority?: number): Promise<void> {
  const mocha = spawn(process.execPath, [require.resolve("mocha/bin/mocha.js"), ...args], {
    cwd: ROOT,
    env: { ...process.env, WAITLINE_VSIX: VSIX },
  });
  if (mocha.pid && priority) setPriority(mocha.pid, priority);
  const output = [text(mocha.stdout), text(mocha.stderr)];
  await once(mocha, "close");
  console.log((await Promise.all(output)).join(""));
  if (mocha.exitCode !== 0) process.exitCode = 1;
}

/** These get whatever processor time the browsers leave, so a test may have to wait for it. */
function testWithoutBrowser(): Promise<void> {
  const flags = ["--parallel", "--jobs", "2", "--timeout", "600000", "--ignore", BROWSER];
  return runMocha([...flags, "test/**/*.test.ts"], constants.priority.PRIORITY_LOW);
}

async function testInBrowser(): Promise<void> {
  // On Windows each of these suites only says why it is left out.
  if (process.platform === "win32") return runMocha(["--no-fail-zero", "--ignore", HOST, BROWSER]);

  // Otherwise both halves would install them at once.
  installServer();
  findBrowser();
  await Promise.all([
    runMocha(FIRST_HALF),
    runMocha([...[HOST, ...FIRST_HALF].flatMap((file) => ["--ignore", file]), BROWSER]),
  ]);
}

async function testAll(): Promise<void> {
  mkdirSync(CACHE, { recursive: true });
  packageVsix(VSIX, []);
  console.log("Testing. Each group of suites reports when it ends, which takes some minutes.");
  const rest = testWithoutBrowser();
  await testInBrowser()
    .then(() => runMocha([HOST]))
    .finally(() => rest);
}

void testAll();
