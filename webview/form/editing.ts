import type { Form } from "../../src/panel/form-schema";
import type { ProblemAt } from "../problems";

export type Edit = (change: (form: Form) => Form) => void;

/** What every part of the form is given. */
export interface Editing {
  readonly form: Form;
  readonly edit: Edit;
  /** Folds or opens fields, which needs no new answer. */
  readonly arrange: Edit;
  readonly problemAt: ProblemAt;
}

export function editDraft<Kind extends Form["kind"]>(
  edit: Edit,
  kind: Kind,
  change: Partial<Form[Kind]>,
): void {
  edit((form) => ({ ...form, [kind]: { ...form[kind], ...change } }));
}
