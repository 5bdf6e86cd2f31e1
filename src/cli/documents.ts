import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { applyEdits, evaluate, reviewDocument, type Review } from "../documents/review";
import { attempt, refuse, WaitlineError } from "../errors";
import { decode, UNKNOWN_ENCODING } from "../files/encoding";
import { onFile, readBytes } from "../files/read";
import { scenarioReader } from "../files/scenario-files";
import { limits } from "../limits";
import { complain, EXIT, exitWith, located, withProgress } from "./output";

interface Reviewed {
  readonly file: string;
  readonly reviews: readonly Review[];
  /** Rewrites the stale blocks, all or none. */
  readonly update: () => void;
}

export function checkDocuments(paths: string[]): void {
  const counts = { fresh: 0, stale: 0, broken: 0, unchecked: 0 };
  forEachDocument(paths, ({ file, reviews }) => {
    for (const { status, problems } of reviews) {
      counts[status]++;
      for (const problem of problems) process.stdout.write(located(file, problem));
    }
  });
  exitWith(counts.broken > 0 ? EXIT.badInput : counts.stale > 0 ? EXIT.stale : EXIT.success);
  const advice = counts.stale > 0 ? " waitline update rewrites the stale ones." : "";
  process.stderr.write(
    `Tables: ${counts.fresh} fresh, ${counts.stale} stale, ${counts.broken} broken.${advice}\n`,
  );
}

export function updateDocuments(paths: string[]): void {
  forEachDocument(paths, ({ file, reviews, update }) => {
    for (const { status, problems } of reviews) if (status === "broken") complain(file, problems);
    const stale = reviews.filter(({ status }) => status === "stale");
    if (stale.length > 0) update();
    for (const { block } of stale) process.stdout.write(`${file}:${block.line}: updated\n`);
  });
}

/** One file's failure is reported, and does not stop the others. */
function forEachDocument(paths: readonly string[], visit: (document: Reviewed) => void): void {
  const reporting = (path: string, work: () => void): void => {
    const failure = attempt(work);
    if (failure instanceof WaitlineError) complain(path, failure.problems);
  };
  for (const path of paths) {
    reporting(path, () => {
      for (const file of documentsAt(path)) {
        reporting(file, () => visit(review(file)));
      }
    });
  }
}

function documentsAt(path: string): string[] {
  if (!onFile("read it", () => statSync(path).isDirectory())) return [path];
  return onFile("read it", () => readdirSync(path, { withFileTypes: true }))
    .filter(({ name }) => name !== "node_modules" && name !== ".git")
    .sort((a, b) => a.name.localeCompare(b.name, "en"))
    .flatMap((entry) => {
      const child = join(path, entry.name);
      if (entry.isDirectory()) return documentsAt(child);
      return entry.isFile() && /\.(md|markdown)$/i.test(entry.name) ? [child] : [];
    });
}

function review(file: string): Reviewed {
  const read = (): Buffer => onFile("read it", () => readBytes(file, limits.documentBytes));
  const bytes = read();
  const { text, encode, isDoubtful } = decode(bytes);
  const path = resolve(file);
  const readScenario = scenarioReader({ path, root: repositoryOf(dirname(path)) ?? process.cwd() });
  const reviews = withProgress(file, (progress) =>
    reviewDocument(text, readScenario, (request) => evaluate(request, progress)),
  );
  function update(): void {
    const edits = reviews.flatMap(({ edit }) => edit ?? []);
    if (isDoubtful && edits.some((edit) => /\P{ASCII}/u.test(edit.text))) refuse(UNKNOWN_ENCODING);
    if (!read().equals(bytes)) {
      refuse("It changed while its tables were computed, so it is left as it is.");
    }
    onFile("update it", () => {
      // Replacing a file needs only its folder's permission, but a read-only file is meant to stay.
      if ((statSync(file).mode & 0o222) === 0) refuse("Cannot update it: it is read-only.");
      accessSync(file, constants.W_OK);
      writeFileAtomic.sync(file, encode(applyEdits(text, edits)));
    });
  }
  return { file, reviews, update };
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}
