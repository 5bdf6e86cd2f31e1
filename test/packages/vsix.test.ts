import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import manifest from "../../package.json";
import { ROOT } from "../../scripts/project";
import { anchorsOf, isWebAddress, referencesOf } from "../support/links";
import { unpackedVsix } from "../support/vsix";

describe("the VSIX", () => {
  let size, files, read;
  before(async () => ({ size, files, read } = await unpackedVsix([])));

  it("is under 2 MB", () => assert.ok(size < 2e6, `${size} bytes`));

  it("holds only bundles, media, examples, the manual and notices", () => {
    const expected = [
      /^(media|examples|docs)\//,
      /^dist\/(?!library).*\.(js|css|json|txt)$/,
      /^(package.json|readme.md|changelog.md|LICENSE.txt|test\/reference\/README.md)$/,
    ];
    assert.deepEqual(
      files.filter((file) => !expected.some((pattern) => pattern.test(file))),
      [],
    );
  });

  it("holds a changelog, which VS Code shows, that names this version", () => {
    assert.ok(read("changelog.md").includes(`## ${manifest.version}`));
  });

  it("holds every file that the manifest names", () => {
    const { icon, main, contributes } = manifest;
    const named = JSON.stringify({ icon, main, contributes }).match(/(media|dist)\/[^"]+/g);
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
  });

  it("holds the whole manual, with an index that leads to every page", () => {
    const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
    const listed = ["README.md", ...referencesOf(read("docs/README.md")).links];
    assert.deepEqual(
      pages.filter((page) => !listed.includes(page) || !files.includes(`docs/${page}`)),
      [],
    );
  });

  it("holds the file and the heading that each link of the manual leads to", () => {
    for (const page of files.filter((file) => file.endsWith(".md"))) {
      for (const link of referencesOf(read(page)).links.filter((to) => !isWebAddress(to))) {
        const [path, anchor] = link.split("#");
        const target = path ? posix.join(posix.dirname(page), path) : page;
        assert.ok(files.includes(target), `${page}: ${link}`);
        assert.ok(!anchor || anchorsOf(read(target)).includes(anchor), `${page}: ${link}`);
      }
    }
  });

  it("holds each image of the manual where the preview may load it: in the page's folder", () => {
    for (const page of files.filter((file) => file.endsWith(".md"))) {
      for (const image of referencesOf(read(page)).images) {
        const target = posix.join(posix.dirname(page), image);
        assert.ok(files.includes(target) && !image.startsWith(".."), `${page}: ${image}`);
      }
    }
  });

  it("has a page that needs no address, when git knows none", () => {
    const { links, images } = referencesOf(read("readme.md"));
    assert.deepEqual([...images, ...links.filter((link) => !isWebAddress(link))], []);
    assert.match(read("readme.md"), /Waitline: Open Manual[^]*under the MIT licence\./);
  });

  it("has a page that leads to the repository's files, when git knows its address", async () => {
    const vsix = await unpackedVsix(["https://me:s3cret@github.com/acme/waitline.git"]);
    const inReadme = referencesOf(readFileSync(join(ROOT, "README.md"), "utf8"));
    const under = (view) => (path) =>
      isWebAddress(path) ? path : `https://github.com/acme/waitline/${view}/HEAD/${path}`;
    assert.deepEqual(referencesOf(vsix.read("readme.md")), {
      links: inReadme.links.map(under("blob")),
      images: inReadme.images.map(under("raw")),
    });
    assert.ok(vsix.files.every((file) => !vsix.read(file).includes("s3cret")));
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
