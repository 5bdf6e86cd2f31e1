import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../scripts/project";
import { attempt } from "../../../src/errors";
import { sample, view } from "../../../src/extension/worker/report-jobs";
import {
  concernsDetails,
  optionsConcerned,
  toSpans,
  withLabels,
} from "../../../src/panel/field-names";
import { exampleForm, withScenario } from "../../../src/panel/form";
import { requestOf } from "../../../src/panel/requests";
import { shareTexts, withShares } from "../../../src/panel/shares";
import { readingLine, scenarioLine, targetsLine, windowLine } from "../../../src/panel/summaries";
import { tabsOf, TASKS } from "../../../src/panel/tasks";
import { option, say } from "../../../src/sentence";
import { reportNamed, reports } from "../../../src/reports";
import { parseScenario } from "../../../src/scenario/parse";
import { initialState, reduce } from "../../../webview/state";
import { folderWith } from "../../support/cli";
import { bank, exampleText } from "../../support/reports";

const infos = reports.map(({ info }) => info);
const infoOf = (name) => reportNamed(name).info;
const formOf = (example) => withScenario(exampleForm, parseScenario(exampleText(example)));
const withOptions = (report, options) => ({
  ...exampleForm,
  report,
  options: { [report]: options },
});

describe("the panel's tasks", () => {
  it("hold every tab once", () => {
    const labels = (tabs) => tabs.map(({ label }) => label).join(", ");
    const tasks = Object.entries(TASKS).map(([task, { label }]) => {
      const { main, more } = tabsOf(task, infos);
      return [label, labels(main), labels(more)];
    });
    assert.deepEqual(tasks, [
      ["Calculator", "Summary, Queue, Wait, Joint, Staffing, What if", "Simulate, Methods"],
      ["Log", "Measure, Replay", ""],
      ["Day plan", "Plan", ""],
    ]);
  });

  it("fold the form without asking for a new answer", () => {
    const shown = reduce(initialState, { type: "show", reports: infos, form: exampleForm });
    const { id, form } = reduce(shown, {
      type: "arrange",
      change: (old) => ({ ...old, folded: true }),
    });
    assert.deepEqual([id, form.folded], [shown.id, true]);
  });
});

describe("the line for a folded part of the form", () => {
  it("sums up a scenario, with what its hidden fields hold", () => {
    assert.equal(
      scenarioLine(exampleForm),
      "8 servers · service 196 s · Priority 55.2/h · Regular 65/h",
    );
    assert.equal(
      scenarioLine({ ...exampleForm, kind: "paper" }),
      "1 server · load 0.9 · high fraction 0.5",
    );
    assert.match(scenarioLine(formOf("load-shedding")), / · queue limit 20 · /);
    assert.match(scenarioLine(formOf("mixed-jobs")), /Build 15\/h \(service 15 min, CV 0.6\)$/);
  });

  it("gives a plan no servers and no rates", () => {
    assert.equal(
      targetsLine(exampleForm),
      "service 196 s · Priority 80% within 20 s · Regular 80% within 2 min",
    );
  });

  it("says which column was read as what, and which rows are kept", () => {
    const form = withOptions("fit", {
      log: join(ROOT, "examples", "calls.csv"),
      where: "Priority=Regular",
    });
    assert.match(
      readingLine(form, infoOf("fit"), sample(requestOf(form, infoOf("fit")))),
      /^arrival from Arrived · wait from Wait \(s\) · service from Talk \(s\) .* only rows where: Priority=Regular$/,
    );
  });

  it("says which days and hours are used", () => {
    const line = (report, options) => windowLine(withOptions(report, options), infoOf(report));
    assert.equal(line("fit", {}), "every day · the busiest hours");
    assert.equal(line("replay", { days: "Mon-Fri" }), "Mon-Fri · all hours");
    assert.equal(
      line("plan", { from: "2025-03-10", to: "2025-03-14" }),
      "from 2025-03-10 to 2025-03-14",
    );
  });
});

describe("the levels' shares in a plan", () => {
  const levelsAt = (...rates) =>
    rates.map((arrivals) => ({ ...exampleForm.rates.levels[0], arrivals }));
  const levels = levelsAt("1/min", "20/h", "10 per half hour");

  it("are their rates' proportions, where those have units", () => {
    assert.deepEqual(shareTexts(levels), ["60%", "20%", "20%"]);
    for (const other of ["5 erlangs", "5", ""]) {
      assert.equal(shareTexts(levelsAt("1/h", other)), undefined);
    }
    assert.equal(shareTexts(levelsAt("0/h", "0/h")), undefined);
  });

  it("keep the total, and leave the rest to the last level", () => {
    const rates = (...typed) => withShares(levels, typed).map(({ arrivals }) => arrivals);
    assert.deepEqual(rates("30%"), ["30/h", "20/h", "50/h"]);
    assert.deepEqual(rates(undefined, "40"), ["1/min", "40/h", "0/h"]);
  });

  it("are refused if they are no percentages, or pass 100%", () => {
    for (const text of ["", "half", "-5%"]) assert.match(withShares(levels, [text]), /such as 30%/);
    assert.match(withShares(levels, ["81%"]), /more than 100%/);
  });

  it("are used only for a forecast of totals", () => {
    const hasTotals = (cells) =>
      sample({ report: "plan", scenario: bank, options: { cells } }).hasTotals;
    assert.equal(hasTotals("Start,Calls\n8:00,5\n9:00,6\n"), true);
    assert.equal(hasTotals("Start,Queue,Calls\n8:00,Sales,5\n9:00,Sales,6\n"), true);
    assert.equal(hasTotals("Start,Priority,Regular\n8:00,5,7\n9:00,6,8\n"), false);
    assert.equal(hasTotals("Start,Queue,Calls\n8:00,Priority,5\n8:00,Regular,6\n"), false);
  });
});

describe("a problem in the panel", () => {
  function problemOf(report, scenario, options = {}) {
    const { problems } = attempt(() => view({ report, scenario, options }, () => {}));
    return withLabels(problems[0], infoOf(report).controls);
  }
  const withTarget = (target) => ({ ...bank, levels: [{ arrivals: "5/h", target }] });

  it("names a field by its label, and leaves what was typed alone", () => {
    assert.match(
      problemOf("summary", { ...bank, serviceTime: "queueLimit" }).message,
      /^Mean service time "queueLimit" /,
    );
    assert.match(
      problemOf("staff", bank, { maxOccupancy: "lots" }).message,
      /^Occupancy cap "lots" /,
    );
  });

  it("opens Queue and service if it lies there, or asks for a field there", () => {
    assert.ok(concernsDetails(problemOf("summary", { ...bank, timeout: "soon" })));
    assert.ok(concernsDetails(problemOf("summary", withTarget("blocked < 1%"))));
    assert.ok(!concernsDetails(problemOf("summary", withTarget("soon"))));
  });

  it("brings out each option that it or a warning names", () => {
    const concerned = (report, options) =>
      optionsConcerned(infoOf(report).controls, problemOf(report, undefined, options));
    const folder = folderWith({
      "dates.csv": "when,wait,talk\n03/04/2025 9:00,5,60\n04/04/2025 9:10,0,90\n",
    });
    const log = join(ROOT, "examples", "calls.csv");
    assert.deepEqual(concerned("fit", { log: join(folder, "dates.csv") }), ["dates"]);
    assert.deepEqual(concerned("fit", { log, hours: "noonish" }), ["hours"]);
    assert.ok(concerned("replay", { log, target: "blocked < 1%" }).includes("queueLimit"));
    const spans = toSpans(say`Widen ${option("days")}, or “Hours”.`, infoOf("fit").controls);
    assert.deepEqual(
      spans.flatMap((span) => span.option ?? []),
      ["days"],
    );
  });
});

describe("the example's title", () => {
  const titleAfter = (fields, link) =>
    [
      { type: "show", reports: [], form: exampleForm },
      { type: "link", link },
      { type: "edit", change: (form) => ({ ...form, rates: { ...form.rates, ...fields } }) },
    ].reduce(reduce, initialState).form.rates.title;

  it("goes when its rates are typed over, unless it is a file's", () => {
    assert.equal(titleAfter({ service: "4 min" }), "");
    assert.equal(titleAfter({ servers: "9" }), exampleForm.rates.title);
    const file = { kind: "file", label: "bank.waitline.yaml" };
    assert.equal(titleAfter({ service: "4 min" }, file), exampleForm.rates.title);
  });
});
