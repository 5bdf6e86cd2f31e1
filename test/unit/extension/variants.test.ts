import assert from "node:assert/strict";
import { exampleForm, withScenario } from "../../../src/panel/form";
import { storedForm } from "../../../src/panel/form-schema";
import { requestOf, visibleControls } from "../../../src/panel/requests";
import {
  followEdit,
  keepVariant,
  openVariant,
  renameVariant,
  scenarioOf,
  settle,
  spliceVariant,
  withLevels,
} from "../../../src/panel/variants";
import { reportNamed } from "../../../src/reports";
import { parseScenario } from "../../../src/scenario/parse";
import { writeYaml } from "../../../src/scenario/write";

const FILE = `servers: 6
serviceTime: 30 min
queueLimit: 40
levels:
  - { name: Top, arrivals: 1/h }
  - { name: Rest, arrivals: 8/h }
variants:
  # From the rota.
  More: { Servers: 7, queueLimit: null } # agreed
  Kept:
    levels:
      Top: { reserved: 1 } # by day
  Alone: { levels: { Top: null } }
`;

const load = (text = FILE) => withScenario(exampleForm, parseScenario(text));
const type = (form, change) => followEdit(form, { ...form, rates: { ...form.rates, ...change } });
const typeAt = (form, i, change) =>
  type(form, { levels: form.rates.levels.with(i, { ...form.rates.levels[i], ...change }) });
const reloaded = (form) => storedForm(JSON.parse(JSON.stringify(form)));
const saved = (form) => writeYaml(scenarioOf(form), FILE);

describe("variants in the panel", () => {
  it("saves a file back as it was, through a reload and a look at each variant", () => {
    assert.equal(saved(reloaded(load())), FILE);
    for (const i of [0, 1, 2]) assert.equal(saved(reloaded(openVariant(load(), i))), FILE);
  });

  it("keeps a change as a variant, and puts the fields back, even after a reload", () => {
    const tried = typeAt(type(load(), { servers: "8", queueLimit: "" }), 1, { arrivals: "9/h" });
    const kept = keepVariant(reloaded({ ...tried, trial: { ...tried.trial, name: "Busy" } }));
    assert.equal(
      saved(kept),
      `${FILE}  Busy: { servers: 8, queueLimit: null, levels: { Rest: { arrivals: 9/h } } }\n`,
    );
  });

  it("starts a variant from the fields that were last settled", () => {
    const start = settle(type({ ...exampleForm, report: "compare" }, { servers: "10" }));
    const { servers, variants } = scenarioOf(keepVariant(type(start, { servers: "11" })));
    assert.deepEqual([servers, variants], [10, { "servers 11": { servers: 11 } }]);
  });

  it("follows a level that is renamed by way of another's name, or moved", () => {
    const renamed = ["", "Rest", "Resus"].reduce((form, name) => typeAt(form, 0, { name }), load());
    assert.equal(saved(renamed), FILE.replaceAll("Top", "Resus"));
    const moved = withLevels(renamed, renamed.rates.levels.toReversed());
    assert.deepEqual(scenarioOf(moved).variants.Kept, { levels: { Resus: { reserved: 1 } } });
  });

  it("keeps a flat variant with its level when another is added", () => {
    const form = load(
      "{ servers: 2, serviceTime: 1, arrivals: 1, variants: { A: { arrivals: 1.5 } } }",
    );
    const [only] = form.rates.levels;
    const { variants } = scenarioOf(withLevels(form, [{ ...only, name: "New" }, only]));
    assert.deepEqual(variants.A, { levels: { "Level 2": { arrivals: 1.5 } } });
  });

  it("edits a variant, shows it meanwhile, and leaves the scenario alone", () => {
    const form = typeAt(openVariant(load(), 2), 0, { arrivals: "9/h" });
    assert.equal(saved(form), FILE.replace("Top: null", "Top: null, Rest: { arrivals: 9/h }"));
    assert.equal(requestOf(form, reportNamed("summary").info).options.variant, "Alone");
  });

  it("renames a variant in its place, with its comments, and loses none to a name that is taken", () => {
    assert.equal(saved(renameVariant(load(), 0, "Seven")), FILE.replace("More", "Seven"));
    const { variants } = scenarioOf(renameVariant(load(), 2, "more"));
    assert.deepEqual(Object.keys(variants), ["More", "Kept", "more (2)"]);
  });

  it("keeps a tab on its variant through a renaming, and until it is removed", () => {
    const form = { ...load(), options: { wait: { variant: "Kept" } } };
    const shown = (each) => requestOf(each, reportNamed("wait").info).options.variant;
    assert.equal(shown(renameVariant(form, 1, "Free")), "Free");
    assert.equal(shown(spliceVariant(form, 1)), undefined);
  });

  it("shows nothing of variants or columns at first sight", () => {
    const keys = visibleControls(exampleForm, reportNamed("summary").info).map(([key]) => key);
    assert.ok(!keys.includes("variant") && !keys.includes("columns"));
    assert.equal(type(exampleForm, { servers: "9" }).trial, undefined);
  });
});
