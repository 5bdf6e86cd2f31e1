import { range } from "d3-array";
import type { JointDistribution } from "../../engine/distributions";
import { mostWaiting, totalOffered } from "../../engine/pool";
import type { Solution } from "../../engine/solution";
import { refuse } from "../../errors";
import { limits } from "../../limits";
import { poolOfScenario } from "../../scenario/check";
import { say, SERVER, SERVERS, share, type Quantity } from "../../sentence";
import { defineReport } from "../define";
import { losses, NOTHING_SETTLES, warningsOf } from "../parts/levels";
import { stableLevels } from "../parts/stable-levels";
import { choice, levelField, optionalField, wholeUpTo } from "../parts/options";
import { checkPaperOptions } from "../parts/paper";
import { cellOf, chanceCell, exactCell, reading, type Read } from "../parts/readings";
import { hasLimit } from "../parts/room";
import { describeWhenCounts, servingRule } from "../parts/serving";
import { conditional, methodOptions, samplingOptions } from "../parts/shared-options";
import { TOO_RARE, type Column } from "../parts/table";
import { heatMap, sections } from "./charts";
import { checkedJoint, heldBy, type Subject } from "./subject";

const USUAL_SIZE = 8;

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
        hint: "the level to set against those above it",
      },
      "the last stable level",
    ),
    conditional,
    show: choice(
      { map: "Heat map", sections: "CDF sections" },
      { label: "Chart shows", help: "what the chart shows", place: "advanced", chartOnly: true },
    ),
    ...methodOptions,
    rows: optionalField(wholeUpTo(limits.jointCells), {
      label: "Rows",
      help: "how many lengths of the queue above, from 0 (default: 8)",
      place: "table",
    }),
    columns: optionalField(wholeUpTo(limits.terms), {
      label: "Columns",
      help: "how many lengths of the level's own queue, from 0 (default: 8)",
      place: "table",
    }),
    ...samplingOptions,
  },
  run(scenario, given, tools) {
    const options = {
      ...given,
      rows: given.rows ?? USUAL_SIZE,
      columns: given.columns ?? USUAL_SIZE,
    };
    const rule = servingRule(scenario);
    if (rule) refuse(say`The joint report needs strict priority, and cannot honour ${rule}.`);
    checkPaperOptions(scenario, options);
    const pool = poolOfScenario(scenario);
    const solution = tools.solve(pool);
    // A level whose clients leave can settle below one that does not, but the pair cannot.
    const level = stableLevels({ pool, solution }, options.level).findLast(({ index }) =>
      solution.levels.slice(0, index).every(({ stable }) => stable),
    );
    const basis = { conditional: options.conditional };
    const warnings = warningsOf({ pool, solution });
    if (!level) {
      const table = { rows: 0, columns: [highColumn("Higher levels")] };
      const prose = { caption: "Joint queue lengths", headline: NOTHING_SETTLES, warnings };
      return { prose, basis, table, charts: () => [] };
    }

    const subject: Subject = {
      pool,
      solution,
      options: { ...options, level: level.index },
      low: level.name,
      high: level.index === 1 ? pool.levels[0].name : "Higher levels",
    };
    tools.checkSize(options.rows, options.columns + 1);
    const { joint, check } = checkedJoint(subject, options, options.digits);
    const jointIn = (each: Solution): JointDistribution =>
      solution.exact || each === solution ? joint : each.joint(subject.options);
    const [above, own] = [pool.levels.slice(0, level.index), pool.levels[level.index]];
    const fits = (l: number, m: number): boolean =>
      !hasLimit(pool) ||
      (l <= mostWaiting(...above) && m <= mostWaiting(own) && l + m <= own.sharedLimit);
    const columns = range(joint.columns).map((m): Column => ({
      key: `low_${m}`,
      label: String(m),
      kind: "probability",
      blank: TOO_RARE,
      at(l) {
        if (!fits(l, m)) return 0;
        return solution.exact
          ? exactCell(joint, joint.at(l, m))
          : chanceCell(solution, joint, (each) => jointIn(each).at(l, m));
      },
    }));
    const queues = level.index === 0 ? "the queue is" : "both queues are";
    const opening = options.conditional
      ? say`While every ${SERVER} is busy, ${queues}`
      : queues.replace(/^./, (initial) => initial.toUpperCase());
    const corner = (rows: number, width: number, read: Read): Quantity => {
      const chance = reading(solution, "share", read, joint.resolution);
      const isShortOfAll =
        (totalOffered(above) > 0 && fits(rows, 0)) || (own.offered > 0 && fits(0, width));
      const isAll = hasLimit(pool) && !isShortOfAll && solution.exact;
      return isAll ? share(1) : { ...chance, isShortOfAll };
    };
    const empty = corner(1, 1, (each) => jointIn(each).at(0, 0));
    const held = corner(joint.rows, joint.columns, (each) => heldBy(jointIn(each)));
    const lost = hasLimit(pool) ? say` ${losses({ pool, solution })}.` : "";
    return {
      prose: {
        caption: say`Chance of each pair of queue lengths${describeWhenCounts(options.conditional, [pool])}`,
        remark: `Rows are for ${subject.high}, and columns for ${subject.low}.`,
        headline: cellOf(held)
          ? say`${opening} empty ${empty} of the time. The table holds ${held} of the probability.${lost}`
          : say`The ${SERVERS} were all busy too rarely to measure the queues.`,
        warnings: [...warnings, ...check.faults().map((fault) => [fault])],
        notes: [
          ...(level.index === 0
            ? [say`No level is above ${level.name}, so only row 0 can occur.`]
            : []),
          ...check.assurances().map((assurance) => [assurance]),
        ],
      },
      basis,
      facts: { level: level.index, probabilityHeld: held },
      table: { rows: joint.rows, columns: [highColumn(subject.high), ...columns] },
      charts: () => (options.show === "map" ? [heatMap(subject, given)] : sections(subject, given)),
    };
  },
});

function highColumn(label: string): Column {
  return { key: "high", label, kind: "count", at: (l) => l };
}
