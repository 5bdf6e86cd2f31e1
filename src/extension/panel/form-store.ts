import * as vscode from "vscode";
import { exampleForm } from "../../panel/form";
import { storedForm, type Form } from "../../panel/form-schema";

const KEY = "form";

/** The calculator's form, which outlives its panel and the window. */
export class FormStore implements vscode.Disposable {
  private current: Form;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly memento: vscode.Memento) {
    this.current = storedForm(memento.get(KEY)) ?? exampleForm;
  }

  get form(): Form {
    return this.current;
  }

  set form(form: Form) {
    this.current = form;
    void this.memento.update(KEY, form);
    this.changed.fire();
  }

  dispose(): void {
    this.changed.dispose();
  }
}
