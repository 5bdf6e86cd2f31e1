import { nice } from "d3-array";
import { limits } from "../limits";
import { poolOfScenario } from "../scenario/check";
import { readDuration } from "../scenario/values/duration";
import { NOTHING_SETTLES, overloadWarnings, stableLevels, type StableLevel } from "./parts/levels";
import { choice, optionalField, wholeUpTo } from "./parts/options";
import { duration, say, type Sentence } from "./parts/sentence";
import { conditional, inUnitOf, oneOrAllLevels, scale } from "./parts/shared-options";
import type { Column } from "./parts/table";
import { gridOf, unitFor } from "./parts/units";
import { waitChart } from "./parts/wait-chart";
import { defineReport } from "./report";

export const wait = defineReport({
  name: "wait",
  label: "Wait",
  description: "the distribution of each level's waiting time",
  defaultDigits: 4,
  options: {
    show: choice(
      { tail: "Longer than (tail)", cdf: "At most (CDF)", pdf: "Density" },
      { label: "Show", help: "what the chart shows", chartOnly: true },
    ),
    scale,
    level: oneOrAllLevels,
    conditional,
    laguerre: optionalField(wholeUpTo(limits.seriesTerms), {
      label: "Laguerre terms on the density",
      help: "lay the Laguerre series, to this many terms, over the density",
      place: "advanced",
      chartOnly: true,
    }),
    count: optionalField(wholeUpTo({ most: 100_000, of: "rows of a table of waits" }), {
      label: "Rows",
      help: "how many evenly spaced times (default: about a dozen round ones)",
      place: "table",
    }),
    until: optionalField(readDuration, {
      label: "Up to",
      help: "the last time in the table (default: past every level's p99)",
      place: "table",
    }),
  },
  run(scenario, options, context) {
    const pool = poolOfScenario(scenario);
    const levels = stableLevels(pool, options.level);
    const slowest = levels.at(-1);

    const p99 = slowest?.wait({ conditional: true }).quantile(0.99);
    const until = options.until && inUnitOf(scenario, "until", options.until);
    const unit = unitFor("duration", until ?? p99 ?? 0, scenario.timeUnit);
    const end = until ?? nice(0, (p99 ?? 0) / unit.size, 14)[1] * unit.size;
    const times = slowest ? gridOf(0, end, options.count, unit) : [];
    context.checkSize(times.length, 1 + 3 * levels.length);

    const columns = levels.flatMap((level) => columnsOf(level, times, options.conditional));
    return {
      caption: "Chance of waiting at most t (CDF) and longer (tail)",
      headline: slowest ? headlineOf(slowest, options.conditional) : NOTHING_SETTLES,
      warnings: overloadWarnings(pool),
      conditional: options.conditional,
      table: {
        rows: times.length,
        columns: [{ key: "t", label: "t", kind: "duration", at: (i) => times[i] }, ...columns],
      },
      charts: () => waitChart(pool, levels, options),
    };
  },
});

function headlineOf(level: StableLevel, conditional: boolean): Sentence {
  const wait = level.wait({ conditional });
  const opening = conditional ? "When it has to wait, " : "";
  return say`${opening}${level.name} waits ${duration(wait.mean)} on average, and 99% wait at most ${duration(wait.quantile(0.99))}.`;
}

function columnsOf(level: StableLevel, times: readonly number[], conditional: boolean): Column[] {
  const wait = level.wait({ conditional });
  const column = (part: "pdf" | "cdf" | "tail", label: string, kind: Column["kind"]): Column => ({
    key: `${part}_${level.index}`,
    label: `${level.name} ${label}`,
    kind,
    at: (i) => wait[part](times[i]),
  });
  return [
    column("pdf", "density", "density"),
    column("cdf", "CDF", "probability"),
    column("tail", "tail", "probability"),
  ];
}
