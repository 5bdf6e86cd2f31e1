import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../scripts/project";
import { applyEdits } from "../../../src/documents/review";
import { check, review } from "../../../src/extension/worker/block-jobs";
import { openBudget } from "../../../src/extension/worker/budget";
import { readingInDocument } from "../../../src/extension/worker/reading-jobs";
import * as jobs from "../../../src/extension/worker/value-jobs";
import { folderWith } from "../../support/cli";
import { freshBlock } from "../../support/documents";

const FILES = {
  "one.waitline.yaml": "servers: 1\nserviceTime: 1 min\nlevels: [{ arrivals: 30/h }]\n",
  "two.waitline.yaml": `servers: 1
serviceTime: 1 min
levels:
  - { name: "A, B", arrivals: 15/h, target: 80% within 2 min }
  - { name: C, arrivals: 15/h }
variants: { Two: { servers: 2 } }
`,
};
const one = { file: "./one.waitline.yaml" };
const two = { file: "./two.waitline.yaml" };

describe("live values in the editor", () => {
  let root;
  before(() => (root = folderWith(FILES)));
  const snapshot = (text = "") => ({
    uri: "a.md",
    text,
    location: { root, path: join(root, "a.md") },
  });
  const labels = (choices) => choices.map(({ label }) => label);
  const statuses = (text) => review(snapshot(text), () => {}).map(({ status }) => status);

  /** Writes a value in the place of the § in `text`. */
  function insert(text, source, asked) {
    const start = text.indexOf("§");
    const plain = text.replace("§", "");
    const value = { ...snapshot(plain), source, selection: { start, end: start }, ...asked };
    return applyEdits(
      plain,
      jobs.writeNewValue(value, () => {}),
    );
  }

  it("offer only the measures, levels and variants that the scenario has", () => {
    const choices = (source) => jobs.valueChoices({ ...snapshot(), source });
    const levels = (source, measure) =>
      labels(jobs.valueLevels({ ...snapshot(), source, measure }));
    const offers = (source, name) => choices(source).measures.some((each) => each.written === name);
    assert.deepEqual(
      [offers(one, "met"), offers(two, "met"), offers(two, "cost")],
      [false, true, false],
    );
    assert.deepEqual(labels(choices(two).variants), ["as it is", "Two"]);
    assert.deepEqual([levels(one, "meanWait"), levels(two, "busy")], [[], []]);
    assert.deepEqual(levels(two, "meanWait"), ["A, B", "C", "All levels together"]);
    assert.deepEqual(levels(two, "achieved"), ["A, B"]);
  });

  it("are written filled, and fresh", () => {
    // With two servers and half an erlang, Erlang C is 1/10.
    const text = insert("Only § wait.", two, { measure: "waited", level: "A, B", variant: "Two" });
    assert.match(text, /^Only <span data-waitline="from: .\/two.*">10(.0)?%<\/span> wait.$/);
    assert.deepEqual(statuses(text), ["fresh"]);
  });

  it("give a block an id once, which no other block or value uses", () => {
    const orphan = '<span data-waitline="from: queue, measure: load">1%</span>';
    const first = insert(`§ ${orphan}\n\n${freshBlock(0.9)}\n`, { block: 0 }, { measure: "load" });
    assert.match(first, /from: queue-2, measure: load">90%[^]*# a note[^]*id: queue-2/);
    const second = insert(`${first}\n§`, { block: 0 }, { measure: "servers" });
    assert.ok(second.startsWith(first));
    assert.deepEqual(statuses(second), ["fresh", "broken", "fresh", "fresh"]);
  });

  it("leave a block of an earlier release fresh as they name it", () => {
    const stored = readFileSync(join(ROOT, "test/fixtures/blocks-v2.md"), "utf8");
    const [block] = /<!-- waitline queue[^]*?\/waitline -->/.exec(stored);
    assert.deepEqual(statuses(insert(`${block}\n\n§`, { block: 0 }, { measure: "load" })), [
      "fresh",
      "fresh",
    ]);
  });

  it("can be of the scenario as it is, from a block that shows a variant", () => {
    const block =
      "<!-- waitline summary\nscenario: ./two.waitline.yaml\noptions: { variant: Two }\n-->\n<!-- /waitline -->\n\n";
    const source = { block: 0 };
    const servers = jobs
      .valueChoices({ ...snapshot(block), source })
      .variants.map(({ written }) =>
        insert(`${block}§`, source, { measure: "servers", variant: written }),
      )
      .map((text) => />(\d)<\/span>/.exec(text)[1]);
    assert.deepEqual(servers, ["1", "2"]);
  });

  it("are refused where they would not be live", () => {
    const value = insert("§", one, { measure: "load" });
    const inBlock = freshBlock().replace("-->\n", "-->\n§");
    for (const text of ["`a§`", "```\n§\n```", "<!-- § -->", value.replace("%", "§%"), inBlock]) {
      assert.throws(() => insert(text, one, { measure: "load" }), /cannot go in code/, text);
    }
  });

  it("say what they are under the pointer", () => {
    const text = insert("So §.", two, { measure: "p95Wait", level: "C", variant: "Two" });
    const at = (offset) => readingInDocument({ text, line: 1, column: offset + 1, offset });
    assert.equal(
      at(text.indexOf("</span>") - 1),
      "Time that 95% wait at most, for C, in the variant “Two”. A live value from ./two.waitline.yaml.",
    );
    assert.equal(at(0), undefined);
  });

  it("are left unchecked as you type if they cost too much", () => {
    const block = `<!-- waitline summary
servers: 2
serviceTime: 1
discipline: weighted
levels: [{ arrivals: 0.7, weight: 2 }, { arrivals: 0.7, weight: 1 }]
options: { id: a, clients: 1e8 }
-->
<!-- /waitline -->`;
    const text = `${block}\n\n<span data-waitline="from: a, measure: meanWait">1</span>`;
    assert.equal(check(snapshot(text)).at(-1).status, "unchecked");
  });

  it("are not worked out again for the next check", () => {
    const memory = new Map();
    assert.equal(
      openBudget(memory)({ asked: 1 }, () => "first"),
      "first",
    );
    assert.equal(openBudget(memory)({ asked: 1 }, assert.fail), "first");
  });
});
