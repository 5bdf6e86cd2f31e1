import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import prettier from "prettier";
import { findBlocks } from "../../../src/documents/blocks";
import { expectedOf, isFresh } from "../../../src/documents/freshness";
import { applyEdits, reviewDocument } from "../../../src/documents/review";
import { toLatex } from "../../../src/formats/latex";
import { toMarkdown } from "../../../src/formats/markdown";
import { toTerminal } from "../../../src/formats/terminal";
import { toText } from "../../../src/formats/text";
import { blockOf, review, statuses, update } from "../../support/documents";
import { bank, run } from "../../support/reports";

const PARTS = ["table", "chart", "answer"];
const pool = { load: 0.9, highFraction: 0.5 };
const optionsFor = (only) => ({ count: 3, only, ...(only === "chart" && { chart: "./q.svg" }) });

describe("the option only", () => {
  const views = { toMarkdown, toLatex, toTerminal: (text) => toTerminal(text, 80) };
  const words = { answer: ["ANSWER"], warnings: ["WARNING"], notes: ["NOTE"], basis: "INPUTS" };
  const shown = {
    table: ["CAPTION", "INPUTS", "NOTE", "PMF", "WARNING"],
    chart: ["INPUTS", "WARNING"],
    answer: ["ANSWER", "INPUTS", "WARNING"],
  };

  for (const only of PARTS) {
    it(`gives the ${only} with the warnings and the inputs, in every view`, () => {
      const text = toText(run("queue", pool, { ...optionsFor(only), chart: "./q.svg" }));
      for (const [name, view] of Object.entries(views)) {
        const page = view({ ...text, ...words, caption: "CAPTION" });
        const found = page.replace(/^!\[.*/m, "").match(/ANSWER|WARNING|NOTE|INPUTS|CAPTION|PMF/g);
        assert.deepEqual([...new Set(found)].sort(), shown[only], name);
      }
      assert.equal(toMarkdown(text).includes("](./q.svg)"), only === "chart");
    });
  }

  it("makes no list of the inputs alone", () => {
    const text = { ...toText(run("queue", pool, { columns: "pmf" })), ...words };
    assert.match(toMarkdown(text), /\n\n- NOTE\n- INPUTS$/);
    assert.match(toMarkdown({ ...text, notes: [] }), /\|\n\nINPUTS$/);
    assert.match(toTerminal({ ...text, notes: [] }, 80), /\n\nINPUTS$/);
  });

  it("needs a file for a chart", () => {
    assert.throws(() => run("queue", pool, { only: "chart" }), /needs a file.*\.svg/);
  });
});

describe("a block of one part", () => {
  /** Reviews a document, and applies its edits to it and to its chart. */
  function refresh({ text, svg }) {
    const [{ status, edit, picture, problems }] = reviewDocument(text, { chart: () => svg });
    const updated = { text: applyEdits(text, edit ? [edit] : []), svg: picture?.svg ?? svg };
    return { ...updated, status, problems };
  }

  for (const only of PARTS) {
    it(`goes stale and is updated, with only the ${only}`, () => {
      const written = refresh({ text: blockOf("queue", pool, optionsFor(only)) });
      assert.equal(refresh(written).status, "fresh");
      const changed = refresh({ ...written, text: written.text.replace("load: 0.9", "load: 0.8") });
      assert.equal(changed.status, "stale");
      assert.equal(changed.text, blockOf("queue", { ...pool, load: 0.8 }, optionsFor(only)));
      assert.equal(refresh(changed).status, "fresh");
    });

    it(`keeps what a user adds, with only the ${only}`, () => {
      const block = blockOf("queue", pool, optionsFor(only)).replace("load: 0.9", "load: 0.8");
      for (const added of ["Mine.", "- Mine", "42", "![](mine.png)", "| 1 |\n| - |\n| 2 |"]) {
        for (const place of [/(?<=^-->\n\n)/m, /(?=<!-- \/)/]) {
          const text = block.replace(place, `${added}\n\n`);
          const after = refresh({ text });
          assert.match(after.problems[0].message, /did not write/, added);
          assert.equal(after.text, text);
        }
      }
    });
  }

  it("may become any other part, or the whole", () => {
    const blocks = [...PARTS, undefined].map((only) => blockOf("queue", pool, optionsFor(only)));
    const bodyAt = (block) => findBlocks(block)[0].body.start;
    for (const from of blocks) {
      for (const to of blocks) {
        const text = to.slice(0, bodyAt(to)) + from.slice(bodyAt(from));
        assert.equal(refresh({ text }).text, to);
      }
    }
  });

  it("goes stale when a release corrects the numbers of its chart", () => {
    const request = { report: "queue", scenario: pool, options: optionsFor("chart") };
    const block = blockOf("queue", pool, request.options);
    const { start, end } = findBlocks(block)[0].body;
    const result = run("queue", pool, request.options);
    const { table } = run("queue", { ...pool, load: 0.8 }, request.options);
    const holds = (now) => isFresh(block.slice(start, end), expectedOf(now, request), request);
    assert.deepEqual([holds(result), holds({ ...result, table })], [true, false]);
  });

  it("can be made from a block of the first release, which has no stamp", () => {
    const stored = readFileSync(join(__dirname, "../../fixtures/blocks-v1.md"), "utf8");
    const { start, end } = findBlocks(stored).find(({ report }) => report === "queue");
    const text = stored
      .slice(start, end)
      .replace(/options:(?: \{|\n( +))/, (opening, indent) =>
        indent ? `${opening}only: answer\n${indent}` : `${opening} only: answer,`,
      );
    assert.deepEqual(statuses(text), ["stale"]);
    assert.doesNotMatch(update(text), /^\|/m);
  });
});

describe("the option label", () => {
  it("puts the caption under the table, in a block that Prettier leaves fresh", async () => {
    for (const label of ["tbl-pmf", "tbl:pmf", "tbl-a_b.2"]) {
      const text = `${blockOf("queue", { ...bank, title: ":: *A* {#b}" }, { count: 2, label })}\n`;
      assert.equal(/\|\n\n: [^{\n]+ \{#(.*)\}\n\n/.exec(text)[1], label);
      assert.doesNotMatch(text, /^\*\*| &#123;/m);
      assert.equal(await prettier.format(text, { parser: "markdown" }), text);
      const wrapped = await prettier.format(text, { parser: "markdown", proseWrap: "always" });
      assert.deepEqual([...statuses(text), ...statuses(wrapped)], ["fresh", "fresh"]);
    }
  });

  it("makes its block stale when it changes", () => {
    const labelled = (label) => blockOf("queue", pool, { count: 2, label });
    assert.equal(update(labelled("tbl-a").replace("tbl-a", "tbl-b")), labelled("tbl-b"));
  });

  it("refuses what no tool could refer to", () => {
    for (const label of ["pmf", "fig-pmf", "tbl-", "tbl-a b", "tbl-a}", "tbl-a.", "tbl-a--b", 3]) {
      assert.throws(() => run("queue", pool, { label }), /must be like tbl-/);
    }
    assert.throws(() => run("queue", pool, { label: "tbl-a", only: "answer" }), /leaves out/);
  });

  it("is refused in MDX, which would take it for code", () => {
    const inputs = "{ load: 0.9, highFraction: 0.5, options: { label: tbl-a } }";
    const [{ problems }] = review(`{/* waitline queue ${inputs} */}\n\n{/* /waitline */}\n`);
    assert.match(problems[0].message, /MDX cannot read/);
  });
});
