import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../scripts/project";
import { sample } from "../../../src/extension/worker/report-jobs";
import { storedForm } from "../../../src/panel/form-schema";
import { toDraft } from "../../../src/panel/drafts";
import { exampleForm, withMeasured } from "../../../src/panel/form";
import { scenarioOf } from "../../../src/panel/variants";
import { requestOf, withRequest } from "../../../src/panel/requests";
import { toHostSchema } from "../../../src/panel/protocol";
import { reportNamed, reports } from "../../../src/reports";
import { parseScenario } from "../../../src/scenario/parse";
import { initialState, reduce } from "../../../webview/state";
import firstForm from "../../fixtures/form-v1.json";
import secondForm from "../../fixtures/form-v2.json";
import thirdForm from "../../fixtures/form-v3.json";
import { folderWith } from "../../support/cli";
import { bank, exampleText } from "../../support/reports";

/** A stored form, with a blank in each field that it lacks. */
const withBlanks = ({ rates, paper, ...form }) => ({
  rules: [],
  variants: { rates: [], paper: [] },
  choosesForOne: false,
  ...form,
  paper: { ...toDraft("paper"), ...paper },
  rates: {
    ...toDraft("top"),
    ...rates,
    levels: rates.levels.map((level) => ({ ...toDraft("level"), ...level })),
  },
});

const queue = reportNamed("queue").info;

describe("the panel's form", () => {
  it("starts as the bank example", () => assert.deepEqual(scenarioOf(exampleForm), bank));

  it("opens whole as the first release stored it", () => {
    assert.deepEqual(requestOf(storedForm(firstForm), queue), {
      report: "queue",
      scenario: { title: "Stored", servers: 9, serviceRate: "18/h", levels: bank.levels },
      options: {
        count: 5,
        level: 1,
        method: "fft",
        parts: true,
        conditional: true,
        columns: "pmf",
      },
    });
  });

  it("opens whole as 0.2 stored it", () => {
    assert.deepEqual(requestOf(storedForm(secondForm), reportNamed("plan").info), {
      report: "plan",
      scenario: parseScenario(exampleText("mixed-jobs")),
      options: { cells: "8:00\t50\n9:00\t70\n", shrinkage: "30%" },
    });
  });

  it("opens whole as 0.3 stored it", () => {
    const form = storedForm(thirdForm);
    assert.deepEqual(form, withBlanks(thirdForm));
    assert.deepEqual(requestOf(form, reportNamed("sweep").info), {
      report: "sweep",
      scenario: {
        title: "Stored",
        servers: 8,
        serviceTime: "2 s",
        queueLimit: 30,
        timeout: "5 s",
        levels: [
          { name: "Interactive", arrivals: "2/s", target: ["p99 < 1 s", "blocked < 0.1%"] },
          { name: "Batch", arrivals: "1.5/s", queueLimit: 10, timeout: "never" },
        ],
      },
      options: { vary: "queueLimit" },
    });
    assert.deepEqual(requestOf(form, reportNamed("replay").info).options, {
      log: "jobs.json",
      from: "2025-03-10",
      target: "90% within 1 min",
    });
  });

  it("opens its details when a scenario uses them, and gives that scenario back", () => {
    assert.equal(storedForm(firstForm).detailed, false);
    for (const [name, detailed] of [
      ["call-centre", true],
      ["mixed-jobs", true],
      ["phone-lines", true],
      ["load-shedding", true],
      ["latency", false],
    ]) {
      const scenario = parseScenario(exampleText(name));
      const form = withRequest(exampleForm, { report: "queue", scenario, options: {} }, queue);
      assert.deepEqual([scenarioOf(storedForm(form)), form.detailed], [scenario, detailed]);
    }
  });

  it("keeps all that an older form held, and gains blank limits and time-outs", () => {
    const form = storedForm(secondForm);
    assert.deepEqual(form, { ...withBlanks(secondForm), version: 3, folded: false });
    for (const draft of [form.rates, ...form.rates.levels]) {
      assert.deepEqual([draft.timeout, draft.queueLimit], ["", ""]);
    }
    assert.equal(storedForm(firstForm).version, 3);
  });

  it("keeps a level's own limit and time-out apart from the scenario's", () => {
    const levels = [{ arrivals: "2/s" }, { arrivals: "1/s", queueLimit: 0, timeout: "never" }];
    const scenario = { servers: 8, serviceTime: "2 s", queueLimit: 30, timeout: "5 s", levels };
    const form = withRequest(exampleForm, { report: "queue", scenario, options: {} }, queue);
    assert.deepEqual(scenarioOf(storedForm(form)), scenario);
  });

  it("keeps a level's target when its rates are measured", () => {
    const levels = ["Regular", "New"].map((name) => ({ name, arrivals: "5/h" }));
    const form = withMeasured(exampleForm, { servers: 2, serviceTime: "1 min", levels });
    assert.deepEqual(
      scenarioOf(form).levels.map(({ target }) => target),
      [bank.levels[1].target, undefined],
    );
  });

  it("asks for the columns that the chart shows, unless others are chosen", () => {
    const columns = (report, options) =>
      requestOf({ ...exampleForm, options: { [report]: options } }, reportNamed(report).info)
        .options.columns;
    assert.deepEqual(
      [{}, { show: "cdf" }, { columns: " " }, { columns: "pmf, tail" }, { columns: "All" }].map(
        (options) => columns("queue", options),
      ),
      ["pmf", "cdf", "pmf", "pmf, tail", undefined],
    );
    assert.deepEqual([columns("wait", {}), columns("wait", { show: "pdf" })], ["tail", "density"]);
    assert.equal(columns("summary", {}), undefined);
  });

  it("gives back the request that it was loaded with", () => {
    const options = { count: 7, method: "quadrature", tolerance: 0.001, conditional: true };
    const request = { report: "queue", scenario: { load: "90%", highFraction: 0.25 }, options };
    assert.deepEqual(requestOf(withRequest(exampleForm, request, queue), queue), request);
  });
});

describe("the panel's state", () => {
  const view = (headline) => ({ report: "summary", text: { headline } });
  const edit = { type: "edit", change: (form) => form };
  const after = (...events) =>
    [{ type: "show", reports: [], form: exampleForm }, ...events].reduce(reduce, initialState);

  it("never lets a late answer replace a newer one", () => {
    const state = after(
      edit,
      { type: "solved", id: 2, view: view("new") },
      { type: "solved", id: 1, view: view("old") },
    );
    assert.equal(state.views.summary.text.headline, "new");
  });

  it("shows a first estimate as an answer, while it sharpens or if that is cancelled", () => {
    const draft = { type: "solved", id: 1, view: { ...view("rough"), isDraft: true } };
    assert.equal(after(draft, { type: "slow", id: 1 }).status, "sharpening");
    const { status, views } = after(draft, { type: "cancel", id: 1 });
    assert.deepEqual([status, views.summary.isDraft], ["solved", true]);
  });

  it("takes a new file without undoing an edit, and drops only that report's results", () => {
    const { form, views } = after(
      { type: "show", reports: [reportNamed("plan").info], form: exampleForm },
      { type: "solved", id: 2, view: { ...view("old file"), report: "plan" } },
      { type: "edit", change: (old) => ({ ...old, report: "queue" }) },
      { type: "solved", id: 3, view: { ...view("kept"), report: "queue" } },
      { type: "data", report: "plan", input: "file", value: "week.csv" },
    );
    assert.deepEqual([form.report, form.options.plan], ["queue", { forecast: "week.csv" }]);
    assert.deepEqual([views.queue.text.headline, views.plan], ["kept", undefined]);
  });

  it("keeps the last good results beside a problem", () => {
    const problems = [{ message: "bad", path: [] }];
    const state = after({ type: "solved", id: 1, view: view("good") }, edit, {
      type: "refused",
      id: 2,
      problems,
    });
    assert.deepEqual([state.views.summary.text.headline, state.problems], ["good", problems]);
  });
});

describe("the log that Measure and Replay share", () => {
  const infos = reports.map(({ info }) => info);
  const reading = { log: "a.csv", wait: "queued", where: "pool=linux", days: "Mon-Fri" };
  const stored = { ...secondForm, options: { fit: { ...reading, hours: "9-10", servers: 4 } } };
  const after = (...events) =>
    [{ type: "show", reports: infos, form: storedForm(stored) }, ...events].reduce(
      reduce,
      initialState,
    );
  const asked = ({ form }) =>
    ["fit", "replay"].map((name) => requestOf(form, reportNamed(name).info).options);
  const toReplay = { type: "edit", change: (form) => ({ ...form, report: "replay" }) };
  const onReplay = (set) => ({
    type: "edit",
    change: (form) => ({
      ...form,
      options: { ...form.options, replay: { ...form.options.replay, ...set } },
    }),
  });
  const choose = (value) => ({ type: "data", report: "replay", input: "file", value });

  it("comes whole from a form that was stored before Replay, without Measure's own options", () => {
    assert.deepEqual(asked(after(toReplay)), [stored.options.fit, reading]);
  });

  it("is read one way on both tabs, which keep their own hours, servers and target", () => {
    const own = { target: "90% within 1 min", servers: 9 };
    const state = after(toReplay, onReplay({ where: "", to: "2025-03-12", ...own }));
    const shared = { log: "a.csv", wait: "queued", days: "Mon-Fri", to: "2025-03-12" };
    assert.deepEqual(asked(state), [
      { ...shared, hours: "9-10", servers: 4 },
      { ...shared, ...own },
    ]);
  });

  it("leaves nothing of the last file on either tab, unless it is chosen again", () => {
    const solved = { type: "solved", id: 1, view: { report: "fit" } };
    const state = after(solved, choose("b.csv"));
    assert.deepEqual(asked(state), [{ log: "b.csv" }, { log: "b.csv" }]);
    assert.equal(state.views.fit, undefined);
    assert.deepEqual(asked(after(choose("a.csv"))), [stored.options.fit, reading]);
  });

  it("is that of a block which is opened", () => {
    const options = { log: "b.csv", level: "none", target: "90% within 1 min" };
    const form = withRequest(after().form, { options }, reportNamed("replay").info);
    assert.deepEqual(asked(after({ type: "show", reports: infos, form })), [
      { log: "b.csv", level: "none" },
      options,
    ]);
  });

  it("is sampled again only if the file or its reading changes", () => {
    const log = join(folderWith({ "a.csv": "arrival,wait,service\n9:00,5,60\n" }), "a.csv");
    const sampled = (report, options) => sample({ report, options: { ...options, log } });
    const first = sampled("fit", { hours: "9:00-10:00" });
    assert.deepEqual(first.rows, [["9:00", "5", "60"]]);
    assert.equal(sampled("replay", { target: "90% within 1 min", servers: 3 }), first);
    writeFileSync(log, "arrival,wait,service\n9:00,5,600\n");
    assert.deepEqual(sampled("replay", {}).rows, [["9:00", "5", "600"]]);
    assert.equal(sampled("replay", { wait: "service", service: "wait" }).reading.wait, "service");
  });
});

describe("the host", () => {
  it("accepts only the messages of its protocol", () => {
    const accepts = (message) => toHostSchema.safeParse(message).success;
    assert.ok(accepts({ type: "solve", id: 1, form: exampleForm }));
    for (const message of [
      null,
      "ready",
      { type: "runCommand" },
      { type: "act", action: "constructor" },
      { type: "solve", id: 1.5, form: exampleForm },
      { type: "solve", id: 1, form: { ...exampleForm, rates: 5 } },
      { type: "savePng", png: btoa("#!/bin/sh") },
    ]) {
      assert.ok(!accepts(message), JSON.stringify(message));
    }
  });

  it("and the webview bundle no engine, which the worker alone loads", () => {
    const hasEngine = (bundle) =>
      JSON.parse(readFileSync(join(ROOT, "dist", `${bundle}.js.map`), "utf8")).sources.some(
        (source) => source.includes("src/engine/"),
      );
    assert.deepEqual(["extension", "webview/main", "worker"].map(hasEngine), [false, false, true]);
  });
});
