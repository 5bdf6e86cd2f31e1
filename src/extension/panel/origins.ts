import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import type { Inputs } from "../../documents/inputs";
import type { Edit } from "../../documents/verdict";
import { refuse } from "../../errors";
import { writeChart } from "../../files/charts";
import type { InputFile } from "../../files/identity";
import type { Link } from "../../panel/protocol";
import type { Request } from "../../reports/report";
import type { Scenario } from "../../scenario/types";
import { nameOf, snapshotOf } from "../editor/document";
import { editDocument } from "../editor/edit";
import { readScenario, saveScenario } from "../editor/scenario-file";
import type { Tasks } from "../tasks";
import type { Found } from "../worker/block-jobs";

/** Where the calculator's values came from, and where they go back to. */
export interface Origin {
  readonly link: Link;
  readonly files: readonly InputFile[];
  writeBack(tasks: Tasks, request: Request): Promise<void>;
  dispose?(): void;
}

export class FileOrigin implements Origin {
  readonly link: Link;

  constructor(
    readonly uri: vscode.Uri,
    private loaded: Scenario,
  ) {
    this.link = { kind: "file", label: nameOf(uri) };
  }

  get files(): InputFile[] {
    return [["scenario", this.uri.fsPath]];
  }

  async writeBack(tasks: Tasks, { scenario }: Pick<Request, "scenario">): Promise<void> {
    if (!scenario) refuse("This tab has no scenario to save. Choose another tab first.");
    if (!isDeepStrictEqual(await readScenario(tasks, this.uri), this.loaded)) {
      refuse(
        `${nameOf(this.uri)} has changed since it was loaded, so nothing is written. Load it again, or use "Save as".`,
      );
    }
    await saveScenario(tasks, this.uri, scenario);
    this.loaded = await readScenario(tasks, this.uri);
  }
}

/** Follows a block through the edits around it. */
export class BlockOrigin implements Origin {
  readonly link: Link;
  /** The block's offset, or -1 once an edit has replaced its start. */
  private start: number;
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly uri: vscode.Uri,
    private found: Found,
  ) {
    const { file } = found.inputs;
    this.link = { kind: "block", label: `a table in ${nameOf(uri)}${file ? `, and ${file}` : ""}` };
    this.start = found.block.start;
    this.listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.uri.toString() === uri.toString()) contentChanges.forEach(this.follow);
    });
  }

  get files(): InputFile[] {
    const { scenarioPath } = this.found;
    const document: InputFile = ["document", this.uri.fsPath];
    return scenarioPath ? [document, ["scenario", scenarioPath]] : [document];
  }

  async writeBack(tasks: Tasks, request: Request): Promise<void> {
    const { block: was, inputs: loaded, scenarioPath } = this.found;
    const document = await vscode.workspace.openTextDocument(this.uri);
    const { location } = snapshotOf(document);
    const { inputs, result, picture } = await tasks.run("prepare", {
      inputs: inPlaceOf(loaded, request),
      location,
    });
    const plan = (text: string): Promise<Edit[]> =>
      tasks.run("rewrite", { text, start: this.start, was, inputs, result });
    if (scenarioPath && loaded.scenario && request.scenario) {
      // Planned once for nothing, so that the file is not saved for a block that then refuses.
      await plan(document.getText());
      await new FileOrigin(vscode.Uri.file(scenarioPath), loaded.scenario).writeBack(
        tasks,
        request,
      );
    }
    const [{ start }] = await editDocument(document, plan);
    this.start = start;
    if (picture) await writeChart(location, picture);
    this.found =
      (await tasks.run("blockAt", { ...snapshotOf(document), offset: start })) ??
      refuse("The block was written, but has moved since. Load it again to go on editing it.");
  }

  dispose(): void {
    this.listener.dispose();
  }

  private readonly follow = ({
    rangeOffset,
    rangeLength,
    text,
  }: vscode.TextDocumentContentChangeEvent): void => {
    if (rangeOffset + rangeLength <= this.start) this.start += text.length - rangeLength;
    else if (rangeOffset <= this.start) this.start = -1;
  };
}

const BLOCK_OPTIONS = ["chart", "id", "label", "only"];

/** A block keeps what the panel has no control for: its scenario's file, and its own options. */
function inPlaceOf(loaded: Inputs, request: Request): Inputs {
  const kept = Object.entries(loaded.options).filter(
    ([key]) =>
      BLOCK_OPTIONS.includes(key) || (key === "layout" && request.report === loaded.report),
  );
  const file = request.scenario && loaded.file;
  return { ...request, file, options: { ...request.options, ...Object.fromEntries(kept) } };
}
