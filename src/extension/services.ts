import type * as vscode from "vscode";
import type { Inserter } from "./editor/inserter";
import type { Calculator } from "./panel/calculator";
import type { FormStore } from "./panel/form-store";
import type { Tasks } from "./tasks";

/** What the commands work with. */
export interface Services {
  readonly extensionUri: vscode.Uri;
  readonly tasks: Tasks;
  readonly inserter: Inserter;
  readonly forms: FormStore;
  readonly calculator: Calculator;
}
