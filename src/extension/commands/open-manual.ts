import * as vscode from "vscode";
import type { Services } from "../services";

/** Shows the manual that is packaged with the extension, so it needs no network. */
export async function openManual({ extensionUri }: Services): Promise<void> {
  const contents = vscode.Uri.joinPath(extensionUri, "docs", "README.md");
  await vscode.commands.executeCommand("markdown.showPreview", contents);
}
