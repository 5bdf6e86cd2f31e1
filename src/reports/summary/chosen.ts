import { sum } from "d3-array";
import { indicesOf, levelsAt, type LevelIndex } from "../../engine/pool";
import { share } from "../../sentence";
import { columnOfShown, readChosen } from "../parts/chosen-columns";
import { labelAt } from "../parts/level-names";
import type { Appraisal } from "../parts/named-measures";
import type { Table } from "../parts/table";

/** A row for each level, and one for the total if it has a target or a column names it. */
export function chosenTable(
  found: Appraisal,
  typed: readonly string[],
  conditional: boolean,
): Table {
  const { pool } = found;
  const chosen = typed.map((each) => readChosen(pool, each));
  const rows: LevelIndex[] = [
    ...new Set([...indicesOf(pool), ...chosen.flatMap(({ level }) => level ?? [])]),
  ];
  const measures = new Map(chosen.map(({ measure }) => [measure.name, measure]));
  const columns = Array.from(measures.values(), ({ name, label, header, kind, show }) =>
    columnOfShown(
      { key: name, label: header ?? label, kind },
      rows.map((index) =>
        // Here each level has its own part of the load, as it does with the usual columns.
        name === "load"
          ? share(sum(levelsAt(pool, index), ({ offered }) => offered) / pool.servers)
          : show(found, index, { conditional }),
      ),
    ),
  );
  return {
    rows: rows.length,
    columns: [
      { key: "level", label: "Level", kind: "text", at: (i) => labelAt(pool, rows[i]) },
      ...columns,
    ],
  };
}
