import { loadOf, type Pool } from "../../engine/pool";
import { amendProblems, refuse } from "../../errors";
import { headroom, type Headroom } from "../../planning/targets";
import { poolOfScenario, type CheckedScenario } from "../../scenario/check";
import type { Typed } from "../../scenario/types";
import { choice, field, levelField, optionalField, wholeUpTo } from "../parts/options";
import { say, share, type Sentence } from "../parts/sentence";
import { inUnitOf, levelIndex } from "../parts/shared-options";
import { UNBOUNDED, type Column } from "../parts/table";
import { unitFor } from "../parts/units";
import { defineReport } from "../report";
import { sweepChart } from "./chart";
import { valuesAlong } from "./course";
import { dials, type Dial } from "./dials";
import { gaugeLabels, gaugeOf, reading, readPercentile } from "./measures";

const DIAL_LABELS: Record<keyof typeof dials, string> = {
  arrivals: "All arrivals, by a factor",
  servers: "Servers",
  serviceTime: "Service time",
  levelArrivals: "One level's arrivals",
  load: "Load (r)",
  highFraction: "High fraction (ν)",
};

const asTyped = (value: Typed): Typed => value;

export const sweep = defineReport({
  name: "sweep",
  label: "What if",
  description: "one measure of each level as one input varies, and the headroom",
  options: {
    vary: choice(DIAL_LABELS, { label: "Vary", help: "the input to vary" }),
    level: levelField(
      {
        label: "Level",
        help: "the level whose arrivals vary: its name, or its index from 0",
        when: { key: "vary", values: ["levelArrivals"] },
      },
      "the first level",
    ),
    measure: choice(gaugeLabels, { label: "Measure", help: "what to measure" }),
    percentile: field(readPercentile, "90", {
      label: "Percentile",
      help: "which percentile of the wait",
      when: { key: "measure", values: ["percentile"] },
    }),
    from: optionalField(asTyped, { label: "From", help: "the first value of the input" }),
    to: optionalField(asTyped, { label: "To", help: "the last value of the input" }),
    count: optionalField(wholeUpTo({ most: 2000, of: "rows of a sweep" }), {
      label: "Rows",
      help: "how many evenly spaced values (default: about a dozen round ones)",
      place: "table",
    }),
  },
  run(scenario, options, context) {
    const pool = poolOfScenario(scenario);
    const dial = dials[options.vary](
      pool,
      options.level === undefined ? 0 : levelIndex(pool, options.level),
    );
    const gauge = gaugeOf(options.measure, options.percentile);
    const levels = pool.levels
      .map((level, index) => ({ ...level, index }))
      .filter(({ target }) => target !== undefined || !gauge.needsTarget);
    if (levels.length === 0) refuse("No level has a target to be within. Add one.", ["measure"]);

    const from = endOf(scenario, dial, "from", options.from) ?? dial.range[0];
    const to = endOf(scenario, dial, "to", options.to) ?? dial.range[1];
    if (from >= to) {
      const both = options.from !== undefined && options.to !== undefined;
      const advice = both ? "" : " Give both, since the default range does not fit.";
      refuse(`from must be less than to.${advice}`, [options.from === undefined ? "to" : "from"]);
    }
    const unit = unitFor(dial.kind, to, scenario.timeUnit);
    const course = { dial, gauge, levels, from, to, unit };

    const values = valuesAlong(course, options.count);
    context.checkSize(values.length, 2 + levels.length);
    const pools = values.map(dial.poolAt);
    const columns = levels.map(({ name, index }, done): Column => {
      context.progress(done / levels.length);
      const cells = pools.map((at) => reading(gauge, at, index));
      return {
        key: `value_${index}`,
        label: name,
        kind: gauge.kind,
        blank: UNBOUNDED,
        at: (i) => cells[i],
      };
    });

    const room = headroom(pool);
    return {
      caption: `${gauge.title} of each level`,
      headline: headroomSentence(pool, room),
      conditional: false,
      facts: { headroomFactor: room?.factor ?? null, firstToFail: room?.level ?? null },
      table: {
        rows: values.length,
        columns: [
          { key: "input", label: dial.title, kind: dial.kind, isInput: true, at: (i) => values[i] },
          { key: "load", label: "Load", kind: "share", at: (i) => loadOf(pools[i]) },
          ...columns,
        ],
      },
      charts: () => [sweepChart(course, loadOf(pool))],
    };
  },
});

function endOf(
  scenario: CheckedScenario,
  dial: Dial,
  key: string,
  typed?: Typed,
): number | undefined {
  if (typed === undefined) return undefined;
  const value = amendProblems(
    () => dial.read(typed),
    ({ message }) => ({ message: `${key} "${typed}" ${message}`, path: [key] }),
  );
  return typeof value === "number" ? value : inUnitOf(scenario, key, value);
}

function headroomSentence({ levels }: Pool, room: Headroom | undefined): Sentence {
  if (!room) return say`Nothing arrives, so no growth can make a target fail.`;
  const { factor, level } = room;
  const name = level === undefined ? undefined : levels[level].name;
  if (factor >= 1) {
    const failure = name === undefined ? "the servers are overloaded" : `${name} misses its target`;
    return say`All arrivals can grow by ${share(factor - 1)} before ${failure}.`;
  }
  if (factor === 0) {
    return say`There is no headroom: ${name ?? "a level"} misses its target at any load.`;
  }
  const goal = name === undefined ? "the servers to keep up" : `${name} to meet its target`;
  return say`There is no headroom: all arrivals would have to fall by ${share(1 - factor)} for ${goal}.`;
}
