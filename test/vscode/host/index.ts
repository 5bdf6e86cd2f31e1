import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as vscode from "vscode";

/** The entry that VS Code calls. It also leaves each test's outcome in the workspace. */
export async function run() {
  const { Mocha } = await import("mocha");
  const mocha = new Mocha({ timeout: 60_000, failZero: true });
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  await import("./documents");
  await import("./calculator");
  await import("./scenario-files");
  await import("./inserting");
  await import("./saving");
  await import("./values");

  const outcomes = [];
  const failures = await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on("pass", (test) => outcomes.push({ title: test.fullTitle() }))
      .on("fail", (test, error) => outcomes.push({ title: test.fullTitle(), error: error.stack }));
  });
  writeFileSync(
    join(vscode.workspace.workspaceFolders[0].uri.fsPath, "outcomes.json"),
    JSON.stringify(outcomes),
  );
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}
