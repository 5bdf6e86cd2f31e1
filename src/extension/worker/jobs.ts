import { rebaseEdits } from "../../documents/review";
import type { Edit } from "../../documents/verdict";
import { escapeNewValues } from "../../files/escapes";
import { checkScenario } from "../../scenario/check";
import { parseScenario } from "../../scenario/parse";
import type { Scenario } from "../../scenario/types";
import { writeJson, writeYaml } from "../../scenario/write";
import * as blockJobs from "./block-jobs";
import * as readingJobs from "./reading-jobs";
import * as reportJobs from "./report-jobs";
import * as valueJobs from "./value-jobs";

/** All that the extension asks of a worker. Nothing else in the extension loads the engine. */
export const jobs = {
  ...reportJobs,
  ...blockJobs,
  ...readingJobs,
  ...valueJobs,
  parseScenario,

  escapeNewValues({ text, previous }: { text: string; previous: string }): string {
    return escapeNewValues(text, previous);
  },

  checkScenario(scenario: Scenario): void {
    checkScenario(scenario);
  },

  writeScenario(file: { scenario: Scenario; previous: string; json: boolean }): string {
    checkScenario(file.scenario);
    return (file.json ? writeJson : writeYaml)(file.scenario, file.previous);
  },

  rebase({
    before,
    edits,
    after,
  }: {
    before: string;
    edits: readonly Edit[];
    after: string;
  }): Edit[] {
    return rebaseEdits(before, edits, after);
  },
};
