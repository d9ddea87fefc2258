export type DocumentFormat = "tex" | "markdown" | "text" | "notebook";

export const DOCUMENT_NAMES = ".tex, .md, .Rmd, .qmd, .ipynb, .txt";

export const isDocumentPath = (path: string): boolean => /\.(?:tex|ltx|md|markdown|rmd|qmd|ipynb|txt)$/i.test(path);

export const isArchivePath = (path: string): boolean => /\.(?:zip|tar|gz|tgz)$/i.test(path);

export const isNotebookPath = (path: string): boolean => /\.ipynb$/i.test(path);

export function formatOf(path: string, text: string): DocumentFormat {
  if (/\.txt$/i.test(path)) return /^\\documentclass/m.test(text) ? "tex" : "text";
  return /\.(?:tex|ltx)$/i.test(path) ? "tex" : isNotebookPath(path) ? "notebook" : "markdown";
}

/** Whether LaTeX could typeset the text on its own, as opposed to a chapter or a list of macros. */
export const isMainText = (text: string): boolean =>
  /^[^%\n]*\\(?:document(?:class|style)|begin\s*\{document\})/m.test(text) && !/\]\s*\{subfiles\}/.test(text);
