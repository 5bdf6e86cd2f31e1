import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../project";

export interface Workspace {
  /** A temporary folder. */
  readonly home: string;
  /** The folder to open, inside it. */
  readonly folder: string;
  readonly remove: () => void;
}

const SETTINGS = {
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  // Its copies of old revisions would be checked as documents.
  "workbench.localHistory.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "git.openRepositoryInParentFolders": "never",
  "chat.commandCenter.enabled": false,
  "[markdown]": { "editor.wordWrap": "off" },
};

export type Files = Readonly<Record<string, string>>;

/** Copies the examples into a folder, with calm settings and more files. It overwrites nothing. */
export function furnish(folder: string, files: Files = {}): void {
  cpSync(join(ROOT, "examples"), folder, { recursive: true, force: false });
  const all = { ".vscode/settings.json": JSON.stringify(SETTINGS, null, 2), ...files };
  for (const [name, text] of Object.entries(all)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (!existsSync(path)) writeFileSync(path, text);
  }
}

export function newWorkspace(files?: Files): Workspace {
  // Only the native call expands the short names, such as RUNNER~1, in a Windows path.
  const home = realpathSync.native(mkdtempSync(join(tmpdir(), "waitline-")));
  const folder = join(home, "planning");
  furnish(folder, files);
  return {
    home,
    folder,
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }),
  };
}
