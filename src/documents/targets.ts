// Whether what a block or a scenario file describes meets its targets.

import type { OpenData } from "../data/file";
import { toText } from "../formats/text";
import { runReport } from "../reports";
import type { Request } from "../reports/report";
import { fitsFile } from "../reports/sizes";
import { checkScenario, chooseVariant } from "../scenario/check";
import { entryOf } from "../scenario/source";
import { inheritedOptions } from "./inputs";

/**
 * What is missed, in a sentence. A pool is judged with the servers that it has, and a plan by the
 * roster that its forecast has. With neither, there is nothing to miss.
 */
export function findMiss(
  { report, scenario, options }: Request,
  open: OpenData,
): string | undefined {
  if (!scenario) return undefined;
  const context = { checkSize: fitsFile, progress: () => undefined, open };
  if (report === "plan") {
    const misses = entryOf(runReport({ report, scenario, options }, context).facts, "onDutyMisses");
    return typeof misses === "number" && misses > 0
      ? `The roster misses a target in ${misses} of its intervals.`
      : undefined;
  }
  const inherited = inheritedOptions(options);
  const checked = checkScenario(scenario);
  const { servers } =
    "variant" in inherited ? chooseVariant(checked, String(inherited.variant)) : checked;
  if (servers === undefined) return undefined;
  const result = runReport({ report: "summary", scenario, options: inherited }, context);
  const targets = entryOf(result.facts, "targets") as readonly { met: boolean | null }[];
  return targets.some(({ met }) => met === false)
    ? toText(result, { mostRows: 0 }).answer[0]
    : undefined;
}
