import * as vscode from "vscode";
import type { Inputs } from "../../documents/inputs";
import { messageOf } from "../../errors";
import { writeChart } from "../../files/charts";
import { isSearched } from "../../files/search";
import { forNewTable } from "../../panel/requests";
import { unlinked, warn } from "../notify";
import type { Tasks } from "../tasks";
import { endingOf, fileOf, snapshotOf, syntaxOf } from "./document";
import { editDocument } from "./edit";
import { isVisible, Places, type Place } from "./places";

/** Inserts into the Markdown last worked in. */
export class Inserter implements vscode.Disposable {
  private readonly places = new Places();

  constructor(private readonly tasks: Tasks) {}

  /** Where to insert. With no Markdown open, it offers to open or make a document. */
  async place(): Promise<Place | undefined> {
    const place = await this.places.current();
    if (place) return place;

    const answer = await vscode.window.showInformationMessage(
      "No Markdown document is open to insert into.",
      "Choose one…",
      "New document",
    );
    const document =
      answer === "New document"
        ? await vscode.workspace.openTextDocument({ language: "markdown" })
        : answer && (await askForDocument());
    if (!document) return undefined;
    const editor = await vscode.window.showTextDocument(document, {
      viewColumn: vscode.ViewColumn.Beside,
      selection: new vscode.Range(document.lineCount, 0, document.lineCount, 0),
    });
    return { document, editor };
  }

  async insertBlock(place: Place, given: Inputs): Promise<void> {
    const { document } = place;
    const { location } = snapshotOf(document);
    const prepared = await this.tasks.run("prepare", { inputs: forNewTable(given), location });
    const block = await this.tasks.run("compose", { ...prepared, syntax: syntaxOf(document) });
    // The chart goes first, so that the preview finds it when the block appears.
    if (prepared.picture) await writeChart(location, prepared.picture);
    if (await this.insert(place, block)) warnIfPassedOver(fileOf(document));
  }

  /** Whether the document took the content. If not, the user is offered it for the clipboard. */
  private async insert({ document, editor }: Place, content: string): Promise<boolean> {
    try {
      const [{ start, text }] = await editDocument(document, async (text) => {
        const cursor = editor ? document.offsetAt(editor.selection.active) : text.length;
        const style = { ending: endingOf(document), syntax: syntaxOf(document) };
        return [await this.tasks.run("insert", { text, cursor, content, ...style })];
      });
      if (editor && isVisible(editor)) {
        const end = document.positionAt(start + text.length);
        editor.selection = new vscode.Selection(end, end);
        editor.revealRange(new vscode.Range(document.positionAt(start), end));
      }
      return true;
    } catch (error) {
      const answer = await vscode.window.showErrorMessage(
        unlinked(messageOf(error)),
        "Copy instead",
      );
      if (answer) await vscode.env.clipboard.writeText(`${content}\n`);
      return false;
    }
  }

  dispose(): void {
    this.places.dispose();
  }
}

function warnIfPassedOver(file: vscode.Uri): void {
  const route = vscode.workspace.asRelativePath(file, false);
  if (file.scheme === "untitled" || isSearched(route)) return;
  warn(
    `"waitline check" on a folder will not find this table in ${route}. Keep it in a .md file outside node_modules, or name this file in the command.`,
  );
}

async function askForDocument(): Promise<vscode.TextDocument | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    defaultUri: vscode.workspace.workspaceFolders?.at(0)?.uri,
    filters: { Markdown: ["md", "markdown", "mdx", "qmd", "Rmd"] },
  });
  return chosen && vscode.workspace.openTextDocument(chosen[0]);
}
