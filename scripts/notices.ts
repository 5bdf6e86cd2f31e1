import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
}

/** The licence of every package that one of the bundled files belongs to. */
export function noticesFor(files: readonly string[]): string {
  const folders = new Set(
    files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  const notices = [...folders].sort().map((folder) => noticeOf(join(ROOT, folder)));
  return ["Waitline bundles these packages.", ...notices].join(`\n\n${"-".repeat(80)}\n\n`);
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(read("package.json")) as Manifest;
  const files = readdirSync(folder);
  const licence = files.find((file) => /^licen[cs]e/i.test(file));
  const inReadme = (): string | undefined =>
    /^#+ *licen[cs]e[^]*/im.exec(files.includes("README.md") ? read("README.md") : "")?.[0];
  const text = licence
    ? read(licence)
    : (inReadme() ?? "The package states this licence, and ships no text of it.");
  return `${name} ${version} (${license})\n\n${text.trim()}`;
}
