import { toText } from "../src/formats/text";
import { solve, type FlatScenario, type Scenario } from "../src/library";
import { runReport } from "../src/reports";
import type { TypedOptions } from "../src/reports/parts/options";
import { fitsFile } from "../src/reports/sizes";

const critical = (load: number): ReturnType<typeof solve> => solve({ load, highFraction: load });

export const table = (count: number): unknown =>
  critical(0.9999).levels[1].queue().table({ count });

/** 1,375 by 2,293 cells, times `scale`. */
export function joint(scale: number): unknown {
  return critical(0.99).joint(jointSize(scale));
}

export function jointSize(scale: number): { rows: number; columns: number } {
  const side = (length: number): number => Math.round(length * Math.sqrt(scale));
  return { rows: side(1375), columns: side(2293) };
}

export function report(
  name: string,
  scenario: Scenario | FlatScenario,
  options: TypedOptions = {},
): unknown {
  const context = { checkSize: fitsFile, progress: () => undefined };
  return toText(runReport({ report: name, scenario: scenario as Scenario, options }, context));
}
