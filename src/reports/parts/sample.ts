import type { Column } from "../../data/column";
import type { DataTable } from "../../data/data-table";
import type { DataFile } from "../../data/file";

/** The top of a file, and what was guessed of it. It may hold personal details, so it is never stored. */
export interface Sample {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly sheets: readonly string[];
  /** The value in use for each option on reading, whether given or guessed. */
  readonly reading: Readonly<Partial<Record<string, string>>>;
  /** The names of the columns that are read. */
  readonly used: readonly string[];
  /** The export that a log was recognised as. */
  readonly known?: string;
  /** Whether a forecast gives totals, which are split among the levels as the scenario's rates are. */
  readonly hasTotals?: boolean;
}

const SHOWN = { rows: 5, columns: 200, characters: 40 };

export function sampleOf(
  file: DataFile,
  table: DataTable,
  reading: Sample["reading"],
  used: readonly (Column | undefined)[],
): Sample {
  const columns = table.columns.slice(0, SHOWN.columns);
  return {
    columns: columns.map(({ name }) => name),
    rows: table.sample
      .slice(0, SHOWN.rows)
      .map((cells) =>
        columns.map(({ index }) => (cells.at(index) ?? "").slice(0, SHOWN.characters)),
      ),
    sheets:
      "sheets" in file ? file.sheets.flatMap(({ name, hasCells }) => (hasCells ? name : [])) : [],
    used: used.flatMap((column) => column?.name ?? []),
    reading: { ...reading, sheet: table.sheets?.join(", ") },
  };
}
