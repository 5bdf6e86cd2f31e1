import { once } from "node:events";
import { join } from "node:path";
import which from "which";
import { CACHE, ROOT, run } from "./project";
import { startServer } from "./vscode/server";
import { furnish } from "./vscode/workspace";

async function start(): Promise<void> {
  // A copy, so that trying things out leaves the checkout clean. Earlier edits to it are kept.
  const folder = join(CACHE, "playground");
  furnish(folder);
  const document = join(folder, "capacity-plan.md");

  const bank = join(ROOT, "examples/bank.waitline.yaml");
  console.log(`\n${run(process.execPath, [join(ROOT, "dist/cli.js"), "summary", bank])}`);

  const next = 'press F1 and run "Waitline: Open Calculator".';
  const code = which.sync("code", { nothrow: true });
  if (code) {
    run(code, ["--new-window", `--extensionDevelopmentPath=${ROOT}`, folder, document], {
      stdio: "inherit",
    });
    console.log(`In the new VS Code window, ${next}`);
    return;
  }

  const stopped = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((name) => once(process, name)));
  const server = await startServer({ home: join(CACHE, "playground-server") });
  const address = server.address(folder, { extensionDevelopmentPath: ROOT, openFile: document });
  console.log(`Open this address in a browser, ${next}\n\n${address}\n\nCtrl+C stops the server.`);
  await stopped;
  await server.stop();
}

void start();
