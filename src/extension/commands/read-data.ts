import type * as vscode from "vscode";
import { askForData, pathOnDisk } from "../panel/files";
import type { Services } from "../services";

const QUESTIONS = { fit: "Choose a log", replay: "Choose a log", plan: "Choose a forecast" };

/** Opens a log or a forecast in the calculator: the file that was clicked, or one that it asks for. */
export async function readData(
  { calculator }: Services,
  report: keyof typeof QUESTIONS,
  clicked?: vscode.Uri,
): Promise<void> {
  const uri = clicked ?? (await askForData(QUESTIONS[report]));
  if (uri) await calculator.read(report, pathOnDisk(uri));
}
