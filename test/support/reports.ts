import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";
import { parseScenario } from "../../src/library";
import { toJson } from "../../src/formats/data";
import { runReport } from "../../src/reports";
import { fitsFile } from "../../src/reports/sizes";

export const exampleText = (name) =>
  readFileSync(join(ROOT, "examples", `${name}.waitline.yaml`), "utf8");

export const bank = parseScenario(exampleText("bank"));
export const overloaded = { ...parseScenario(exampleText("ci-runners")), servers: 4 };

export const HOSTILE_NAMES = [
  "a|b",
  "-->",
  "<img src=x onerror=alert(1)>",
  "*x*",
  "=1+1",
  "עדיפות גבוהה",
  "🚑 first",
  "<!-- /waitline -->",
  "R&D <5 min, Tier $1",
  "{{ x }} */} @name",
  "a\\|b `c` [d](e) &amp; $f$ ~~g~~ _h_",
];

export function run(report, scenario, options = {}, progress = () => undefined) {
  return runReport({ report, scenario, options }, { checkSize: fitsFile, progress });
}

/** A report as its JSON output. */
export function json(report, scenario, options = {}) {
  return JSON.parse([...toJson(run(report, scenario, options))].join(""));
}
