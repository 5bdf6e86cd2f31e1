/** The attribute by which Waitline knows an SVG that it drew, and may draw again. */
export const GENERATOR = 'data-generator="Waitline"';

export function isOurs(svg: string): boolean {
  return /^\s*<svg\s[^>]*/.exec(svg)?.[0].includes(GENERATOR) ?? false;
}
