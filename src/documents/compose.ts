import { isMap, parseDocument, Scalar, visit } from "yaml";
import { refuse } from "../errors";
import { reportNamed } from "../reports";
import { writeYaml } from "../scenario/write";
import type { Block } from "./blocks";
import { writeBody, type BlockText } from "./body";
import type { Inputs } from "./inputs";
import { DELIMITERS, endMarker, type Syntax } from "./marker";
import { indented } from "./outline";
import { bodyEdit } from "./review";
import type { Edit } from "./verdict";

/** A whole block, with `\n` between its lines and none at its end. */
export function composeBlock(inputs: Inputs, result: BlockText, syntax: Syntax): string {
  const body = writeBody(result, inputs, syntax);
  return [commentOf(inputs, syntax), body, endMarker(syntax)].join("\n\n");
}

/** The edits that give a block new inputs and their table. Comments among its inputs are kept. */
export function rewriteBlock(
  text: string,
  block: Block,
  inputs: Inputs,
  result: BlockText,
): Edit[] {
  return [rewriteComment(block, inputs), bodyEdit(text, block, result, inputs)];
}

/** The edit that gives a block new inputs, and leaves its body alone. */
export function rewriteComment(block: Block, inputs: Inputs): Edit {
  if (block.fault) refuse(block.fault);
  const comment = indented(
    commentOf(inputs, block.syntax, block.inputs),
    block.indent,
    block.ending,
  );
  return { ...block.comment, text: comment.slice(block.indent.length).trimEnd() };
}

/** The inputs as a block keeps them. Without a chart, it has no use for the options of one. */
export function keptInBlock(inputs: Inputs): Inputs {
  if ("chart" in inputs.options) return inputs;
  const { controls } = reportNamed(inputs.report).info;
  const kept = Object.entries(inputs.options).filter(
    ([key]) => !(key in controls && controls[key].chartOnly),
  );
  return { ...inputs, options: Object.fromEntries(kept) };
}

function commentOf(
  { report, scenario, file, options }: Inputs,
  syntax: Syntax,
  previous = "",
): string {
  const values = {
    ...(file === undefined ? scenario : { scenario: file }),
    options: Object.keys(options).length > 0 ? options : undefined,
  };
  const document = parseDocument(writeYaml(values, previous), { schema: "core" });
  // Prettier takes an MDX comment of several lines for prose, and garbles it.
  const isOneLine = syntax === "mdx" && !previous.includes("\n");
  if (isOneLine && isMap(document.contents)) document.contents.flow = true;
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value !== "string" || node.value.search(LIVE_IN_A_COMMENT) < 0) return;
      node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  const style = { lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity };
  const yaml = document.toString(style).trim().replace(QUOTED, defused);
  const { open, close } = DELIMITERS[syntax];
  return [`${open} waitline ${report}`, yaml, close].join(isOneLine ? " " : "\n");
}

/** The last character of what would end or open a comment, or run in a template or R Markdown. */
const LIVE_IN_A_COMMENT = /(?<=--!?)>|(?<=<)!|(?<=\*)\/|(?<=\{)[{%#]|`/g;
const QUOTED = /"(?:[^"\\\n]|\\.)*"/g;

/** YAML reads escapes in double quotes. */
function defused(quoted: string): string {
  return quoted.replace(LIVE_IN_A_COMMENT, (mark) => `\\x${mark.charCodeAt(0).toString(16)}`);
}
