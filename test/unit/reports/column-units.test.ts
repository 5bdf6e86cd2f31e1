import assert from "node:assert/strict";
import { toText } from "../../../src/formats/text";
import { parseScenario } from "../../../src/library";
import { bank, exampleText, run } from "../../support/reports";

const unitsIn = (cell) => cell.match(/(?<=\d )(µs|ms|s|min|h|d)\b/g) ?? [];

describe("a column of times", () => {
  const triage = parseScenario(exampleText("triage"));
  const simulated = { ...triage, serviceCv: 0.5 };
  for (const [report, scenario] of [
    ["summary", triage],
    ["summary", simulated],
    ["sweep", bank],
    ["wait", bank],
  ]) {
    it(`has one unit in ${report}, ${scenario === simulated ? "simulated" : "exact"}`, () => {
      const { header, rows } = toText(run(report, scenario, { clients: 20_000 }));
      const counts = header.map((_, j) => new Set(rows.flatMap((row) => unitsIn(row[j]))).size);
      assert.equal(Math.max(...counts), 1);
    });
  }

  it("keeps its values", () => {
    const { header, rows } = toText(run("summary", bank));
    assert.deepEqual(
      rows.map((row) => row[header.indexOf("Mean wait")]),
      ["19.5 s", "107 s"],
    );
  });
});
