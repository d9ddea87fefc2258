export const isDocumentPath = (path: string): boolean => /\.(?:tex|ltx|md|markdown|txt)$/i.test(path);
