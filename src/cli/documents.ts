import { resolve } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { inputsOf } from "../documents/inputs";
import { isDocumentName, isNotebookName } from "../documents/kinds";
import { reviewNotebook } from "../documents/notebook";
import { applyEdits, evaluate, reviewDocument } from "../documents/review";
import { findMiss } from "../documents/targets";
import { isBlock, type Review } from "../documents/verdict";
import { refuse, WaitlineError, type Problem } from "../errors";
import { writeChart } from "../files/charts";
import { openDataFile } from "../files/data-files";
import { decode, decodeSurely, UNKNOWN_ENCODING } from "../files/encoding";
import { accessFiles } from "../files/document-files";
import { isYamlOrJson, onFile, readBytes } from "../files/read";
import { documentsAt, findRoot } from "../files/search";
import { writeWhole } from "../files/write";
import { limits } from "../limits";
import { parseScenario } from "../scenario/parse";
import type { Scenario } from "../scenario/types";
import { complain, EXIT, exitWith, located, print, uninterrupted, withProgress } from "./output";

interface Reviewed {
  readonly file: string;
  readonly reviews: readonly Review[];
  /** What `update` would change, as a unified diff. */
  readonly diff: () => string[];
  /** A problem for each block that misses a target. */
  readonly misses: () => Problem[];
  /** Rewrites the stale blocks, all or none, and then redraws their charts. */
  readonly update: () => Promise<void>;
}

interface CheckFlags {
  readonly diff?: boolean;
  readonly targets?: boolean;
}

export async function checkDocuments(paths: string[], flags: CheckFlags): Promise<void> {
  const newCounts = (): Record<Review["status"], number> => ({
    fresh: 0,
    stale: 0,
    broken: 0,
    unchecked: 0,
  });
  const [tables, values] = [newCounts(), newCounts()];
  let missed = 0;
  async function tellMisses(file: string, misses: readonly Problem[]): Promise<void> {
    missed += misses.length;
    await print(misses.map((problem) => located(file, problem)));
  }
  await forEachDocument(paths, {
    async document({ file, reviews, diff, misses }) {
      for (const { block, status, problems } of reviews) {
        (isBlock(block) ? tables : values)[status]++;
        await print(problems.map((problem) => located(file, problem)));
      }
      if (flags.diff) await print(diff());
      if (flags.targets) await tellMisses(file, misses());
    },
    async scenario(file, scenario) {
      const message =
        flags.targets && findMiss({ report: "summary", scenario, options: {} }, openDataFile);
      if (message) await tellMisses(file, [{ message, path: [] }]);
    },
  });
  const total = (status: Review["status"]): number => tables[status] + values[status];
  exitWith(
    total("broken") > 0 ? EXIT.badInput : total("stale") + missed > 0 ? EXIT.stale : EXIT.success,
  );
  const counted = (what: string, { fresh, stale, broken }: typeof tables): string =>
    `${what}: ${fresh} fresh, ${stale} stale, ${broken} broken.`;
  const sentences = [
    counted("Tables", tables),
    Object.values(values).some(Boolean) && counted("Live values", values),
    total("stale") > 0 && "waitline update rewrites the stale ones.",
    flags.targets && `Missing a target: ${missed}.`,
  ];
  process.stderr.write(`${sentences.filter(Boolean).join(" ")}\n`);
}

export async function updateDocuments(
  paths: string[],
  { all = false }: { all?: boolean },
): Promise<void> {
  await forEachDocument(paths, {
    wantsTodaysLayout: all,
    async document({ file, reviews, update }) {
      for (const { status, problems } of reviews) if (status === "broken") complain(file, problems);
      const stale = reviews.filter(({ status }) => status === "stale");
      if (stale.length > 0) await update();
      await print(stale.map(({ block }) => `${file}:${block.line}: updated\n`));
    },
  });
}

interface Visitor {
  readonly wantsTodaysLayout?: boolean;
  document(reviewed: Reviewed): Promise<void>;
  scenario?(file: string, scenario: Scenario): Promise<void>;
}

/** One file's failure is reported, and does not stop the others. */
async function forEachDocument(paths: readonly string[], visitor: Visitor): Promise<void> {
  for (const path of paths) {
    await reporting(path, async () => {
      for (const file of documentsAt(path, passOver)) {
        await reporting(file, async () => {
          const document = review(file, file === path, visitor.wantsTodaysLayout);
          if (document.reviews.length > 0 || isDocumentName(file)) {
            return visitor.document(document);
          }
          const scenario = checkScenarioFile(file);
          return visitor.scenario?.(file, scenario);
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
function checkScenarioFile(file: string): Scenario {
  if (!isYamlOrJson(file)) {
    refuse("This is neither Markdown nor a scenario in YAML or JSON, and it holds no block.");
  }
  const scenario = parseScenario(
    onFile("read it", () => decodeSurely(readBytes(file, limits.scenarioBytes))),
  );
  process.stderr.write(located(file, { message: "This scenario is valid.", path: [] }));
  return scenario;
}

function review(file: string, isNamed: boolean, wantsTodaysLayout?: boolean): Reviewed {
  const read = (): Buffer => onFile("read it", () => readBytes(file, limits.documentBytes));
  const bytes = read();
  const { text, encode, isDoubtful } = decode(bytes);
  const path = resolve(file);
  const location = { path, root: findRoot(path) };
  const files = accessFiles(location);
  const reviews = withProgress(file, (progress) => {
    const reviewText = (markdown: string): Review[] =>
      reviewDocument(markdown, files, (request, open) => ({
        ...evaluate(request, open, false, progress),
        wantsTodaysLayout,
      }));
    if (!isNotebookName(file)) return reviewText(text);
    // A folder may hold damaged notebooks that have nothing to do with Waitline.
    return isNamed || /waitline/i.test(text) ? reviewNotebook(text, reviewText) : [];
  });
  const edits = reviews.flatMap(({ edit }) => edit ?? []);
  const diff = (): string[] =>
    edits.length === 0
      ? []
      : [
          createTwoFilesPatch(file, file, text, applyEdits(text, edits), undefined, undefined, {
            headerOptions: FILE_HEADERS_ONLY,
          }),
        ];
  const misses = (): Problem[] =>
    reviews.flatMap(({ block, status }) => {
      const message =
        isBlock(block) && status !== "broken" && findMiss(inputsOf(block, files), files.data);
      return message ? { message, path: [], line: block.line, column: 1 } : [];
    });
  async function update(): Promise<void> {
    if (isDoubtful && edits.some((edit) => /\P{ASCII}/u.test(edit.text))) refuse(UNKNOWN_ENCODING);
    if (!read().equals(bytes)) {
      refuse("It changed while its tables were computed, so it is left as it is.");
    }
    await uninterrupted(async () => {
      if (edits.length > 0) await writeWhole(file, encode(applyEdits(text, edits)), "update it");
      for (const { picture } of reviews) if (picture) await writeChart(location, picture);
    });
  }
  return { file, reviews, diff, misses, update };
}
