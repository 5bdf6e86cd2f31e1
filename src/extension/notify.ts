import * as vscode from "vscode";
import { messageOf } from "../errors";
import { Cancelled } from "./worker/progress";

/** A notification would turn [text](command:…) in a user's words into a live link. */
export function unlinked(message: string): string {
  return message.replaceAll("](", "] (");
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(unlinked(message));
}

export function confirmDone(message: string): void {
  vscode.window.setStatusBarMessage(`Waitline: ${message}`, 5000);
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function reporting(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Cancelled)) {
      void vscode.window.showErrorMessage(unlinked(messageOf(error)));
    }
  }
}
