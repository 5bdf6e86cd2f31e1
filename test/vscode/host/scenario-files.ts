import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { decodeSurely } from "../../../src/files/encoding";
import { parseScenario } from "../../../src/scenario/parse";
import { statuses } from "../../support/documents";
import { execute, open, replace, write } from "./editor";
import { calculator, useNotifications } from "./user";

const scenario = (load) =>
  `# Mesuré en été\r\ntitle: Café\r\nload: ${load} # à midi\r\nhighFraction: 0.5\r\n`;
const ENCODINGS = {
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
};
const western = ENCODINGS["Windows-1252"];
const inCalculator = (...args) => calculator("waitline.openInCalculator", ...args);
const stored = ({ fsPath }) => decodeSurely(readFileSync(fsPath));

function memoryDisk(files) {
  const changes = new vscode.EventEmitter();
  const readFile = (uri) => {
    if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return files.get(uri.path);
  };
  return {
    onDidChangeFile: changes.event,
    watch: () => ({ dispose() {} }),
    stat: (uri) =>
      uri.path === "/"
        ? { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 }
        : { type: vscode.FileType.File, ctime: 0, mtime: 0, size: readFile(uri).length },
    readFile,
    readDirectory: () => [...files.keys()].map((path) => [path.slice(1), vscode.FileType.File]),
    createDirectory() {},
    delete: assert.fail,
    rename: assert.fail,
    writeFile(uri, content) {
      files.set(uri.path, Buffer.from(content));
      changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    },
  };
}

describe("saving a scenario", () => {
  const notifications = useNotifications();

  it("in a virtual workspace keeps its comments", async () => {
    const files = new Map([["/a.waitline.yaml", Buffer.from(scenario(0.9))]]);
    const disk = vscode.workspace.registerFileSystemProvider("memory", memoryDisk(files));
    const panel = await inCalculator(vscode.Uri.parse("memory:/a.waitline.yaml"));
    await panel.type({ load: "0.8" });
    await panel.press("writeBack");
    disk.dispose();
    assert.deepEqual(notifications, []);
    assert.equal(String(files.get("/a.waitline.yaml")), scenario(0.8));
  });

  for (const [i, [encoding, encode]] of Object.entries(ENCODINGS).entries()) {
    it(`in ${encoding} changes only the value, and its block stays fresh`, async () => {
      const file = write(`encoded-${i}.waitline.yaml`, encode(scenario(0.9)));
      const block = `<!-- waitline summary\nscenario: encoded-${i}.waitline.yaml\n-->\n<!-- /waitline -->`;
      const document = await open(`encoded-${i}.md`, block);
      const panel = await inCalculator(document.uri, 1);
      await panel.type({ load: "0.8" });
      await panel.press("writeBack");
      assert.deepEqual(notifications, []);
      assert.deepEqual(readFileSync(file.fsPath), encode(scenario(0.8)));
      assert.deepEqual(
        statuses(document.getText(), () => stored(file)),
        ["fresh"],
      );

      await execute("workbench.action.closeActiveEditor");
      assert.equal((await inCalculator(file)).fields.title, "Café");
    });
  }

  for (const [kind, text] of Object.entries({
    yaml: scenario(0.9),
    json: '{ "title": "Café", "load": 0.9, "highFraction": 0.5 }',
  })) {
    it(`in Windows-1252 ${kind} keeps letters that the code page lacks`, async () => {
      const file = write(`lacking.waitline.${kind}`, western(text));
      const panel = await inCalculator(file);
      for (const title of ["Łódź 東京 🙂", "Ã©"]) {
        await panel.type({ title });
        await panel.press("writeBack");
        assert.deepEqual(notifications, []);
        assert.equal(parseScenario(stored(file)).title, title);
      }
      if (kind === "yaml") assert.ok(readFileSync(file.fsPath).includes(western("# à midi")));
    });
  }

  it("with unsaved changes keeps them, in the encoding of its editor", async () => {
    const file = write("unsaved.waitline.yaml", western(scenario(0.9)));
    const document = await vscode.workspace.openTextDocument(file, { encoding: "windows1252" });
    await replace(document, "midi", "minuit");
    const panel = await inCalculator(file);
    await panel.type({ title: "東京" });
    await panel.press("writeBack");
    assert.deepEqual(notifications, []);
    assert.match(stored(file), /# à minuit/);
    assert.equal(parseScenario(stored(file)).title, "東京");
  });

  it("is refused while its editor holds changes to a misreading of it", async () => {
    const document = await open("misread.waitline.yaml", western(scenario(0.9)));
    await replace(document, "0.5", "0.4");
    await (await inCalculator(document.uri)).press("writeBack");
    assert.deepEqual(readFileSync(document.fileName), western(scenario(0.9)));
    assert.match(notifications[0].message, /wrong encoding/);
  });

  it("is refused if a setting makes it read-only", async () => {
    const settings = vscode.workspace.getConfiguration("files");
    await settings.update("readonlyInclude", { "kept.*": true });
    const file = write("kept.waitline.yaml", scenario(0.9));
    const panel = await inCalculator(file);
    await panel.type({ load: "0.8" });
    await panel.press("writeBack");
    await settings.update("readonlyInclude", undefined);
    assert.equal(stored(file), scenario(0.9));
    assert.match(notifications[0].message, /read-only/);
  });
});
