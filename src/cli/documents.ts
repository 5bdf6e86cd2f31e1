import { resolve } from "node:path";
import { isDocumentName, isNotebookName } from "../documents/kinds";
import { reviewNotebook } from "../documents/notebook";
import { applyEdits, evaluate, reviewDocument } from "../documents/review";
import type { Review } from "../documents/verdict";
import { refuse, WaitlineError } from "../errors";
import { writeChart } from "../files/charts";
import { decode, decodeSurely, UNKNOWN_ENCODING } from "../files/encoding";
import { accessFiles } from "../files/document-files";
import { isYamlOrJson, onFile, readBytes } from "../files/read";
import { documentsAt, findRoot } from "../files/search";
import { writeWhole } from "../files/write";
import { limits } from "../limits";
import { parseScenario } from "../scenario/parse";
import { complain, EXIT, exitWith, located, print, uninterrupted, withProgress } from "./output";

interface Reviewed {
  readonly file: string;
  readonly reviews: readonly Review[];
  /** Rewrites the stale blocks, all or none, and then redraws their charts. */
  readonly update: () => Promise<void>;
}

export async function checkDocuments(paths: string[]): Promise<void> {
  const counts = { fresh: 0, stale: 0, broken: 0, unchecked: 0 };
  await forEachDocument(paths, async ({ file, reviews }) => {
    for (const { status, problems } of reviews) {
      counts[status]++;
      await print(problems.map((problem) => located(file, problem)));
    }
  });
  exitWith(counts.broken > 0 ? EXIT.badInput : counts.stale > 0 ? EXIT.stale : EXIT.success);
  const advice = counts.stale > 0 ? " waitline update rewrites the stale ones." : "";
  process.stderr.write(
    `Tables: ${counts.fresh} fresh, ${counts.stale} stale, ${counts.broken} broken.${advice}\n`,
  );
}

export async function updateDocuments(paths: string[]): Promise<void> {
  await forEachDocument(paths, async ({ file, reviews, update }) => {
    for (const { status, problems } of reviews) if (status === "broken") complain(file, problems);
    const stale = reviews.filter(({ status }) => status === "stale");
    if (stale.length > 0) await update();
    await print(stale.map(({ block }) => `${file}:${block.line}: updated\n`));
  });
}

/** One file's failure is reported, and does not stop the others. */
async function forEachDocument(
  paths: readonly string[],
  visit: (document: Reviewed) => Promise<void>,
): Promise<void> {
  for (const path of paths) {
    await reporting(path, async () => {
      for (const file of documentsAt(path, passOver)) {
        await reporting(file, async () => {
          const document = review(file, file === path);
          if (document.reviews.length > 0 || isDocumentName(file)) await visit(document);
          else checkScenarioFile(file);
        });
      }
    });
  }
}

async function reporting(path: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof WaitlineError)) throw error;
    complain(path, error.problems);
  }
}

function passOver(link: string): void {
  const message = "This link leads outside, so it is passed over. Name it to include it.";
  process.stderr.write(located(link, { message, path: [] }));
}

/** A named file that is no document must be a scenario, so that none passes unread. */
function checkScenarioFile(file: string): void {
  if (!isYamlOrJson(file)) {
    refuse("This is neither Markdown nor a scenario in YAML or JSON, and it holds no block.");
  }
  parseScenario(onFile("read it", () => decodeSurely(readBytes(file, limits.scenarioBytes))));
  process.stderr.write(located(file, { message: "This scenario is valid.", path: [] }));
}

function review(file: string, isNamed: boolean): Reviewed {
  const read = (): Buffer => onFile("read it", () => readBytes(file, limits.documentBytes));
  const bytes = read();
  const { text, encode, isDoubtful } = decode(bytes);
  const path = resolve(file);
  const location = { path, root: findRoot(path) };
  const files = accessFiles(location);
  const reviews = withProgress(file, (progress) => {
    const reviewText = (markdown: string): Review[] =>
      reviewDocument(markdown, files, (request, open) => evaluate(request, open, false, progress));
    if (!isNotebookName(file)) return reviewText(text);
    // A folder may hold damaged notebooks that have nothing to do with Waitline.
    return isNamed || /waitline/i.test(text) ? reviewNotebook(text, reviewText) : [];
  });
  async function update(): Promise<void> {
    const edits = reviews.flatMap(({ edit }) => edit ?? []);
    if (isDoubtful && edits.some((edit) => /\P{ASCII}/u.test(edit.text))) refuse(UNKNOWN_ENCODING);
    if (!read().equals(bytes)) {
      refuse("It changed while its tables were computed, so it is left as it is.");
    }
    await uninterrupted(async () => {
      if (edits.length > 0) await writeWhole(file, encode(applyEdits(text, edits)), "update it");
      for (const { picture } of reviews) if (picture) await writeChart(location, picture);
    });
  }
  return { file, reviews, update };
}
