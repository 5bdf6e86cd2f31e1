// LaTeX that needs only the package booktabs, and compiles under pdflatex with its default fonts.

import { range, sum } from "d3-array";
import { printable } from "./escape";
import { fitGrid, gridOf, type FittedGrid } from "./grid";
import { chooseParts } from "./paragraphs";
import type { ResultText } from "./text";

/** What a page of the class `article` holds in small type, besides a caption and a header. */
const PAGE = { characters: 66, lines: 40 };
/** LaTeX stops with an error if too many floats are waiting for a page. */
const MOST_WAITING = 10;

/** The answer, its warnings, and the table with its notes, without a final line end. */
export function toLatex(text: ResultText): string {
  const { answer, warnings, hasTable, notes } = chooseParts(text);
  const cautions = warnings.map((each) => `\\textbf{Warning:} ${escapeLatex(each)}`);
  // A table floats away from the text, so what qualifies its numbers goes with it.
  const below = [...cautions, ...notes.map(escapeLatex)];
  return [...answer.map(escapeLatex), ...(hasTable ? writeFloats(text, below) : below)].join(
    "\n\n",
  );
}

function writeFloats(text: ResultText, below: readonly string[]): string[] {
  const caption = `\\caption{${escapeLatex(text.caption)}}`;
  const label = text.label === undefined ? [] : [`\\label{${text.label}}`];
  const noteLines = sum(below, ({ length }) => Math.ceil(length / PAGE.characters));
  const mostLines = Math.max(PAGE.lines - noteLines, PAGE.lines / 4);
  const pages = paginate(fitGrid(gridOf(text), PAGE.characters), mostLines);
  return pages.map((grids, i) =>
    [
      ...(i > 0 && i % MOST_WAITING === 0 ? ["\\clearpage"] : []),
      "\\begin{table}[htbp] % needs \\usepackage{booktabs}",
      "\\centering",
      ...(i === 0 ? [caption, ...label] : ["\\tablename~\\thetable, continued\\par"]),
      "\\small\\setlength{\\tabcolsep}{4pt}",
      ...grids.flatMap(writeTabular),
      ...(i === pages.length - 1
        ? ["\\par\\medskip\\footnotesize\\raggedright", ...below.map((each) => `${each}\\par`)]
        : []),
      "\\end{table}",
    ].join("\n"),
  );
}

/** A float cannot break, so a long table is cut into several. */
function paginate(grids: readonly FittedGrid[], mostLines: number): FittedGrid[][] {
  const pieces = grids.flatMap((grid) => {
    const { length } = grid.rows;
    if (length <= mostLines) return [grid];
    const size = Math.ceil(length / Math.ceil(length / mostLines));
    return range(0, length, size).map((i) => ({ ...grid, rows: grid.rows.slice(i, i + size) }));
  });
  const pages: FittedGrid[][] = [];
  let room = 0;
  for (const piece of pieces) {
    // The rules and the space above take about two lines.
    const lines = piece.headings.length + piece.rows.length + 2;
    if (lines > room) {
      pages.push([]);
      room = mostLines;
    }
    pages[pages.length - 1].push(piece);
    room -= lines;
  }
  return pages;
}

function writeTabular({ headings, rows, numeric }: FittedGrid): string[] {
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const cell = (text: string, j: number): string =>
    numeric[j] ? typesetNumbers(escapeLatex(text)) : escapeLatex(text);
  return [
    "\\par\\medskip",
    `\\begin{tabular}{${numeric.map((isNumeric) => (isNumeric ? "r" : "l")).join("")}}`,
    "\\toprule",
    ...headings.map((row) => line(row.map(escapeLatex))),
    "\\midrule",
    ...rows.map((row) => line(row.map(cell))),
    "\\bottomrule",
    "\\end{tabular}",
  ];
}

/** Powers of ten and minus signs, as print has them. */
function typesetNumbers(cell: string): string {
  return cell
    .replace(/(?<![\w.])(\d+(?:\.\d+)?)e\+?(-?\d+)\b/g, "$$$1{\\times}10^{$2}$$")
    .replace(/^-(?=[\d$])/, "\\ensuremath{-}");
}

const COMMANDS: Partial<Record<string, string>> = {
  ...{ "&": "\\&", "%": "\\%", $: "\\$", "#": "\\#", _: "\\_", "{": "\\{", "}": "\\}" },
  ...{ "~": "\\textasciitilde{}", "^": "\\textasciicircum{}", "\\": "\\textbackslash{}" },
  // The default fonts have other marks in the places of these.
  ...{ "<": "\\textless{}", ">": "\\textgreater{}", "|": "\\textbar{}" },
  ...{ '"': "\\texttt{\\char34}", "`": "\\texttt{\\char18}" },
  // At the start of a row, these would be read as arguments of the line end before them.
  ...{ "[": "{[}", "]": "{]}", "*": "{*}" },
  "\u00A0": "~",
};

const SYMBOLS: Partial<Record<string, string>> = {
  ...{ "±": "\\pm", "≈": "\\approx", "×": "\\times", "−": "-", "·": "\\cdot", "∞": "\\infty" },
  ...{ "≤": "\\le", "≥": "\\ge", "→": "\\to", "²": "^2", "³": "^3" },
  ...{ µ: "\\mu", μ: "\\mu", ν: "\\nu", λ: "\\lambda", ρ: "\\rho" },
};

/** Keeps text as text. Letters pass as they are, for the document's fonts to set. */
function escapeLatex(text: string): string {
  const escaped = Array.from(printable(text).normalize(), (mark) => {
    const symbol = SYMBOLS[mark];
    return symbol ? `\\ensuremath{${symbol}}` : (COMMANDS[mark] ?? mark);
  });
  // TeX would join these pairs into a dash or a quotation mark.
  return escaped.join("").replace(/([-',])(?=\1)/g, "$1{}");
}
