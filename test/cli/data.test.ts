import assert from "node:assert/strict";
import { readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseScenario } from "../../src/library";
import { ENCODINGS, folderWith, waitline } from "../support/cli";
import { clientsOf, csvOf, iso, rounded } from "../support/logs";
import { itWithLinks } from "../support/platform";
import { exampleText } from "../support/reports";
import { serialOf, workbookOf } from "../support/workbook";

const levels = [
  { name: "Café", rate: 30, service: 200, patience: 300 },
  { name: "Thé", rate: 50, service: 200, patience: 300 },
];
const clients = rounded(clientsOf({ servers: 5, levels, days: 3 }));
const header = ["Caller", "Arrived", "Wait (s)", "Service", "Priority"];
const rowOf = (c, i, moment, span) => [
  `private-${i}`,
  moment(c.arrival),
  (c.start ?? c.end) - c.arrival,
  c.start ? span(c.end - c.start) : "",
  c.name,
];
const log = csvOf([header, ...clients.map((c, i) => rowOf(c, i, iso, String))]);
const workbook = workbookOf({
  Notes: [["Generated"]],
  Calls: [
    header,
    ...clients.map((c, i) =>
      rowOf(
        c,
        i,
        (t) => ({ date: serialOf(t) }),
        (s) => ({ date: s / 86_400 }),
      ),
    ),
  ],
});

function fitRows(content, env = {}) {
  const cwd = folderWith({ log: content });
  const { stdout, stderr } = waitline(["fit", "log", "--format", "json"], { cwd, env });
  assert.equal(stderr, "");
  return JSON.parse(stdout).rows;
}

describe("waitline fit", () => {
  let expected;
  before(() => (expected = fitRows(log)));

  it("reads a long log in any encoding", () => {
    assert.ok(log.length > 100_000 && expected[0].level === "Café");
    for (const [name, encode] of Object.entries(ENCODINGS)) {
      assert.deepEqual(fitRows(encode(log)), expected, name);
    }
  });

  it("does not take a stray NUL for a sign of UTF-16", () => {
    const damaged = log.replace("private-1", "private\0");
    const even = Buffer.byteLength(damaged) % 2 === 0 ? damaged : `${damaged}\n`;
    const { stderr } = waitline(["fit", "log.csv"], { cwd: folderWith({ "log.csv": even }) });
    assert.match(stderr, /take out its NUL characters/);
  });

  it("reads a workbook's longest sheet, in any time zone and locale", () => {
    const env = { TZ: "Pacific/Chatham", LC_ALL: "de_DE.UTF-8" };
    assert.deepEqual(fitRows(workbook, env), expected);
    assert.deepEqual(fitRows(log, env), expected);
  });

  it("refuses what it cannot read, and what is past a limit", () => {
    const bomb = workbookOf({ A: [["a"]] }, { "xl/big.xml": [new Uint8Array(5e5), { level: 0 }] });
    bomb.writeUInt32LE(4e8, bomb.lastIndexOf("PK\x01\x02") + 24);
    const files = {
      bomb,
      cut: workbook.subarray(0, 999),
      old: Buffer.from("d0cf11e0a1", "hex"),
      wide: ",".repeat(3000),
      huge: "",
      empty: "",
    };
    const cwd = folderWith(files);
    if (process.platform !== "win32") truncateSync(join(cwd, "huge"), 5e9);
    for (const [file, message] of Object.entries({
      bomb: /limit of 300,000,000 bytes/,
      cut: /not a workbook that can be read/,
      old: /old .xls workbook/,
      wide: /limit of 2,000 columns/,
      ...(process.platform !== "win32" && { huge: /limit of 4,000,000,000 bytes/ }),
      empty: /has no rows/,
      absent: /no such file/,
    })) {
      const { status, stderr } = waitline(["fit", file], { cwd });
      assert.equal(status, 2, file);
      assert.match(stderr, message);
    }
  });

  it("saves a scenario and a forecast that plan reads, with nothing personal in either", () => {
    const cwd = folderWith({ "calls.csv": log });
    const { stdout } = waitline(
      ["fit", "calls.csv", "--save-scenario", "s.yaml", "--save-forecast", "f.csv"],
      { cwd },
    );
    const [scenario, forecast] = ["s.yaml", "f.csv"].map((name) =>
      readFileSync(join(cwd, name), "utf8"),
    );
    assert.match(scenario, /^# Measured by Waitline from calls.csv, 2025-03-10 to 2025-03-12/);
    assert.doesNotMatch(stdout + scenario + forecast, /private/);
    assert.equal(parseScenario(scenario).servers, 5);
    const plan = JSON.parse(
      waitline(["plan", "s.yaml", "--forecast", "f.csv", "--format", "json"], { cwd }).stdout,
    );
    const counted = clients.filter(({ arrival, start, end }) => start || end > arrival);
    assert.equal(Math.round(plan.arrivals), counted.length);
  });

  it("overwrites nothing unless asked, and then writes neither file", () => {
    const cwd = folderWith({ "calls.csv": log, "f.csv": "mine" });
    const args = ["fit", "calls.csv", "--save-scenario", "s.yaml", "--save-forecast", "f.csv"];
    assert.match(waitline(args, { cwd }).stderr, /f.csv already exists/);
    assert.equal(readFileSync(join(cwd, "f.csv"), "utf8"), "mine");
    assert.throws(() => readFileSync(join(cwd, "s.yaml")));
    assert.equal(waitline([...args, "--overwrite"], { cwd }).status, 0);
    assert.match(readFileSync(join(cwd, "f.csv"), "utf8"), /^start,Café,Thé\n/);
  });

  it("never saves over the log itself", () => {
    const cwd = folderWith({ "calls.csv": log });
    const args = ["fit", "calls.csv", "--save-forecast", "./calls.csv", "--overwrite"];
    assert.match(waitline(args, { cwd }).stderr, /is the log itself/);
    assert.equal(readFileSync(join(cwd, "calls.csv"), "utf8"), log);
  });
});

const block = (report, inputs) => `<!-- waitline ${report}\n${inputs}\n-->\n<!-- /waitline -->\n`;
const bankBlock = (report, options) =>
  block(report, `scenario: ./bank.yaml\noptions: { ${options} }`);

function project(document, files = {}) {
  const cwd = folderWith({ "plan.md": document, "bank.yaml": exampleText("bank"), ...files });
  return {
    cwd,
    run: (command) => waitline([command, "."], { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, text) => writeFileSync(join(cwd, name), text),
  };
}

describe("a block that names a data file", () => {
  it("measures a workbook, with no scenario and nothing personal", () => {
    const { run, read } = project(
      block("fit", "options: { log: ./calls.xlsx, order: [Café, Thé] }"),
      { "calls.xlsx": workbook },
    );
    assert.deepEqual([run("update").stderr, run("check").status], ["", 0]);
    assert.match(read("plan.md"), /Mean wait, observed/);
    assert.doesNotMatch(read("plan.md"), /private/);
  });

  it("goes stale when its forecast changes, if only in its times", () => {
    const { run, write } = project(bankBlock("plan", "forecast: ./f.csv, steady: true"), {
      "f.csv": "Mon 08:00,40\nMon 08:30,60\n",
    });
    assert.deepEqual([run("update").status, run("check").status], [0, 0]);
    write("f.csv", "Tue 08:00,40\nTue 08:30,60\n");
    assert.equal(run("check").status, 1);
  });

  it("cannot leave its folder", () => {
    for (const options of ["forecast: ../f.csv", 'cells: "8:00,4\\n9:00,5", chart: ../c.svg']) {
      assert.match(
        project(bankBlock("plan", `${options}, steady: true`)).run("check").stdout,
        /leads outside/,
      );
    }
  });
});

describe("a block with a chart", () => {
  const charted = () => {
    const made = project(bankBlock("wait", "chart: ./img/waits (1).svg, show: cdf"));
    assert.equal(made.run("update").stderr, "");
    return { ...made, svg: made.read("img/waits (1).svg"), name: "img/waits (1).svg" };
  };

  it("links an SVG that update draws, and is then fresh", () => {
    const { run, read, svg } = charted();
    assert.match(read("plan.md"), /!\[Chart: .*\]\(\.\/img\/waits%20%281%29.svg\)/);
    assert.match(svg, /Waiting at most this long/);
    assert.equal(run("check").status, 0);
  });

  it("is checked by a check that names no path", () => {
    const { cwd, name } = charted();
    rmSync(join(cwd, name));
    assert.equal(waitline(["check"], { cwd }).status, 1);
  });

  it("is stale if the chart is missing, altered or drawn for other inputs, and is redrawn", () => {
    const { run, read, write, svg, name, cwd } = charted();
    rmSync(join(cwd, name));
    assert.match(run("check").stdout, /chart .* is missing/);
    write(name, svg.replace("Regular</text>", "Other</text>"));
    assert.match(run("check").stdout, /chart .* no longer follows/);
    run("update");
    assert.equal(read(name), svg);
    write("bank.yaml", exampleText("bank").replace("80% within 20 s", "70% within 20 s"));
    assert.deepEqual([run("check").status, run("update").status, run("check").status], [1, 0, 0]);
    assert.notEqual(read(name), svg);
  });

  it("stays fresh through another machine's rounding and line ends", () => {
    const { run, write, svg, name } = charted();
    const nudged = svg.replace(/(?<= d="M[^"]*\.)[1-8]\b/g, (digit) => Number(digit) + 1);
    assert.notEqual(nudged, svg);
    write(name, nudged.replaceAll("\n", "\r\n"));
    assert.equal(run("check").status, 0);
  });

  it("never overwrites a file that Waitline did not draw", () => {
    const document = bankBlock("queue", "chart: ./mine.svg");
    const { run, read } = project(document, { "mine.svg": "<svg/>" });
    assert.match(run("update").stderr, /not a chart that Waitline drew/);
    assert.deepEqual([read("mine.svg"), read("plan.md")], ["<svg/>", document]);
  });

  it("does not share its file with another block", () => {
    const { run } = project(
      `${bankBlock("queue", "chart: ./a.svg")}\n${bankBlock("wait", "chart: img/../a.svg")}`,
    );
    assert.match(run("check").stdout, /Another block already draws/);
  });

  itWithLinks("does not write through a link that leads outside", () => {
    const { run, cwd } = project(bankBlock("queue", "chart: ./out/a.svg"));
    symlinkSync(folderWith(), join(cwd, "out"));
    assert.match(run("update").stderr, /leads outside/);
  });
});
