import assert from "node:assert/strict";
import fc from "fast-check";
import { findBlocks } from "../../../src/documents/blocks";
import { insertion } from "../../../src/documents/insertion";
import { DELIMITERS } from "../../../src/documents/marker";
import { outlinesOf } from "../../../src/documents/outline";
import { applyEdits } from "../../../src/documents/review";
import { emptyBlock, freshBlock, review, statuses, update } from "../../support/documents";
import { forAll } from "../../support/property";

describe("a marker that is nearly right", () => {
  it("is read with extra dashes, or in any case", () => {
    const text = emptyBlock()
      .replaceAll("<!--", "<!---")
      .replaceAll("-->", "--->")
      .replaceAll("waitline", "WaitLine");
    assert.deepEqual(statuses(text), ["stale"]);
    assert.deepEqual(statuses(update(text)), ["fresh"]);
  });

  for (const opener of [
    "<!-- waitline: queue",
    "<!-- waitline-queue",
    "<!-- wait line queue",
    "<!-- @waitline queue",
    "<!— waitline queue",
    "<!- waitline queue",
    "<! -- waitline queue",
    "<-- waitline queue",
    "See <!-- waitline queue",
    "Text\n    <!-- waitline queue",
    "{/* waitline: queue",
  ]) {
    it(`is reported as ${JSON.stringify(opener)}, even with no end marker`, () => {
      const [{ status, problems }] = review(`${opener}\nload: 0.9\n-->\n`);
      assert.equal(status, "broken");
      assert.match(problems[0].message, /misspelt/);
    });
  }

  for (const closer of [
    "<!-- / waitline -->",
    "<!-- end waitline -->",
    "<!-- /waitline queue -->",
  ]) {
    it(`is reported as ${closer}`, () => {
      const reviews = review(emptyBlock().replace("<!-- /waitline -->", closer));
      assert.equal(reviews.length, 1);
      assert.match(reviews[0].problems[0].message, /misspelt/);
    });
  }

  it("is not text that only speaks of one", () => {
    const texts = [
      "<!-- waitline: keep these up to date -->",
      "<!-- Waitline: summary of the tables below -->",
      "<!-- waitline-disable -->",
      "Write ``<!--- waitline queue`` or \\<!-- waitline queue, or <code><!-- /waitline --></code>",
    ];
    assert.deepEqual(review(texts.join("\n\n")), []);
  });
});

describe("a document that is parsed in parts", () => {
  const commentsIn = (text, syntax, size) =>
    [...outlinesOf(text, syntax, size)].flatMap(({ lines, elements, settled }) =>
      elements
        .filter(({ type, first }) => type === "html_block" && first < settled)
        .flatMap(({ first, end, depth }) =>
          lines
            .slice(first, end)
            .filter((line) => line.text.includes(`${DELIMITERS[syntax].open} /waitline`))
            .map(({ row }) => [row, depth]),
        ),
    );

  it("has the markers that it has when parsed whole", () => {
    const lead = fc.constantFrom("", "", "> ", "- ", "  ", "    ", "1. ", "   ", "> - ", ">   ");
    const rest = fc.constantFrom(
      ...["", "", "a", "```", "# b", "!!! note", "| c |", "| - |", "<!--", "-->"],
      ...["<!-- /waitline -->", "<!-- /waitline -->", "{/* /waitline */}"],
    );
    const line = fc.tuple(lead, rest).map((parts) => `${parts.join("")}\n`);
    const text = fc.string({ unit: line, maxLength: 12, size: "max" });
    forAll(
      [text, fc.constantFrom("html", "mdx"), fc.integer({ min: 20, max: 60 })],
      (text, syntax, size) =>
        assert.deepEqual(commentsIn(text, syntax, size), commentsIn(text, syntax, Infinity)),
      500,
    );
  });

  const filler = "Some words of the user's, on a line that is about as long as most are.\n".repeat(
    1500,
  );
  const quoted = (text) => text.replace(/^/gm, "> ").replace(/ +$/gm, "");

  it("has a block updated at the end of a long quote, and none in a long fence", () => {
    assert.equal(update(quoted(filler + emptyBlock())), quoted(filler + freshBlock()));
    assert.deepEqual(findBlocks(`~~~\n${filler}${emptyBlock()}\n${filler}~~~`), []);
  });

  it("takes an insertion after the long paragraph that holds the cursor", () => {
    const text = `${filler}\n${filler}\nEnd\n`;
    const edit = insertion(text, 1.5 * filler.length, "<!-- x -->", "\n");
    assert.equal(applyEdits(text, [edit]), `${filler}\n${filler}\n<!-- x -->\n\nEnd\n`);
  });
});
