// Single numbers of a scenario, for live values. It is a report so that it shares their solver and
// their words, but no view lists it.

import { cached } from "../engine/lazy";
import type { LevelIndex, Workload } from "../engine/pool";
import { attempt, refuse, WaitlineError } from "../errors";
import { assessFully } from "../planning/assess";
import { poolOfScenario } from "../scenario/check";
import { suggestion } from "../scenario/fields";
import { defineReport } from "./define";
import { columnOfShown } from "./parts/chosen-columns";
import { ALL_MEASURE_NAMES, appraise, findNamedMeasure } from "./parts/named-measures";
import type { Appraisal, Shown } from "./parts/named-measures";
import { conditional, levelIndex, samplingOptions } from "./parts/shared-options";
import { noVerdict } from "./parts/table";
import { FLAGS, hasTargets } from "./parts/targets";
import type { Report } from "./report";

export interface AskedValue {
  readonly measure: string;
  readonly level?: string;
}

/** Its table has a row for each value. `faults` is told of those that cannot be read. */
export function valuesReport(
  asked: readonly AskedValue[],
  faults: (index: number, error: WaitlineError) => void,
): Report {
  return defineReport({
    name: "values",
    label: "Values",
    description: "single numbers",
    options: { conditional, ...samplingOptions },
    run(scenario, options, { solve }) {
      const found = appraise(scenario, assessFully(poolOfScenario(scenario), solve), solve);
      const show = cached((key: string) =>
        attempt(() => showValue(found, JSON.parse(key) as AskedValue, options.conditional)),
      );
      const cells = asked.map(({ measure, level }, i) => {
        const shown = show(JSON.stringify({ measure, level }));
        if (!(shown instanceof WaitlineError)) return shown;
        faults(i, shown);
        return "";
      });
      const column = columnOfShown({ key: "value", label: "Value", kind: "text" }, cells);
      return {
        prose: { caption: "Values", headline: [] },
        table: { rows: asked.length, columns: [column] },
        charts: () => [],
      };
    },
  });
}

function showValue(found: Appraisal, asked: AskedValue, isConditional: boolean): Shown {
  const { pool, verdict, run } = found;
  const measure =
    findNamedMeasure(asked.measure) ??
    refuse(
      `"${asked.measure.slice(0, 50)}" is not a measure. ${suggestion(asked.measure, ALL_MEASURE_NAMES)}`,
    );
  if (measure.isOfPool && asked.level !== undefined) {
    refuse(`${measure.name} is of the whole pool. Remove level.`);
  }
  if (measure.name === "met" && asked.level === undefined && hasTargets(pool)) {
    return FLAGS[verdict] ?? noVerdict(run);
  }
  const shown = measure.show(found, chooseLevel(pool, asked.level), { conditional: isConditional });
  if (shown === "") refuse(`${measure.name} needs a target. Give a level that has one.`);
  if (found.solution.isUnsettled && typeof shown === "object" && shown.margin !== undefined) {
    refuse("The simulation is too short for this value. Take it from a block with more clients.");
  }
  return shown;
}

/** By default, all levels together. */
function chooseLevel(workload: Workload, level: string | undefined): LevelIndex {
  if (level === undefined) return workload.levels.length === 1 ? 0 : "total";
  const isOwn = workload.levels.some(({ name }) => name.toLowerCase() === "total");
  return level.toLowerCase() === "total" && !isOwn ? "total" : levelIndex(workload, level);
}
