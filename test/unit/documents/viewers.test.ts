import assert from "node:assert/strict";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { Fragment, jsx, jsxs } from "preact/jsx-runtime";
import prettier from "prettier";
import { findBlocks } from "../../../src/documents/blocks";
import { rewriteBlock } from "../../../src/documents/compose";
import { applyEdits, evaluate } from "../../../src/documents/review";
import { reports } from "../../../src/reports";
import { blockOf, everyBlock, review, statuses, update } from "../../support/documents";
import { bank, HOSTILE_NAMES } from "../../support/reports";

const marks = [
  ..."\\`*_[](){}<>|&~$^@:#!-.+\"'%/=;",
  ..."a 1 www. http:// &lt; 優 🚑 ครั้ง कि".split(" "),
  " ",
];
const NAMES = [
  ...HOSTILE_NAMES,
  "優先",
  ...fc
    .sample(fc.string({ unit: fc.constantFrom(...marks), minLength: 1, maxLength: 9 }), {
      seed: 1,
      numRuns: 150,
    })
    .map((name) => name.replace(/\s+/g, " ").trim() || "x"),
];

/** A document in which each name is a title and a level, followed by every report. */
function documentIn(syntax) {
  const named = NAMES.map((name) =>
    blockOf(
      "summary",
      { ...bank, title: name, levels: [{ name, arrivals: "5/h" }] },
      {},
      { syntax },
    ),
  );
  const every = everyBlock({ syntax });
  return `# Plan\n\n${[...named, ...every].join("\n\n")}\n`;
}

/** Compiles and runs MDX with GitHub's extensions, and gives the text of each element of a type. */
async function mdxTexts(source, format) {
  const [{ evaluate }, gfm] = await Promise.all([import("@mdx-js/mdx"), import("remark-gfm")]);
  const options = { Fragment, jsx, jsxs, format, remarkPlugins: [gfm.default] };
  const page = (await evaluate(source, options)).default({});
  const children = (node) => [node?.props?.children ?? []].flat();
  const text = (node) => (typeof node === "string" ? node : children(node).map(text).join(""));
  const all = (node, type) =>
    node?.type === type ? [node] : children(node).flatMap((child) => all(child, type));
  return {
    captions: all(page, "strong").map(text),
    cells: all(page, "tbody").map((body) => text(all(body, "td")[0])),
  };
}

function assertShowsNames({ captions, cells }, shown = (name) => name) {
  assert.deepEqual(cells.slice(0, NAMES.length), NAMES.map(shown));
  NAMES.forEach((name, i) => assert.ok(captions[i].startsWith(shown(name)), captions[i]));
}

for (const [syntax, parser, format] of [
  ["html", "markdown", "md"],
  ["mdx", "mdx", "mdx"],
]) {
  describe(`what we write in ${parser}`, () => {
    let text;
    before(() => (text = documentIn(syntax)));

    it("is fresh", () => {
      assert.deepEqual(statuses(text), Array(NAMES.length + reports.length).fill("fresh"));
    });

    it("passes Prettier's check", async () =>
      assert.equal(await prettier.format(text, { parser }), text));

    it("compiles, and shows users' text unchanged under GitHub's rules", async () => {
      assertShowsNames(await mdxTexts(text, format));
    });

    if (syntax === "mdx") return;

    it("shows users' text unchanged in the parser of VS Code's preview", () => {
      const markdown = new MarkdownIt({ html: true, linkify: true });
      const html = markdown.render(text).replace(/<!--[^]*?-->|<\/?a\b[^>]*>/g, "");
      const captions = html.match(/(?<=<p><strong>).*/g);
      const cells = html.match(/(?<=<tbody>\n<tr>\n<td[^>]*>).*(?=<\/td>)/g);
      assertShowsNames({ captions, cells }, markdown.utils.escapeHtml);
    });

    it("gives a site's templates and R Markdown nothing to run, even in a comment", () => {
      assert.doesNotMatch(text, /\{[{%#]|`/);
    });

    it("passes markdownlint, once its limit on a line's length is off", async () => {
      const { lint } = await import("markdownlint/sync");
      const strings = {
        plan: `# Plan\n\n${blockOf("summary", { ...bank, levels: [{ name: "優先", arrivals: "5/h" }] })}\n\n${blockOf("queue", bank, { count: 3 })}\n`,
      };
      assert.deepEqual(lint({ strings, config: { MD013: false } }).plan, []);
    });
  });
}

describe("a block in MDX", () => {
  const typed = (load) =>
    `{/* waitline queue\nload: ${load} # a note\nhighFraction: 0.5\n*/}\n{/* /waitline */}\n`;
  const inTabs = (block) =>
    `<Tabs>\n  <Tab value="a">\n${block.replace(/^(?=.)/gm, "    ")}  </Tab>\n</Tabs>\n`;

  it("may be typed on several lines, indented inside a component", async () => {
    const updated = update(inTabs(typed(0.9)));
    assert.equal(updated, inTabs(update(typed(0.9))));
    assert.deepEqual(statuses(updated), ["fresh"]);
    assert.deepEqual(statuses(updated.replace("0.9", "0.8")), ["stale"]);
    assert.equal((await mdxTexts(update(typed(0.9)), "mdx")).cells[0], "0");
  });

  it("is left alone in a code fence, however far that is indented", () => {
    assert.deepEqual(review(inTabs(`\`\`\`mdx\n${typed(0.9)}\`\`\`\n`)), []);
  });

  it("gets an error on the very value, and names its own end marker", () => {
    const [{ problems }] = review(
      "{/* waitline queue { load: lots, highFraction: 1 } */}\n{/* /waitline */}",
    );
    assert.deepEqual([problems[0].line, problems[0].column], [1, 28]);
    assert.match(
      review("{/* waitline queue */}")[0].problems[0].message,
      /Add \{\/\* \/waitline \*\/\}/,
    );
  });

  it("keeps its shape when it gets new inputs", () => {
    const inputs = { report: "queue", scenario: { load: 0.7, highFraction: 0.5 }, options: {} };
    const inserted = (load) =>
      `${blockOf("queue", { load, highFraction: 0.5 }, {}, { syntax: "mdx" })}\n`;
    for (const block of [inserted, (load) => update(typed(load))]) {
      const text = block(0.9);
      const edits = rewriteBlock(text, findBlocks(text)[0], inputs, evaluate(inputs).text);
      assert.equal(applyEdits(text, edits), block(0.7));
    }
  });
});
