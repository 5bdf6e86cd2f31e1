import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { ROOT } from "../../scripts/project";
import { launchBrowser } from "../../scripts/vscode/browser";
import { runInDesktop } from "../../scripts/vscode/desktop";
import { prepareHostSuite } from "../../scripts/vscode/host-suite";
import { NO_SERVER_ON_WINDOWS, startServer } from "../../scripts/vscode/server";
import { itWhere } from "../support/platform";

const hasServer = process.platform !== "win32";
const itWithServer = itWhere(hasServer, NO_SERVER_ON_WINDOWS);

describe("inside a real extension host", function () {
  this.timeout(600_000);
  let workspace, browser, server, ending;
  const lastLines = () => ending.log.split("\n").slice(-40).join("\n");

  async function runInServer() {
    const log = [];
    browser = await launchBrowser();
    server = await startServer(workspace);
    const page = await browser.newPage();
    let exit;
    const exited = new Promise((resolve) => (exit = resolve));
    await page.exposeFunction("codeAutomationLog", (_, args) => log.push(format(...args)));
    await page.exposeFunction("codeAutomationExit", exit);
    const paths = { extensionDevelopmentPath: ROOT, extensionTestsPath: workspace.suite };
    await page.goto(server.address(workspace.folder, paths));
    return { exitCode: await exited, log: log.join("\n") };
  }

  before(async function () {
    workspace = prepareHostSuite();
    ending = await (hasServer ? runInServer() : runInDesktop(workspace));
    const record = join(workspace.folder, "outcomes.json");
    assert.ok(existsSync(record), `The suite did not finish.\n${lastLines()}`);

    // Each test that ran in the host is reported here as a test of its own.
    const outcomes = JSON.parse(readFileSync(record, "utf8"));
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

  it("the suite runs to its end", () => assert.equal(ending.exitCode, 0, lastLines()));

  itWithServer("the server refuses a visitor who has no token", async () => {
    const { origin } = new URL(server.address(workspace.folder));
    assert.equal((await fetch(origin.replace("localhost", "127.0.0.1"))).status, 403);
  });
});
