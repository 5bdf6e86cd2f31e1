import * as vscode from "vscode";
import type { Inputs } from "../../documents/inputs";
import { routeTo } from "../../files/bounds";
import { optionFor, requestOf } from "../../panel/requests";
import type { ReportInfo } from "../../reports/report";
import { fileOf, isScenarioFile, SCENARIO_FILES } from "../editor/document";
import { readScenario } from "../editor/scenario-file";
import { askForData, pathOnDisk } from "../panel/files";
import type { Services } from "../services";
import { askScenario } from "./ask-scenario";

const TITLE = "Waitline: Insert Table";

interface Source extends vscode.QuickPickItem {
  readonly inputs: () => Inputs | Promise<Inputs>;
}

export async function insertTable(services: Services): Promise<void> {
  const { tasks, inserter } = services;
  const place = await inserter.place();
  if (!place) return;

  const reports = (await tasks.run("catalog", undefined)).map((info) => ({ ...info, info }));
  const report = await vscode.window.showQuickPick(reports, {
    title: TITLE,
    placeHolder: "Which table?",
  });
  if (!report) return;

  const file = await fileOptionFor(report.info);
  if (!file) return;
  if (report.info.subject) {
    return inserter.insertBlock(place, { report: report.name, options: file });
  }

  const sources = await sourcesFor(services, report.info, fileOf(place.document));
  const source = await vscode.window.showQuickPick(sources, {
    title: TITLE,
    placeHolder: "For which scenario?",
  });
  if (!source) return;
  const inputs = await source.inputs();
  await inserter.insertBlock(place, {
    ...inputs,
    options: optionFor(report.info, "file") ? file : inputs.options,
  });
}

/** Asks for the log or the forecast of a report that reads one. It is undefined if none is chosen. */
async function fileOptionFor(info: ReportInfo): Promise<Inputs["options"] | undefined> {
  const key = optionFor(info, "file");
  if (key === undefined) return {};
  const uri = await askForData(`Choose a ${key}`);
  return uri && { [key]: pathOnDisk(uri) };
}

async function sourcesFor(
  { tasks, forms }: Services,
  info: ReportInfo,
  document: vscode.Uri,
): Promise<Source[]> {
  const bare = { report: info.name, options: {} };
  const folder =
    document.scheme === "file" ? vscode.workspace.getWorkspaceFolder(document) : undefined;
  const files = await scenarioFiles(document);

  const fromFile = (uri: vscode.Uri): Source => ({
    label: vscode.workspace.asRelativePath(uri),
    async inputs() {
      const scenario = await readScenario(tasks, uri);
      // A block can name only a file on a disk, in its own workspace folder. Others are copied.
      if (!folder || vscode.workspace.getWorkspaceFolder(uri) !== folder) {
        return { ...bare, scenario };
      }
      return { ...bare, scenario, file: routeTo(uri.fsPath, document.fsPath) };
    },
  });

  return [
    {
      label: "The calculator's scenario",
      description: forms.form[forms.form.kind].title,
      inputs: () => requestOf(forms.form, info),
    },
    {
      label: "Type the values",
      inputs: async () => ({ ...bare, scenario: await askScenario(tasks, TITLE) }),
    },
    ...files.map(fromFile).sort((a, b) => a.label.localeCompare(b.label)),
  ];
}

/** The workspace's scenario files, and those beside a document that may be outside it. */
export async function scenarioFiles(document: vscode.Uri): Promise<vscode.Uri[]> {
  const folder = vscode.Uri.joinPath(document, "..");
  const searches = await Promise.allSettled([
    vscode.workspace.findFiles(SCENARIO_FILES, "**/node_modules/**", 500),
    vscode.workspace.fs
      .readDirectory(folder)
      .then((entries) => entries.map(([name]) => vscode.Uri.joinPath(folder, name))),
  ]);
  const found = searches.flatMap((search) => (search.status === "fulfilled" ? search.value : []));
  return [...new Map(found.filter(isScenarioFile).map((uri) => [uri.toString(), uri])).values()];
}
