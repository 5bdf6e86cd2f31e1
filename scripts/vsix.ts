import { ROOT, run } from "./project";

/** Packages what is already built, and returns the list of its files. */
export function packageVsix(path: string): string {
  // The manifest names no repository, so there is no address to rewrite the README's links to.
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  const vsce = require.resolve("@vscode/vsce/vsce");
  return run(process.execPath, [vsce, "package", ...flags, "--out", path], { cwd: ROOT });
}
