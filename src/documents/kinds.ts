/** Those of VS Code's Markdown language, and of Quarto, R Markdown and MDX. */
export const DOCUMENT_EXTENSIONS = [
  ...["md", "markdown", "markdn", "mdown", "mdtext", "mdtxt", "mdwn", "mkd", "mkdn", "mdc"],
  ...["litcoffee", "ron", "ronn", "workbook", "qmd", "rmd", "rmarkdown", "mdx"],
];

/** Whether a search of its folder looks for blocks in a file of this name. */
export function isDocumentName(name: string): boolean {
  return isMarkdownName(name) || isNotebookName(name);
}

export function isMarkdownName(name: string): boolean {
  return DOCUMENT_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function isNotebookName(name: string): boolean {
  return name.toLowerCase().endsWith(".ipynb");
}
