import { greatest, mode, range } from "d3-array";
import { columnOf, natureOfCell, usualNature, type Column, type Nature } from "./column";

type Rows = readonly (readonly string[])[];

/** How many of a possible header's names mean something to the reader of this kind of file. */
export type Recognise = (columns: readonly Column[]) => number;

/** A header is looked for this far down. */
const DEEPEST = 40;

/**
 * The index of the header among a file's first rows, or -1 if it has none. A header has words where
 * the rows below have times and numbers, or times where they have numbers. Titles may stand above.
 */
export function findHeader(rows: Rows, recognise: Recognise): number {
  const natures = rows.slice(0, 2 * DEEPEST).map((row) => row.map(natureOfCell));
  const filled = natures.map((row) => row.filter((nature) => nature !== "empty").length);
  const body = natures.length > 1 ? natures.slice(Math.floor(natures.length / 2)) : [];
  const usual = range(Math.max(0, ...body.map((row) => row.length))).map((j) =>
    usualNature(body.map((row) => row.at(j) ?? "empty")),
  );
  const width = mode(filled.slice(-body.length));
  const typed = range(usual.length).filter((j) => usual[j] !== "text" && usual[j] !== "empty");
  const timed = typed.filter((j) => usual[j] !== "number");
  if (typed.length === 0) return rows.length > 0 ? 0 : -1;

  const differs = (i: number) => (j: number) => isUnlike(natures[i].at(j) ?? "empty", usual[j]);
  const isHeaderLike = (i: number): boolean =>
    filled[i] >= 0.6 * width &&
    (2 * typed.filter(differs(i)).length >= typed.length ||
      (timed.length > 0 && timed.every(differs(i))));
  const isData = (i: number): boolean =>
    !isHeaderLike(i) &&
    filled[i] > 0.5 * width &&
    typed.some((j) => natures[i].at(j) !== "empty" && !differs(i)(j));

  const top = range(Math.min(natures.length, DEEPEST));
  const candidates = top.slice(0, top.find(isData) ?? DEEPEST).filter(isHeaderLike);
  const known = (i: number): number => recognise(rows[i].map((name, j) => columnOf(j, name, [])));
  return greatest(candidates, (i) => 1000 * known(i) + filled[i]) ?? -1;
}

function isUnlike(nature: Nature, usual: Nature): boolean {
  if (nature === "text") return true;
  return usual === "number" && (nature === "clock" || nature === "moment");
}
