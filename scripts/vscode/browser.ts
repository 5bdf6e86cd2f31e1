import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Browser } from "playwright-core";
import which from "which";
import { ROOT, run } from "../project";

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
export function findBrowser(): string {
  return (
    process.env.WAITLINE_BROWSER ??
    INSTALLED.map((name) => which.sync(name, { nothrow: true })).find(Boolean) ??
    (isRootOnDebian() ? installFromDebian() : installFromPlaywright())
  );
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ args: OFFLINE, executablePath: findBrowser() });
}

/** True in a bare container, which also lacks the libraries and fonts that a browser needs. */
function isRootOnDebian(): boolean {
  const release = "/etc/os-release";
  return (
    process.getuid?.() === 0 &&
    existsSync(release) &&
    /^ID=debian$/m.test(readFileSync(release, "utf8"))
  );
}

function installFromDebian(): string {
  console.log("Installing Debian's Chromium. This happens once.");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const packages = ["chromium", "fonts-liberation"];
  run("apt-get", ["update", "-qq"], { env });
  run("apt-get", ["install", "-qq", "--no-install-recommends", ...packages], { env });
  return which.sync("chromium");
}

function installFromPlaywright(): string {
  const installer = join(ROOT, "node_modules/playwright-core/cli.js");
  if (!existsSync(chromium.executablePath())) {
    run(process.execPath, [installer, "install", "chromium"]);
  }
  return chromium.executablePath();
}
