import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packageVsix } from "../../scripts/vsix";
import { folderWith } from "./cli";

// VS Code's test runner already brings a reader of zip files.
const JSZip = createRequire(require.resolve("@vscode/test-electron"))("jszip");

/** Packages the extension as a checkout with these git remotes would, and returns the path. */
function packageWith(remotes) {
  const path = join(folderWith(), "waitline.vsix");
  packageVsix(path, remotes);
  return path;
}

/** The VSIX of a checkout with no remote. `npm test` makes one for all its processes. */
let plain = process.env.WAITLINE_VSIX;
export const plainVsix = () => (plain ??= packageWith([]));

/** The size and the files of the VSIX that a checkout with these git remotes would make. */
export async function unpackedVsix(remotes) {
  const archive = readFileSync(remotes.length > 0 ? packageWith(remotes) : plainVsix());
  const texts = new Map();
  for (const entry of (await JSZip.loadAsync(archive)).file(/^extension\//)) {
    texts.set(entry.name.replace("extension/", ""), await entry.async("string"));
  }
  return { size: archive.length, files: [...texts.keys()], read: (file) => texts.get(file) };
}
