import assert from "node:assert/strict";
import { existsSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";
import { folderWith, waitline } from "../support/cli";
import { freshBlock } from "../support/documents";
import { exampleText } from "../support/reports";

describe("a file that is named to check or update", () => {
  const cwd = folderWith({
    "bad.waitline.yaml": exampleText("bank").replace("servers: 8", "servers: banana"),
    "good.yml": exampleText("bank"),
    "calls.csv": "a,b\n1,2\n",
    "cut.ipynb": '{ "cells": [',
    "notes.txt": freshBlock(),
    "plain.md": "No blocks",
  });

  for (const command of ["check", "update"]) {
    it(`is never passed unread by ${command}`, () => {
      const files = ["bad.waitline.yaml", "calls.csv", "cut.ipynb"];
      const { status, stderr } = waitline([command, ...files], { cwd });
      assert.equal(status, 2);
      assert.match(stderr, /^bad.waitline.yaml:\d+:10: servers/m);
      assert.match(stderr, /^calls.csv: This is neither Markdown nor a scenario/m);
      assert.match(stderr, /^cut.ipynb: This is not a notebook/m);
    });
  }

  it("passes as a valid scenario, as Markdown, or for its fresh blocks", () => {
    assert.equal(waitline(["check", "good.yml", "notes.txt", "plain.md", "."], { cwd }).status, 0);
  });
});

describe("a file with two names", () => {
  const log = readFileSync(join(ROOT, "examples/calls.csv"), "utf8");
  const fit = (cwd, ...flags) => waitline(["fit", "log.csv", "--overwrite", ...flags], { cwd });

  it("is not saved over when it is the log", () => {
    const cwd = folderWith({ "log.csv": log });
    linkSync(join(cwd, "log.csv"), join(cwd, "other.csv"));
    assert.match(fit(cwd, "--save-forecast", "other.csv").stderr, /is the log itself/);
    assert.equal(readFileSync(join(cwd, "other.csv"), "utf8"), log);
  });

  it("does not take both the scenario and the forecast", () => {
    const cwd = folderWith({ "log.csv": log });
    symlinkSync(cwd, join(cwd, "here"), "junction");
    const { stderr } = fit(cwd, "--save-scenario", "out", "--save-forecast", "here/OUT");
    assert.match(stderr, /need a file each/);
    assert.ok(!existsSync(join(cwd, "out")));
  });

  it("does not take the charts of two blocks", () => {
    const block = (chart) =>
      `<!-- waitline wait { load: 0.9, highFraction: 0.5, options: { chart: ${chart} } } -->\n<!-- /waitline -->\n\n`;
    const cwd = folderWith({ "a.md": ["w.svg", "W.svg", "here/w.svg"].map(block).join("") });
    symlinkSync(cwd, join(cwd, "here"), "junction");
    const { stderr } = waitline(["update", "a.md"], { cwd });
    assert.equal(stderr.match(/Another block already draws/g).length, 2);
  });
});
