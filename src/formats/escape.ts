/** Keeps text as text: no emphasis, link, tag, entity, formula or cell border can form in it. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$]/g, "\\$&");
}
