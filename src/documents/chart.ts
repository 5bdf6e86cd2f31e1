// A block's SVG ends in a stamp, which ties it to its inputs. So a chart that is still true stays
// fresh when a later release would draw it differently.

import { toSvg } from "../formats/svg";
import type { Request, Result } from "../reports/report";
import { stampOf } from "./seal";

/** A chart's file, as a block names it, and what it should hold. */
export interface Picture {
  readonly named: string;
  readonly svg: string;
}

const STAMP = /<!-- (\w{5}) -->\s*$/;
const NUMBER = /(-?\d+(?:\.\d+)?)/;
/** Coordinates are written to a tenth of a pixel, so rounding can move one by that much. */
const SLACK = 0.11;

export function pictureOf(result: Result, request: Request): Picture | undefined {
  if (result.chart === undefined) return undefined;
  const drawing = toSvg(result);
  return {
    named: result.chart,
    svg: `${drawing}<!-- ${stampOf([[drawing]], request, result.freshness?.source)} -->\n`,
  };
}

/** Whether a file is what we would draw now, but for another machine's rounding. */
export function looksLike(found: string, { svg }: Picture): boolean {
  const [theirs, ours] = [found, svg].map((text) => drawingOf(text).split(NUMBER));
  let isInTag = false;
  return (
    theirs.length === ours.length &&
    ours.every((part, i) => {
      if (i % 2 === 1) return Math.abs(Number(part) - Number(theirs[i])) <= (isInTag ? SLACK : 0);
      if (/[<>]/.test(part)) isInTag = part.lastIndexOf("<") > part.lastIndexOf(">");
      return part === theirs[i];
    })
  );
}

/** Whether a file is just as some release drew it, for these very inputs. */
export function wasDrawnFor(found: string, request: Request, source: string | undefined): boolean {
  return STAMP.exec(found)?.[1] === stampOf([[drawingOf(found)]], request, source);
}

function drawingOf(svg: string): string {
  return `${svg.replace(STAMP, "").replaceAll("\r\n", "\n").trim()}\n`;
}
