import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { ROOT } from "../../../scripts/project";

describe("the extension's bundle", () => {
  it("loads without reading navigator, which VS Code logs as an error", () => {
    const surroundings = {
      get navigator() {
        throw new Error("navigator was read.");
      },
    };
    const code = readFileSync(join(ROOT, "dist/extension.js"), "utf8");
    const load = compileFunction(code, ["module", "require"], {
      contextExtensions: [surroundings],
    });
    const vscode = Object.create(new Proxy({}, { get: () => ({}) }));
    const loaded = { exports: {} };
    load(loaded, (name) => (name === "vscode" ? vscode : createRequire(__filename)(name)));
    assert.equal(typeof loaded.exports.activate, "function");
  });
});
