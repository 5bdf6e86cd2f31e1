import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { ROOT } from "../../scripts/project";
import { launchBrowser } from "../../scripts/vscode/browser";
import { prepareHostSuite } from "../../scripts/vscode/host-suite";
import { startServer } from "../../scripts/vscode/server";

describe("inside a real extension host", function () {
  this.timeout(600_000);
  const log = [];
  let workspace, browser, server, exitCode;

  before(async function () {
    workspace = prepareHostSuite();
    browser = await launchBrowser();
    server = await startServer(workspace);
    const page = await browser.newPage();
    let exit;
    const exited = new Promise((resolve) => (exit = resolve));
    await page.exposeFunction("codeAutomationLog", (_, args) => log.push(format(...args)));
    await page.exposeFunction("codeAutomationExit", exit);
    const paths = { extensionDevelopmentPath: ROOT, extensionTestsPath: workspace.suite };
    await page.goto(server.address(workspace.folder, paths));
    exitCode = await exited;

    // Each test that ran in the host is reported here as a test of its own.
    const outcomes = JSON.parse(readFileSync(join(workspace.folder, "outcomes.json"), "utf8"));
    const { Test } = await import("mocha");
    for (const { title, error } of outcomes) {
      this.test.parent.addTest(new Test(title, () => assert.ok(error === undefined, error)));
    }
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
    workspace.remove();
  });

  it("the suite runs to its end", () => assert.equal(exitCode, 0, log.slice(-20).join("\n")));

  it("the server refuses a visitor who has no token", async () => {
    const { origin } = new URL(server.address(workspace.folder));
    assert.equal((await fetch(origin.replace("localhost", "127.0.0.1"))).status, 403);
  });
});
