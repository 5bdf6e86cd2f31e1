import assert from "node:assert/strict";
import Ajv from "ajv";
import fc from "fast-check";
import { parseScenario, solve, WaitlineError } from "../../../src/library";
import { attempt } from "../../../src/errors";
import { scenarioJsonSchema } from "../../../src/scenario/schema";
import { writeJson, writeYaml } from "../../../src/scenario/write";
import { assertRefuses } from "../../support/assert";
import { forAll } from "../../support/property";
import { bank, exampleText, HOSTILE_NAMES } from "../../support/reports";

const TEXT = `servers: 8
serviceTime: 196 s
levels:
  - name: Priority
    arrivals: 55.2/h
  - name: Regular
    arrivals: 65/h
`;

describe("a scenario as people save it", () => {
  const answerTo = (text) =>
    solve(parseScenario(text)).levels.map((level) => [level.name, level.wait().mean]);
  const variants = {
    JSON: JSON.stringify(parseScenario(TEXT), null, "\t"),
    "a byte-order mark": `\uFEFF${TEXT}`,
    CRLF: TEXT.replaceAll("\n", "\r\n"),
    "CR alone": TEXT.replaceAll("\n", "\r"),
    "keys in another case": TEXT.replace(/\w+:/g, (key) => key.toUpperCase()),
    "keys with separators": TEXT.replace("serviceTime", "service_time"),
    "non-breaking spaces": TEXT.replaceAll(" ", "\u00A0"),
    "curly quotes": TEXT.replace("Priority", "“Priority”").replace("196 s", "‘196 s’"),
    "curly quotes in JSON": JSON.stringify(parseScenario(TEXT)).replace(/"(.*?)"/g, "“$1”"),
    "a word processor's dashes": TEXT.replaceAll("- ", "– "),
    "decimal commas": TEXT.replace("55.2", "55,2"),
    "empty optional values": `title:\n${TEXT}    target: ""\n`,
  };
  for (const [name, text] of Object.entries(variants)) {
    it(`gives the same result with ${name}`, () =>
      assert.deepEqual(answerTo(text), answerTo(TEXT)));
  }

  it("takes a null title for none", () => {
    assert.equal(parseScenario(`title: null\n${TEXT}`).title, undefined);
  });

  it("keeps a name that looks like a number as it was written", () => {
    assert.equal(parseScenario(TEXT.replace("Regular", "1.10")).levels[1].name, "1.10");
  });
});

describe("a faulty scenario", () => {
  const faults = [
    [
      "an ambiguous value",
      "65/h",
      "1,200/h",
      /arrivals "1,200\/h" could mean/,
      7,
      15,
      ["levels", 1, "arrivals"],
    ],
    ["an unknown key", "servers", "sevrers", /Did you mean "servers"/, 1, 1, ["sevrers"]],
    [
      "a bare number among units",
      "65/h",
      "65",
      /arrivals has no unit, but serviceTime/,
      7,
      15,
      ["levels", 1, "arrivals"],
    ],
    ["a bare service time", "196 s", "196", /serviceTime has no unit/, 2, 14, ["serviceTime"]],
    [
      "a missing value",
      "    arrivals: 65/h",
      "",
      /arrivals is missing/,
      6,
      5,
      ["levels", 1, "arrivals"],
    ],
    ["both forms", "servers: 8", "load: 0.5", /load cannot go with serviceTime/, 1, 7, ["load"]],
    [
      "a key given twice",
      "servers: 8",
      "servers: 8\nServers: 9",
      /given twice/,
      2,
      10,
      ["Servers"],
    ],
    ["not a number", "8", ".nan", /servers must be a finite number/, 1, 10, ["servers"]],
    ["a tab for an indent", "    arrivals: 65", "\tarrivals: 65", /not valid YAML.*Tabs/, 7, 1, []],
  ];
  for (const [name, from, to, message, ...place] of faults) {
    it(`names and places ${name}`, () => {
      const { line, column, path } = assertRefuses(
        () => parseScenario(TEXT.replace(from, to)),
        message,
      );
      assert.deepEqual([line, column, path], place);
    });
  }

  it("lists the keys when none is near, and gives both readings of 1.000 servers", () => {
    assertRefuses(() => parseScenario(`zzz: 3\n${TEXT}`), /Use one of: title, servers, /);
    assertRefuses(() => parseScenario(TEXT.replace("8", "1.000")), /could mean 1000 or 1/);
  });

  it("lists every faulty field", () => {
    const { problems } = assertRefuses(
      () => parseScenario(TEXT.replaceAll("/h", "/x")),
      /unknown unit/,
    );
    assert.deepEqual(
      problems.map(({ line }) => line),
      [5, 7],
    );
  });

  it("explains a code fence that was copied along, and a comment in JavaScript's style", () => {
    assertRefuses(() => parseScenario(`\`\`\`yaml\n${TEXT}\`\`\``), /``` lines/);
    assertRefuses(
      () => parseScenario(`// Note\n${JSON.stringify(bank, null, 2)}`),
      /starts with #/,
    );
  });

  it("explains a decimal comma inside braces", () => {
    assertRefuses(() => parseScenario("{ load: 0,9, highFraction: 0.5 }"), /comma ends the value/);
  });

  it("is refused as an object too", () => {
    for (const scenario of [null, undefined, 5, "load: 0.5", [], {}]) {
      assertRefuses(() => solve(scenario), /\w/);
    }
    for (const value of [NaN, Infinity, -1, {}, true]) {
      assertRefuses(() => solve({ load: value, highFraction: 0.5 }), /^load /);
      assertRefuses(() => solve({ ...bank, servers: value }), /^servers /);
      assertRefuses(() => solve({ ...bank, serviceTime: value }), /^serviceTime /);
      assertRefuses(() => solve({ ...bank, levels: [{ arrivals: value }] }), /^arrivals /);
    }
    assertRefuses(() => solve({ load: 0.5, highFraction: 1.5 }), /from 0 to 1/);
    assertRefuses(() => solve({ ...bank, servers: undefined }), /servers is missing/);
  });
});

describe("arbitrary text", () => {
  const pieces = fc.constantFrom(
    ..."\n|  |- |: |[|]|{|}|,|\"|'|&a |*a|<<|!!binary |? |#|---|1e308|0|%|“|\t|\0|__proto__".split(
      "|",
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(TEXT.length), fc.nat(6), pieces), { maxLength: 4 });
  const mutants = edits.map((list) =>
    list.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), TEXT),
  );

  it("gives a result or one of our own errors", () => {
    const texts = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.string({ unit: pieces, maxLength: 60 }),
      mutants,
      fc.json(),
    );
    forAll(
      [texts],
      (text) => {
        const outcome = attempt(() => solve(parseScenario(text)));
        assert.ok(
          outcome instanceof WaitlineError ? outcome.message.length > 0 : outcome.load >= 0,
        );
      },
      3000,
    );
  });
});

describe("the JSON Schema", () => {
  const isValid = new Ajv({ allowUnionTypes: true }).compile(scenarioJsonSchema());

  it("accepts the examples", () => {
    for (const name of ["bank", "ci-runners", "triage", "critical-point"]) {
      assert.ok(isValid(parseScenario(exampleText(name))), name);
    }
  });

  it("rejects an unknown key and a level without arrivals", () => {
    assert.ok(!isValid({ ...bank, sevrers: 3 }));
    assert.ok(!isValid({ ...bank, levels: [{ name: "A" }] }));
  });
});

describe("saving a scenario", () => {
  const COMMENTED = `# About this file
servers: 8 # today
serviceTime: 196 s
levels:
  # The ones who pay
  - name: Priority
    arrivals: 55.2/h # measured
  # The rest
  - name: Regular
    arrivals: 65/h
`;
  const scenario = parseScenario(COMMENTED);

  it("changes nothing but the value that changed", () => {
    assert.equal(
      writeYaml({ ...scenario, servers: 9 }, COMMENTED),
      COMMENTED.replace("8 #", "9 #"),
    );
  });

  it("moves a level's comments with it", () => {
    const text = writeYaml({ ...scenario, levels: scenario.levels.toReversed() }, COMMENTED);
    assert.match(
      text,
      /# The rest\n {2}- name: Regular[^]*# The ones who pay\n {2}- name: Priority/,
    );
  });

  it("keeps comments with arrows, on aliases, on unnamed levels and on keys that go", () => {
    const text = `# 50/h --> 55/h
serviceTime: 1 min
levels:
  - arrivals: 55/h # phone
    target: &goal 80/20
  - arrivals: 5/h # email
    target: *goal # the same
`;
    const { levels, serviceTime } = parseScenario(text);
    const saved = writeYaml({ serviceTime, levels: levels.slice(1) }, text);
    assert.match(saved, /^# 50\/h --> 55\/h\n[^]* 5\/h # email\n +target: 80\/20 # the same/);
    assert.match(writeYaml({ load: 0.5, highFraction: 0.5 }, text), /# phone\n# email/);
  });

  it("reads back any name", () => {
    for (const name of [...HOSTILE_NAMES, "007", "true", "null", "a: b # c", "“x”"]) {
      const named = { ...scenario, levels: [{ name, arrivals: "1/h" }] };
      assert.deepEqual(parseScenario(writeYaml(named)), named);
      assert.deepEqual(parseScenario(writeJson(named)), named);
    }
  });
});
