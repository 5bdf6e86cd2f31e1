import assert from "node:assert/strict";
import { range } from "d3-array";
import { evaluate, reviewDocument } from "../../../src/documents/review";
import { budgeted, openBudget } from "../../../src/extension/worker/budget";
import { emptyBlock, freshBlock, staleBlock } from "../../support/documents";

const GENEROUS = { block: 60_000, document: 60_000 };

function check(text, how, memory, budget) {
  return reviewDocument(text, assert.fail, budgeted(how, openBudget(memory, budget))).map(
    ({ status }) => status,
  );
}

describe("the editor's own checks", () => {
  it("recompute only the block that changed, in a 5 MB document with 200 blocks", () => {
    const prose = "A paragraph of the plan, with *some* words in it.\n\n".repeat(500);
    const text = range(200)
      .map((i) => `${prose}${freshBlock((i + 1) / 250)}\n\n`)
      .join("");
    assert.ok(text.length > 5e6);
    const computed = [];
    const counting = (request) => (computed.push(request.scenario.load), evaluate(request));
    const memory = new Map();

    assert.ok(check(text, counting, memory, GENEROUS).every((status) => status === "fresh"));
    assert.equal(computed.splice(0).length, 200);
    const edited = `New words\n\n${text.replace("load: 0.4 ", "load: 0.401 ")}`;
    assert.equal(check(edited, counting, memory, GENEROUS).indexOf("stale"), 99);
    assert.deepEqual(computed, [0.401]);
  });

  let attempts;
  function endless(request, open, draft) {
    if (!draft) attempts++;
    for (;;);
  }

  it("judge a costly block by its stamp", () => {
    const draftsOnly = (request, open, draft) =>
      draft ? evaluate(request, open, true) : undefined;
    const texts = [
      freshBlock(),
      staleBlock(),
      freshBlock().replace("0.5950", "0.5951"),
      emptyBlock(),
    ];
    assert.deepEqual(
      texts.flatMap((text) => check(text, draftsOnly, new Map(), GENEROUS)),
      ["fresh", "stale", "stale", "unchecked"],
    );
  });

  it("give up on a block that would never end, and do not try it again", () => {
    attempts = 0;
    const memory = new Map();
    for (const text of [freshBlock(), `Typed\n\n${freshBlock()}`]) {
      assert.deepEqual(check(text, endless, memory, { block: 200, document: 60_000 }), [
        "unchecked",
      ]);
    }
    assert.equal(attempts, 1);
  });

  it("stop trying once a document has spent its budget", () => {
    attempts = 0;
    const text = [0.1, 0.2, 0.3].map(freshBlock).join("\n\n");
    assert.deepEqual(
      check(text, endless, new Map(), { block: 200, document: 100 }),
      Array(3).fill("unchecked"),
    );
    assert.equal(attempts, 1);
  });
});
