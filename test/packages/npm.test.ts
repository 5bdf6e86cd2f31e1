import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "../../scripts/project";
import scenarios from "../reference/scenarios.json";
import { assertDigits } from "../support/assert";
import { folderWith } from "../support/cli";
import { exampleText } from "../support/reports";

/** A repository of the working tree's files, with nothing installed or built. */
function freshRepository() {
  const cwd = folderWith();
  const listing = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
  });
  for (const file of listing.split("\0").filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(cwd, file));
  }
  const identity = [
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
  ];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Copy"]]) {
    run("git", args, { cwd });
  }
  return cwd;
}

const SOURCES = {
  "the tarball of npm pack"() {
    const destination = folderWith();
    // The git address tests the build that packing starts, so this one takes dist/ as it is.
    // It packs a copy, since npm 10 builds despite the flag, and would empty dist/ under other tests.
    const cwd = freshRepository();
    cpSync(join(ROOT, "dist"), join(cwd, "dist"), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"), "junction");
    run("npm", ["pack", "--ignore-scripts", "--pack-destination", destination], { cwd });
    return join(destination, readdirSync(destination)[0]);
  },
  "a git address": () => `git+${pathToFileURL(freshRepository())}`,
};

const USE = `
  const { mean } = solve(parseScenario(${JSON.stringify(exampleText("bank"))})).levels[1].wait();
  console.log(JSON.stringify([mean, regime({ load: 0.9, highFraction: 0.9 }), typeof staff]));`;
const IMPORTS = `import { parseScenario, solve, staff } from "waitline"; import { regime } from "waitline/theory";`;
const TYPED = `${IMPORTS} ${USE}
  const pmf: Float64Array = solve({ load: 0.5, highFraction: "50%" }).levels[0].queue().table().pmf;
  // @ts-expect-error There is no such method.
  solve({ load: 0.5, highFraction: 0.5 }).joint({ method: "magic" });`;

for (const [source, prepare] of Object.entries(SOURCES)) {
  describe(`installed from ${source}, with no VS Code`, function () {
    this.timeout(600_000);
    const { meanWait } = scenarios[0].expected.levels[1];
    let cwd;

    before(() => {
      cwd = folderWith({
        "package.json": "{}",
        "bank.waitline.yaml": exampleText("bank"),
        "use.mjs": IMPORTS + USE,
        "use.cjs": `const { parseScenario, solve, staff } = require("waitline"); const { regime } = require("waitline/theory"); ${USE}`,
        "typed.mts": TYPED,
        "typed.cts": TYPED,
      });
      run("npm", ["install", "--no-audit", "--prefer-offline", prepare()], { cwd });
    });

    it("npx waitline summary works", () => {
      const args = ["--no", "--", "waitline", "summary", "bank.waitline.yaml", "--format", "json"];
      assertDigits(JSON.parse(run("npx", args, { cwd })).rows[1].meanWait, meanWait, 12);
    });

    for (const [way, file] of Object.entries({ import: "use.mjs", require: "use.cjs" })) {
      it(`${way} works`, () => {
        const [mean, ...rest] = JSON.parse(run(process.execPath, [file], { cwd }));
        assertDigits(mean, meanWait, 12);
        assert.deepEqual(rest, ["critical", "function"]);
      });
    }

    it("the types check", () => {
      const flags = ["--strict", "--noEmit", "--module", "node16", "typed.mts", "typed.cts"];
      assert.equal(
        run(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags], { cwd }),
        "",
      );
    });
  });
}
