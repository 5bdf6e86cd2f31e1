import { LeftOutCounter } from "../../src/data/left-out";
import { openTable } from "../../src/data/table";
import { inPieces } from "./data";
import { plainText } from "../../src/sentence";

export const sheetNote = ({ sheetNotes }) => sheetNotes?.map(plainText).join(" ") || undefined;

/** The names and the trimmed rows that a file or its text gives, and what is left out of them. */
export function tableOf(file, options = {}) {
  const table = openTable(typeof file === "string" ? inPieces(file, 61) : file, options, () => 0);
  const [rows, lines, others] = [[], [], new LeftOutCounter()];
  table.each((cells, line) => {
    rows.push(cells.map((cell) => cell.trim()));
    return lines.push(line) > 0;
  }, others);
  const names = table.columns.map(({ name }) => name);
  return {
    names,
    rows,
    lines,
    others: others.list(),
    sheet: table.sheets?.join(),
    note: sheetNote(table),
  };
}
