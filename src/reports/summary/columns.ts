import { sum } from "d3-array";
import { indicesOf, isImpatient, levelsAt } from "../../engine/pool";
import { solvedAt } from "../../engine/solution";
import { worstOf, type Assessment } from "../../planning/assess";
import * as measures from "../../planning/measures";
import type { Attainment } from "../../planning/targets";
import { joined, type Sentence } from "../../sentence";
import { labelAt } from "../parts/level-names";
import { measured } from "../parts/levels";
import { cellOf } from "../parts/readings";
import { hasLimit, hasNoRoom, NOBODY_WAITS } from "../parts/room";
import { MOST_ACROSS, noVerdict, TOO_RARE, UNBOUNDED, type Column } from "../parts/table";
import { FLAGS, goalBeside, hasPlainTargets, inWords } from "../parts/targets";
import { isOnResponse, quantityOf } from "../parts/targets";

export function summaryColumns(found: Assessment, conditional: boolean): Column[] {
  const { pool, solution, attained } = found;
  const rows = indicesOf(pool);
  const levels = rows.map((index) => solvedAt(solution, index));
  const column = (measure: measures.Measure, key = measure.name): Column => {
    const { label, kind, canHappen } = measure;
    const isOfNobody = (i: number): boolean =>
      conditional &&
      kind === "duration" &&
      measure !== measures.meanWaitServed &&
      levelsAt(pool, rows[i]).every(hasNoRoom);
    // Nobody asked for this column, so it starts no simulation.
    const isLeftOut = (i: number): boolean =>
      kind === "count" && levels[i].stable && levels[i].queue().isBorrowed === true;
    const hasValue = (i: number): boolean =>
      (levels[i].stable || canHappen !== undefined) && !isOfNobody(i) && !isLeftOut(i);
    const cells = levels.map((_, i) =>
      hasValue(i) ? cellOf(measured(found, rows[i], measure, { conditional })) : null,
    );
    const blank = (i: number): string =>
      isOfNobody(i)
        ? NOBODY_WAITS
        : isLeftOut(i)
          ? "see queue"
          : levels[i].stable
            ? TOO_RARE
            : UNBOUNDED;
    return { key, label, kind, blank, at: (i) => cells[i] };
  };
  // With no queue at all, these would be a row of zeros.
  const isLossOnly = pool.levels.every(hasNoRoom);
  const ofQueue = (columns: Column[]): Column[] =>
    isLossOnly ? columns.map((column) => ({ ...column, dataOnly: true })) : columns;
  return [
    { key: "level", label: "Level", kind: "text", at: (i) => labelAt(pool, rows[i]) },
    { key: "stable", label: "Stable", kind: "flag", dataOnly: true, at: (i) => levels[i].stable },
    {
      key: "load",
      label: "Load",
      kind: "share",
      at: (i) => sum(levelsAt(pool, rows[i]), ({ offered }) => offered) / pool.servers,
    },
    ...ofQueue([
      column(measures.meanTime("wait")),
      ...[50, 90, 95, 99].map((p) => column(measures.percentileTime("wait", p), `p${p}`)),
      column(measures.meanQueue),
      column(measures.percentileQueue(99)),
    ]),
    ...(attained.some(({ target }) => isOnResponse(target))
      ? [column(measures.meanTime("response")), column(measures.percentileTime("response", 99))]
      : []),
    ...(pool.levels.some(isImpatient)
      ? [{ ...column(measures.meanWaitServed), dataOnly: true }, column(measures.abandoned)]
      : []),
    ...(hasLimit(pool) ? [column(measures.blocked)] : []),
    ...targetColumns(found),
  ];
}

/** The numbers are those of a level's first target, and `met` is the verdict on all of them. */
function targetColumns({ pool, solution, attained, run }: Assessment): Column[] {
  const byLevel = indicesOf(pool).map((index) => attained.filter(({ level }) => level === index));
  const first =
    <T>(of: (each: Attainment) => T) =>
    (i: number): T | null =>
      byLevel[i].length > 0 ? of(byLevel[i][0]) : null;
  const listed = (key: string, label: string, of: (each: Attainment) => Sentence): Column => ({
    key,
    label,
    kind: "text",
    textOnly: true,
    at: (i) => joined(byLevel[i].map(of), "; "),
  });

  const numbers: Column[] = [
    {
      key: "targetShare",
      label: "Target",
      kind: "share",
      at: first(({ target, value }) => ("share" in target ? goalBeside(target, value) : null)),
    },
    {
      key: "targetTime",
      label: "Within",
      kind: "duration",
      at: first(({ target }) => ("time" in target ? target.time : null)),
    },
    {
      key: "achieved",
      label: "Achieved",
      kind: "share",
      at: first((each) => cellOf(quantityOf(each, solution))),
    },
    {
      key: "met",
      label: "Met",
      kind: "flag",
      blank: (i) => (byLevel[i].length > 0 ? noVerdict(run) : ""),
      at: (i) => (byLevel[i].length > 0 ? FLAGS[worstOf(byLevel[i])] : null),
    },
  ];
  if (attained.length > 0 && hasPlainTargets(pool)) return numbers;
  const words = [
    listed("targets", "Target", ({ target, value }) => inWords(target, value)),
    listed("achievements", "Achieved", (each) => [
      cellOf(quantityOf(each, solution)) ?? (each.value === Infinity ? UNBOUNDED : TOO_RARE),
    ]),
    listed("verdicts", "Met", ({ verdict }) => [
      { met: "yes", missed: "no", close: noVerdict(run) }[verdict],
    ]),
  ];
  return [
    ...numbers.map((column) => ({ ...column, dataOnly: true })),
    ...(attained.length > 0 ? words : []),
  ];
}

const LEADING = [
  "level",
  "met",
  "verdicts",
  "achieved",
  "achievements",
  "targetShare",
  "targets",
  "targetTime",
  "abandoned",
  "blocked",
];
/** All that fits beside those, where the levels are too many to go across. */
const ESSENTIAL = ["meanWait", "p90", "p99"];

/** The columns with the verdict first. */
export function compacted(columns: readonly Column[], levels: number): Column[] {
  const rest = columns.filter(({ key }) => !LEADING.includes(key));
  return [
    ...LEADING.flatMap((first) => columns.filter(({ key }) => key === first)),
    ...rest.map((each) =>
      levels > MOST_ACROSS && !ESSENTIAL.includes(each.key) ? { ...each, dataOnly: true } : each,
    ),
  ];
}
