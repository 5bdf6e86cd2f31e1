import assert from "node:assert/strict";
import { findBlocks } from "../../../src/documents/blocks";
import { rewriteBlock } from "../../../src/documents/compose";
import { insertion } from "../../../src/documents/insertion";
import { applyEdits, evaluate } from "../../../src/documents/review";
import { assertRefuses } from "../../support/assert";
import { freshBlock, statuses } from "../../support/documents";

/** Inserts where the text has a ^. */
function inserted(marked, content = "<!-- x -->", ending = "\n") {
  const text = marked.replace("^", "");
  return applyEdits(text, [insertion(text, marked.indexOf("^"), content, ending)]);
}

describe("an insertion goes on lines of its own", () => {
  const CASES = {
    "in an empty document": ["^", "<!-- x -->\n"],
    "on a blank line": ["a\n\n^\nb\n", "a\n\n<!-- x -->\n\nb\n"],
    "after the paragraph that holds the cursor": ["a ^b\nc\n\nd\n", "a b\nc\n\n<!-- x -->\n\nd\n"],
    "before a paragraph, from its very start": ["^a\n", "<!-- x -->\n\na\n"],
    "after a last line with no end": ["a^", "a\n\n<!-- x -->\n"],
    "after a code fence": ["```\n^\n```\nb", "```\n\n```\n\n<!-- x -->\n\nb"],
    "after front matter": ["^---\na: 1\n---\nb", "---\na: 1\n---\n\n<!-- x -->\n\nb"],
    "inside a list item": ["- a^\n- b\n", "- a\n\n  <!-- x -->\n\n- b\n"],
    "inside an admonition": ["!!! note\n    a^\n", "!!! note\n    a\n\n    <!-- x -->\n"],
    "after an admonition, from its title": [
      "!!! no^te\n    a\nb",
      "!!! note\n    a\nb\n\n<!-- x -->\n",
    ],
    "inside a quote": ["> a^\n", "> a\n>\n> <!-- x -->\n"],
  };
  for (const [place, [before, after]] of Object.entries(CASES)) {
    it(place, () => assert.equal(inserted(before), after));
  }

  it("with the document's line ends", () => {
    assert.equal(inserted("a^\r\n", "<!--\n-->", "\r\n"), "a\r\n\r\n<!--\r\n-->\r\n");
  });

  it("after a block that holds the cursor", () => {
    assert.deepEqual(statuses(inserted(freshBlock().replace("**", "*^*"), freshBlock(0.5))), [
      "fresh",
      "fresh",
    ]);
  });

  it("and never into a fence that does not end", () => {
    assertRefuses(() => inserted("```\n^code"), /never ends/);
  });
});

describe("writing new inputs back to a block", () => {
  const inputs = {
    report: "queue",
    scenario: { load: 0.7, highFraction: 0.5 },
    options: { count: 3 },
  };
  const rewritten = (text) =>
    applyEdits(text, rewriteBlock(text, findBlocks(text)[0], inputs, evaluate(inputs).text));

  it("keeps its comments, its indent and the text around it", () => {
    const quoted = (block) =>
      `Before\n\n${block.replace(/^/gm, "> ").replace(/ $/gm, "")}\n\nAfter`;
    assert.equal(rewritten(quoted(freshBlock(0.9))), quoted(freshBlock(0.7)));
  });

  it("is refused when the block holds the user's words", () => {
    assertRefuses(
      () => rewritten(freshBlock().replace("<!-- /", "Mine.\n\n<!-- /")),
      /did not write/,
    );
  });
});
