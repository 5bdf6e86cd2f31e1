import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../../scripts/project";

export const CLI = join(ROOT, "dist/cli.js");

/** Runs the built command line, under the heap that its limits are meant for. */
export function waitline(args, options = {}) {
  return spawnSync(process.execPath, ["--max-old-space-size=512", CLI, ...args], {
    cwd: join(ROOT, "examples"),
    input: "",
    // Node would load these at every start, which takes as long as most commands.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: "utf8",
    maxBuffer: 1 << 26,
    timeout: 300_000,
    ...options,
  });
}

const folders = [];
process.once("exit", () =>
  folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
);

/** A temporary folder with these files in it. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "waitline-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Text as editors save it. The Windows-1252 one knows only Latin-1 and the en dash. */
export const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252 with CRLF": (text) =>
    Buffer.from(text.replaceAll("–", "\x96").replaceAll("\n", "\r\n"), "latin1"),
};
