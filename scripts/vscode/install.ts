import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { CACHE, run } from "../project";

/** Installs a large tool from npm into the cache, once, and returns its folder. */
function cachedPackage(name: string, version: string, subfolders: readonly string[] = []): string {
  const home = join(CACHE, `${basename(name)}-${version}`);
  const folder = join(home, "node_modules", name);
  const stamp = join(home, "installed");
  if (existsSync(stamp)) return folder;

  console.log(`Installing ${name} ${version} into .cache. This happens once.`);
  mkdirSync(home, { recursive: true });
  writeFileSync(
    join(home, "package.json"),
    JSON.stringify({ private: true, dependencies: { [name]: version } }),
  );
  for (const cwd of [home, ...subfolders.map((subfolder) => join(folder, subfolder))]) {
    run("npm", ["install", "--prefix", cwd, "--omit=dev", "--ignore-scripts"], { cwd });
  }
  writeFileSync(stamp, "");
  return folder;
}

/** The path of the VS Code server in the code-server package, whose own wrapper is not needed. */
export function installServer(): string {
  // The newest code-server needs Node 24.
  const codeServer = cachedPackage("code-server", "4.100.3", [
    "lib/vscode",
    "lib/vscode/extensions",
  ]);
  const vscode = join(codeServer, "lib/vscode");
  // File search needs ripgrep, which this VS Code would download from outside npm.
  const ripgrep = join(vscode, "node_modules/@vscode/ripgrep/bin");
  if (!existsSync(ripgrep)) {
    const folder = cachedPackage(`@vscode/ripgrep-${process.platform}-${process.arch}`, "1.18.0");
    cpSync(join(folder, "bin"), ripgrep, { recursive: true });
  }
  return join(vscode, "out/server-main.js");
}
