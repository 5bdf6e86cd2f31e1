import * as vscode from "vscode";
import { isBlock, type Review } from "../documents/verdict";
import { messageOf } from "../errors";
import { Cancelled } from "./worker/progress";

/** A notification would turn [text](command:…) in a user's words into a live link. */
export function unlinked(message: string): string {
  return message.replaceAll("](", "] (");
}

/** Such as "1 table and 2 values". It is empty if there are none. */
export function countParts(reviews: readonly Review[]): string {
  const tables = reviews.filter(({ block }) => isBlock(block)).length;
  return Object.entries({ table: tables, value: reviews.length - tables })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${count} ${noun}${count === 1 ? "" : "s"}`)
    .join(" and ");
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
