import { isImpatient } from "../../engine/pool";
import type { LevelSolution } from "../../engine/solution";
import { worstOf, type Assessment } from "../../planning/assess";
import type { Attainment } from "../../planning/targets";
import { blocked, leavers } from "../parts/levels";
import { cellOf, reading } from "../parts/readings";
import { hasLimit, hasNoRoom, NOBODY_WAITS } from "../parts/room";
import { joined, type Kind, type Quantity, type Sentence } from "../parts/sentence";
import { MOST_ACROSS, noVerdict, TOO_RARE, UNBOUNDED, type Column } from "../parts/table";
import { bounded, FLAGS, goalBeside, hasPlainTargets, inWords } from "../parts/targets";
import { isOnResponse, quantityOf, type Bounded } from "../parts/targets";

export function summaryColumns(found: Assessment, conditional: boolean): Column[] {
  const { pool, solution, attained } = found;
  const { levels } = solution;
  const view = { conditional };
  const cellAt = (i: number, quantity: Quantity, figure?: Bounded): Quantity | null =>
    cellOf(figure ? bounded(quantity, figure, pool.levels[i].targets) : quantity);
  const measured = (
    key: string,
    label: string,
    kind: Kind,
    of: (level: LevelSolution) => number,
    figure?: Bounded,
  ): Column => {
    const isOfNobody = (i: number): boolean =>
      conditional && kind === "duration" && key !== "meanWaitServed" && hasNoRoom(pool.levels[i]);
    const cells = levels.map(({ stable }, i) =>
      stable && !isOfNobody(i)
        ? cellAt(
            i,
            reading(solution, kind, (each) => of(each.levels[i])),
            figure,
          )
        : null,
    );
    const blank = (i: number): string =>
      isOfNobody(i) ? NOBODY_WAITS : levels[i].stable ? TOO_RARE : UNBOUNDED;
    return { key, label, kind, blank, at: (i) => cells[i] };
  };
  const responses = (): Column[] => [
    measured("meanResponse", "Mean response", "duration", (level) => level.response(view).mean, {
      kind: "mean",
      of: "response",
    }),
    measured(
      "p99Response",
      "p99 response",
      "duration",
      (level) => level.response(view).quantile(0.99),
      { kind: "share", of: "response", share: 0.99 },
    ),
  ];
  const leaving = (): Column[] => [
    {
      ...measured(
        "meanWaitServed",
        "Mean wait if served",
        "duration",
        (level) => level.meanWaitServed,
      ),
      dataOnly: true,
    },
    {
      key: "abandoned",
      label: "Leave",
      kind: "share",
      at: (i) => cellOf(leavers(found, i)),
    },
  ];
  const blocking: Column = {
    key: "blocked",
    label: "Blocked",
    kind: "share",
    at: (i) => cellOf(blocked(found, i)),
  };
  // With no queue at all, these would be a row of zeros.
  const isLossOnly = pool.levels.every(hasNoRoom);
  const ofQueue = (columns: Column[]): Column[] =>
    isLossOnly ? columns.map((column) => ({ ...column, dataOnly: true })) : columns;
  return [
    { key: "level", label: "Level", kind: "text", at: (i) => levels[i].name },
    { key: "stable", label: "Stable", kind: "flag", dataOnly: true, at: (i) => levels[i].stable },
    { key: "load", label: "Load", kind: "share", at: (i) => pool.levels[i].offered / pool.servers },
    ...ofQueue([
      measured("meanWait", "Mean wait", "duration", (level) => level.wait(view).mean, {
        kind: "mean",
        of: "wait",
      }),
      ...[50, 90, 95, 99].map((p) =>
        measured(`p${p}`, `p${p} wait`, "duration", (level) => level.wait(view).quantile(p / 100), {
          kind: "share",
          of: "wait",
          share: p / 100,
        }),
      ),
      measured("meanQueue", "Mean queue", "number", (level) => level.queue(view).mean, {
        kind: "meanQueue",
      }),
      measured("p99Queue", "p99 queue", "count", (level) => level.queue(view).quantile(0.99)),
    ]),
    ...(attained.some(({ target }) => isOnResponse(target)) ? responses() : []),
    ...(pool.levels.some(isImpatient) ? leaving() : []),
    ...(hasLimit(pool) ? [blocking] : []),
    ...targetColumns(found),
  ];
}

/** The numbers are those of a level's first target, and `met` is the verdict on all of them. */
function targetColumns({ pool, solution, attained }: Assessment): Column[] {
  const byLevel = pool.levels.map((_, i) => attained.filter(({ level }) => level === i));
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
      blank: (i) => (byLevel[i].length > 0 ? noVerdict(solution) : ""),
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
      { met: "yes", missed: "no", close: noVerdict(solution) }[verdict],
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
