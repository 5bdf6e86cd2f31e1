import type { Phrase } from "../sentence";
import type { Column } from "./column";
import type { Progress, Visit } from "./file";
import type { LeftOutCounter } from "./left-out";

/** A file of any format as columns and rows of text. */
export interface DataTable {
  readonly columns: readonly Column[];
  /** Empty if it has none. */
  readonly header: readonly string[];
  /** Its first rows, below the header. */
  readonly sample: readonly (readonly string[])[];
  /** Undefined where numbers are stored as numbers. */
  readonly delimiter?: string;
  /** The sheets that are read, if there are several to choose from. */
  readonly sheets?: readonly string[];
  /** Notes on a workbook's sheets, and on its hidden rows. */
  readonly sheetNotes?: readonly Phrase[];
  /** Visits the rows of data. It counts the titles, totals and repeated headers in `others`. */
  each(visit: Visit, others: Pick<LeftOutCounter, "add">, progress?: Progress): void;
}
