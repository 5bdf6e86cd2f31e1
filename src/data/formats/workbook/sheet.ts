import { checkLimit, limits } from "../../../limits";
import { errorCell, keptText, LONGEST_CELL, numberCell } from "../../cell";
import type { EachRow } from "../../file";
import { refuseDamaged } from "./archive";
import type { SharedStrings } from "./shared-strings";
import { formattedText, isoText, type DateSystem, type Shown } from "./times";
import { isText, readXml, unescaped, type Attributes } from "./xml";

/** What the cells of every sheet refer to. */
export interface Lookups {
  readonly strings: SharedStrings;
  readonly styles: readonly Shown[];
  readonly dateSystem: DateSystem;
}

/** How many of a sheet's rows hold a value. */
export function countRows(xml: Uint8Array): number {
  let count = 0;
  let isFilled = false;
  readXml(xml, {
    close(name, text) {
      if (name === "v" || name === "t") isFilled ||= text.trim() !== "";
      if (name !== "row") return;
      if (isFilled) count++;
      isFilled = false;
    },
  });
  return count;
}

/** Only the rows that hold something are visited, so a far cell costs no more than a near one. */
export function sheetRows(xml: Uint8Array, lookups: Lookups): EachRow {
  return (visit, progress, passOver) => {
    const row = new Row(lookups);
    let isWanted = true;
    readXml(xml, {
      open(name, attributes) {
        if (name === "c") row.openCell(attributes());
        else if (name === "row") row.open(attributes());
      },
      close(name, text, parent) {
        if (name === "v" || isText(name, parent)) row.addText(text);
        else if (name === "f") row.hasFormula = true;
        else if (name === "c") row.closeCell();
        else if (name === "row" && isWanted) {
          if (row.cells.length > 0) isWanted = visit(row.finished(), row.line, row.isHidden);
          else if (row.isFar) passOver?.("far to the right of the table", row.line);
        }
      },
      goOn(done) {
        progress?.(done);
        return isWanted;
      },
    });
  };
}

/** The row that is being read. A row or a cell with no address comes next after the last. */
class Row {
  line = 0;
  isHidden = false;
  cells: string[] = [];
  /** How many cells hold a value, with any that lie past the last column that is read. */
  private filled = 0;
  hasFormula = false;
  private column = -1;
  private cell: Attributes = {};
  private text = "";
  private uncalculated: number[] = [];
  /** For each cell, if none has an address, whether it is stored as a number. */
  private kinds: boolean[] | undefined;
  /** The same of the last such row that was as long as any. */
  private fullKinds: readonly boolean[] = [];
  private readonly numberColumns = new Set<number>();

  constructor(private readonly lookups: Lookups) {}

  open({ r, hidden }: Attributes): void {
    this.isHidden = hidden === "1" || hidden === "true";
    this.line = Number(r) || this.line + 1;
    [this.cells, this.uncalculated, this.filled, this.column] = [[], [], 0, -1];
    this.kinds = [];
  }

  openCell(cell: Attributes): void {
    this.column = cell.r === undefined ? this.column + 1 : columnIndex(cell.r);
    if (cell.r !== undefined || this.column >= limits.dataColumns.most) this.kinds = undefined;
    this.kinds?.push((cell.t ?? "n") === "n");
    this.cell = cell;
    this.text = "";
    this.hasFormula = false;
  }

  addText(escaped: string): void {
    if (this.text.length < LONGEST_CELL) this.text += unescaped(escaped);
  }

  closeCell(): void {
    const { column, cell } = this;
    const type = cell.t ?? "n";
    const value = cellText(this.text.trim(), type, Number(cell.s ?? 0), this.lookups);
    // A formula whose result is empty has the type of text.
    const isUncalculated = value === "" && type === "n" && this.hasFormula;
    if (value === "" && !isUncalculated) return;
    checkLimit(++this.filled, limits.dataColumns);
    if (column >= limits.dataColumns.most) return;
    if (isUncalculated) this.uncalculated.push(column);
    else this.put(column, value);
    if (type === "n" && !isUncalculated) this.numberColumns.add(column);
  }

  /** A formula that was saved without its value would pass for an empty cell among the numbers. */
  finished(): string[] {
    for (const column of this.uncalculated) {
      if (this.numberColumns.has(column)) this.put(column, errorCell("#UNCALCULATED"));
    }
    if (this.kinds) this.restoreGap(this.kinds);
    return this.cells;
  }

  /**
   * A program that writes no addresses may still leave out an empty cell. That shows where text lands
   * among numbers, and the row matches a full one once that text and the rest move to its end.
   */
  private restoreGap(kinds: readonly boolean[]): void {
    const full = this.fullKinds;
    const missing = full.length - kinds.length;
    if (missing <= 0) {
      this.fullKinds = kinds;
      return;
    }
    const gap = kinds.findIndex((isNumber, j) => isNumber !== full[j]);
    if (gap <= 0 || kinds[gap]) return;
    if (kinds.every((isNumber, j) => j < gap || isNumber === full[j + missing])) {
      this.cells.splice(gap, 0, ...new Array<string>(missing).fill(""));
    }
  }

  /** Whether its only values lie past the last column that is read. */
  get isFar(): boolean {
    return this.cells.length === 0 && this.filled > this.uncalculated.length;
  }

  private put(column: number, value: string): void {
    while (this.cells.length < column) this.cells.push("");
    this.cells[column] = value;
  }
}

/** "A7" is in column 0, and "AA7" in column 26. */
function columnIndex(address: string): number {
  let number = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) {
    number = 26 * number + (address.charCodeAt(at) & 31);
  }
  return number > 0 ? number - 1 : refuseDamaged("a cell has an address with no column");
}

function cellText(stored: string, type: string, style: number, lookups: Lookups): string {
  if (type === "e") return errorCell(stored);
  if (stored === "") return "";
  switch (type) {
    case "s":
      return lookups.strings.at(Number(stored)) ?? refuseDamaged("some of its text is missing");
    case "b":
      return String(stored === "1" || stored === "true");
    case "d":
      return keptText(isoText(stored, lookups.dateSystem));
    case "n": {
      const number = Number(stored);
      if (!Number.isFinite(number)) return errorCell("#NUM!");
      const shown = lookups.styles.at(style) ?? "number";
      if (shown === "number") return numberCell(number);
      return formattedText(number, shown, lookups.dateSystem);
    }
    default:
      return keptText(stored);
  }
}
