import assert from "node:assert/strict";
import { csvParseRows } from "d3-dsv";
import MarkdownIt from "markdown-it";
import { solve } from "../../../src/library";
import { toCsv } from "../../../src/formats/data";
import { toMarkdown } from "../../../src/formats/markdown";
import { formatNumber } from "../../../src/formats/numbers";
import { toText } from "../../../src/formats/text";
import { bank, HOSTILE_NAMES, json, run } from "../../support/reports";

const csv = (...request) => csvParseRows([...toCsv(run(...request))].join(""));
const named = (name) => ({ ...bank, title: name, levels: [{ ...bank.levels[0], name }] });

describe("numbers as text", () => {
  const CASES = [
    ["duration", 107.27285, "1 min 47 s"],
    ["duration", 90.2, "1 min 30 s"],
    ["duration", 119.7, "2 min"],
    ["duration", 93240, "1 d 2 h"],
    ["duration", 59.99, "1 min"],
    ["duration", 5400, "1 h 30 min"],
    ["duration", 0.0156, "15.6 ms"],
    ["duration", 0, "0 s"],
    ["share", 0.8, "80%"],
    ["share", 0.99996, "99.996%"],
    ["share", 1 - 1e-12, ">99.9999%"],
    ["probability", 0.25, "0.250"],
    ["probability", 1.234e-9, "1.23e-9"],
    ["number", 0.999999, "0.999999"],
    ["count", 1234567, "1,234,567"],
    ["rate", 55.2 / 3600, "55.2 per h"],
  ];
  for (const [kind, value, text] of CASES) {
    it(`writes the ${kind} ${value} as ${text}`, () => {
      assert.equal(formatNumber(kind, value, { digits: 3, timeUnit: "seconds" }), text);
    });
  }
});

describe("CSV and JSON", () => {
  it("carry full precision", () => {
    const { pmf } = solve(bank).levels[0].queue().table({ count: 20 });
    assert.equal(Number(csv("queue", bank)[4][1]), pmf[3]);
    assert.equal(json("queue", bank).rows[3].pmf_0, pmf[3]);
  });

  it("keep the keys that programs read", () => {
    const { rows, columns, ...head } = json("summary", bank);
    assert.deepEqual(
      Object.keys(head),
      "report title conditional timeUnit model servers load waitProbability abandoned serversNeeded targets exact headline warnings notes".split(
        " ",
      ),
    );
    assert.deepEqual(
      Object.keys(rows[0]),
      "level stable load meanWait p50 p90 p95 p99 meanQueue p99Queue targetShare targetTime achieved met".split(
        " ",
      ),
    );
    assert.deepEqual(columns[3], { key: "meanWait", label: "Mean wait", kind: "duration" });
  });

  it("put no formula in a spreadsheet", () => {
    for (const name of ["=1+1", "+1", "-1", "@SUM(A1)", '"=1', "a;=1+1"]) {
      const cells = [...csv("summary", named(name)), ...csv("queue", named(name))].flat();
      assert.ok(
        cells.every((cell) => !/(^|;)"?[=+@-]/.test(cell)),
        name,
      );
    }
    assert.equal(csv("summary", named('a,"b"'))[1][0], 'a,"b"');
  });
});

describe("Markdown", () => {
  const markdown = new MarkdownIt({ html: true });
  for (const name of HOSTILE_NAMES) {
    it(`shows a level named ${name} as that text`, () => {
      const html = markdown.render(toMarkdown(toText(run("summary", named(name)))));
      const escaped = markdown.utils.escapeHtml(name);
      assert.ok(html.includes(`>${escaped}</td>`), html);
      assert.ok(html.includes(`<strong>${escaped}. `), html);
    });
  }
});
