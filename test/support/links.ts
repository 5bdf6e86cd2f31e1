import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true });

export const isWebAddress = (link) => link.startsWith("https://");

/** Where the links and images of a Markdown page point, in whichever way they are written. */
export function referencesOf(page) {
  const html = markdown.render(page);
  const all = (pattern) => [...html.matchAll(pattern)].map(([, address]) => decodeURI(address));
  return { links: all(/<a [^>]*href="([^"]*)"/g), images: all(/<img [^>]*src="([^"]*)"/g) };
}

/** The anchors that GitHub and VS Code give a page's headings. */
export function anchorsOf(page) {
  return markdown
    .parse(page, {})
    .filter((_, i, tokens) => tokens[i - 1]?.type === "heading_open")
    .map(({ content }) => content.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ""))
    .map((words) => words.replaceAll(" ", "-"));
}
