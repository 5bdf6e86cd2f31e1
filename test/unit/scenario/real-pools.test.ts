import assert from "node:assert/strict";
import Ajv from "ajv";
import { checkScenario } from "../../../src/scenario/check";
import { parseScenario } from "../../../src/scenario/parse";
import { readingOf } from "../../../src/scenario/readings";
import { scenarioJsonSchema } from "../../../src/scenario/schema";
import { writeYaml } from "../../../src/scenario/write";
import { assertRefuses } from "../../support/assert";

const TEXT = `servers: 8
serviceTime: 196 s
serviceCv: 1.3
patience: 6 min
levels:
  - name: Priority
    arrivals: 3 erlangs
    serviceTime: 216 s
    patience: never
    target:
      - 80% within 20 s # the contract
      - abandon < 3%
  - name: Regular
    arrivals: 36/h
    serviceCv: 0
`;

const targetsOf = (target) =>
  checkScenario({ serviceTime: "1 s", arrivals: "1/s", target }).levels[0].targets;

describe("patience and service by level", () => {
  it("come from the level, or else from the scenario", () => {
    const traits = ({ offered, serviceTime, serviceCv, patience }) => [
      offered,
      serviceTime,
      serviceCv,
      patience,
    ];
    assert.deepEqual(checkScenario(parseScenario(TEXT)).levels.map(traits), [
      [3, 216, 1.3, Infinity],
      [1.96, 196, 0, 360],
    ]);
  });

  it("are written back as they were read, and pass the JSON schema", () => {
    assert.equal(writeYaml(parseScenario(TEXT), TEXT), TEXT);
    assert.ok(new Ajv({ strict: false }).validate(scenarioJsonSchema(), parseScenario(TEXT)));
  });

  it("need no shared service time if every level has its own", () => {
    const own = { arrivals: "1/h", serviceRate: "30/h" };
    assert.equal(checkScenario({ levels: [own] }).levels[0].serviceTime, 120);
    const error = assertRefuses(
      () => checkScenario({ levels: [own, { name: "B", arrivals: "1/h" }] }),
      /serviceTime is missing for B/,
    );
    assert.deepEqual(error.path, ["levels", 1, "serviceTime"]);
  });

  it("turn erlangs into arrivals by the level's own service time", () => {
    assert.equal(readingOf(parseScenario(TEXT), ["levels", 0, "arrivals"]), "= 50 an hour");
  });

  for (const [change, message] of [
    [{ patience: 6 }, /patience has no unit/],
    [{ patience: "0 s" }, /more than 0.*never/],
    [{ patience: "none" }, /at once, or never/],
    [{ serviceCv: 11 }, /from 0 to 10/],
    [{ cv: 1 }, /Did you mean "serviceCv"/],
  ]) {
    it(`refuse ${JSON.stringify(change)}`, () => {
      assertRefuses(() => checkScenario({ ...parseScenario(TEXT), ...change }), message);
    });
  }
});

describe("the five kinds of target", () => {
  for (const [target, spellings] of [
    [
      { kind: "share", of: "wait", share: 0.99, time: 2 },
      "p99 < 2 s | p99 wait < 2 s | 99% first response within 2 s",
    ],
    [
      { kind: "mean", of: "wait", time: 30 },
      "mean wait < 30 s | ASA 30 s | ASA of 30s | average speed of answer under 30 seconds | wait at most 30 s on average | avg queue time <= 0.5 min",
    ],
    [
      { kind: "share", of: "response", share: 0.99, time: 2 },
      "p99 response < 2 s | p99 latency < 2 s | latency p99 2000ms | 99% done within 2 s | 99% of requests complete in 2 s | 99% of responses within 2 s | at most 1% take longer than 2 s | 99th percentile response time under 2 s",
    ],
    [
      { kind: "mean", of: "response", time: 300 },
      "mean response < 5 min | MTTR 5 min | average length of stay under 5 min",
    ],
    [
      { kind: "abandon", share: 0.03 },
      "abandon < 3% | abandonment rate under 3% | <3% abandon | no more than 3% of calls abandoned | LWBS 3% | at most 3% of callers hang up",
    ],
  ]) {
    for (const text of spellings.split(" | ")) {
      it(`include ${text}`, () => assert.deepEqual(targetsOf(text), [target]));
    }
  }

  it("may be several to a level, in a list or in one field", () => {
    const list = ["80/20", "ASA 30 s", "p99 latency < 9 s", "abandon < 3%"];
    assert.equal(targetsOf(list).length, 4);
    for (const joiner of [" and ", ", ", "; ", ", and "]) {
      assert.deepEqual(targetsOf(list.join(joiner)), targetsOf(list));
    }
  });

  it("name the faulty one of a list, and have a limit", () => {
    assertRefuses(() => targetsOf(["80/20", "soon"]), /"soon" is not a target/);
    assertRefuses(() => targetsOf(Array(11).fill("80/20")), /limit of 10 targets/);
  });
});
