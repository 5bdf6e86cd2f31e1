import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { DOCUMENT_EXTENSIONS, isMarkdownName } from "../../documents/kinds";
import type { Syntax } from "../../documents/marker";
import { isYamlOrJson } from "../../files/read";
import type { Snapshot } from "../worker/block-jobs";

export const SCENARIO_FILES = "**/*.waitline.{yaml,yml,json}";

const LANGUAGES = ["markdown", "mdx", "quarto", "rmd"];

const inAnyCase = (word: string): string =>
  word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);

/** Without its own extension installed, a dialect of Markdown is known only by its file's name. */
export const DOCUMENTS: vscode.DocumentSelector = [
  ...LANGUAGES,
  ...DOCUMENT_EXTENSIONS.map((extension) => ({ pattern: `**/*.${inAnyCase(extension)}` })),
];

export function isMarkdown({ languageId, uri }: vscode.TextDocument): boolean {
  return LANGUAGES.includes(languageId) || (!isCell(uri) && isMarkdownName(uri.path));
}

export function isCell({ scheme }: vscode.Uri): boolean {
  return scheme === "vscode-notebook-cell";
}

/** The file that holds a document. For a cell, that is its notebook. */
export function fileOf(document: vscode.TextDocument): vscode.Uri {
  if (!isCell(document.uri)) return document.uri;
  const notebook = vscode.workspace.notebookDocuments.find((each) =>
    each.getCells().some((cell) => cell.document === document),
  );
  return (notebook ?? document).uri;
}

export function syntaxOf({ languageId, uri }: vscode.TextDocument): Syntax {
  return languageId === "mdx" || /\.mdx$/i.test(uri.path) ? "mdx" : "html";
}

export function isScenarioFile({ path }: vscode.Uri): boolean {
  return /\.waitline\.(ya?ml|json)$/i.test(path);
}

export function nameOf(uri: vscode.Uri): string {
  return basename(uri.fsPath);
}

export function endingOf(document: vscode.TextDocument): string {
  return document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
}

/** All that a worker needs to read a document's blocks. */
export function snapshotOf(document: vscode.TextDocument): Snapshot {
  const uri = fileOf(document);
  const text = document.getText();
  const open = vscode.workspace.textDocuments
    .filter((other) => other.uri.scheme === "file" && isYamlOrJson(other.fileName))
    .filter(
      (other) => other.isDirty && (isScenarioFile(other.uri) || text.includes(nameOf(other.uri))),
    )
    .map((other) => [other.uri.fsPath, other.getText()] as const);
  const location = {
    path: uri.scheme === "file" ? uri.fsPath : undefined,
    root: vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath),
    open: Object.fromEntries(open),
  };
  return { uri: document.uri.toString(), text, location };
}
