import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { range } from "d3-array";
import { ROOT } from "../../scripts/project";
import { waitline } from "../support/cli";

const POINT = "load: 0.9\nhighFraction: 0.5\n";
const rates = (servers, levels) =>
  `servers: ${servers}\nserviceTime: 1\nlevels:\n${"  - arrivals: 0\n".repeat(levels)}`;
const bomb = range(1, 12)
  .map((i) => `a${i}: &a${i} [${Array(9).fill(`*a${i - 1}`)}]`)
  .join("\n");

describe("under a 512 MB heap, the command line names the limit that is passed by", () => {
  const CASES = {
    "too many servers": ["summary", rates(1e6 + 1, 1), /1,000,000 servers/],
    "too many levels": ["summary", rates(1, 101), /100 levels/],
    "too many terms": ["queue --count 10000001 --format csv", POINT, /10,000,000 terms/],
    "a huge count": ["queue --count 1e300", POINT, /limit/],
    "too many cells": ["joint --rows 5001 --columns 5000 --format csv", POINT, /25,000,000 cells/],
    "too many rows": ["queue --count 2001", POINT, /2,000 rows/],
    "too many columns": ["joint --columns 101", POINT, /100 columns/],
    "too much text": ["summary", `${POINT}#${"x".repeat(1e6)}`, /1 MB/],
    "an alias bomb": ["summary", `a0: &a0 [x, x]\n${bomb}`, /YAML aliases/],
    "deep brackets": ["summary", "[".repeat(400_000), /levels of nesting/],
    "deep lists": ["summary", "- ".repeat(400_000), /levels of nesting/],
    "a flood of keys": [
      "summary",
      range(90_000)
        .map((i) => `k${i}: 1`)
        .join("\n"),
      /20,000 keys/,
    ],
    "a long value": [
      "summary",
      `load: "${"1 ".repeat(400_000)}"\nhighFraction: 1`,
      /200 characters/,
    ],
  };
  for (const [name, [command, input, message]] of Object.entries(CASES)) {
    it(name, () => {
      const { status, stderr } = waitline([...command.split(" "), "-"], { input });
      assert.match(stderr, /past the limit/);
      assert.match(stderr, message);
      assert.equal(status, 2);
    });
  }
});

describe("under a 512 MB heap, the library", () => {
  function evaluate(expression) {
    const program = `
      const { solve } = require("waitline");
      const heavy = solve({ load: 0.999999, highFraction: 0.5 });
      try { console.log(${expression}); } catch (error) { console.log(error.name, error.message); }`;
    const args = ["--max-old-space-size=512", "--eval", program];
    return spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).stdout.trim();
  }

  const REFUSED = {
    "heavy.levels[1].queue().table({ count: 1e7 + 1 })": /10,000,000 terms/,
    "heavy.joint({ rows: 1e9, columns: 1e9 })": /25,000,000 cells/,
    "solve({ load: 0.5, highFraction: 0.5, servers: 1e6 + 1 })": /1,000,000 servers/,
    "solve({ servers: 1, serviceTime: 1, levels: Array(1e9) })": /100 levels/,
  };
  for (const [expression, message] of Object.entries(REFUSED)) {
    it(`refuses ${expression}`, () => {
      assert.match(evaluate(expression), new RegExp(`^WaitlineError .*limit of ${message.source}`));
    });
  }

  it("stops its default sizes at the limits", () => {
    assert.equal(evaluate("heavy.levels[1].queue().table().pmf.length"), "10000000");
    const cells = Number(evaluate("(({ rows, columns }) => rows * columns)(heavy.joint())"));
    assert.ok(cells > 20e6 && cells <= 25e6, String(cells));
  });

  it("simulates in memory that does not grow with the clients, even in overload", () => {
    const program = `
      const { observePool } = require("./src/engine/simulation/observe");
      const { simulatePool } = require("./src/engine/simulation/solution");
      const level = { serviceTime: 1, serviceCv: 1, patience: Infinity, targets: [] };
      const levels = [1, 50].map((offered) => ({ ...level, offered }));
      const growth = [observePool, simulatePool].map((simulate) => {
        const used = [];
        const progress = () => {
          gc();
          const { heapUsed, arrayBuffers } = process.memoryUsage();
          used.push(heapUsed + arrayBuffers);
        };
        simulate({ servers: 2, levels }, { clients: 5e6, seed: 1, progress });
        return used.at(-1) - used[1];
      });
      console.log(Math.max(...growth));`;
    const args = ["--expose-gc", "--import", "tsx", "--eval", program];
    const { stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
    assert.ok(parseInt(stdout) < 1e6, `grew by ${stdout} bytes`);
  });
});
