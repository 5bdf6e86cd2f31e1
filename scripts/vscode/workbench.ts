import { basename, join } from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { tabFor, tabsOf, taskOf, TASKS, VIEWS } from "../../src/panel/tasks";
import { reports } from "../../src/reports";
import { packageVsix } from "../vsix";
import { startInstalled, type Installed } from "./installed";
import { newWorkspace, type Files } from "./workspace";

/** A window of a real VS Code, driven as a person would. */
export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {}

  /** Packages the extension, and opens a window of a VS Code that stops when it is closed. */
  static async open({ files }: { files?: Files } = {}): Promise<Workbench> {
    const { home, remove } = newWorkspace();
    const vsix = join(home, "waitline.vsix");
    packageVsix(vsix);
    const installed = await startInstalled(vsix).finally(remove);
    const { page, folder, close } = await Workbench.openIn(installed, files);
    return new Workbench(page, folder, () => close().finally(installed.stop));
  }

  /** Opens a window with settings of its own, on a new folder of the examples and these files. */
  static async openIn(
    { server, browser, restricted }: Installed,
    files?: Files,
  ): Promise<Workbench> {
    const { folder, remove } = newWorkspace(files);
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, permissions });
    await page.goto(server.address(folder));
    if (restricted) {
      await page.getByRole("button", { name: "No, I don't trust" }).click({ timeout: 90_000 });
    }
    await page.getByRole("treeitem", { name: "bank.waitline.yaml" }).waitFor({ timeout: 90_000 });
    return new Workbench(page, folder, async () => {
      await page.close();
      remove();
    });
  }

  get panel(): FrameLocator {
    return this.webview("iframe.webview:not([src*='purpose=webviewView'])[src*='waitline']");
  }

  get sideBar(): FrameLocator {
    return this.webview("iframe.webview[src*='purpose=webviewView']");
  }

  /** The box at the top of the window, of the palette or of a question. */
  get input(): Locator {
    return this.page.locator(".quick-input-widget .quick-input-box input");
  }

  webview(selector: string): FrameLocator {
    return this.page.frameLocator(selector).frameLocator("#active-frame");
  }

  async command(title: string): Promise<void> {
    await this.palette(`>${title}`, title);
  }

  async openFile(name: string, group: "First" | "Last" = "First"): Promise<void> {
    await this.command(`View: Focus ${group} Editor Group`);
    await this.palette(name, name);
    await this.page
      .locator(`.editor-group-container.active .monaco-editor[data-uri$="${name}"]`)
      .waitFor();
  }

  async openExample(name: string): Promise<void> {
    await this.command("Waitline: Open Example");
    await this.page.locator(".quick-input-title", { hasText: "Open Example" }).waitFor();
    await this.pick(name);
    await this.panel.locator("p.caption", { hasText: name }).waitFor();
  }

  /** Picks from a file's menu in the Explorer. A menu ignores clicks for a moment after it opens. */
  async rightClick(name: string, item: string): Promise<void> {
    await this.page.getByRole("treeitem", { name, exact: true }).click({ button: "right" });
    await this.page.getByRole("menuitem", { name: item }).click({ delay: 300 });
  }

  async moveCursor(line: number, column = 1): Promise<void> {
    await this.palette(`:${line}:${column}`, `Go to line ${line} and character ${column}.`);
  }

  async moveCursorToEnd(): Promise<void> {
    await this.page.keyboard.press(
      process.platform === "darwin" ? "Meta+ArrowDown" : "Control+End",
    );
  }

  async pick(label: string, typed = label, timeout?: number): Promise<void> {
    await this.input.fill(typed, { timeout });
    const name = this.page.getByText(label, { exact: true });
    await this.page
      .locator(".quick-input-list .monaco-list-row", { has: name })
      .first()
      .click({ timeout });
  }

  /** Answers a dialog that asks for a file, with one in the workspace. */
  async answerDialog(name: string, { replace = false } = {}): Promise<void> {
    const dialog = this.page.locator(".quick-input-widget");
    await dialog.getByText("..", { exact: true }).waitFor();
    const opensElsewhere = !(await this.input.inputValue()).startsWith(this.folder);
    await this.input.fill(join(this.folder, name));
    // Until the dialog lists the workspace, OK only leads there. A file's icon names its folder.
    const files = dialog.locator(`.${basename(this.folder)}-name-dir-icon`);
    if (opensElsewhere) await files.first().waitFor();
    await dialog.getByRole("button", { name: "OK" }).click();
    if (replace) {
      await dialog.getByText("already exists").waitFor();
      await dialog.getByRole("button", { name: "OK" }).click();
    }
    await dialog.waitFor({ state: "hidden" });
  }

  /** Drags the border between the editor and the calculator. */
  async setPanelWidth(width: number): Promise<void> {
    const box = await this.page.locator(".editor-group-container").last().boundingBox();
    if (!box) throw new Error("The calculator is not open.");
    const { mouse } = this.page;
    await mouse.move(box.x, box.y + 10);
    await mouse.down();
    await mouse.move(box.x + box.width - width, box.y + 10, { steps: 5 });
    await mouse.up();
  }

  /** Waits until the calculator's results answer its form. */
  async solved(): Promise<void> {
    await this.panel
      .locator("#results[aria-busy=false]")
      .waitFor({ state: "attached", timeout: 120_000 });
  }

  async setTheme(name: string): Promise<void> {
    await this.command("Preferences: Color Theme");
    await this.page.getByPlaceholder("Select Color Theme").waitFor();
    await this.pick(name);
  }

  field(name: string): Locator {
    return this.panel.getByRole("textbox", { name, exact: true });
  }

  async press(name: string): Promise<void> {
    await this.panel.getByRole("button", { name, exact: true }).first().click();
  }

  /** Shows any tab, by way of its task and of "More" where it needs them. */
  async showTab(name: string): Promise<void> {
    const all = reports.map(({ info }) => info);
    const info = all.find(({ label }) => label === name) ?? all[0];
    const owner = all.find((each) => each.name === tabFor(info.name)) ?? info;
    const tab = this.panel.getByRole("tab", { name: owner.label, exact: true });
    await this.panel.getByRole("navigation").waitFor();
    if ((await tab.count()) === 0) {
      const task = taskOf(info);
      await this.press(TASKS[task].label);
      if (tabsOf(task, all).more.some(({ label }) => label === name)) await this.unfold("More");
    }
    await tab.click();
    if (info.name in VIEWS) await this.press(VIEWS[info.name]);
  }

  /** Opens a part of the form, unless it is open. */
  async unfold(name: string): Promise<void> {
    const head = this.panel.getByRole("button", { name: new RegExp(`^${name}`) });
    if ((await head.getAttribute("aria-expanded")) === "false") await head.click();
  }

  async choose(name: string, option: string): Promise<void> {
    const dropdown = this.panel.getByRole("combobox", { name, exact: true });
    await dropdown.click();
    await dropdown.getByRole("option", { name: option, exact: true }).click();
  }

  async tick(name: string): Promise<void> {
    await this.panel.getByRole("checkbox", { name, exact: true }).click();
  }

  /** A key can be lost as the focus moves, and an open palette learns of no new commands. */
  private async palette(typed: string, label: string, tries = 8): Promise<void> {
    await this.page.keyboard.press("F1");
    try {
      await this.pick(label, typed, 5000);
    } catch (error) {
      if (tries === 1) throw error;
      if (await this.input.isVisible()) await this.input.press("Escape");
      await this.palette(typed, label, tries - 1);
    }
  }
}
