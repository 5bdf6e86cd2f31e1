import { refuse } from "../errors";
import { reportNamed } from "../reports";
import { writeYaml } from "../scenario/write";
import type { Block } from "./blocks";
import type { Inputs } from "./inputs";
import { indented } from "./outline";
import { bodyEdit, type Edit } from "./review";

/** A whole block, with `\n` between its lines and none at its end. */
export function composeBlock(inputs: Inputs, body: string): string {
  return `${commentOf(inputs)}\n\n${body}\n\n<!-- /waitline -->`;
}

/** The edits that give a block new inputs and their table. Comments among its inputs are kept. */
export function rewriteBlock(text: string, block: Block, inputs: Inputs, body: string): Edit[] {
  if (block.fault) refuse(block.fault);
  const comment = indented(commentOf(inputs, block.inputs), block.indent, block.ending);
  return [
    { ...block.comment, text: comment.slice(block.indent.length).trimEnd() },
    bodyEdit(text, block, body),
  ];
}

function commentOf({ report, scenario, file, options }: Inputs, previous?: string): string {
  const { controls } = reportNamed(report).info;
  const kept = Object.entries(options).filter(
    ([key]) => !(key in controls && controls[key].chartOnly),
  );
  const yaml = writeYaml(
    {
      ...(file === undefined ? scenario : { scenario: file }),
      options: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    },
    previous,
  );
  // Text that could end or open a comment is in double quotes, where YAML reads these escapes.
  const safe = yaml.replace(/--(!?)>/g, "--$1\\x3e").replaceAll("<!--", "\\x3c!--");
  return `<!-- waitline ${report}\n${safe.trim()}\n-->`;
}
