import * as vscode from "vscode";
import { execute } from "./editor";

// An extension host can neither see nor click the window, so these stand where the user would.

/** Gives each test of a suite the notifications that it causes, and a clean window. */
export function useNotifications() {
  const shown = [];
  const kinds = ["showInformationMessage", "showWarningMessage", "showErrorMessage"];
  const real = Object.fromEntries(kinds.map((kind) => [kind, vscode.window[kind]]));
  beforeEach(() => {
    shown.length = 0;
    for (const kind of kinds) {
      vscode.window[kind] = (message, ...buttons) =>
        new Promise((press) => shown.push({ message, buttons, press }));
    }
  });
  afterEach(async () => {
    Object.assign(vscode.window, real);
    for (let left = tabs().length; left > 0; left--) {
      await execute("workbench.action.revertAndCloseActiveEditor");
    }
  });
  return shown;
}

const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);

/** Runs a command that opens the calculator, and takes the place of its page. */
export async function calculator(command = "waitline.open", ...args) {
  const { createWebviewPanel } = vscode.window;
  let send, form;
  vscode.window.createWebviewPanel = (...options) => {
    const panel = createWebviewPanel(...options);
    panel.webview.onDidReceiveMessage = (listener) => ((send = listener), { dispose() {} });
    panel.webview.postMessage = (message) => (form = message.form ?? form);
    return panel;
  };
  try {
    await execute(command, ...args);
  } finally {
    vscode.window.createWebviewPanel = createWebviewPanel;
  }
  await send({ type: "ready" });
  return {
    fields: form[form.kind],
    type(fields) {
      form = { ...form, [form.kind]: { ...form[form.kind], ...fields } };
      return send({ type: "solve", id: 1, form });
    },
    press: (action) => send({ type: "act", action }),
  };
}

/** Runs `action`, and picks from each list that it shows the item that matches the next label. */
export async function answering(labels, action) {
  const { showQuickPick } = vscode.window;
  const left = [...labels];
  vscode.window.showQuickPick = async (items) => {
    const wanted = left.shift();
    return items.find(({ label }) => wanted.test(label));
  };
  try {
    await action();
  } finally {
    vscode.window.showQuickPick = showQuickPick;
  }
}
