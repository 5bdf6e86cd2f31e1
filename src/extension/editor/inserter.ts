import * as vscode from "vscode";
import type { Inputs } from "../../documents/inputs";
import { messageOf } from "../../errors";
import { unlinked } from "../notify";
import type { Tasks } from "../tasks";
import { endingOf, isMarkdown, syntaxOf } from "./document";
import { editDocument } from "./edit";

/** Inserts at the cursor of the Markdown editor last used, which is not active while a panel is. */
export class Inserter implements vscode.Disposable {
  private last = vscode.window.visibleTextEditors.find(({ document }) => isMarkdown(document));
  private readonly listener = vscode.window.onDidChangeActiveTextEditor((editor) =>
    this.remember(editor),
  );

  constructor(private readonly tasks: Tasks) {
    this.remember(vscode.window.activeTextEditor);
  }

  /** The editor to insert into. With no Markdown open, it offers a new document. */
  async editor(): Promise<vscode.TextEditor | undefined> {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const tabOf = ({ uri }: vscode.TextDocument): vscode.Tab | undefined =>
      tabs.find(
        ({ input }) =>
          input instanceof vscode.TabInputText && input.uri.toString() === uri.toString(),
      );
    const { visibleTextEditors } = vscode.window;
    const candidates = [this.last, ...visibleTextEditors].flatMap(
      (editor) => editor?.document ?? [],
    );
    const document = [...candidates, ...vscode.workspace.textDocuments].find(
      (candidate) => !candidate.isClosed && isMarkdown(candidate) && tabOf(candidate),
    );
    if (document) {
      const visible = [this.last, ...visibleTextEditors].find(
        (editor) => editor?.document === document && visibleTextEditors.includes(editor),
      );
      const viewColumn = tabOf(document)?.group.viewColumn;
      return (
        visible ?? vscode.window.showTextDocument(document, { viewColumn, preserveFocus: true })
      );
    }

    const answer = await vscode.window.showInformationMessage(
      "No Markdown document is open.",
      "New document",
    );
    if (!answer) return undefined;
    const created = await vscode.workspace.openTextDocument({ language: "markdown" });
    return vscode.window.showTextDocument(created, vscode.ViewColumn.Beside);
  }

  async insertBlock(editor: vscode.TextEditor, inputs: Inputs): Promise<void> {
    const syntax = syntaxOf(editor.document);
    await this.insert(editor, await this.tasks.run("block", { inputs, syntax }));
  }

  /** If the document cannot take the content, the user is offered it for the clipboard. */
  async insert(editor: vscode.TextEditor, content: string): Promise<void> {
    const { document } = editor;
    try {
      const [{ start, text }] = await editDocument(document, async (text) => {
        const cursor = document.offsetAt(editor.selection.active);
        const style = { ending: endingOf(document), syntax: syntaxOf(document) };
        return [await this.tasks.run("insert", { text, cursor, content, ...style })];
      });
      const end = document.positionAt(start + text.length);
      editor.selection = new vscode.Selection(end, end);
      editor.revealRange(new vscode.Range(document.positionAt(start), end));
    } catch (error) {
      const answer = await vscode.window.showErrorMessage(
        unlinked(messageOf(error)),
        "Copy instead",
      );
      if (answer) await vscode.env.clipboard.writeText(`${content}\n`);
    }
  }

  dispose(): void {
    this.listener.dispose();
  }

  private remember(editor: vscode.TextEditor | undefined): void {
    if (editor && isMarkdown(editor.document)) this.last = editor;
  }
}
