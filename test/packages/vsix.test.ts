import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { listFiles, PackageManager } from "@vscode/vsce";
import manifest from "../../package.json";
import { ROOT } from "../../scripts/project";
import { packageVsix } from "../../scripts/vsix";
import { folderWith } from "../support/cli";

describe("the VSIX", () => {
  let files;
  before(async () => (files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None })));

  it("is under 1 MB", () => {
    const path = join(folderWith(), "waitline.vsix");
    packageVsix(path);
    assert.ok(statSync(path).size < 1e6, `${statSync(path).size} bytes`);
  });

  it("holds only bundles, media, examples and notices", () => {
    const expected =
      /^(media\/|examples\/|dist\/(?!library).*\.(js|css|json|txt)$|package.json$|README.md$|LICENSE$)/;
    assert.deepEqual(
      files.filter((file) => !expected.test(file)),
      [],
    );
  });

  it("holds every file that the manifest names", () => {
    const { icon, main, contributes } = manifest;
    const named = JSON.stringify({ icon, main, contributes }).match(/(media|dist)\/[^"]+/g);
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
  });

  it("carries the licences of the packages that it bundles", () => {
    const notices = readFileSync(join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of ["chart.js", "@vscode/webview-ui-toolkit", "markdown-it", "yaml", "zod"]) {
      assert.match(notices, new RegExp(`^${name} [\\d.]+ \\(.*\\)\\n\\n[^]{0,200}Copyright`, "m"));
    }
  });

  it("is built from a lock file that names no registry", () => {
    assert.doesNotMatch(readFileSync(join(ROOT, "package-lock.json"), "utf8"), /"resolved"/);
  });
});
