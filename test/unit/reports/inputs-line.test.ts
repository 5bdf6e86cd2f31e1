import assert from "node:assert/strict";
import { textFile } from "../../../src/data/file";
import { toMarkdown } from "../../../src/formats/markdown";
import { toSvg } from "../../../src/formats/svg";
import { toTerminal } from "../../../src/formats/terminal";
import { toText } from "../../../src/formats/text";
import { parseScenario } from "../../../src/library";
import { runReport } from "../../../src/reports";
import { bank, exampleText, json, run } from "../../support/reports";

const emergency = parseScenario(exampleText("emergency"));
const paper = { load: 0.9, highFraction: 0.75 };
const lineOf = (report, scenario, options = {}) =>
  toText(run(report, scenario, options), { mostRows: 0 }).basis;

describe("the line of inputs", () => {
  it("is seen in Markdown, in a terminal and in a chart", () => {
    const line = "8 servers, 3 min 16 s of service; Priority 55.2/h, Regular 65/h. Exact.";
    const result = run("summary", bank);
    assert.ok(toMarkdown(toText(result)).endsWith(`\n- ${line}`));
    assert.ok(toTerminal(toText(result), 100).endsWith(`\n• ${line}`));
    assert.ok(toSvg(result).includes(`>${line}</text>`));
  });

  it("keeps the paper's form", () => {
    assert.equal(lineOf("queue", paper), "Load 0.9, high fraction 0.75, 1 server. Exact.");
  });

  it("differs wherever an input does", () => {
    const [a, b] = [
      { name: "A", arrivals: "20/h" },
      { name: "B", arrivals: "30/h" },
    ];
    const base = { servers: 4, serviceTime: "3 min", levels: [a, b] };
    const onA = (change) => ({ levels: [{ ...a, ...change }, b] });
    const onBoth = (discipline, key, first, second) => ({
      discipline,
      levels: [
        { ...a, [key]: first },
        { ...b, [key]: second },
      ],
    });
    const shared = [
      ...[{ serviceTime: "181 s" }, { serviceTime: "p50 2 min, p99 9 min" }],
      ...[{ serviceCv: 0 }, { serviceCv: 2 }, { patience: "1 min" }, { timeout: "1 min" }],
      ...[{ queueLimit: 3 }, { queueLimit: 4 }],
    ];
    const changes = [
      ...[{}, { servers: 5 }, { levels: [b, a] }, ...shared, ...shared.map(onA)],
      ...[{ arrivals: "20.01/h" }, { reserved: 1 }, { maxServers: 2 }].map(onA),
      ...[onA({ interrupts: true }), { discipline: "fifo" }, { discipline: "preemptive" }],
      ...[onBoth("weighted", "weight", 3, 1), onBoth("weighted", "weight", 4, 1)],
      ...[onBoth("accumulating", "weight", 3, 1), onBoth("deadline", "deadline", "1 s", "9 s")],
      onBoth("accumulating", "target", "80% within 1 min", "80% within 5 min"),
      onBoth("accumulating", "target", "80% within 1 min", "80% within 6 min"),
    ];
    const lines = changes.map((change) =>
      lineOf("wait", { ...base, ...change }, { clients: 10_000, count: 2 }),
    );
    assert.deepEqual([...new Set(lines)], lines);
  });

  it("gives totals and ranges for many levels", () => {
    const levels = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => ({
      arrivals: `${n}/h`,
      ...(n > 6 && { patience: `${n} min` }),
    }));
    assert.equal(
      lineOf("wait", { servers: 3, serviceTime: "2 min", levels }, { clients: 10_000, seed: 4 }),
      "3 servers, 2 min of service, 7 min to 8 min of patience in 2 of the levels; 8 levels, 36/h in all. Simulated from seed 4, with 95% margins.",
    );
  });

  it("names the variant, or says that it is of the scenario as it is", () => {
    const variant = (name) => lineOf("wait", emergency, { variant: name, count: 2 });
    assert.match(
      variant("one kept free"),
      /^“One kept free”: 7 doctors.*Resus 0.3\/h \(1 reserved/,
    );
    assert.match(variant("all"), /^As it is: 6 doctors/);
    assert.match(lineOf("compare", paper), /^As it is: Load 0.9/);
  });

  it("leaves out what the report does not use", () => {
    assert.equal(lineOf("staff", bank), lineOf("staff", { ...bank, servers: 20 }));
    assert.match(lineOf("staff", bank), /Priority 55.2\/h \(80% of waits within 20 s\)/);
    const varying = (vary, scenario = bank) => lineOf("sweep", scenario, { vary, count: 2 });
    assert.match(varying("servers"), /^3 min 16 s of service; Priority/);
    assert.match(varying("serviceTime"), /^8 servers; Priority/);
    assert.match(varying("levelArrivals"), /service; Regular 65\/h\./);
    assert.equal(varying("load", paper), "High fraction 0.75, 1 server. Exact.");
    assert.equal(varying("highFraction", paper), "Load 0.9, 1 server. Exact.");
  });

  it("names a forecast without its folders, in place of the arrivals", () => {
    const open = (named) => textFile(named, "Start,Calls\n09:00,40\n09:30,50\n");
    const options = { forecast: "C:\\Users\\me/plans/monday.csv", steady: true };
    const context = { open, checkSize: () => undefined, progress: () => undefined };
    assert.match(
      toText(runReport({ report: "plan", scenario: bank, options }, context)).basis,
      /^Arrivals from monday\.csv; 3 min 16 s of service; Priority 45\.9% of arrivals \(/,
    );
  });

  it("names a log, with the clients that were replayed and the rules that were tried", () => {
    const rows = [10, 20, 30, 40, 50].map((minute) => `2025-03-03 09:${minute}:00,0,60`);
    const open = (named) => textFile(named, ["Arrived,Wait (s),Talk (s)", ...rows].join("\n"));
    const options = { log: "/home/me/calls.csv", timeout: "5 min" };
    const context = { open, checkSize: () => undefined, progress: () => undefined };
    assert.match(
      toText(runReport({ report: "replay", options }, context)).basis,
      /^5 clients on 1 date, from calls\.csv, a time-out of 5 min\. A replay, and no forecast/,
    );
  });
});

describe("an answer", () => {
  it("names the unit of a time that is not the clock's", () => {
    // The mean wait of those who wait is 1 / ((1 - r)(1 - rν)) = 30.77.
    const { headline } = json("wait", paper, { conditional: true });
    assert.match(headline, /Low waits 30\.8 service times on average/);
  });

  it("to a sweep over servers is the fewest that meet every target", () => {
    const { headline } = json("sweep", emergency, { vary: "servers", count: 2 });
    assert.match(headline, /^10 doctors are the fewest that meet every target\./);
  });
});
