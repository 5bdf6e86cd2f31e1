// Every format hands its cells on as text. These keep what plain text would lose.

/** No time, number or name has more characters. The rest of such a cell is not read. */
export const LONGEST_CELL = 1000;

/** A cell that is safe to keep. A slice of a string keeps all of that string alive, so it is copied. */
export function keptText(cell: string, longest = LONGEST_CELL): string {
  return ` ${cell.length > longest ? cell.trim().slice(0, longest) : cell}`.slice(1);
}

/** Ends a fraction that was stored as a number. It has no width, and `trim` takes it off. */
export const STORED = "\uFEFF";

/** A number that was stored as one. Its point is a decimal point, whatever the file's text has. */
export function numberCell(value: number): string {
  const text = String(value);
  if (!text.includes(".")) return text;
  // With a fourth decimal, not even a trimmed 1.154 can be taken for over a thousand.
  return `${text}${/^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? "0" : ""}${STORED}`;
}

/** A formula that failed. It ends in a mark, since #N/A alone is how people write "none". */
export function errorCell(error: string): string {
  return `#${/^#([A-Z0/_]{1,20})/.exec(error)?.[1] ?? "ERROR"}!`;
}

/** In text, #N/A may be a look-up that failed, or somebody's way to write "none". */
export function mayBeError(cell: string): boolean {
  return /^\s*#N\/A\s*$/i.test(cell);
}

/** Whether a cell holds a spreadsheet's error, such as #VALUE!, in a workbook or in its export. */
export function isError(cell: string): boolean {
  // Few cells start with a space or a mark, so the pattern is seldom tried.
  return cell.charCodeAt(0) <= 35 && /^\s*#[\p{Lu}¡¿][\p{Lu}/0_]+[!?]\s*$/u.test(cell);
}
