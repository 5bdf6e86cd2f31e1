import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../../scripts/project";
import { startInstalled } from "../../scripts/vscode/installed";
import { NO_SERVER_ON_WINDOWS } from "../../scripts/vscode/server";
import { Workbench } from "../../scripts/vscode/workbench";
import { eventually } from "./eventually";
import { leaveOut } from "./platform";
import { plainVsix } from "./vsix";

/** The suites share one VS Code that trusts their workspaces, and one that does not. */
const running = new Map();
after(async () => {
  for (const installed of running.values()) await installed.stop();
});

async function openWindow({ files, restricted = false }) {
  if (!running.has(restricted)) {
    running.set(restricted, await startInstalled(plainVsix(), restricted));
  }
  return Workbench.openIn(running.get(restricted), files);
}

/** Gives a suite a window of VS Code with the VSIX installed, and a screenshot of each failure. */
export function useWorkbench(suite, options, opened) {
  if (process.platform === "win32") return leaveOut(suite, NO_SERVER_ON_WINDOWS);
  let code;
  suite.timeout(600_000);
  before(async () => opened((code = await openWindow(options))));
  afterEach(async function () {
    if (this.currentTest.state !== "failed") return;
    mkdirSync(join(CACHE, "failures"), { recursive: true });
    const name = this.currentTest.title.replace(/\W+/g, "-");
    await code.page.screenshot({ path: join(CACHE, "failures", `${name}.png`) });
  });
  after(() => code?.close());
}

export const shows = (locator, pattern) =>
  eventually(async () => assert.match((await locator.allInnerTexts()).join("\n"), pattern));

/** Saves every editor, and returns a file's text once it matches. */
export function saved(code, name, pattern) {
  return eventually(async () => {
    await code.command("File: Save All Files");
    const text = readFileSync(join(code.folder, name), "utf8");
    assert.match(text, pattern);
    return text;
  });
}

/** The first chart's pixels, once there are many colours among them. */
export function drawnChart(frame) {
  return eventually(async () => {
    const { colours, image } = await frame
      .locator("canvas")
      .first()
      .evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return { colours: new Set(new Uint32Array(data.buffer)).size, image: canvas.toDataURL() };
      });
    assert.ok(colours > 100, `${colours} colours`);
    return image;
  });
}
