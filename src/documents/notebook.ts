// The package's main entry loads its parts in a way that no bundler can follow.
import {
  findNodeAtLocation,
  parseTree,
  type Node,
  type ParseError,
} from "jsonc-parser/lib/esm/main.js";
import { refuse } from "../errors";
import { applyEdits, type Edit, type Review } from "./review";

/** Reviews each Markdown cell of a Jupyter notebook. Lines and edits are those of the whole file. */
export function reviewNotebook(json: string, review: (markdown: string) => Review[]): Review[] {
  if (!/waitline/i.test(json)) return [];
  const errors: ParseError[] = [];
  const root = parseTree(json.replace(/^\uFEFF/, " "), errors);
  const cells = root && errors.length === 0 && findNodeAtLocation(root, ["cells"])?.children;
  if (!cells) refuse("This is not a notebook that can be read. Open it to see what is wrong.");

  return cells.flatMap((cell) => {
    const source = findNodeAtLocation(cell, ["source"]);
    const isMarkdown = findNodeAtLocation(cell, ["cell_type"])?.value === "markdown";
    return source && isMarkdown ? reviewCell(json, source, review) : [];
  });
}

function reviewCell(json: string, source: Node, review: (markdown: string) => Review[]): Review[] {
  const pieces = source.children ?? [source];
  const markdown = pieces.map(({ value }) => String(value)).join("");
  const reviews = review(markdown);
  const edits = reviews.flatMap(({ edit }) => edit ?? []);
  const inFile = (line = 1): number =>
    json.slice(0, (pieces.at(line - 1) ?? source).offset).split("\n").length;

  return reviews.map(({ block, status, problems, edit, picture }) => ({
    picture,
    block: { ...block, line: inFile(block.line) },
    status,
    problems: problems.map(({ message, path, line }) => ({ message, path, line: inFile(line) })),
    // One edit rewrites the whole cell.
    edit:
      edit && edit === edits[0] ? rewritten(json, source, applyEdits(markdown, edits)) : undefined,
  }));
}

/** A cell's source is one string, or a list of lines, whose layout is kept. */
function rewritten(json: string, source: Node, markdown: string): Edit {
  const [first, last] = [source.children?.at(0) ?? source, source.children?.at(-1) ?? source];
  const pieces = first === source ? [markdown] : markdown.split(/(?<=\n)/);
  const gap = json.slice(source.offset + 1, first.offset);
  const text = pieces.map((piece) => JSON.stringify(piece)).join(`,${gap}`);
  return { start: first.offset, end: last.offset + last.length, text };
}
