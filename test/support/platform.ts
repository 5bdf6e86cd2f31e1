import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** What this system cannot run, and why. The reporter lists it, and counts none of it. */
export const notRun = [];

/** Takes a test or a suite out of the run. Mocha is set to fail one that is merely skipped. */
export function leaveOut(testOrSuite, reason) {
  const siblings = testOrSuite.parent[testOrSuite.type === "test" ? "tests" : "suites"];
  siblings.splice(siblings.indexOf(testOrSuite), 1);
  const title = testOrSuite.fullTitle();
  // In a parallel run, the reporter is in another process.
  if (process.env.MOCHA_WORKER_ID) console.log(`  Not run, because ${reason}:\n    - ${title}\n`);
  else notRun.push({ title, reason });
}

/** An `it` for tests that run only where they can. */
export const itWhere = (possible, reason) => (title, body) => {
  const test = it(title, body);
  if (!possible) leaveOut(test, reason);
  return test;
};

function mayMakeLinks() {
  if (process.platform !== "win32") return true;
  const folder = mkdtempSync(join(tmpdir(), "waitline-"));
  try {
    symlinkSync("target", join(folder, "link"), "file");
    return true;
  } catch (error) {
    if (error.code === "EPERM") return false;
    throw error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const itWithLinks = itWhere(
  mayMakeLinks(),
  "this account may not make symbolic links. Windows allows them in Developer Mode",
);

export const itOnPosix = itWhere(
  process.platform !== "win32",
  "Windows lacks the tools and file modes of POSIX",
);
