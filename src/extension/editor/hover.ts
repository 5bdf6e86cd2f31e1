import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import type { Runner } from "../worker/runner";
import { DOCUMENTS, SCENARIO_FILES } from "./document";

/** Says how an input was read, or what a live value is. Its own runner never waits behind a report. */
export function registerHover(runner: Runner): vscode.Disposable {
  async function hover(
    job: "readingInScenario" | "readingInDocument",
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.Hover | undefined> {
    const pointer = {
      text: document.getText(),
      line: position.line + 1,
      column: position.character + 1,
      offset: document.offsetAt(position),
    };
    const reading = await runner.run(job, pointer);
    return reading ? new vscode.Hover(new vscode.MarkdownString().appendText(reading)) : undefined;
  }

  return vscode.Disposable.from(
    runner,
    vscode.languages.registerHoverProvider(
      { pattern: SCENARIO_FILES },
      {
        provideHover: (document, position) => hover("readingInScenario", document, position),
      },
    ),
    vscode.languages.registerHoverProvider(DOCUMENTS, {
      provideHover(document, position) {
        const mayBeInput =
          /:|span/i.test(document.lineAt(position).text) && mayHoldBlock(document.getText());
        return mayBeInput ? hover("readingInDocument", document, position) : undefined;
      },
    }),
  );
}
