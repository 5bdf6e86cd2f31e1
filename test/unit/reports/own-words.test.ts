import assert from "node:assert/strict";
import { atFlag, withFlags } from "../../../src/cli/flags";
import { attempt } from "../../../src/errors";
import { view } from "../../../src/extension/worker/report-jobs";
import { shortParagraphs } from "../../../src/formats/paragraphs";
import { toText } from "../../../src/formats/text";
import {
  concernsDetails,
  inParagraphs,
  optionsConcerned,
  toSpans,
  withFields,
  withLabels,
} from "../../../src/panel/field-names";
import { reportNamed, runReport } from "../../../src/reports";
import { option, say } from "../../../src/sentence";
import { runOn } from "../../support/data";

const NAMES = [
  "the option digits",
  'the option digits: "2"',
  "the report replay",
  "serviceTime",
  "queueLimit",
  "“Digits”",
  "“Queue limit”",
  "a --b",
  "arrival",
];
const WORDINGS = [undefined, withFlags, withFields];
const controlsOf = (report) => reportNamed(report).info.controls;
const scenarioWith = (name, target) => ({
  title: name,
  servers: 3,
  serviceTime: "3 min",
  levels: [{ name, arrivals: "50/h", target }],
});

describe("a user's own words", () => {
  for (const name of NAMES) {
    it(`come out as they went in: ${name}`, () => {
      const request = {
        report: "summary",
        scenario: scenarioWith(name, "99% within 1 s"),
        options: {},
      };
      for (const wording of WORDINGS) {
        const text = toText(runReport(request, { checkSize() {}, progress() {}, wording }));
        assert.ok(text.headline.includes(name), text.headline);
        assert.ok(text.caption.startsWith(name), text.caption);
      }
      const spans = view(request, () => {}).spans.answer.flat();
      assert.ok(spans.some(({ text }) => text.includes(name)));
      assert.ok(spans.every(({ option }) => option === undefined));
    });

    it(`stay so in an error, which brings out no field for them: ${name}`, () => {
      const request = {
        report: "staff",
        scenario: scenarioWith(name, "100% within 1 s"),
        options: {},
      };
      const [problem] = attempt(() => view(request, () => {})).problems;
      assert.ok(withLabels(problem, controlsOf("staff")).message.includes(name), problem.message);
      assert.deepEqual(optionsConcerned(controlsOf("staff"), problem), []);
      assert.ok(!concernsDetails(problem));
    });

    it(`stay so as the header of a column: ${name}`, () => {
      const rows = [1, 2, 3, 4, 5, 6, 7].map((day) => `2025-03-0${day}\t60`);
      const log = [`${name}\ttalk`, ...rows].join("\n");
      const problemIn = (wording) =>
        attempt(() => runOn("fit", log, { log: "data", arrival: "1" }, undefined, { wording }))
          .problems[0];
      const [block, flags, fields] = WORDINGS.map(problemIn);
      const starts = (problem, start) =>
        assert.ok(problem.message.startsWith(`${start} has dates`), problem.message);
      starts(block, name);
      starts(atFlag(flags, controlsOf("fit"), "log"), name);
      starts(withLabels(fields, controlsOf("fit")), name);
    });
  }
});

describe("a long sentence in the panel", () => {
  it("breaks where its text does, and keeps each link", () => {
    const filler = "This has exactly five words. ".repeat(9);
    const phrase = say`${filler}Set ${option("days")}. ${filler}Or ${option("hours")}. ${filler}End.`;
    const paragraphs = inParagraphs(toSpans(phrase, controlsOf("fit")));
    assert.equal(paragraphs.length, 3);
    assert.deepEqual(
      paragraphs.map((spans) => spans.map(({ text }) => text).join("")),
      shortParagraphs(withFields(phrase, controlsOf("fit"))),
    );
    assert.deepEqual(
      paragraphs.flat().filter((span) => span.option),
      [
        { text: "“Days”", option: "days" },
        { text: "“Hours”", option: "hours" },
      ],
    );
  });
});
