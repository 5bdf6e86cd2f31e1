import * as vscode from "vscode";
import { insertTable } from "./commands/insert-table";
import { insertValue } from "./commands/insert-value";
import { openExample } from "./commands/open-example";
import { openInCalculator } from "./commands/open-in-calculator";
import { openManual } from "./commands/open-manual";
import { quickCalculation } from "./commands/quick";
import { readData } from "./commands/read-data";
import { updateTables } from "./commands/update-tables";
import { registerEditorActions } from "./editor/actions";
import { Checker } from "./editor/checker";
import { registerHover } from "./editor/hover";
import { Inserter } from "./editor/inserter";
import { registerKeyRenaming } from "./editor/rename-key";
import { UpdateOnSave } from "./editor/update-on-save";
import { reporting } from "./notify";
import { Calculator } from "./panel/calculator";
import { FormStore } from "./panel/form-store";
import type { Services } from "./services";
import { registerSideBar } from "./side-bar";
import { newRunner, Tasks } from "./tasks";

export function activate({
  extensionUri,
  subscriptions,
  workspaceState,
}: vscode.ExtensionContext): void {
  const tasks = new Tasks(extensionUri);
  const inserter = new Inserter(tasks);
  const forms = new FormStore(workspaceState);
  const calculator = new Calculator(extensionUri, forms, inserter);
  const checker = new Checker(newRunner(extensionUri));
  const services: Services = { extensionUri, tasks, inserter, forms, calculator };

  const commands: Record<string, (uri?: vscode.Uri, line?: number) => unknown> = {
    "waitline.open": () => calculator.open(),
    "waitline.quick": () => quickCalculation(services),
    "waitline.insertTable": () => insertTable(services),
    "waitline.insertValue": () => insertValue(services),
    "waitline.updateTables": (uri, line) => updateTables(tasks, uri, { line }),
    "waitline.rewriteTables": (uri) => updateTables(tasks, uri, { wantsTodaysLayout: true }),
    "waitline.openExample": () => openExample(services),
    "waitline.openInCalculator": (uri, line) => openInCalculator(services, uri, line),
    "waitline.measureLog": (uri) => readData(services, "fit", uri),
    "waitline.replayLog": (uri) => readData(services, "replay", uri),
    "waitline.planDay": (uri) => readData(services, "plan", uri),
    "waitline.openManual": () => openManual(services),
  };

  subscriptions.push(
    tasks,
    inserter,
    forms,
    calculator,
    checker,
    registerEditorActions(checker),
    registerKeyRenaming(),
    registerHover(newRunner(extensionUri)),
    new UpdateOnSave(checker),
    registerSideBar(extensionUri, forms),
    ...Object.entries(commands).map(([id, command]) =>
      // A menu may pass other things than an address and a line.
      vscode.commands.registerCommand(id, (uri: unknown, line: unknown) =>
        reporting(() =>
          command(
            uri instanceof vscode.Uri ? uri : undefined,
            typeof line === "number" ? line : undefined,
          ),
        ),
      ),
    ),
  );
}
