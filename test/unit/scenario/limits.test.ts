import assert from "node:assert/strict";
import { parseScenario, staff } from "../../../src/library";
import { checkScenario } from "../../../src/scenario/check";
import { readingOf } from "../../../src/scenario/readings";
import { writeJson, writeYaml } from "../../../src/scenario/write";
import { assertRefuses } from "../../support/assert";

const flat = { serviceTime: "2 s", arrivals: "4/s" };
const levelWith = (keys) => checkScenario({ ...flat, ...keys }).levels[0];
const refuses = (keys, message) => assertRefuses(() => levelWith(keys), message);

describe("a limit and a time-out, as people type them", () => {
  it("reads a limit in things, or in words", () => {
    const typed = [
      30,
      "30 requests",
      "30 connections",
      "at most 30 calls on hold",
      "no queue",
      "no limit",
    ];
    const limits = typed.map((queueLimit) => levelWith({ queueLimit }).sharedLimit);
    assert.deepEqual(limits, [30, 30, 30, 30, 0, Infinity]);
  });

  it("refuses a limit that could count something else", () => {
    refuses({ queueLimit: "none" }, /no queue, or no limit/);
    refuses({ queueLimit: "30 s" }, /give timeout/);
    refuses({ queueLimit: "12 lines" }, /those in service/);
    refuses({ queueLimit: "12 open connections" }, /those in service/);
    refuses({ queueLimit: "5 per server" }, /unclear at "per"/);
    refuses({ queueLimit: 2.5 }, /whole number/);
    refuses({ queueLimit: "2M" }, /past the limit of 1,000,000/);
  });

  it("reads a time-out, and speaks of one when it is wrong", () => {
    const read = ["after 5 s", "none"].map((timeout) => levelWith({ timeout }).timeout);
    assert.deepEqual(read, [5, Infinity]);
    refuses({ timeout: 0 }, /no time-out.*queueLimit: 0/);
    refuses({ timeout: 5 }, /timeout has no unit/);
  });

  it("shows how an unusual one was read", () => {
    const scenario = { queueLimit: "2k", timeout: "1m30" };
    assert.equal(readingOf(scenario, ["queueLimit"]), "= at most 2000 waiting");
    assert.equal(readingOf(scenario, ["timeout"]), "= 1 min 30 s");
  });

  it("refuses a target that counts the wrong clients", () => {
    refuses({ target: "blocked < 1%" }, /Give queueLimit/);
    refuses({ target: "lost < 1%", queueLimit: 5 }, /blocked < 1%, or abandon < 1%/);
    assert.deepEqual(levelWith({ target: "lost < 1%" }).targets, [
      { kind: "abandon", share: 0.01 },
    ]);
  });

  it("takes a loss for blocking where nobody can leave the queue", () => {
    const blocked = [{ kind: "blocked", share: 0.01 }];
    const losses = ["loss probability <= 0.01", "P(loss) < 1%", "<1% call loss", "loss rate 1%"];
    for (const target of [...losses, "lost < 1%"]) {
      assert.deepEqual(levelWith({ target, queueLimit: 0, patience: "1 s" }).targets, blocked);
    }
    for (const target of losses) {
      assert.deepEqual(levelWith({ target, queueLimit: 5 }).targets, blocked);
      refuses({ target, queueLimit: 5, timeout: "1 s" }, /blocked < 1%, or abandon < 1%/);
      refuses({ target }, /Give queueLimit/);
    }
  });

  it("needs a service time beside erlangs only if there is another time", () => {
    const lines = { arrivals: "17 erlangs", queueLimit: 0, target: "blocked < 1%" };
    const { timeUnit, levels } = checkScenario(lines);
    assert.deepEqual([timeUnit, levels[0].offered], ["service times", 17]);
    for (const time of [{ target: "80/20" }, { target: "80% within 2" }, { timeout: "5 s" }]) {
      assertRefuses(() => checkScenario({ ...lines, ...time }), /serviceTime is missing/);
    }
  });
});

describe("saving a limit and a time-out", () => {
  const text = "serviceTime: 2 s\nqueueLimit: 30\ntimeout: 5 s\narrivals: 4/s\n";

  it("keeps a flat scenario's limit as the shared one", () => {
    assert.equal(writeYaml(parseScenario(text), text), text);
    assert.deepEqual(checkScenario(parseScenario(text)).levels, [
      levelWith({ queueLimit: 30, timeout: "5 s" }),
    ]);
  });

  it("gives up the flat shape for a level with a limit of its own", () => {
    const scenario = { ...parseScenario(text), levels: [{ arrivals: "4/s", queueLimit: 50 }] };
    for (const write of [writeYaml, writeJson]) {
      assert.deepEqual(parseScenario(write(scenario, text)), scenario);
    }
  });
});

describe("keys from other tools", () => {
  it("leads to queueLimit or timeout, with a quick fix only where the value can stay", () => {
    const meant = { maxQueue: "queueLimit", buffer: "queueLimit", ttl: "timeout" };
    for (const [key, to] of Object.entries({ ...meant, capacity: undefined })) {
      assert.throws(
        () => levelWith({ [key]: 12 }),
        ({ problems }) => problems[0].fix?.to === to,
      );
    }
    for (const key of ["capacity", "maxQueue"]) {
      refuses({ [key]: 12 }, /leaves out those in service/);
    }
  });

  it("says what is not modelled", () => {
    const keys = "arrivalCv concurrency population batch";
    for (const key of keys.split(" ")) refuses({ [key]: 2 }, /does not model/);
  });
});

describe("questions as they were asked", () => {
  const builds = { serviceTime: "5 min", arrivals: "30 builds per hour" };
  for (const [servers, scenario] of [
    [13, { serviceRate: 10, arrivals: 95, target: "mean queue < 1" }],
    [27, { arrivals: "17 erlangs", queueLimit: "no queue", target: "less than 1% blockage" }],
    [10, { ...flat, timeout: "5 s", target: "abandon < 0.1%" }],
    [7, { ...builds, target: "<1% chance of a 30s wait" }],
  ]) {
    it(`finds ${servers} servers for ${scenario.target}`, () => {
      assert.equal(staff(scenario).servers, servers);
    });
  }
});
