import assert from "node:assert/strict";
import { checkScenario } from "../../../src/scenario/check";
import { parseScenario } from "../../../src/scenario/parse";
import { assertRefuses } from "../../support/assert";

/** The top's extra keys are on line 3, and the three levels on lines 5 to 7. */
const text = (top, ...levels) =>
  [
    "servers: 4",
    "serviceTime: 1 min",
    top,
    "levels:",
    ...["A", "B", "C"].map((name, i) => `  - { name: ${name}, arrivals: 5/h, ${levels[i] ?? ""} }`),
  ].join("\n");
const checked = (...parts) => ({
  ...checkScenario(parseScenario(text(...parts))),
  withChange: null,
});
const values = (key, ...parts) => checked(...parts).levels.map((level) => level[key]);
const within = (time) => `target: 80% within ${time}`;

describe("a discipline", () => {
  it("is read in the spellings that people use", () => {
    for (const [meant, spellings] of Object.entries({
      priority: "Priority; non-preemptive; strict priority; non-pre-emptive priority",
      fifo: "FCFS; FIFO; first come, first served; first-in first-out",
      preemptive: "pre-emptive; Preemptive priority; preemptive-resume",
      accumulating: "APQ; accumulating priority queue",
      deadline: "EDF; earliest deadline first",
      weighted: "Weighted; weighted random",
    })) {
      for (const spelling of spellings.split("; ")) {
        const level = { weighted: "weight: 1" }[meant] ?? within("1 min");
        const { discipline = "priority" } = checked(`discipline: ${spelling}`, level, level, level);
        assert.equal(discipline, meant, spelling);
      }
    }
  });

  it("takes weights and deadlines from the targets on the wait", () => {
    const levels = [
      within("2 min"),
      "target: [p99 response < 1 h, abandon < 1%, mean wait < 10 min]",
      "target: 90% done within 1 h",
    ];
    const times = [120, 600, 3600];
    assert.deepEqual(values("deadline", "discipline: deadline", ...levels), times);
    assert.deepEqual(
      values("weight", "discipline: accumulating", ...levels),
      times.map((time) => 1 / time),
    );
    assert.deepEqual(
      values("deadline", "discipline: deadline", "deadline: 0", ...levels.slice(1)),
      [0, 600, 3600],
    );
  });

  it("is unchanged by no servers reserved and no interrupting, on any level", () => {
    const harmless = "reserved: 0, interrupts: false";
    for (const top of ["", "discipline: fifo", "discipline: preemptive"]) {
      assert.deepEqual(checked(top, harmless, harmless, harmless), checked(top));
    }
    assert.deepEqual(checked("discipline: priority"), checked(""));
  });

  it("may reserve any number while the servers are still to be found", () => {
    const levels = [{ arrivals: 1, reserved: 9 }, { arrivals: 1 }];
    assert.equal(checkScenario({ serviceTime: 1, levels }).levels[0].reserved, 9);
  });

  it("goes with the paper's form if it needs nothing of a level", () => {
    const paper = (discipline) => checkScenario({ load: 0.9, highFraction: 0.5, discipline });
    assert.equal(paper("FCFS").discipline, "fifo");
    assertRefuses(() => paper("weighted"), /^discipline weighted .* cannot go with load/);
  });

  for (const [line, message, ...parts] of [
    [3, /^discipline "lifo" is not one .* fifo/, "discipline: lifo"],
    [3, /^discipline .* accumulating.* deadline/, "discipline: aging"],
    [3, /^discipline .* nearest is weighted/, "discipline: weighted round robin"],
    [3, /^reserved cannot go with levels/, "reserved: 1"],
    [3, /^target .* nobody is blocked/, "target: blocked < 1%"],
    [3, /^target has no unit/, "target: 80% within 20"],
    [5, /^reserved leaves no server for B.* keep 9 free/, "", "reserved: 9"],
    [6, /^reserved leaves no server for C.* keep 4 free/, "", "reserved: 2", "reserved: 2"],
    [5, /^reserved .* whole number/, "", "reserved: 0.5"],
    [5, /^reserved .* negative/, "", "reserved: -1"],
    [7, /^reserved acts on lower levels/, "", "", "", "reserved: 1"],
    [7, /^interrupts acts on lower levels/, "", "", "", "interrupts: true"],
    [5, /^interrupts is not used .* fifo/, "discipline: fifo", "interrupts: true"],
    [5, /^interrupts is not used .* preemptive/, "discipline: preemptive", "interrupts: true"],
    [5, /^interrupts .*must be true or false/, "", "interrupts: B"],
    [6, /^maxServers .* 1 or more/, "", "", "maxServers: 0"],
    [5, /^weight "0" must be more than 0/, "discipline: weighted", "weight: 0"],
    [5, /^weight is not used .* accumulating or weighted/, "", "weight: 2"],
    [5, /^weight is missing for A/, "discipline: weighted", within("1 s")],
    [6, /^weight is missing for B/, "discipline: accumulating", "weight: 2", within("1 s")],
    [6, /^weight is missing for B.* no target time/, "discipline: accumulating", within("1 s")],
    [5, /^weight is missing for A.* above 0/, "discipline: accumulating", within("0 s")],
    [5, /^deadline is not used .* give timeout/, "", "deadline: 5 s"],
    [6, /^deadline is missing for B/, "discipline: deadline", "deadline: 5 s"],
    [5, /^deadline has no unit/, "discipline: deadline", "deadline: 5"],
  ]) {
    it(`refuses ${parts.map((part) => `[${part}]`).join(" ")} at its line`, () => {
      assert.equal(assertRefuses(() => checked(...parts), message).line, line);
    });
  }
});

describe("a target at the top", () => {
  it("is on all levels beside levels, and on the one level of a flat scenario", () => {
    const targets = [{ kind: "queue", share: 0.99, length: 20 }];
    const all = checked("target: p99 queue <= 20");
    assert.deepEqual([all.targets, all.levels[0].targets], [targets, []]);
    const flat = checkScenario({ arrivals: "3 erlangs", target: "p99 queue <= 20" });
    assert.deepEqual([flat.targets, flat.levels[0].targets], [undefined, targets]);
  });

  it("needs a service time if it holds a time", () => {
    const scenario = { target: "80% within 20 s", levels: [{ arrivals: "3 erlangs" }] };
    assertRefuses(() => checkScenario(scenario), /^serviceTime is missing/);
  });
});
