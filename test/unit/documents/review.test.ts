import assert from "node:assert/strict";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import prettier from "prettier";
import { findBlocks } from "../../../src/documents/blocks";
import { applyEdits, rebaseEdits } from "../../../src/documents/review";
import {
  blockOf,
  everyBlock,
  emptyBlock,
  freshBlock,
  review,
  staleBlock,
  statuses,
  update,
} from "../../support/documents";
import { forAll } from "../../support/property";
import { bank, exampleText, HOSTILE_NAMES } from "../../support/reports";

const indent = (text, by) => text.replace(/^/gm, by).replace(/ +$/gm, "");
const render = (text) => new MarkdownIt({ html: true }).render(text);

describe("a block", () => {
  it("is stale when its inputs change, and fresh after an update", () => {
    assert.deepEqual(statuses(`${freshBlock()}\n\n${staleBlock()}`), ["fresh", "stale"]);
    assert.equal(update(staleBlock(0.8)), freshBlock(0.8));
  });

  it("is stale when one digit of its table is changed, or a row is gone", () => {
    assert.deepEqual(statuses(freshBlock().replace("0.5950", "0.5951")), ["stale"]);
    assert.deepEqual(statuses(freshBlock().replace(/^\| +2 .*\n/m, "")), ["stale"]);
  });

  it("is stale, and no more, when a level is renamed", () => {
    assert.deepEqual(statuses(blockOf("summary", bank).replace("name: Regular", "name: Other")), [
      "stale",
    ]);
  });

  it("is not a comment that merely speaks of Waitline", () => {
    assert.deepEqual(
      review("<!-- Waitline tables below are generated; run waitline update -->"),
      [],
    );
  });

  it("of any report is fresh as it is inserted", () => {
    for (const block of everyBlock()) assert.deepEqual(statuses(block), ["fresh"], block);
  });

  it("gets an error on the very value, also inside a quote", () => {
    const [{ status, problems }] = review(`Text\n\n${indent(emptyBlock("lots"), "> ")}`);
    const { line, column, length } = problems[0];
    assert.deepEqual([status, line, column, length], ["broken", 4, 9, 4]);
    const [option] = review(emptyBlock().replace("count: 3", "count: -3"))[0].problems;
    assert.deepEqual([option.line, option.column], [4, 19]);
  });

  it("is refused past the limits of a table in a document", () => {
    const messageFor = (text) => review(text)[0].problems[0].message;
    assert.match(
      messageFor(emptyBlock().replace("count: 3", "count: 2001")),
      /limit of 2,000 rows/,
    );
    assert.match(
      messageFor(emptyBlock().replace("queue", "joint").replace("count: 3", "columns: 101")),
      /limit of 100 columns/,
    );
  });

  it("follows the scenario file that it names", () => {
    const text = update(
      "<!-- waitline summary\nscenario: ./bank.waitline.yaml\n-->\n<!-- /waitline -->",
      () => exampleText("bank"),
    );
    const withServers = (servers) => () =>
      exampleText("bank").replace("servers: 8", `servers: ${servers}`);
    assert.deepEqual(statuses(text, withServers(8)), ["fresh"]);
    assert.deepEqual(statuses(text, withServers(9)), ["stale"]);
    assert.match(
      review(text, withServers("x"))[0].problems[0].message,
      /bank.waitline.yaml:\d+:10: servers/,
    );
  });
});

describe("an update", () => {
  it("changes no byte outside the markers, nor the comment", () => {
    const around = (block) => `\uFEFF#  Title \t\n\n\n${block}\ntrailing  \n\n* no final newline`;
    assert.equal(update(around(staleBlock(0.8))), around(freshBlock(0.8)));
  });

  it("keeps CRLF", () => {
    const crlf = (text) => `Text\n\n${text}\n`.replaceAll("\n", "\r\n");
    assert.equal(update(crlf(staleBlock(0.8))), crlf(freshBlock(0.8)));
  });

  it("changes nothing the second time", () => {
    const once = update(`${staleBlock()}\n\n${emptyBlock()}`);
    assert.deepEqual(
      review(once).map(({ edit }) => edit),
      [undefined, undefined],
    );
  });

  const LEFT_ALONE = {
    "a code fence": `\`\`\`markdown\n${staleBlock()}\n\`\`\``,
    "a fence of tildes in a list": `- item\n\n${indent(`~~~\n${staleBlock()}\n~~~`, "  ")}`,
    "indented code": `Text\n\n${indent(staleBlock(), "    ")}`,
    "indented code in an admonition": `!!! note\n\n${indent(staleBlock(), "        ")}`,
    "inline code": "Write `<!-- waitline queue\nload: 0.9 -->` and `<!-- /waitline -->`.",
    "front matter": `---\nnote: |\n${indent(staleBlock(), "  ")}\n---\n`,
    "<pre>": `<pre>\n${staleBlock()}\n</pre>`,
  };
  for (const [place, text] of Object.entries(LEFT_ALONE)) {
    it(`leaves a block inside ${place} alone`, () => assert.deepEqual(review(text), []));
  }

  const NESTED = {
    "a list item": (block) => `1. item\n\n${indent(block, "   ")}\n\n2. next`,
    "the first line of a list item": (block) => `- ${indent(block, "  ").trimStart()}`,
    "a quote": (block) => indent(block, "> "),
    "a list in a quote": (block) => indent(`- item\n\n${indent(block, "  ")}`, "> "),
    "a MkDocs admonition": (block) => `!!! note "Mind"\n\n${indent(block, "    ")}\n\nAfter`,
    "a tab in a folded admonition": (block) => `??? tip\n    === "A"\n${indent(block, "        ")}`,
    "<details>": (block) => `<details>\n<summary>More</summary>\n${block}\n</details>`,
  };
  for (const [place, nest] of Object.entries(NESTED)) {
    it(`works in ${place}, and keeps its indent`, () => {
      assert.equal(update(nest(staleBlock(0.8))), nest(freshBlock(0.8)));
      if (!place.includes("admonition")) assert.match(render(nest(freshBlock(0.8))), /<table>/);
    });
  }

  const stale = staleBlock();
  const REPORTED = {
    "no end marker": [`${stale.replace("<!-- /waitline -->", "")}\nMy text`, /no end marker/],
    "no start marker": ["Text\n\n<!-- /waitline -->", /has no start/],
    "a paragraph after its table": [
      stale.replace("<!-- /", "My words.\n\n<!-- /"),
      /did not write/,
    ],
    "a paragraph before its caption": [stale.replace("\n**", "\nMy words.\n\n**"), /did not write/],
    "words added to its caption": [stale.replace("on average", "on a normal day"), /did not write/],
    "a line tacked on its table": [stale.replace("|\n\n", "|\nMy words.\n\n"), /did not write/],
    "an item added to its notes": [
      stale.replace("|\n\n", "|\n\n- Ask finance.\n- "),
      /did not write/,
    ],
    "a second table": [stale.replace("<!-- /", "| a |\n| - |\n| b |\n\n<!-- /"), /did not write/],
    "a footnote in its caption": [stale.replace("moment.**", "moment.** [^1]"), /did not write/],
    "words in a row": [stale.replace("|\n\n", "|\n| Note | ask finance |\n\n"), /did not write/],
    "a column of its own": [stale.replace("Low tail |", "Low tail | Comment |"), /did not write/],
    "a table of the user's": [
      emptyBlock().replace("<!-- /", "| Owner |\n| - |\n| Operations |\n<!-- /"),
      /did not write/,
    ],
    "a code fence inside": [stale.replace("<!-- /", "```\nx\n```\n\n<!-- /"), /did not write/],
  };
  for (const [fault, [text, message]] of Object.entries(REPORTED)) {
    it(`reports a block with ${fault}, and leaves it as it is`, () => {
      assert.notEqual(text, stale);
      assert.match(review(text)[0].problems[0].message, message);
      assert.equal(update(text), text);
    });
  }

  it("does not let a block with no end swallow the text up to the next block", () => {
    const unended = `${stale.replace("<!-- /waitline -->", "")}My text\n\n`;
    assert.equal(update(unended + staleBlock(0.7)), unended + freshBlock(0.7));
  });

  it("follows its block when the text has moved meanwhile, and spares a block that was edited", () => {
    const before = `${staleBlock(0.8)}\n\n${staleBlock(0.7)}`;
    const after = `New text\n\n${staleBlock(0.6)}\n\n${staleBlock(0.7)}`;
    const edits = rebaseEdits(
      before,
      review(before).map(({ edit }) => edit),
      after,
    );
    assert.equal(applyEdits(after, edits), `New text\n\n${staleBlock(0.6)}\n\n${freshBlock(0.7)}`);
  });
});

describe("a table is not stale", () => {
  for (const proseWrap of ["preserve", "always", "never"]) {
    it(`once Prettier has formatted it with proseWrap ${proseWrap}`, async () => {
      const levels = [...HOSTILE_NAMES, "優先"].map((name) => ({
        name,
        arrivals: "5/h",
        target: "99.9/1",
      }));
      const text = blockOf("summary", { ...bank, levels }).replace(/ +\|/g, " |");
      const formatted = await prettier.format(text, { parser: "markdown", proseWrap });
      assert.notEqual(formatted.trim(), text);
      assert.deepEqual(statuses(formatted), ["fresh"]);
    });
  }

  it("when another machine's last bit rounds a digit the other way", () => {
    // P(low = 1) is 0.125 here, half way between two roundings.
    const inputs = ["queue", { load: 0.5, highFraction: 0 }, { count: 3, digits: 2 }];
    const [low, high] = [-1, 1].map((side) =>
      blockOf(...inputs, { adjust: (x) => x * (1 + side * Number.EPSILON) }),
    );
    assert.notEqual(low, high);
    assert.deepEqual(statuses(`${low}\n\n${high}`), ["fresh", "fresh"]);
  });

  it("when it prints more digits than two machines share", () => {
    const nudged = blockOf("queue", bank, { digits: 15 }, { adjust: (x) => x * (1 + 1e-14) });
    assert.deepEqual(statuses(nudged), ["fresh"]);
  });
});

describe("a level's name", () => {
  for (const name of HOSTILE_NAMES) {
    it(`${name} survives an update as text`, () => {
      const text = blockOf("summary", { ...bank, levels: [{ name, arrivals: "5/h" }] });
      const updated = update(text.replace("servers: 8", "servers: 9"));
      assert.equal(
        updated,
        blockOf("summary", { ...bank, servers: 9, levels: [{ name, arrivals: "5/h" }] }),
      );
      const shown = render(updated).replace(/<!--[^]*?-->/g, "");
      assert.ok(shown.includes(`>${new MarkdownIt().utils.escapeHtml(name)}</td>`));
      assert.doesNotMatch(shown, /<img|arrivals:/);
    });
  }
});

describe("arbitrary Markdown", () => {
  const words =
    "\n|\n\n|\r\n|\r|> |- |1. |  |    |\t|```|---|<!--|-->|<!-- waitline |<!-- waitline queue\n|<!-- /waitline -->|{/* waitline queue |*/}|{/* /waitline */}|!!! note\n|<Tab>|<pre>|<details>|text|\0|\uFEFF".split(
      "|",
    );
  const pieces = fc.constantFrom(...words, `\n${staleBlock()}\n`, emptyBlock(), "| a |\n| - |\n");
  const outside = (text) =>
    applyEdits(
      text,
      findBlocks(text).map(({ body }) => ({ ...body, text: "" })),
    );

  it("is reviewed without a crash, and an update touches only bodies and then settles", () => {
    forAll(
      [
        fc.oneof(
          fc.string({ unit: "binary" }),
          fc.string({ unit: pieces, maxLength: 14, size: "max" }),
        ),
      ],
      (text) => {
        const updated = update(text);
        assert.equal(outside(updated), outside(text));
        assert.equal(update(updated), updated);
      },
      1500,
    );
  });
});
