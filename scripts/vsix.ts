import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./project";
import { addressesOf, remotesOf } from "./repository";

/** The README, as the extension's page in VS Code. A relative link is dead there. */
const PAGE = "dist/extension-page.md";

const RELATIVE_IMAGE = /!\[[^\]]*\]\((?!https?:)[^)]*\)\n*/g;
const RELATIVE_LINK = /\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g;

/** Packages what is already built, and returns the list of its files. */
export function packageVsix(path: string, remotes: readonly string[] = remotesOf(ROOT)): string {
  const addresses = remotes.map(addressesOf).find(Boolean);
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  writeFileSync(join(ROOT, PAGE), addresses ? readme : withoutRelativeLinks(readme));

  // vsce joins each relative link to these addresses. With none, it refuses a page that has one.
  const flags = [
    ...["--no-dependencies", "--allow-missing-repository", "--readme-path", PAGE],
    ...(addresses
      ? ["--baseContentUrl", addresses.pages, "--baseImagesUrl", addresses.images]
      : []),
  ];
  const vsce = require.resolve("@vscode/vsce/vsce");
  return run(process.execPath, [vsce, "package", ...flags, "--out", path], { cwd: ROOT });
}

function withoutRelativeLinks(page: string): string {
  return page.replace(RELATIVE_IMAGE, "").replace(RELATIVE_LINK, "$1");
}
