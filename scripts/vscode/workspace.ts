import { cpSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../project";

export interface Workspace {
  /** A temporary folder, which its user removes. */
  readonly home: string;
  /** The folder to open, inside it. */
  readonly folder: string;
}

const SETTINGS = {
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "git.openRepositoryInParentFolders": "never",
  "chat.commandCenter.enabled": false,
  "window.menuBarVisibility": "hidden",
};

/** A copy of the examples, with more files beside them. */
export function newWorkspace(files: Readonly<Record<string, string>> = {}): Workspace {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "waitline-")));
  const folder = join(home, "planning");
  cpSync(join(ROOT, "examples"), folder, { recursive: true });
  const all = { ".vscode/settings.json": JSON.stringify(SETTINGS), ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return { home, folder };
}
