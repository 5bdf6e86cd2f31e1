const MARKER = /<!--\s*\/?waitline\s/i;

/** A quick test that spares most documents any parsing. */
export function mayHoldBlock(text: string): boolean {
  return MARKER.test(text);
}
