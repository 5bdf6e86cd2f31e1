import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import { toMarkdown } from "../../../src/formats/markdown";
import { toTerminal } from "../../../src/formats/terminal";
import { toText } from "../../../src/formats/text";
import { reportNamed } from "../../../src/reports";
import { nameOptions } from "../../../src/reports/parts/option-names";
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
      const levels = [{ ...bank.levels[0], name }];
      const [first, inline] = tokensOf(toMarkdown(toText(run("wait", { ...bank, levels }))));
      assert.equal(first.type, "paragraph_open");
      assert.ok(inline.children[0].content.startsWith(name.split(" ")[0]), name);
    }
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
});

describe("an option in a sentence", () => {
  const { controls } = reportNamed("fit").info;
  const inEach = (text) =>
    ["keys", "flags", "fields"].map((style) => nameOptions(text, style, controls));

  it("is written as each view's user would set it", () => {
    assert.deepEqual(inEach('Try the option days: "Sun to Thu".'), [
      "Try the option days: Sun to Thu.",
      'Try --days "Sun to Thu".',
      "Try “Days” set to Sun to Thu.",
    ]);
    assert.deepEqual(inEach("The option clients sets it."), [
      "The option clients sets it.",
      "--clients sets it.",
      "“Clients to simulate” (under Advanced) sets it.",
    ]);
  });

  it("is so in an error too", () => {
    const text = "when,wait,talk\n03/04/2025 9:00,5,60\n04/04/2025 9:10,0,90\n";
    assert.throws(
      () => runOn("fit", text, { log: "data" }, undefined, { optionStyle: "flags" }),
      /--dates/,
    );
  });
});
