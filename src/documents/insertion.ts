import { refuse } from "../errors";
import { findBlocks } from "./blocks";
import type { Syntax } from "./marker";
import { continuationOf, indented, outlineAt } from "./outline";
import type { Element, Line, Outline } from "./outline";
import { applyEdits } from "./review";
import type { Edit } from "./verdict";

const UNBREAKABLE = /^(fence|code_block|html_block|table_open|paragraph_open|heading_open)$/;
const LEAD = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))*/;

/**
 * The edit that puts `content` at the cursor, on lines of its own. It never splits a paragraph, a
 * table, a code fence or a block: from inside one, it goes just after it.
 */
export function insertion(
  text: string,
  cursor: number,
  content: string,
  ending: string,
  syntax: Syntax = "html",
): Edit {
  const host = findBlocks(text).find(({ start, end }) => start < cursor && cursor <= end);
  const offset = host?.end ?? cursor;
  const outline = outlineAt(text, syntax, offset);
  const row = Math.max(
    outline.lines.findLastIndex(({ start }) => start <= offset),
    0,
  );

  // Text at the margin would cut an admonition off from the rest of its content.
  const isUnbreakable = ({ type, first }: Element): boolean =>
    UNBREAKABLE.test(type) ||
    (type === "admonition_open" && (first === row || !hasText(outline.lines[row])));
  // Within a list or a quote it takes their indent, unless that would make it code.
  const candidates = [
    placed(outline, row, offset, isUnbreakable, true),
    placed(outline, row, offset, ({ depth }) => depth === 0, false),
  ].map(({ before, indent }) => editBefore(outline.lines, before, content, indent, ending));
  const holdsContent = (edit: Edit): boolean => {
    const { lines, elements } = outlineAt(
      applyEdits(text, [edit]),
      syntax,
      edit.start + edit.text.search(/[^\s>]/),
    );
    const first = lines.findIndex((line) => line.start >= edit.start && hasText(line));
    return elements.some(
      (element) => element.first === first && /^(html_block|paragraph_open)$/.test(element.type),
    );
  };
  return (
    candidates.find(holdsContent) ??
    refuse(
      "The cursor is in a code fence or comment that never ends. Close it, or move the cursor.",
    )
  );
}

function placed(
  { lines, elements }: Outline,
  row: number,
  offset: number,
  isWhole: (element: Element) => boolean,
  keepsIndent: boolean,
): { before: number; indent: string } {
  const around = elements.find(
    (element) => isWhole(element) && element.first <= row && row < element.end,
  );
  const atItsStart =
    around?.first === row && offset <= lines[row].start && !lines[row].isFrontMatter;
  if (atItsStart) return { before: row, indent: "" };
  const lead = LEAD.exec(lines[around?.first ?? row].text)?.[0] ?? "";
  return {
    before: around?.end ?? (hasText(lines[row]) ? row + 1 : row),
    indent: keepsIndent ? continuationOf(lead) : "",
  };
}

function editBefore(
  lines: readonly Line[],
  row: number,
  content: string,
  indent: string,
  ending: string,
): Edit {
  const above = row > 0 && hasText(lines[row - 1]) ? "\n" : "";
  const below = hasText(lines.at(row)) ? "\n" : "";
  const text = indented(above + content + below, indent, ending);
  const last = lines[lines.length - 1];
  const start = lines.at(row)?.start ?? last.start + last.text.length;
  return { start, end: start, text: row < lines.length ? text : ending + text };
}

/** Whether a line holds more than spaces and the marks of quotes. */
function hasText(line: Line | undefined): boolean {
  return /[^\s>]/.test(line?.text ?? "");
}
