// markdown-it, which VS Code's preview uses, with the structures of other dialects that can hold a
// block. Only the block level is parsed.

import MarkdownIt from "markdown-it";
import type { Syntax } from "./marker";

type Parser = InstanceType<typeof MarkdownIt>;
type Rule = Parameters<Parser["block"]["ruler"]["push"]>[1];
type State = Parameters<Rule>[0];

const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote"] };

function textOf(state: State, line: number): string {
  return state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
}

function isOverIndented(state: State, line: number): boolean {
  return state.sCount[line] - state.blkIndent >= 4;
}

/** Parses the lines from `first` that have `indent` as the content of an element from `start`. */
function nest(
  state: State,
  type: string,
  { start, first, end, indent }: Record<"start" | "first" | "end" | "indent", number>,
): true {
  const opening = state.push(`${type}_open`, "", 1);
  const outer = state.blkIndent;
  state.blkIndent = indent;
  state.line = first;
  state.md.block.tokenize(state, first, end);
  state.blkIndent = outer;
  opening.map = [start, state.line];
  state.push(`${type}_close`, "", -1);
  return true;
}

function leaf(state: State, type: string, start: number, end: number): true {
  const token = state.push(type, "", 0);
  token.map = [start, end];
  token.content = state.getLines(start, end, state.blkIndent, true);
  state.line = end;
  return true;
}

/** MkDocs's `!!! note`, `??? note` and `=== "Tab"`, whose content is indented but is not code. */
const admonition: Rule = (state, start, end, silent) => {
  const isTitle = /^(?:!!! ?\w|\?\?\?\+? ?\w|===[+!]* +")/.test(textOf(state, start));
  if (!isTitle || isOverIndented(state, start)) return false;
  return (
    silent ||
    nest(state, "admonition", { start, first: start + 1, end, indent: state.blkIndent + 4 })
  );
};

/** MDX has no indented code, so that the content of a component may be indented. */
const indentedContent: Rule = (state, start, end) =>
  isOverIndented(state, start) &&
  nest(state, "indented", { start, first: start, end, indent: state.sCount[start] });

const componentTag: Rule = (state, start, _, silent) =>
  /^<[a-z/>].*(?<=>)\s*$/i.test(textOf(state, start)) &&
  (silent || leaf(state, "tag", start, start + 1));

const mdxComment: Rule = (state, start, end, silent) => {
  if (!/^\{ *\/\*/.test(textOf(state, start)) || isOverIndented(state, start)) return false;
  if (silent) return true;
  const goesOn = (line: number): boolean =>
    line < end && (state.isEmpty(line) || state.sCount[line] >= state.blkIndent);
  let last = start;
  while (!textOf(state, last).includes("*/") && goesOn(last + 1)) last++;
  return leaf(state, "html_block", start, last + 1);
};

function blockParser(syntax: Syntax): Parser {
  const parser = new MarkdownIt({ html: syntax === "html" });
  parser.core.ruler.enableOnly(["normalize", "block"]);
  const { ruler } = parser.block;
  ruler.before("fence", "admonition", admonition, INTERRUPTS);
  if (syntax === "mdx") {
    ruler.at("code", indentedContent);
    ruler.before("table", "comment", mdxComment, INTERRUPTS);
    ruler.before("fence", "tag", componentTag, INTERRUPTS);
  }
  return parser;
}

export const parsers: Record<Syntax, Parser> = {
  html: blockParser("html"),
  mdx: blockParser("mdx"),
};
