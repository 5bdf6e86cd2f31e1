import { range } from "d3-array";
import { admissionOf } from "../../engine/paper/solution";
import { limits } from "../../limits";
import { poolOfScenario } from "../../scenario/check";
import { NOTHING_SETTLES, overloadWarnings, stableLevels } from "../parts/levels";
import { choice, field, levelField, wholeUpTo } from "../parts/options";
import { say, share } from "../parts/sentence";
import { conditional, methodOptions } from "../parts/shared-options";
import type { Column } from "../parts/table";
import { defineReport } from "../report";
import { heatMap, sections } from "./charts";
import { checkedJoint, heldBy, type Subject } from "./subject";

export const joint = defineReport({
  name: "joint",
  label: "Joint",
  description: "the joint distribution of one level's queue and the queue above it",
  defaultDigits: 4,
  options: {
    level: levelField(
      {
        label: "Level",
        help: "the level to set against those above it: its name, or its index from 0",
      },
      "the last stable level",
    ),
    conditional,
    show: choice(
      { map: "Heat map", sections: "CDF sections" },
      { label: "Show", help: "what the chart shows", place: "advanced", chartOnly: true },
    ),
    ...methodOptions,
    rows: field(wholeUpTo(limits.jointCells), "8", {
      label: "Rows",
      help: "how many lengths of the queue above, from 0",
      place: "table",
    }),
    columns: field(wholeUpTo(limits.terms), "8", {
      label: "Columns",
      help: "how many lengths of the level's own queue, from 0",
      place: "table",
    }),
  },
  run(scenario, options, context) {
    const pool = poolOfScenario(scenario);
    const level = stableLevels(pool, options.level).at(-1);
    const common = { caption: "Joint queue lengths", conditional: options.conditional };
    const warnings = overloadWarnings(pool);
    if (!level) {
      const table = { rows: 0, columns: [highColumn("Higher levels")] };
      return { ...common, headline: NOTHING_SETTLES, warnings, table, charts: () => [] };
    }

    const subject: Subject = {
      model: level.model,
      admission: admissionOf(pool, options),
      options,
      low: level.name,
      high: level.index === 1 ? pool.levels[0].name : "Higher levels",
    };
    context.checkSize(options.rows, options.columns + 1);
    const { joint, check } = checkedJoint(subject, options, options.digits);
    const columns = range(joint.columns).map((m): Column => ({
      key: `low_${m}`,
      label: String(m),
      kind: "probability",
      at: (l) => joint.at(l, m),
    }));
    const opening = options.conditional ? "While every server is busy, both" : "Both";
    const held = heldBy(joint);
    return {
      ...common,
      caption: `Chance of each pair of queue lengths, ${subject.high} down and ${subject.low} across`,
      headline: say`${opening} queues are empty ${share(joint.at(0, 0))} of the time. The table holds ${share(held)} of the probability.`,
      warnings: [...warnings, ...check.faults().map((fault) => [fault])],
      notes: [
        ...(level.index === 0
          ? [say`No level is above ${level.name}, so only row 0 can occur.`]
          : []),
        ...check.assurances().map((assurance) => [assurance]),
      ],
      facts: { level: level.index, probabilityHeld: held },
      table: { rows: joint.rows, columns: [highColumn(subject.high), ...columns] },
      charts: () => (options.show === "map" ? [heatMap(subject)] : sections(subject)),
    };
  },
});

function highColumn(label: string): Column {
  return { key: "high", label, kind: "count", at: (l) => l };
}
