/** How a document writes a comment. MDX rejects HTML's, and has those of JavaScript. */
export type Syntax = "html" | "mdx";

const NAME = String.raw`[\s/\\@#:]*(?:end[\s_-]*)?wait[ _-]?line`;

/** The start of a marker, or of a near miss, such as one whose dashes an editor has joined. */
export const MARKERS: Record<Syntax, RegExp> = {
  html: new RegExp(String.raw`<(?: ?! ?|-)[-–—]+${NAME}`, "i"),
  mdx: new RegExp(String.raw`\{ *\/\*+${NAME}`, "i"),
};

export const LIVE_VALUE = /data-waitline/i;

export const DELIMITERS: Record<Syntax, { readonly open: string; readonly close: string }> = {
  html: { open: "<!--", close: "-->" },
  mdx: { open: "{/*", close: "*/}" },
};

/** The syntaxes in which a text may hold blocks: a quick test that spares most any parsing. */
export function syntaxesIn(text: string): Syntax[] {
  return (["html", "mdx"] as const).filter((syntax) => MARKERS[syntax].test(text));
}

/** Or a live value. */
export function mayHoldBlock(text: string): boolean {
  return syntaxesIn(text).length > 0 || LIVE_VALUE.test(text);
}

export function endMarker(syntax: Syntax): string {
  const { open, close } = DELIMITERS[syntax];
  return `${open} /waitline ${close}`;
}
