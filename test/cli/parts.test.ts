import assert from "node:assert/strict";
import { waitline } from "../support/cli";

const queue = (flags) => waitline(["queue", "bank.waitline.yaml", ...flags.split(" ")]);

describe("--only and --label", () => {
  it("give a labelled table in LaTeX", () => {
    const { stdout } = queue("--only table --label tbl-pmf --format latex");
    assert.match(stdout, /^\\begin\{table\}[^]*\\label\{tbl-pmf\}[^]*\\end\{table\}\n$/);
  });

  it("give a chart as SVG", () => {
    assert.match(queue("--only chart --format svg").stdout, /^<svg /);
  });

  for (const [flags, message] of Object.entries({
    "--only chart": /Use --format svg/,
    "--only answer --format json": /--format json cannot give --only answer/,
    "--label tbl-pmf --format csv": /Use --format markdown or --format latex/,
  })) {
    it(`refuse ${flags}`, () => {
      const { status, stdout, stderr } = queue(flags);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }
});
