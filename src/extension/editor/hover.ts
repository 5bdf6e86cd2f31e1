import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import type { Runner } from "../worker/runner";
import { DOCUMENTS, SCENARIO_FILES } from "./document";

/** Shows how an unusual value was read. With its own runner, it never waits behind a report. */
export function registerHover(runner: Runner): vscode.Disposable {
  async function hover(
    job: "readingInScenario" | "readingInDocument",
    text: string,
    { line, character }: vscode.Position,
  ): Promise<vscode.Hover | undefined> {
    const reading = await runner.run(job, { text, line: line + 1, column: character + 1 });
    return reading ? new vscode.Hover(new vscode.MarkdownString().appendText(reading)) : undefined;
  }

  return vscode.Disposable.from(
    runner,
    vscode.languages.registerHoverProvider(
      { pattern: SCENARIO_FILES },
      {
        provideHover: (document, position) =>
          hover("readingInScenario", document.getText(), position),
      },
    ),
    vscode.languages.registerHoverProvider(DOCUMENTS, {
      provideHover(document, position) {
        const text = document.getText();
        const mayBeInput = document.lineAt(position).text.includes(":") && mayHoldBlock(text);
        return mayBeInput ? hover("readingInDocument", text, position) : undefined;
      },
    }),
  );
}
