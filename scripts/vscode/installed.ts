import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { launchBrowser } from "./browser";
import { startServer, type Server } from "./server";

/** A VS Code server with the extension installed, and a browser to open its windows in. */
export interface Installed {
  readonly server: Server;
  readonly browser: Browser;
  /** Whether it opens workspaces in Restricted Mode. */
  readonly restricted: boolean;
  readonly stop: () => Promise<void>;
}

/** A webview takes the focus a moment late, which would close a list that had just opened. */
const SETTINGS = { "workbench.quickOpen.closeOnFocusLost": false };

export async function startInstalled(vsix: string, restricted = false): Promise<Installed> {
  const home = mkdtempSync(join(tmpdir(), "waitline-"));
  const browser = await launchBrowser();
  const server = await startServer({ home, vsix, restricted, settings: SETTINGS });
  return {
    server,
    browser,
    restricted,
    async stop() {
      await browser.close();
      await server.stop();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
