import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isDocumentName } from "../documents/kinds";
import { isInside } from "./bounds";
import { onFile } from "./read";

const SKIPPED = ["node_modules", ".git"];

/** Whether a search of a folder finds the file at this path within it. */
export function isSearched(route: string): boolean {
  return isDocumentName(route) && !route.split(/[\\/]/).some((name) => SKIPPED.includes(name));
}

/** The folder that no path in a document may leave: its git repository, or the current folder. */
export function findRoot(path: string): string {
  for (let folder = resolve(path); ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (dirname(folder) === folder) return process.cwd();
  }
}

/**
 * A file itself, or else the documents in a folder, each once. A link is followed only to a document
 * inside the root, and any other link goes to `passOver`.
 */
export function documentsAt(path: string, passOver: (link: string) => void): string[] {
  return onFile("read it", () => {
    if (!statSync(path).isDirectory()) return [path];
    const root = realpathSync(findRoot(path));
    const { files, links } = search(path);
    const found = new Map(files.map((file) => [realpathSync(file), file]));
    for (const link of links.filter((each) => existsSync(each) && statSync(each).isFile())) {
      const target = realpathSync(link);
      if (found.has(target)) continue;
      if (isInside(root, target)) found.set(target, link);
      else passOver(link);
    }
    return [...found.values()];
  });
}

function search(
  folder: string,
  found = { files: [] as string[], links: [] as string[] },
): typeof found {
  const names = readdirSync(folder).filter((name) => !SKIPPED.includes(name));
  for (const name of names.sort((a, b) => a.localeCompare(b, "en"))) {
    const path = join(folder, name);
    // On Windows, readdir calls a cloud drive's placeholder a link, and lstat does not.
    const entry = lstatSync(path, { throwIfNoEntry: false });
    if (entry?.isDirectory()) search(path, found);
    if (!isDocumentName(name)) continue;
    if (entry?.isFile()) found.files.push(path);
    if (entry?.isSymbolicLink()) found.links.push(path);
  }
  return found;
}
