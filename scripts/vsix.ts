import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./project";
import { addressesOf, remotesOf } from "./repository";

/** The pages that VS Code shows for an extension. A relative link is dead there. */
const PAGES = [
  { source: "README.md", copy: "dist/extension-page.md", flag: "--readme-path" },
  { source: "CHANGELOG.md", copy: "dist/extension-changelog.md", flag: "--changelog-path" },
];

const RELATIVE_IMAGE = /!\[[^\]]*\]\((?!https?:)[^)]*\)\n*/g;
const RELATIVE_LINK = /\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g;

/** Packages what is already built, and returns the list of its files. */
export function packageVsix(path: string, remotes: readonly string[] = remotesOf(ROOT)): string {
  const addresses = remotes.map(addressesOf).find(Boolean);
  for (const { source, copy } of PAGES) {
    const page = readFileSync(join(ROOT, source), "utf8");
    writeFileSync(join(ROOT, copy), addresses ? page : withoutRelativeLinks(page));
  }

  // vsce joins each relative link to these addresses. With none, it refuses a page that has one.
  const flags = [
    ...["--no-dependencies", "--allow-missing-repository"],
    ...PAGES.flatMap(({ flag, copy }) => [flag, copy]),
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
