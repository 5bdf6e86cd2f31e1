import assert from "node:assert/strict";
import { range } from "d3-array";
import { folderWith, waitline } from "../support/cli";
import { iso, MONDAY } from "../support/logs";

describe("a log that is larger than the heap", () => {
  it("is read, though its rows are long and every outcome differs", () => {
    const note = "n".repeat(300_000);
    const rows = range(300).map(
      (i) => `${iso(MONDAY + 60 * i)},5,30,answered by desk ${i},${note}\n`,
    );
    const cwd = folderWith({ log: `arrived,wait,service,outcome,note\n${rows.join("")}` });
    const args = "fit log --hours all --outcome outcome --clients 1000 --format json".split(" ");
    const env = { NODE_OPTIONS: "--max-old-space-size=64" };
    const { stdout, stderr } = waitline(args, { cwd, env });
    assert.equal(stderr, "");
    assert.equal(JSON.parse(stdout).rows[0].count, 300);
  });
});
