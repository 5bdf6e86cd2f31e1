import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, run } from "../../scripts/project";
import { folderWith } from "../support/cli";

const SUITE = `
  const { itWhere, leaveOut } = require(${JSON.stringify(join(ROOT, "test/support/platform.ts"))});
  const fail = () => { throw new Error("This ran."); };
  describe("a kettle", () => {
    itWhere(true, "there is no water")("boils", () => {});
    itWhere(false, "there is no whistle")("whistles", fail).timeout(1000);
  });
  describe("an oven", function () {
    leaveOut(this, "there is no gas");
    before(fail);
    it("bakes", fail);
  });`;

describe("a test that this system cannot run", () => {
  it("is named with its reason, and counts as neither passed nor failed", () => {
    const file = join(folderWith({ "suite.cjs": SUITE }), "suite.cjs");
    const mocha = join(ROOT, "node_modules/mocha/bin/mocha.js");
    const output = run(process.execPath, [mocha, file], { cwd: ROOT });
    assert.match(output, /Not run, because there is no whistle:\s+- a kettle whistles\n/);
    assert.match(output, /Not run, because there is no gas:\s+- an oven\n/);
    assert.match(output, /\n1 passed, 0 failed\n$/);
  });
});
