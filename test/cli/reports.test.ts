import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { csvParse } from "d3-dsv";
import { reports } from "../../src/reports";
import scenarios from "../reference/scenarios.json";
import { assertDigits } from "../support/assert";
import { CLI, ENCODINGS, folderWith, waitline } from "../support/cli";
import { exampleText } from "../support/reports";
import { itWithTerminal, spawnOnTerminal } from "../support/terminal";

const BANK = "bank.waitline.yaml";
const ARGUMENTS = {
  fit: ["calls.csv"],
  replay: ["ci-jobs.csv"],
  plan: [BANK, "--forecast", "monday.csv", "--steady"],
  methods: [BANK, "--count", "1"],
};

describe("a report on the command line", () => {
  for (const { name } of reports.map(({ info }) => info)) {
    it(`${name} prints the same rows in all three formats`, () => {
      const [markdown, csv, json] = ["markdown", "csv", "json"].map((format) => {
        const args = ARGUMENTS[name] ?? [BANK];
        const { status, stdout, stderr } = waitline([name, ...args, "--format", format]);
        assert.equal(status, 0, stderr);
        return stdout;
      });
      const { rows } = JSON.parse(json);
      assert.ok(rows.length > 0);
      assert.equal(csvParse(csv).length, rows.length);
      const lines = markdown.match(/^\|.*/gm);
      // The levels of a fit go across.
      assert.equal(name === "fit" ? lines[0].split("|").length - 3 : lines.length - 2, rows.length);
    });
  }

  it("reads standard input", () => {
    const { stdout } = waitline(["summary", "-", "--format", "json"], {
      input: exampleText("bank"),
    });
    assertDigits(JSON.parse(stdout).waitProbability, scenarios[0].expected.waitProbability, 12);
  });

  it("takes a report's options as flags", () => {
    const flags = ["--shrinkage", "30%", "--max-occupancy", "0.6", "--format", "json"];
    const { servers, scheduled } = JSON.parse(waitline(["staff", BANK, ...flags]).stdout);
    assert.deepEqual([servers, scheduled], [11, 16]);
  });

  for (const [encoding, encode] of Object.entries(ENCODINGS)) {
    it(`reads ${encoding}`, () => {
      const cwd = folderWith({
        [BANK]: encode(exampleText("bank").replace("name: Regular", "name: Réglé – 2")),
      });
      const { rows } = JSON.parse(waitline(["summary", BANK, "--format", "json"], { cwd }).stdout);
      assert.equal(rows[1].level, "Réglé – 2");
      assertDigits(rows[1].meanWait, scenarios[0].expected.levels[1].meanWait, 12);
    });
  }

  it("warns of an overload beside a CSV, which has no place for it", () => {
    const { status, stderr } = waitline(["queue", "-", "--format", "csv"], {
      input: "{ load: 1.5, highFraction: 0.5 }",
    });
    assert.equal(status, 0);
    assert.match(stderr, /Low grows without bound/);
  });
});

describe("a mistake on the command line", () => {
  const MISTAKES = {
    "a bad value": [["summary", "bad.yaml"], /^bad.yaml:2:15: highFraction "most" is not a number/],
    "a missing file": [["summary", "none.yaml"], /Cannot read none.yaml: there is no such file/],
    "a folder": [["summary", "."], /it is a folder/],
    "a binary file": [["summary", "image.png"], /not text/],
    "another code page": [["summary", "cyrillic.yaml"], /Save it as UTF-8/],
    "damaged UTF-8": [["summary", "damaged.yaml"], /Save it as UTF-8/],
    "no scenario": [["summary"], /Name a scenario file/],
    "an unknown report": [["sumary"], /Did you mean summary/],
    "an unknown flag": [["queue", "good.yaml", "--cuont", "3"], /Did you mean --count/],
    "a bad flag": [
      ["queue", "good.yaml", "--count", "2.5"],
      /^waitline: --count "2.5" must be a whole/,
    ],
    "a flag that is missing": [["plan", "good.yaml"], /^waitline: --forecast: Choose a forecast/],
    "an unknown format": [["queue", "good.yaml", "--format", "xml"], /markdown, text, csv, json/],
  };
  for (const [mistake, [args, message]] of Object.entries(MISTAKES)) {
    it(`${mistake} gives exit 2 and a message, and no stack trace`, () => {
      const cwd = folderWith({
        "good.yaml": "load: 0.5\nhighFraction: 0.5",
        "bad.yaml": "load: 0.5\nhighFraction: most",
        "cyrillic.yaml": Buffer.from("title: \xc1\xe0\xed\xea", "latin1"),
        "damaged.yaml": Buffer.from("title: Caf\xc3\xa9 \xe9", "latin1"),
        "image.png": Buffer.from([0x89, 0x50, 0, 0, 0]),
      });
      const { status, stdout, stderr } = waitline(args, { cwd });
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at /m);
    });
  }
});

describe("the command line", () => {
  it("stops quietly on a closed pipe", async () => {
    const child = spawn(process.execPath, [
      CLI,
      "queue",
      "-",
      "--count",
      "1000000",
      "--format",
      "csv",
    ]);
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdin.end(exampleText("bank"));
    await once(child.stdout, "data");
    child.stdout.destroy();
    assert.deepEqual([(await once(child, "close"))[0], stderr], [0, ""]);
  });

  itWithTerminal("shows the progress of long work on a terminal, and only there", async () => {
    // This is far more work than the test waits for: both runs are ended once there is progress.
    const args = [CLI, "simulate", BANK, "--clients", "100000000"];
    const cwd = folderWith({ [BANK]: exampleText("bank") });
    const piped = spawn(process.execPath, args, { cwd });
    const terminal = spawnOnTerminal([process.execPath, ...args], { cwd });
    const closed = Promise.all([piped, terminal].map((child) => once(child, "close")));
    let [inPipe, onScreen] = ["", ""];
    piped.stderr.on("data", (chunk) => (inPipe += chunk));
    for await (const chunk of terminal.stdout) {
      onScreen += chunk;
      if (onScreen.split("%").length > 2) break;
    }
    for (const child of [piped, terminal]) child.kill("SIGKILL");
    await closed;
    assert.match(onScreen, /\rsimulate: \d+%\rsimulate: \d+%/);
    assert.equal(inPipe, "");
  });

  it("has examples in its help", () => {
    const { status, stdout } = waitline(["--help"]);
    assert.equal(status, 0);
    assert.match(stdout, /Examples:\n {2}waitline summary/);
  });
});
