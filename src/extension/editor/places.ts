import * as vscode from "vscode";
import { fileOf, isCell, isMarkdown } from "./document";

/** Where to insert: at an editor's cursor, or at the end of a cell that is not being edited. */
export interface Place {
  readonly document: vscode.TextDocument;
  readonly editor?: vscode.TextEditor;
}

/** Knows the Markdown last worked in, which is not active while a panel is. */
export class Places implements vscode.Disposable {
  private last: Place | undefined;
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor((editor) => this.noteEditor(editor)),
    // A change of language counts as an opening.
    vscode.workspace.onDidOpenTextDocument((document) => {
      const editor = vscode.window.activeTextEditor;
      if (editor?.document === document) this.noteEditor(editor);
    }),
    vscode.window.onDidChangeActiveNotebookEditor(() => this.noteCell()),
    vscode.window.onDidChangeNotebookEditorSelection(() => this.noteCell()),
  ];

  constructor() {
    this.noteCell();
    this.noteEditor(vscode.window.activeTextEditor);
  }

  /** That place, brought into view. If it has been closed, any other open Markdown document. */
  async current(): Promise<Place | undefined> {
    const others = [
      ...vscode.window.visibleTextEditors.map(placeOf),
      ...vscode.workspace.textDocuments.map((document) => ({ document })),
    ].filter(({ document }) => !isCell(document.uri) && tabOf(document));
    const place: Place | undefined = [...(this.last ? [this.last] : []), ...others].find(isOpen);
    return place && shown(place);
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private noteEditor(editor: vscode.TextEditor | undefined): void {
    if (editor && isMarkdown(editor.document)) this.last = placeOf(editor);
  }

  private noteCell(): void {
    const editor = vscode.window.activeNotebookEditor;
    if (!editor || editor.selection.isEmpty) return;
    const { document } = editor.notebook.cellAt(editor.selection.start);
    if (isMarkdown(document) && this.last?.document !== document) this.last = { document };
  }
}

function placeOf(editor: vscode.TextEditor): Place {
  return { document: editor.document, editor };
}

export function isVisible(editor: vscode.TextEditor | undefined): boolean {
  return editor !== undefined && vscode.window.visibleTextEditors.includes(editor);
}

/** The older side of a diff, or a merge, has an editor but no tab of its own. */
function isOpen({ document, editor }: Place): boolean {
  if (document.isClosed || !isMarkdown(document)) return false;
  return isVisible(editor) || tabOf(document) !== undefined;
}

async function shown(place: Place): Promise<Place> {
  const { document, editor } = place;
  if (isVisible(editor)) return place;
  const visible = vscode.window.visibleTextEditors.find((each) => each.document === document);
  if (visible) return placeOf(visible);

  const options = { viewColumn: tabOf(document)?.group.viewColumn, preserveFocus: true };
  if (isCell(document.uri)) {
    const notebook = await vscode.workspace.openNotebookDocument(fileOf(document));
    await vscode.window.showNotebookDocument(notebook, options);
    return place;
  }
  const selection = editor?.selection;
  return placeOf(await vscode.window.showTextDocument(document, { ...options, selection }));
}

function tabOf(document: vscode.TextDocument): vscode.Tab | undefined {
  const address = fileOf(document).toString();
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .find((tab) => editedIn(tab)?.toString() === address);
}

function editedIn({ input }: vscode.Tab): vscode.Uri | undefined {
  if (input instanceof vscode.TabInputText || input instanceof vscode.TabInputNotebook) {
    return input.uri;
  }
  if (input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff) {
    return input.modified;
  }
  return undefined;
}
