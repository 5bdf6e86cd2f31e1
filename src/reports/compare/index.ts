import { said, WaitlineError } from "../../errors";
import { inVariant } from "../../scenario/variants";
import { say, USUAL_NAME, type Sentence } from "../../sentence";
import { defineReport } from "../define";
import { commonBasis } from "../parts/basis";
import { measureColumns } from "../parts/chosen-columns";
import { asItIs, stateInputs } from "../parts/inputs-line";
import { overloadWarnings, shortRunWarnings } from "../parts/levels";
import { samplingOptions } from "../parts/shared-options";
import { decideAmong, decideOnDisciplines } from "./answer";
import { compareCharts } from "./chart";
import { compareColumns } from "./columns";
import { listCandidates } from "./options";
import { solveRow, type Row } from "./row";

export const compare = defineReport({
  name: "compare",
  label: "Compare",
  description: "the scenario beside its variants, or beside other ways to serve the queue",
  runs: 12,
  options: { columns: measureColumns, ...samplingOptions },
  run(scenario, options, tools) {
    const hasVariants = (scenario.variants ?? []).length > 0;
    const rows = listCandidates(scenario).map((option, i) => {
      const solve = (): Row => solveRow(option, tools.solve);
      return hasVariants && i > 0 ? inVariant(option.name, solve) : solve();
    });
    const { answer, best } = hasVariants ? decideAmong(rows) : decideOnDisciplines(rows);
    const names = new Set(rows.map((row) => row.scenario.serverName?.one));
    return {
      prose: {
        caption: hasVariants ? "Options side by side" : "Ways to serve the queue",
        ...answer,
        warnings: rows.flatMap(warningsOn),
        inputs: asItIs(stateInputs(scenario)),
      },
      basis: commonBasis(rows.map(({ pool }) => pool)),
      facts: { best },
      serverName: names.size > 1 ? USUAL_NAME : undefined,
      table: { rows: rows.length, columns: compareColumns(rows, options.columns), perLevel: true },
      charts: () => compareCharts(rows),
    };
  },
});

/** That few clients waited is no reason to doubt a verdict. */
function warningsOn(row: Row): Sentence[] {
  const { name, pool, run } = row;
  const needed = row.needed();
  return [
    ...overloadWarnings(row),
    ...(run?.tooShort?.clientsNeeded === undefined
      ? []
      : shortRunWarnings({ pool, solution: run })),
    ...(needed instanceof WaitlineError ? [said(needed.problems[0])] : []),
  ].map((each) => say`“${name}”: ${each}`);
}
