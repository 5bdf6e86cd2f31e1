import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Browser, type LaunchOptions } from "playwright-core";
import which from "which";
import { ROOT, run } from "../project";
import { cachedPackage } from "./install";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE localhost , EXCLUDE 127.0.0.1",
];

const INSTALLED = [
  "chromium",
  "google-chrome",
  "microsoft-edge",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
  join(process.env.ProgramFiles ?? "", "Google/Chrome/Application/chrome.exe"),
  join(process.env["ProgramFiles(x86)"] ?? "", "Microsoft/Edge/Application/msedge.exe"),
];

/** The browser that WAITLINE_BROWSER names, or one that is installed, or else one that it brings. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath =
    process.env.WAITLINE_BROWSER ??
    INSTALLED.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  return chromium.launch({
    args: OFFLINE,
    ...(executablePath ? { executablePath } : await bringBrowser()),
  });
}

async function bringBrowser(): Promise<LaunchOptions> {
  if (process.platform !== "linux" || process.arch !== "x64") {
    const installer = join(ROOT, "node_modules/playwright-core/cli.js");
    if (!existsSync(chromium.executablePath())) {
      run(process.execPath, [installer, "install", "chromium"]);
    }
    return {};
  }
  // This package holds the browser itself, with fonts and the libraries that a bare system lacks.
  const folder = cachedPackage("@sparticuz/chromium", "147.0.0");
  const { inflate } = createRequire(__filename)(join(folder, "build/cjs/lambdafs.cjs")) as {
    inflate: (archive: string) => Promise<string>;
  };
  const archives = ["chromium.br", "al2023.tar.br", "fonts.tar.br", "swiftshader.tar.br"];
  const [executablePath, libraries] = await Promise.all(
    archives.map((name) => inflate(join(folder, "bin", name))),
  );
  const fonts = existsSync("/etc/fonts/fonts.conf")
    ? {}
    : { FONTCONFIG_PATH: join(tmpdir(), "fonts") };
  return {
    executablePath,
    env: { ...process.env, ...fonts, LD_LIBRARY_PATH: join(libraries, "lib") },
  };
}
