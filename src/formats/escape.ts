/** What could become markup in GitHub, VS Code, MkDocs, MDX, Pandoc or a site's templates. */
const MARKUP = new RegExp(
  [
    /[\\`*[\]<>|&~$^{}@]/,
    // Inside a word, an underscore is only an underscore.
    /(?<![\p{L}\p{M}\p{N}])_|_(?=[\s\p{P}$+<=>^`|~]|$)/u,
    // An emoji, a directive or an address. Inside an address, entities would show.
    /:(?=[^\s\d])|:(?=\d\w*:)|(?<=www)\./,
    // Pandoc makes dashes and ellipses of these.
    /(?<=-)-|(?<=\.\.)\./,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

/** Prettier rewrites the entities of the last two in this way, which every viewer reads. */
const USUAL: Partial<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "*": "\\*",
  _: "\\_",
};

/** Keeps text as text. Viewers differ on what a backslash escapes, but all read entities. */
export function escapeMarkdown(text: string): string {
  return text.replace(MARKUP, (mark) => USUAL[mark] ?? `&#${mark.charCodeAt(0)};`);
}

/** What makes a heading, a list or an MDX statement of the line that it starts. */
const LINE_MARKUP = /^[#+=:%!-]|(?<=^\d+)[.)](?=\s|$)|^[ie](?=[mx]port\s)/;

/** The same, for text that starts a line. */
export function escapeParagraph(text: string): string {
  return escapeMarkdown(text.trimStart()).replace(
    LINE_MARKUP,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
}

/** A name from a file must not send a terminal commands, or end a line of LaTeX. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}
