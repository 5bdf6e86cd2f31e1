import { rmSync } from "node:fs";
import { join } from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { packageVsix } from "../vsix";
import { launchBrowser } from "./browser";
import { startServer } from "./server";
import { newWorkspace } from "./workspace";

export interface WorkbenchOptions {
  /** Files for the workspace, besides the examples. */
  readonly files?: Readonly<Record<string, string>>;
  readonly restricted?: boolean;
}

/** A real VS Code in a browser, with the packaged extension installed, driven as a person would. */
export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {}

  static async open({ files, restricted }: WorkbenchOptions = {}): Promise<Workbench> {
    const { home, folder } = newWorkspace(files);
    const vsix = join(home, "waitline.vsix");
    packageVsix(vsix);

    const browser = await launchBrowser();
    const server = await startServer({ home, vsix, restricted });
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, permissions });
    await page.goto(server.address(folder));
    await page.getByRole("treeitem", { name: "bank.waitline.yaml" }).waitFor({ timeout: 90_000 });
    return new Workbench(page, folder, async () => {
      await browser.close();
      await server.stop();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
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
    await this.page.keyboard.press("F1");
    await this.pick(title, `>${title}`);
  }

  async openFile(name: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(name);
    await this.page
      .locator(`.editor-group-container.active .monaco-editor[data-uri$="${name}"]`)
      .waitFor();
  }

  async pick(label: string, typed = label): Promise<void> {
    await this.input.fill(typed);
    const name = this.page.getByText(label, { exact: true });
    await this.page.locator(".quick-input-list .monaco-list-row", { has: name }).first().click();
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

  async showTab(name: string): Promise<void> {
    await this.panel.getByRole("tab", { name }).click();
  }

  async choose(name: string, option: string): Promise<void> {
    const dropdown = this.panel.getByRole("combobox", { name, exact: true });
    await dropdown.click();
    await dropdown.getByRole("option", { name: option, exact: true }).click();
  }

  async tick(name: string): Promise<void> {
    await this.panel.getByRole("checkbox", { name, exact: true }).click();
  }
}
