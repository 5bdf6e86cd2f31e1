import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, symlinkSync, watch } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";
import { writeNew, writeWhole } from "../../src/files/write";
import { CLI, folderWith } from "../support/cli";
import { freshBlock, staleBlock } from "../support/documents";
import { itOnPosix, itWithLinks } from "../support/platform";
import { exampleText } from "../support/reports";

const PROSE = "A paragraph of the plan.\n\n";
const read = (cwd, file = "a.md") => readFileSync(join(cwd, file), "utf8");

/** Runs Node where no file may pass 16 blocks. The kernel cuts a write short, as a full disk does. */
function withLittleRoom(cwd, args, redirection = "") {
  const script = `ulimit -f 16; exec "$@" ${redirection}`;
  return spawnSync("sh", ["-c", script, "sh", process.execPath, ...args], {
    cwd,
    encoding: "utf8",
  });
}

describe("a write that the system cuts short", () => {
  itOnPosix("fails an update, and leaves the document whole and alone", () => {
    const text = `${staleBlock()}\n\n${PROSE.repeat(3000)}`;
    const cwd = folderWith({ "a.md": text });
    const { status, stdout, stderr } = withLittleRoom(cwd, [CLI, "update", "a.md"]);
    assert.match(stderr, /^a.md: Cannot update it: .*limit on a file's size/);
    assert.deepEqual([status, stdout, read(cwd), readdirSync(cwd)], [2, "", text, ["a.md"]]);
  });

  itOnPosix("fails a report that is sent to a file", () => {
    const cwd = folderWith({ "bank.yaml": exampleText("bank") });
    const args = [CLI, "queue", "bank.yaml", "--count", "300"];
    const { status, stderr } = withLittleRoom(cwd, args, "> out.md");
    assert.match(stderr, /Cannot write the output/);
    assert.equal(status, 2);
  });

  itOnPosix("leaves no part of a new file", () => {
    const folder = folderWith();
    const program = `require("./src/files/write")
      .writeNew(${JSON.stringify(join(folder, "a.png"))}, Buffer.alloc(1e5), "save it")
      .catch(({ message }) => console.log(message));`;
    const { stdout } = withLittleRoom(ROOT, ["--import", "tsx", "--eval", program]);
    assert.match(stdout, /^Cannot save it/);
    assert.deepEqual(readdirSync(folder), []);
  });
});

describe("an update", () => {
  itOnPosix(
    "that is interrupted as it writes leaves a whole document, and no other file",
    async () => {
      const around = (block) => `${block}\n\n${"x".repeat(2e7)}`;
      const cwd = folderWith({ "a.md": around(staleBlock(0.8)) });
      const child = spawn(process.execPath, [CLI, "update", "a.md"], { cwd });
      const watcher = watch(cwd).once("change", () => child.kill("SIGINT"));
      await once(child, "exit");
      watcher.close();
      assert.deepEqual(readdirSync(cwd), ["a.md"]);
      assert.ok(read(cwd) === around(freshBlock(0.8)));
    },
  );

  itOnPosix("does not overwrite an edit made while it computes", async () => {
    const slow = `<!-- waitline simulate\n{ load: 0.5, highFraction: 0.5, options: { clients: 5e6 } }\n-->\n<!-- /waitline -->`;
    const cwd = folderWith({ "a.md": slow });
    // It opens the pipe just before it reads the document, which tells the test when to start typing.
    spawnSync("mkfifo", ["first.md"], { cwd });
    const child = spawn(process.execPath, [CLI, "update", "first.md", "a.md"], { cwd });
    let [typed, stderr] = ["", ""];
    child.stderr.on("data", (chunk) => (stderr += chunk));
    await (await open(join(cwd, "first.md"), "w")).close();
    const typist = setInterval(() => {
      appendFileSync(join(cwd, "a.md"), "\nmore");
      typed += "\nmore";
    }, 5);
    await once(child, "close");
    clearInterval(typist);
    assert.match(stderr, /changed while its tables were computed/);
    assert.equal(read(cwd), slow + typed);
  });
});

describe("writing a file", () => {
  const NEW = Buffer.from("new");

  it("as new leaves one of that name as it is", async () => {
    const cwd = folderWith({ "a.md": "mine" });
    assert.equal(await writeNew(join(cwd, "a.md"), NEW, "save it"), false);
    assert.equal(await writeNew(join(cwd, "b.md"), NEW, "save it"), true);
    assert.deepEqual([read(cwd), read(cwd, "b.md")], ["mine", "new"]);
  });

  it("does not replace a folder", async () => {
    const cwd = folderWith({ "a/b.md": "mine" });
    await assert.rejects(writeWhole(join(cwd, "a"), NEW, "save it"), /not an ordinary file/);
  });

  itWithLinks("goes through a link that leads to no file yet", async () => {
    const cwd = folderWith();
    symlinkSync("a.md", join(cwd, "link.md"));
    await writeWhole(join(cwd, "link.md"), NEW, "save it");
    assert.equal(read(cwd), "new");
  });
});
