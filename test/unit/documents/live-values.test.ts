import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import * as prettier from "prettier";
import { composeLiveValue } from "../../../src/documents/live-values";
import { evaluate, reviewDocument } from "../../../src/documents/review";
import { evaluateValues } from "../../../src/documents/review-values";
import { blockOf, review, statuses, update } from "../../support/documents";
import { exampleText, HOSTILE_NAMES } from "../../support/reports";

/** M/M/1 at half its load: half wait, and the mean wait is one service. */
const single = (arrivals = "0.5/min") =>
  `{ servers: 1, serviceTime: 1 min, arrivals: ${arrivals} }`;
const files = () => single();
const span = (measure, text = "?", from = "./pool.yaml") =>
  `<span data-waitline="from: ${from}, measure: ${measure}">${text}</span>`;
const textsIn = (markdown) =>
  Array.from(markdown.matchAll(/">([^<]*)<\/span>/g), ([, text]) => text);

describe("a live value", () => {
  it("is filled by update, which changes its text alone, and goes stale with its source", () => {
    const text = update(`Only ${span("waited")} wait, for ${span("Mean Wait")}.\n`, files);
    assert.equal(text, `Only ${span("waited", "50%")} wait, for ${span("Mean Wait", "1 min")}.\n`);
    assert.deepEqual(statuses(text, files), ["fresh", "fresh"]);
    assert.deepEqual(
      statuses(text, () => single("0.6/min")),
      ["stale", "stale"],
    );
  });

  it("takes a level, a variant and digits, from a file or from a block", () => {
    const hospital = () => exampleText("emergency");
    const block = `<!-- waitline summary\nscenario: ./ed.yaml\noptions: { id: options, variant: One more doctor }\n-->\n<!-- /waitline -->`;
    const spans = [
      span("achieved, level: Resus"),
      span("achieved, level: resus, digits: 2", "?", "options"),
      span("serversNeeded, variant: Interruptions", "?", "options"),
      span("queueOver20"),
      span("met, variant: Interruptions"),
    ];
    const text = update(`${spans.join(" ")}\n\n${block}\n`, hospital);
    assert.deepEqual(textsIn(text), ["49.9%", "73%", "7", "8.1%", "yes"]);
    assert.deepEqual(statuses(text, hospital), Array(6).fill("fresh"));
  });

  it("shows that it is simulated", () => {
    const varied = () => single().replace("{", "{ serviceCv: 0.5,");
    assert.match(textsIn(update(span("waited"), varied))[0], /^[\d.]+ ± [\d.]+%$/);
  });

  const places = (value) =>
    [
      `${value} starts a line.`,
      `# A heading with ${value}`,
      `- A list\n  1. with ${value} **in *it***`,
      `> A quote with a great many words before it, so that it is wrapped in ${value} its middle.`,
      `| a | b |\n| - | - |\n| \` | ${value} |\n| \` | c |`,
      `::: {.callout-note}\nIn Quarto, ${value}.\n:::`,
      `<div>\n${value}\n</div>`,
    ].join("\n\n") + "\n";

  it("works in headings, lists, quotes, cells and HTML, with any line ends, and after Prettier", async () => {
    const text = update(places(span("p90Wait")), files);
    assert.deepEqual(textsIn(text), Array(7).fill("3 min 13 s"));
    const wrapped = await prettier.format(text, {
      parser: "markdown",
      proseWrap: "always",
      printWidth: 20,
    });
    for (const each of [text, wrapped, text.replaceAll("\n", "\r\n")]) {
      assert.deepEqual(statuses(each, files), Array(7).fill("fresh"));
    }
  });

  it("works in MDX, inside a component too", async () => {
    const text = update(
      `<Note>\n\n    Under ${span("queueOver40")} of the time.\n\n</Note>\n`,
      files,
    );
    assert.deepEqual(textsIn(text), ["&lt;0.0001%"]);
    const { compile } = await import("@mdx-js/mdx");
    assert.match(String(await compile(text)), /"<0.0001%"/);
  });

  it("is left alone in code, comments and front matter", () => {
    const value = span("waited");
    const text = `---\na: '${value}'\n---\n\n\`${value}\` \\${value}\n\n    ${value}\n\n~~~\n${value}\n~~~\n\n<pre>${value}</pre>\n\n<!-- ${value} -->\n`;
    assert.deepEqual(review(text, files), []);
  });

  it("names any level, and stays one span", () => {
    for (const name of [...HOSTILE_NAMES, "a, level: b", "it's"]) {
      const pool = () =>
        JSON.stringify({ servers: 1, serviceTime: 1, levels: [{ name, arrivals: 0.5 }] });
      const value = composeLiveValue(
        { from: "./pool.yaml", measure: "waited", level: name },
        "50%",
      );
      const text = `| a |\n| - |\n| ${value} |\n`;
      assert.deepEqual(statuses(text, pool), ["fresh"], name);
      assert.match(
        new MarkdownIt({ html: true }).render(text),
        /<td><span data-waitline="[^"]*">50%<\/span><\/td>/,
      );
    }
  });

  for (const [value, message] of [
    [span("meanWiat"), /Did you mean "meanWait"/],
    [span("waited, level: Nobody"), /not a level's name/],
    [span("waited, variant: Other"), /not one of the scenario's variants/],
    [span("waited, colour: red"), /colour is not a key/],
    [span("achieved"), /needs a target/],
    [span("busy, level: 0"), /of the whole pool/],
    [span("waited", "?", "nowhere"), /No block in this document has the id nowhere/],
    [span("waited", "**50%**"), /holds more than a number/],
    [span("waited").replace("</span>", ""), /has no end/],
    ["<span data-waitline=oops>1</span>", /is written as/],
  ]) {
    it(`is broken at its place, with its text kept, where ${message}`, () => {
      const text = `Fine: ${span("waited", "50%")}\n\nBad: ${value}\n`;
      const [fine, { status, problems }] = review(text, files);
      assert.deepEqual(
        [fine.status, status, problems[0].line, problems[0].column],
        ["fresh", "broken", 3, 6],
      );
      assert.match(problems[0].message, message);
      assert.equal(update(text, files), text);
    });
  }

  it("shares one solution with the others of its source", () => {
    const text = Array.from({ length: 50 }, (_, i) => span(`p${i + 40}Wait`)).join("\n\n");
    let solved = 0;
    const counting = (request) => (solved++, evaluateValues(request));
    assert.equal(
      reviewDocument(text, { scenario: files }, evaluate, undefined, counting).length,
      50,
    );
    assert.equal(solved, 1);
  });

  it("is not looked for inside a block", () => {
    const block = blockOf("summary", { title: span("waited"), load: 0.5, highFraction: 0.5 });
    assert.deepEqual(statuses(block), ["fresh"]);
  });
});
