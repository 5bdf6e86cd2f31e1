import { createVSIX } from "@vscode/vsce";
import { ROOT } from "./project";

/** Packages what is already built. */
export function packageVsix(packagePath: string): Promise<unknown> {
  // The manifest names no repository, so there is no address to rewrite the README's links to.
  return createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}
