import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { folderWith, waitline } from "../support/cli";
import { blockOf, staleBlock } from "../support/documents";
import { bank, exampleText } from "../support/reports";

describe("check --diff", () => {
  it("prints the patch that update then applies, and changes nothing", () => {
    const value = '<span data-waitline="from: ./bank.yaml, measure: servers">9</span>';
    const text = `We have ${value}.\n\n${staleBlock()}\n`;
    const cwd = folderWith({ "a.md": text, "bank.yaml": exampleText("bank") });
    const read = () => readFileSync(join(cwd, "a.md"), "utf8");
    const { status, stdout, stderr } = waitline(["check", "--diff", "a.md"], { cwd });
    assert.deepEqual([status, read()], [1, text]);
    assert.match(stderr, /Tables: 0 fresh, 1 stale.* Live values: 0 fresh, 1 stale/);
    waitline(["update", "a.md"], { cwd });
    assert.equal(applyPatch(text, stdout.slice(stdout.indexOf("--- a.md"))), read());
  });
});

describe("check --targets", () => {
  const cwd = folderWith({
    "short.md": `${blockOf("queue", bank, { count: 2 })}\n`,
    "enough.md": `${blockOf("queue", { ...bank, variants: { More: { servers: 12 } } }, { count: 2, variant: "More" })}\n`,
    "bank.yaml": exampleText("bank"),
  });
  const check = (...args) => waitline(["check", ...args], { cwd });

  it("fails at a fresh block, and at a scenario file, that miss a target", () => {
    const { status, stdout } = check("--targets", "short.md", "bank.yaml");
    assert.equal(status, 1);
    assert.match(stdout, /^short\.md:1:1: With 8 \w+, .* miss.*\nbank\.yaml: With 8/);
    assert.equal(check("short.md", "bank.yaml").status, 0);
  });

  it("passes a block whose variant meets them", () => {
    assert.equal(check("--targets", "enough.md").status, 0);
  });
});

describe("update --all", () => {
  it("rewrites true blocks in today's layout, where update leaves them", () => {
    const text = readFileSync(join(__dirname, "../fixtures/blocks-v1.md"), "utf8");
    const cwd = folderWith({ "old.md": text });
    const update = (...flags) => waitline(["update", ...flags, "old.md"], { cwd }).stdout;
    assert.equal(update(), "");
    assert.equal(update("--all").match(/updated/g).length, 8);
    assert.equal(update("--all"), "");
  });
});

describe("a report's --help", () => {
  it("has the paper's methods under their own heading, after the everyday options", () => {
    const [everyday, methods] = waitline(["queue", "--help"]).stdout.split("The paper's methods:");
    assert.deepEqual(
      [everyday, methods].map((part) => [/--count/.test(part), /--method/.test(part)]),
      [
        [true, false],
        [false, true],
      ],
    );
  });
});
