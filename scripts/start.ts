import { once } from "node:events";
import { join } from "node:path";
import which from "which";
import { name, publisher } from "../package.json";
import { CACHE, ROOT, run } from "./project";
import { chooseRoute, type Route } from "./route";
import { NO_SERVER_ON_WINDOWS, startServer } from "./vscode/server";
import { furnish } from "./vscode/workspace";
import { packageVsix } from "./vsix";

// A copy, so that trying things out leaves the checkout clean. Earlier edits to it are kept.
const FOLDER = join(CACHE, "playground");
const DOCUMENT = join(FOLDER, "capacity-plan.md");
const EXTENSION = `${publisher}.${name}`;
const NEXT = 'press F1 and run "Waitline: Open Calculator".';

const hasCode = which.sync("code", { nothrow: true }) !== null;
const surroundings = { hasCode, env: process.env, platform: process.platform };

function openDevelopmentWindow(): void {
  const args = ["--new-window", `--extensionDevelopmentPath=${ROOT}`, FOLDER, DOCUMENT];
  // The window outlives the command, and would hold a pipe open.
  run("code", args, { stdio: "inherit" });
  console.log(`In the new VS Code window, ${NEXT}`);
}

function openRemoteWindow(): void {
  const vsix = join(CACHE, `${name}.vsix`);
  packageVsix(vsix);
  const said = run("code", ["--install-extension", vsix, "--force"]);
  // The remote command exits with 0 even when the installation fails.
  if (!run("code", ["--list-extensions"]).includes(EXTENSION)) throw new Error(said);
  // In a browser, a file named here would open in a second window.
  run("code", ["--new-window", FOLDER]);
  console.log(`This is a remote terminal, so Waitline is now installed in the remote VS Code.
To remove it, run: code --uninstall-extension ${EXTENSION}

In the new VS Code window, ${NEXT}
If no window opens, reload this one and do the same here.`);
}

async function serveToBrowser(): Promise<void> {
  const stopped = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((name) => once(process, name)));
  const server = await startServer({ home: join(CACHE, "playground-server") });
  const address = server.address(FOLDER, { extensionDevelopmentPath: ROOT, openFile: DOCUMENT });
  console.log(`Open this address in a browser, ${NEXT}\n\n${address}\n\nCtrl+C stops the server.`);
  await stopped;
  await server.stop();
}

function explainWhatToDo(): void {
  console.error(`Waitline is built, but there is no "code" command to open it with,
and ${NO_SERVER_ON_WINDOWS}. Do one of these:

- Install VS Code with "Add to PATH" ticked, open a new terminal, and run "npm start" again.
- Open this folder in VS Code and press F5.
- Run "npm run package", and then "Extensions: Install from VSIX" in VS Code.`);
  process.exitCode = 1;
}

async function take(route: Route): Promise<void> {
  switch (route) {
    case "development window": {
      openDevelopmentWindow();
      return;
    }
    case "browser":
      return serveToBrowser();
    case "none": {
      explainWhatToDo();
      return;
    }
    case "remote window":
      try {
        openRemoteWindow();
        return;
      } catch (error) {
        // A terminal can outlive its window, as under tmux, and then `code` reaches nothing.
        console.error(`The remote VS Code did not take Waitline.\n${(error as Error).message}`);
        return take(chooseRoute({ ...surroundings, hasCode: false }));
      }
  }
}

furnish(FOLDER);
const bank = join(ROOT, "examples/bank.waitline.yaml");
console.log(`\n${run(process.execPath, [join(ROOT, "dist/cli.js"), "summary", bank])}`);
void take(chooseRoute(surroundings));
