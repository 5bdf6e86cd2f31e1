import { targetsAt, type LevelIndex, type Target } from "../../engine/pool";
import { isStable } from "../../planning/assess";
import { duration, say, type Sentence } from "../../sentence";
import { columnOfShown, readChosen, type Chosen } from "../parts/chosen-columns";
import { COST_HEAD } from "../parts/cost";
import { labelAt, matchLevel, spokenName } from "../parts/level-names";
import { noVerdict, type Column } from "../parts/table";
import { FLAGS, hasTargets, kindOf } from "../parts/targets";
import { costOfRow, type Row } from "./row";

/** So many targets fit across a page. Of more, the top and the bottom level's stand for the rest. */
const MOST_TARGETS = 3;

export function compareColumns(
  rows: readonly Row[],
  typed: readonly string[] | undefined,
): Column[] {
  const columnsFor = (name: string): Column[] => expand(rows, readChosen(rows[0].pool, name));
  const isJudged = rows.some(({ pool }) => hasTargets(pool));
  const met: Column = { ...verdictColumn(rows), dataOnly: !isJudged };
  const name: Column = {
    key: "variant",
    label: "Variant",
    kind: "text",
    at: (i) => rows[i].name,
  };
  const stable: Column = {
    key: "stable",
    label: "Keeps up",
    kind: "flag",
    dataOnly: rows.every(({ solution }) => isStable(solution)),
    at: (i) => isStable(rows[i].solution),
  };
  if (typed) {
    const chosen = typed.flatMap((each) => (/^met$/i.test(each) ? met : columnsFor(each)));
    const all = [name, ...chosen, { ...met, dataOnly: true }, stable];
    return all.filter((column, i) => all.findIndex(({ key }) => key === column.key) === i);
  }
  const middle = columnsFor(isJudged ? "achieved" : "meanWait");
  const ofLevels = middle.filter(({ key }) => !key.endsWith("_total"));
  const fits = (column: Column): boolean =>
    middle.length <= MOST_TARGETS || column === ofLevels[0] || column === ofLevels.at(-1);
  return [
    name,
    ...columnsFor("servers"),
    ...(hasCosts(rows) ? columnsFor("cost") : []),
    ...middle.map((column) => (fits(column) ? column : { ...column, dataOnly: true })),
    stable,
    met,
    ...columnsFor("serversNeeded").map((column) => ({ ...column, dataOnly: !isJudged })),
  ];
}

function hasCosts(rows: readonly Row[]): boolean {
  return rows.some(({ scenario }) => scenario.costs);
}

function verdictColumn(rows: readonly Row[]): Column {
  const cells = rows.map(({ pool, verdict, run }) =>
    hasTargets(pool) ? (FLAGS[verdict] ?? noVerdict(run)) : "",
  );
  return columnOfShown({ key: "met", label: "All targets met", kind: "flag" }, cells);
}

/** A measure of a level, with no level named, is a column for each level and one for the total. */
function expand(rows: readonly Row[], { measure, level }: Chosen): Column[] {
  const { name, label, header, kind, isOfPool, show } = measure;
  // An option with no costs has a blank, as long as another has some.
  if (name === "cost" && hasCosts(rows)) return [columnOfShown(COST_HEAD, rows.map(costOfRow))];
  if (isOfPool) {
    return [
      columnOfShown(
        { key: name, label: header ?? label, kind },
        rows.map((row) => show(row, "total")),
      ),
    ];
  }
  const base = rows[0].pool;
  const indices: LevelIndex[] = level === undefined ? [...base.levels.keys(), "total"] : [level];
  return indices.flatMap((index) => {
    const matched = rows.map(({ pool }) => matchLevel(base, pool, index));
    const targets = rows.flatMap(({ pool }, i) =>
      matched[i] === undefined ? [] : targetsAt(pool, matched[i]).slice(0, 1),
    );
    if (name === "achieved" && targets.length === 0 && level === undefined) return [];
    const whose = spokenName(labelAt(base, index));
    const isOneTarget =
      name === "achieved" &&
      new Set(targets.map((each) => JSON.stringify(describe(each)))).size === 1;
    const column = columnOfShown(
      {
        key: `${name}_${index}`,
        label: isOneTarget
          ? say`${whose}${describe(targets[0])}`
          : `${whose}: ${label.replace(/^./, (first) => first.toLowerCase())}`,
        kind: isOneTarget ? kindOf(targets[0]) : kind,
      },
      rows.map((row, i) => (matched[i] === undefined ? "" : show(row, matched[i]))),
    );
    // One level is its own total.
    return {
      ...column,
      dataOnly:
        index === "total" && level === undefined && base.levels.length === 1 && name !== "achieved",
    };
  });
}

/** What a target measures, after its level's name. */
export function describe(target: Target): Sentence {
  switch (target.kind) {
    case "share":
      return say`${target.of === "wait" ? "" : " done"} within ${duration(target.time)}`;
    case "mean":
      return say`: mean ${target.of}`;
    case "abandon":
      return say`: leave`;
    case "blocked":
      return say`: blocked`;
    case "queue":
      return say`: at most ${target.length} waiting`;
    case "meanQueue":
      return say`: mean queue`;
  }
}
