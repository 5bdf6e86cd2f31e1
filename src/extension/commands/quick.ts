import * as vscode from "vscode";
import type { View } from "../../panel/protocol";
import { copyTable, insertBlock } from "../panel/exports";
import type { Services } from "../services";
import { askScenario } from "./ask-scenario";

const OFFERS = ["Copy table", "Insert table", "Open in calculator"] as const;

export async function quickCalculation({ tasks, inserter, calculator }: Services): Promise<void> {
  const scenario = await askScenario(tasks, "Waitline: Quick Calculation");
  const request = { report: "summary", scenario, options: {} };
  const answer = answerOf(await tasks.run("view", request));

  switch (await vscode.window.showInformationMessage(answer, ...OFFERS)) {
    case "Copy table":
      return copyTable(tasks, request, "markdown");
    case "Insert table":
      return insertBlock(inserter, request);
    case "Open in calculator":
      return calculator.load(request);
    case undefined:
      return;
  }
}

function answerOf({ text: { headline, warnings, header, rows } }: View): string {
  const waits = rows.map(
    (row) =>
      `${row[0]}: mean wait ${row[header.indexOf("Mean wait")]}, p99 ${row[header.indexOf("p99 wait")]}.`,
  );
  return [headline, ...warnings, ...waits].join(" ");
}
