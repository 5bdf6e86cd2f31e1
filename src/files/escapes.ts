import { parseDocument, visit } from "yaml";
import { applyEdits } from "../documents/review";
import type { Edit } from "../documents/verdict";

/**
 * Spells in ASCII each value of a YAML or JSON text that `previous` did not have, so that any
 * encoding that held `previous` can hold it.
 */
export function escapeNewValues(text: string, previous: string): string {
  const edits: Edit[] = [];
  visit(parseDocument(text), {
    Scalar(_, { value, range }) {
      if (typeof value !== "string" || !range) return;
      const source = text.slice(range[0], range[1]).trimEnd();
      if (!/\P{ASCII}/u.test(source) || previous.includes(source)) return;
      edits.push({ start: range[0], end: range[0] + source.length, text: quotedInAscii(value) });
    },
  });
  return applyEdits(text, edits);
}

function quotedInAscii(value: string): string {
  return JSON.stringify(value).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
