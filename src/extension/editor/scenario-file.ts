import * as vscode from "vscode";
import { refuse } from "../../errors";
import { decode, UNKNOWN_ENCODING, type Decoded } from "../../files/encoding";
import { checkLength, errorCode, refuseFile } from "../../files/read";
import { limits } from "../../limits";
import type { Scenario } from "../../scenario/types";
import { saveFile } from "../panel/files";
import type { Tasks } from "../tasks";
import { nameOf } from "./document";
import { editDocument, isLockedBySetting, refuseReadOnly } from "./edit";

const MARK = "\uFEFF";
const UNREADABLE = "\uFFFD";

export async function readScenario(tasks: Tasks, uri: vscode.Uri): Promise<Scenario> {
  return tasks.run("parseScenario", await scenarioText(uri));
}

/**
 * The text that blocks and the command line read, or else its editor's unsaved one. VS Code's own
 * reading of a saved file will not do, since it takes Windows-1252 for UTF-8.
 */
export async function scenarioText(uri: vscode.Uri): Promise<string> {
  const document = await vscode.workspace.openTextDocument(uri);
  const stored = document.isDirty ? undefined : await readStored(uri);
  if (stored && !stored.isDoubtful) return stored.text;
  // Only the user can tell another code page, by opening the file in it.
  if (stored && isMisread(document, stored)) refuse(UNKNOWN_ENCODING);
  return document.getText();
}

/**
 * An existing file keeps its comments, encoding and line ends. A new one takes the comments of the
 * file that it is a copy of.
 */
export async function saveScenario(
  tasks: Tasks,
  uri: vscode.Uri,
  scenario: Scenario,
  copyOf?: vscode.Uri,
): Promise<void> {
  const rewrite: Rewrite = async (previous, survives) => {
    const written = await tasks.run("writeScenario", {
      scenario,
      previous: previous.replace(/^\uFEFF/, ""),
      json: isJson(uri),
    });
    const text = laidOutLike(previous, written);
    if (await survives(text)) return text;
    const escaped = await tasks.run("escapeNewValues", { text, previous });
    if (await survives(escaped)) return escaped;
    return refuse(`The encoding of ${nameOf(uri)} cannot hold this scenario. Save it as UTF-8.`);
  };

  const stored = await readStored(uri);
  if (!stored && uri.scheme !== "untitled") {
    const original = copyOf && !isJson(copyOf) ? await scenarioText(copyOf) : "";
    return saveFile(uri, Buffer.from(await rewrite(original, () => true)));
  }
  const document = await vscode.workspace.openTextDocument(uri);
  if (stored && !stored.isDoubtful && !document.isDirty) {
    if (isLockedBySetting(document)) refuseReadOnly(document);
    return saveAsBytes(uri, stored, rewrite);
  }
  if (stored && isMisread(document, stored)) {
    refuse(
      `${nameOf(uri)} is open in the wrong encoding, and saving it would lose letters. Use "Reopen with Encoding" on it first.`,
    );
  }
  return saveThroughEditor(document, rewrite);
}

/** Gives the new text of a file, in a spelling that `survives` being saved and read again. */
type Rewrite = (
  previous: string,
  survives: (text: string) => boolean | Promise<boolean>,
) => Promise<string>;

async function saveAsBytes(uri: vscode.Uri, stored: Decoded, rewrite: Rewrite): Promise<void> {
  const text = await rewrite(stored.text, (candidate) => {
    const again = decode(stored.encode(candidate));
    return again.text === candidate && !again.isDoubtful;
  });
  if (text !== stored.text) await saveFile(uri, stored.encode(text));
}

/** Writing behind an editor's unsaved changes would leave it in conflict with its file. */
async function saveThroughEditor(document: vscode.TextDocument, rewrite: Rewrite): Promise<void> {
  const { workspace } = vscode;
  const { encoding } = document;
  const survives = async (text: string): Promise<boolean> =>
    (await workspace.decode(await workspace.encode(text, { encoding }), { encoding })) === text;
  await editDocument(document, async (previous) => {
    const text = await rewrite(previous, survives);
    return text === previous ? [] : [{ start: 0, end: previous.length, text }];
  });
  if (document.isDirty && !(await document.save())) {
    refuse(`${nameOf(document.uri)} could not be saved. The changes are waiting in its editor.`);
  }
}

/** What is saved at an address of any file system, or nothing if there is no such file. */
async function readStored(uri: vscode.Uri): Promise<Decoded | undefined> {
  const { fs } = vscode.workspace;
  // An untitled document, for one, has no file system behind it.
  if (uri.scheme !== "file" && fs.isWritableFileSystem(uri.scheme) === undefined) return undefined;
  try {
    checkLength((await fs.stat(uri)).size, limits.scenarioBytes);
    return decode(Buffer.from(await fs.readFile(uri)));
  } catch (error) {
    return errorCode(error) === "FileNotFound"
      ? undefined
      : refuseFile(`read ${nameOf(uri)}`, error);
  }
}

function isMisread(document: vscode.TextDocument, stored: Decoded): boolean {
  return document.getText().includes(UNREADABLE) && !stored.text.includes(UNREADABLE);
}

function laidOutLike(previous: string, text: string): string {
  const ending = /\r\n?|\n/.exec(previous)?.[0] ?? "\n";
  return (previous.startsWith(MARK) ? MARK : "") + text.replace(/\r\n?|\n/g, ending);
}

function isJson(uri: vscode.Uri): boolean {
  return /\.json$/i.test(uri.path);
}
