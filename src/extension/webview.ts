import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { toHostSchema, type ToHost } from "../panel/protocol";
import { reporting } from "./notify";

/** Loads the one webview bundle in either of its roles, and passes on the messages that are sound. */
export function connectWebview(
  webview: vscode.Webview,
  extensionUri: vscode.Uri,
  role: "calculator" | "side-bar",
  receive: (message: ToHost) => unknown,
): vscode.Disposable {
  const bundles = vscode.Uri.joinPath(extensionUri, "dist", "webview");
  const url = (file: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(bundles, file)).toString();
  const nonce = randomUUID();
  // The toolkit's controls inject their own style elements.
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource} 'unsafe-inline'`;

  webview.options = { enableScripts: true, localResourceRoots: [bundles] };
  webview.html = `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Waitline</title>
        <link rel="stylesheet" href="${url("main.css")}">
      </head>
      <body>
        <main id="${role}"></main>
        <script nonce="${nonce}" src="${url("main.js")}"></script>
      </body>
    </html>`;

  return webview.onDidReceiveMessage((message: unknown) =>
    reporting(() => {
      const checked = toHostSchema.safeParse(message);
      if (!checked.success) {
        throw new Error("Waitline ignored a malformed message from its own view.");
      }
      return receive(checked.data);
    }),
  );
}
