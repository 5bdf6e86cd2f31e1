import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { CLI, folderWith } from "../support/cli";
import { freshBlock } from "../support/documents";

describe("a document of many small elements", () => {
  it("is checked in memory that does not grow with their number", () => {
    const cwd = folderWith({ "big.md": "- a\n> b\n\n".repeat(60_000) + freshBlock() });
    const args = ["--max-old-space-size=64", CLI, "check"];
    const { stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    assert.match(stderr, /1 fresh/);
  });
});
