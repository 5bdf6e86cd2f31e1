import assert from "node:assert/strict";
import { attempt, WaitlineError } from "../../../src/errors";
import { readingInScenario } from "../../../src/extension/worker/reading-jobs";
import { exampleForm, readingIn, withScenario } from "../../../src/panel/form";
import { scenarioOf } from "../../../src/panel/variants";
import { storedForm } from "../../../src/panel/form-schema";
import { checkScenario } from "../../../src/scenario/check";
import { ALL_KEYS, holdsName, rowFor } from "../../../src/scenario/keys";
import { parseScenario } from "../../../src/scenario/parse";
import { scenarioJsonSchema } from "../../../src/scenario/schema";
import { writeYaml } from "../../../src/scenario/write";

/** Unusual values, and how they are read. A key is tried with the first that it accepts. */
const UNUSUAL = {
  "3m20": "= 3 min 20 s",
  "288 daily": "= 12 an hour",
  "about 0.5": "= 0.5",
  "about 12": "= 12 servers",
  "up to 12": "= at most 12 waiting",
  "80/20": "= 80% wait at most 20 s",
  FCFS: "= fifo",
  yes: undefined,
};

const PLACES = {
  top: (entry) => ({
    ...(!entry.serviceRate && { serviceTime: "1 min" }),
    levels: [{ arrivals: "5/h" }],
    ...entry,
  }),
  level: (entry) => ({
    serviceTime: "1 min",
    ...(entry.weight && { discipline: "accumulating" }),
    ...(entry.deadline && { discipline: "deadline" }),
    levels: [
      { arrivals: "5/h", ...entry },
      { arrivals: "5/h", ...(entry.weight && { weight: 1 }), target: "80% within 1 min" },
    ],
  }),
  paper: (entry) => ({ load: 0.9, highFraction: 0.25, ...entry }),
};

const [rates, , paper] = scenarioJsonSchema().anyOf;
const SCHEMAS = { top: rates, level: rates.properties.levels.items, paper };

describe("the table of scenario keys", () => {
  for (const key of ALL_KEYS) {
    for (const place of rowFor(key).places) {
      it(`gives ${key} (${place}) a schema entry, a hover, and a field that keeps its value`, () => {
        const { read, description, help } = rowFor(key, place);
        const value = Object.keys(UNUSUAL).find(
          (each) => !(attempt(() => read(each)) instanceof WaitlineError),
        );
        const scenario = PLACES[place]({ [key]: value });
        assert.notDeepEqual(checkScenario(scenario), checkScenario(PLACES[place]({})));
        assert.equal(SCHEMAS[place].properties[key].description, description);
        assert.ok(description && help);

        const text = writeYaml(scenario);
        assert.deepEqual(parseScenario(text), scenario);
        const form = storedForm(JSON.parse(JSON.stringify(withScenario(exampleForm, scenario))));
        assert.deepEqual(scenarioOf(form), scenario);

        const lines = text.slice(0, text.indexOf(value)).split("\n");
        const hover = readingInScenario({
          text,
          line: lines.length,
          column: lines.at(-1).length + 1,
        });
        assert.equal(hover, holdsName(key) ? undefined : UNUSUAL[value]);
        assert.equal(readingIn(form, key, place === "level" ? 0 : undefined), hover);
      });
    }
  }

  it("gives each key a label and trade words of its own", () => {
    const labels = ALL_KEYS.map((key) => rowFor(key).label);
    const words = ALL_KEYS.flatMap((key) => rowFor(key).tradeWords.split(/\s+/));
    for (const list of [labels, words]) {
      assert.deepEqual([...new Set(list)].filter(Boolean), list);
    }
  });
});
