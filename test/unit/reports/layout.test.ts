import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import { withFlags } from "../../../src/cli/flags";
import { toMarkdown, withPlainFlags } from "../../../src/formats/markdown";
import { toTerminal } from "../../../src/formats/terminal";
import { toText } from "../../../src/formats/text";
import { withFields } from "../../../src/panel/field-names";
import { reportNamed } from "../../../src/reports";
import { option, plainText, say } from "../../../src/sentence";
import { runOn } from "../../support/data";
import { everyBlock, openExample } from "../../support/documents";
import { bank, overloaded, run } from "../../support/reports";

const tokensOf = (markdown) => new MarkdownIt({ html: true }).parse(markdown, {});
const misfit = (context) =>
  runOn("fit", undefined, { log: "ci-jobs.csv", clients: 5000 }, undefined, {
    open: openExample,
    ...context,
  });

describe("a result in Markdown", () => {
  it("has its answer, a line for each warning, the table, and then a list of notes", () => {
    const text = toText(misfit());
    const paragraphs = toMarkdown(text).split("\n\n");
    assert.match(paragraphs[0], /^The model does not fit/);
    assert.equal(
      paragraphs.filter((each) => each.startsWith("**Warning:** ")).length,
      text.warnings.length,
    );
    assert.match(paragraphs.at(-2), /^\| Level/);
    assert.match(paragraphs.at(-1), /^- [^]*\n- Read arrival from/);
  });

  it("has no paragraph of over 60 words, in any report", () => {
    for (const markdown of [...everyBlock(), toMarkdown(toText(misfit()))]) {
      for (const { content } of tokensOf(markdown).filter(({ type }) => type === "inline")) {
        assert.ok(content.split(" ").length <= 60, content);
      }
    }
  });

  it("keeps a name that starts a line from becoming a heading or a list", () => {
    for (const name of ["# big", "- item", "1. first", "+ more"]) {
      const text = { ...toText(run("wait", bank)), answer: [`${name} waits.`] };
      const [first, inline] = tokensOf(toMarkdown(text));
      assert.equal(first.type, "paragraph_open");
      assert.ok(inline.children[0].content.startsWith(name.split(" ")[0]), name);
    }
  });
});

describe("a pool of one level with no name", () => {
  it("is spoken of with no name", () => {
    const pool = { servers: 40, serviceTime: "1 min", arrivals: "38/min", target: "99/1" };
    for (const report of ["summary", "queue", "wait", "staff", "sweep"]) {
      assert.doesNotMatch(toText(run(report, pool)).headline, /Level 1/, report);
    }
    const [warning] = toText(run("summary", { ...pool, arrivals: "43/min" })).warnings;
    assert.match(warning, /^The queue keeps growing: 40 servers cannot do the work of 43 servers/);
  });
});

describe("a result on a terminal", () => {
  it("is wrapped, and has no Markdown marks or entities", () => {
    const levels = [{ ...overloaded.levels[0], name: "R&D <5" }, ...overloaded.levels.slice(1)];
    for (const result of [misfit(), run("summary", { ...overloaded, levels })]) {
      const printed = toTerminal(toText(result), 72);
      assert.deepEqual(
        printed.split("\n").filter((line) => line.length > 72),
        [],
      );
      assert.doesNotMatch(printed, /\*\*|&[a-z#]\w+;|\|/);
      assert.match(printed, /^Warning: /m);
    }
  });

  it("has a wide table in parts that fit, with every cell", () => {
    const text = toText(run("joint", bank));
    const printed = toTerminal(text, 40);
    assert.ok(printed.split("\n").every((line) => line.length <= 40));
    for (const cell of text.rows.flat()) assert.ok(printed.includes(cell), cell);
  });
});

describe("an option in a sentence", () => {
  const { controls } = reportNamed("fit").info;
  const inEach = (phrase) =>
    [plainText, withFlags, withFields].map((wording) => wording(phrase, controls));

  it("is written as each view's user would set it", () => {
    assert.deepEqual(inEach(say`Try ${option("days", "Sun to Thu")}.`), [
      "Try the option days: Sun to Thu.",
      'Try --days "Sun to Thu".',
      "Try “Days” set to Sun to Thu.",
    ]);
    assert.deepEqual(inEach(say`${option("clients")} sets it.`), [
      "the option clients sets it.",
      "--clients sets it.",
      "“Clients to simulate” (under Advanced) sets it.",
    ]);
  });

  it("keeps its dashes in the command line's Markdown", () => {
    const text = toText(misfit({ wording: withFlags }));
    const notes = ["Try --level none."];
    assert.match(withPlainFlags(toMarkdown({ ...text, notes })), /Try --level none\./);
    assert.match(text.headline, /use waitline replay\.$/);
  });

  it("is so in an error too", () => {
    const text = "when,wait,talk\n03/04/2025 9:00,5,60\n04/04/2025 9:10,0,90\n";
    assert.throws(
      () => runOn("fit", text, { log: "data" }, undefined, { wording: withFlags }),
      /--dates/,
    );
  });
});
