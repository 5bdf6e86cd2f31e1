import assert from "node:assert/strict";
import { waitline } from "../support/cli";
import { json } from "../support/reports";

const [high, low] = [
  { name: "Tier 1.5", arrivals: 1, target: "80% within 1" },
  { name: "Low", arrivals: 1, patience: 2 },
];
const pool = { title: "Desk", servers: 3, serviceTime: 1, levels: [high, low] };
const variants = {
  More: { servers: 5, serviceTime: 2 },
  Calm: { levels: { Low: { arrivals: 0.5 } } },
};
const input = JSON.stringify({ ...pool, variants }, null, 1);

const run = (report, settings, ...more) =>
  waitline([report, "-", ...settings.flatMap((each) => ["--set", each]), ...more], { input });
function output(...args) {
  const { status, stdout, stderr } = run(...args, "--format", "json");
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

describe("--set", () => {
  it("changes and removes keys, of the scenario and of a level", () => {
    const settings = [
      "servers=9",
      "servers=4",
      "Tier 1.5.reserved=1",
      "low.patience=null",
      "title=No. #1: a=b",
    ];
    const levels = [
      { ...high, reserved: 1 },
      { ...low, patience: undefined },
    ];
    const expected = json("summary", { ...pool, title: "No. #1: a=b", servers: 4, levels });
    const { title, rows } = output("summary", settings);
    assert.deepEqual([title, rows], [expected.title, expected.rows]);
  });

  it("removes a level, even one that an unused variant names", () => {
    assert.equal(output("summary", ["Low=null"]).rows.length, 1);
  });

  it("lies under the variants of a comparison", () => {
    assert.deepEqual(
      output("compare", ["servers=4"]).rows.map((row) => row.servers),
      [4, 5, 4],
    );
  });

  it("wins over the chosen variant", () => {
    const { title, servers, load } = output("summary", ["servers=8"], "--variant", "more");
    assert.deepEqual([title, servers, load], ["Desk: More", 8, 0.5]);
  });

  const faults = {
    servers: /Give a key and its value/,
    "servers=null": /servers is missing/,
    "Low.arrivals=lots": /arrivals "lots"/,
    "Lwo.arrivals=1": /no level "Lwo"/,
    "severs=1": /Did you mean "servers"/,
  };
  for (const [setting, cause] of Object.entries(faults)) {
    it(`names the flag, and no line, in refusing ${setting}`, () => {
      const { status, stderr } = run("summary", ["serviceTime=0.5", setting]);
      assert.equal(status, 2);
      assert.ok(stderr.startsWith(`waitline: --set ${setting}: `), stderr);
      assert.match(stderr, cause);
    });
  }
});

describe("--set servers", () => {
  it("keeps the scenario's word for them", () => {
    const { stdout } = waitline(["summary", "emergency.waitline.yaml", "--set", "servers=7"]);
    assert.match(stdout, /^With 7 doctors,/);
  });
});
