import { isAbsolute, relative, sep } from "node:path";
import * as vscode from "vscode";
import { refuse } from "../../errors";
import { routeTo } from "../../files/bounds";
import { fileOf, snapshotOf } from "../editor/document";
import { editDocument } from "../editor/edit";
import type { Services } from "../services";
import { Cancelled } from "../worker/progress";
import type { Choice, ValueSource } from "../worker/value-jobs";
import { scenarioFiles } from "./insert-table";

const TITLE = "Waitline: Insert Live Value";

export async function insertValue({ tasks, inserter }: Services): Promise<void> {
  const place = await inserter.place();
  if (!place) return;
  const { document, editor } = place;
  const snapshot = snapshotOf(document);

  const sources = [...(await tasks.run("valueBlocks", snapshot)), ...(await filesFor(document))];
  if (sources.length === 0) {
    refuse(
      "A live value comes from a block or a scenario file. Insert a table first, or save this document beside a scenario file.",
    );
  }
  const { source } = await pick(sources, "From which block or scenario file?");
  const { measures, variants } = await tasks.run("valueChoices", { ...snapshot, source });
  const { written: measure = "" } = await pick(measures, "Which number?");
  const levels = await tasks.run("valueLevels", { ...snapshot, source, measure });
  const level = await pickIfSeveral(levels, "For which level?");
  const variant = await pickIfSeveral(variants, "In which variant?");

  await editDocument(document, (text) => {
    const [start, end] = editor
      ? [editor.selection.start, editor.selection.end].map((each) => document.offsetAt(each))
      : [text.length, text.length];
    const value = { source, measure, level, variant, selection: { start, end } };
    return tasks.run("writeNewValue", { ...snapshotOf(document), ...value });
  });
  if (editor) editor.selection = new vscode.Selection(editor.selection.end, editor.selection.end);
}

async function pick<T extends Choice>(choices: readonly T[], placeHolder: string): Promise<T> {
  const options = { title: TITLE, placeHolder, matchOnDescription: true };
  const chosen = await vscode.window.showQuickPick(choices, options);
  if (!chosen) throw new Cancelled();
  return chosen;
}

async function pickIfSeveral(
  choices: readonly Choice[],
  question: string,
): Promise<string | undefined> {
  return (choices.length > 1 ? await pick(choices, question) : choices.at(0))?.written;
}

/** A document can name only files on a disk, in its own workspace folder. */
async function filesFor(
  document: vscode.TextDocument,
): Promise<(Choice & { source: ValueSource })[]> {
  const { path, root } = snapshotOf(document).location;
  if (path === undefined) return [];
  const isInside = (route: string): boolean => !isAbsolute(route) && route.split(sep)[0] !== "..";
  return (await scenarioFiles(fileOf(document)))
    .filter(({ scheme, fsPath }) => scheme === "file" && isInside(relative(root, fsPath)))
    .map((uri) => ({
      label: vscode.workspace.asRelativePath(uri),
      source: { file: routeTo(uri.fsPath, path) },
    }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
