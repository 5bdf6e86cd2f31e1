import assert from "node:assert/strict";
import { chooseRoute } from "../../../scripts/route";

const REMOTE = { VSCODE_IPC_HOOK_CLI: "vscode-ipc.sock" };

describe("the route of npm start", () => {
  const ROUTES = {
    "a desktop": [{}, "development window"],
    "a Windows desktop": [{ platform: "win32" }, "development window"],
    "a desktop VS Code's terminal": [{ env: { TERM_PROGRAM: "vscode" } }, "development window"],
    "an emptied socket variable": [{ env: { VSCODE_IPC_HOOK_CLI: "" } }, "development window"],
    "a remote terminal": [{ env: REMOTE }, "remote window"],
    "a remote terminal on Windows": [{ env: REMOTE, platform: "win32" }, "remote window"],
    "WSL calling the desktop": [
      { env: { ...REMOTE, VSCODE_CLIENT_COMMAND: "Code.exe" } },
      "development window",
    ],
    "Linux without code": [{ hasCode: false }, "browser"],
    "macOS without code": [{ hasCode: false, platform: "darwin" }, "browser"],
    "a remote terminal without code": [{ hasCode: false, env: REMOTE }, "browser"],
    "Windows without code": [{ hasCode: false, platform: "win32" }, "none"],
  };
  for (const [place, [surroundings, route]] of Object.entries(ROUTES)) {
    it(`for ${place} is: ${route}`, () => {
      const desktop = { hasCode: true, env: {}, platform: "linux" };
      assert.equal(chooseRoute({ ...desktop, ...surroundings }), route);
    });
  }
});
