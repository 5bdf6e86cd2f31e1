import assert from "node:assert/strict";
import { attempt, WaitlineError } from "../../../src/errors";
import { exampleForm, withScenario } from "../../../src/panel/form";
import { scenarioOf } from "../../../src/panel/variants";
import { storedForm } from "../../../src/panel/form-schema";
import * as serving from "../../../src/panel/serving";
import { scenarioLine } from "../../../src/panel/summaries";
import { checkScenario } from "../../../src/scenario/check";
import { parseScenario } from "../../../src/scenario/parse";
import { DISCIPLINES } from "../../../src/scenario/values/discipline";
import { writeYaml } from "../../../src/scenario/write";

const withRates = (form, change) => ({ ...form, rates: { ...form.rates, ...change } });
const choose = (form, label) =>
  serving.withChoice(
    form,
    serving.listChoices(form).find((choice) => choice.label.startsWith(label)),
  );
const typed = {
  weight: "2",
  deadline: "1 min",
  reserved: "1",
  maxServers: "6",
  interrupts: "true",
};
const filled = withRates(exampleForm, {
  levels: exampleForm.rates.levels.map((level) => ({ ...level, ...typed })),
});
const keysIn = (form) =>
  scenarioOf(form).levels.map((level) =>
    Object.keys(level)
      .filter((key) => key in typed)
      .join(),
  );
const opened = (text) =>
  storedForm(JSON.parse(JSON.stringify(withScenario(filled, parseScenario(text)))));

describe("the panel's choice of who is served next", () => {
  it("lets through the fields of each choice, and keeps the others", () => {
    let form = filled;
    const seen = serving.listChoices(form).map((choice) => {
      form = serving.withChoice(form, choice);
      assert.equal(serving.currentChoice(form), choice);
      return [checkScenario(scenarioOf(form)).discipline, ...keysIn(form)];
    });
    assert.deepEqual(seen, [
      [undefined, "", ""],
      [undefined, "reserved,maxServers", "maxServers"],
      [undefined, "interrupts", ""],
      ["preemptive", "", ""],
      ["fifo", "", ""],
      ["accumulating", "weight", "weight"],
      ["deadline", "deadline", "deadline"],
      ["weighted", "weight", "weight"],
    ]);
    assert.deepEqual(choose(form, "Highest"), filled);
  });

  it("adds kept or capped servers to another choice", () => {
    const form = serving.withServerRules(choose(filled, "Earliest"), true);
    assert.deepEqual(keysIn(form), ["deadline,reserved,maxServers", "deadline,maxServers"]);
    assert.deepEqual(keysIn(serving.withServerRules(form, false)), ["deadline", "deadline"]);
  });

  it("lapses with the second level, as does the target on all", () => {
    const two = withRates(choose(filled, "Priority grows"), { target: "mean queue < 1" });
    const one = withRates(two, { levels: two.rates.levels.slice(0, 1) });
    const { discipline, target } = scenarioOf(one);
    assert.deepEqual([discipline, target, ...keysIn(one)], [undefined, undefined, ""]);
    assert.ok(serving.offersChoice(two) && !serving.offersChoice(one));
  });

  it("is kept apart for the paper's form", () => {
    const paper = choose({ ...choose(filled, "Keep"), kind: "paper" }, "First come");
    assert.equal(scenarioOf(paper).discipline, "fifo");
    assert.deepEqual(scenarioOf({ ...paper, kind: "rates" }), scenarioOf(choose(filled, "Keep")));
  });

  it("opens and saves back whole every valid mix of the keys", () => {
    const extras = ["", "reserved: 1", "reserved: 0", "maxServers: 2", "interrupts: yes"];
    let valid = 0;
    for (const discipline of ["", "FCFS", ...DISCIPLINES]) {
      const top = discipline && `discipline: ${discipline} # why\ntarget: p99 queue <= 20 # all\n`;
      const own = { weighted: "weight: 3", deadline: "deadline: 0" }[discipline];
      const level = (...keys) =>
        [
          "  - arrivals: 5/h\n    target: 80/20\n",
          ...[own, ...keys].filter(Boolean).map((key) => `    ${key} # note\n`),
        ].join("");
      for (const extra of extras) {
        for (const levels of [
          level(extra),
          level(extra) + level("interrupts: false", "maxServers: 3"),
        ]) {
          const text = `servers: 4\nserviceTime: 1 min\n${top}levels:\n${levels}`;
          if (attempt(() => parseScenario(text)) instanceof WaitlineError) continue;
          assert.equal(writeYaml(scenarioOf(opened(text)), text), text);
          valid++;
        }
      }
    }
    assert.equal(valid, 58);
  });

  it("gives a flat file levels when it gains a target on all", () => {
    const text = "serviceTime: 1 min\narrivals: 5/h\ntarget: 80/20 # own\ndiscipline: fifo\n";
    assert.equal(writeYaml(scenarioOf(opened(text)), text), text);
    const scenario = scenarioOf(withRates(opened(text), { target: "mean queue < 1" }));
    assert.deepEqual(parseScenario(writeYaml(scenario, text)), scenario);
  });

  it("stands in the folded line, with the fields in use", () => {
    assert.equal(scenarioLine(filled), scenarioLine(exampleForm));
    assert.match(scenarioLine(choose(filled, "Chosen")), /h \(interrupts\) · Regular 65\/h$/);
    assert.match(
      scenarioLine(withRates(choose(filled, "Earliest"), { target: "p99 queue < 9" })),
      /target for all levels p99 queue < 9 · earliest deadline first · .* \(deadline 1 min\)$/,
    );
  });
});
