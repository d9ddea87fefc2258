/** How much input the checker accepts. Each is far above what real papers need; docs/limits.md lists them. */
export const LIMITS = {
  /** A file's declarations, counted again for each entry that adds its own. Past this they take gigabytes. */
  inherited: 50_000_000,
  fileBytes: 4 * 2 ** 20,
  /** YAML tokens in a file. A step takes about 25. */
  fileTokens: 1_000_000,
  /** Of a report that `merge` reads. */
  reportBytes: 256 * 2 ** 20,
  formulaCharacters: 50_000,
  /** Of brackets and operators in a formula, and of lists and mappings in a file. */
  nesting: 100,
  /** Of a number written as `1e300`. */
  decimalExponent: 10_000,
  /** That a YAML file's aliases add to it when they are expanded. */
  aliasCharacters: 1_000_000,
  /** To which `check` compares the two sides at a sample point. */
  checkDigits: 10_000,
  /** Of a reference value. */
  valueDigits: 100_000,
  /** Of the grids of one file together, and of a table to verify. */
  valueRows: 100_000,
  /** Rows times digits, for one file. */
  tableDigits: 50_000_000,
  /** That are listed for one interval. */
  zeros: 10_000,
  jobs: 256,
  /** The heap of each worker thread. */
  workerMegabytes: 384,
  /** In one LaTeX formula or display, once its macros are expanded. */
  latexSymbols: 20_000,
  /** That one use of a macro leads to. */
  macroExpansions: 20_000,
  /** That one expansion makes of its arguments. */
  macroTokens: 1_000_000,
  /** That are read for one document, counted again each time that a macro passes them on. */
  expandedTokens: 10_000_000,
  /** With its outputs and pictures. Its text has the limit of any file. */
  notebookBytes: 64 * 2 ** 20,
  /** Packed, and also unpacked. */
  archiveBytes: 128 * 2 ** 20,
  archiveEntries: 10_000,
  /** That one document reads with `\input`. Together they may be as large as one file. */
  includedFiles: 500,
  /** Inline and displayed, in one document. */
  documentFormulas: 50_000,
  /** That one expression in a document is spread over. */
  continuedLines: 200,
  /** In one plot that a file asks for. */
  plotLines: 24,
  /** Errors that one HTML report plots. */
  witnessPlots: 500,
  /** For one error's plot, or one line of another plot. */
  plotSeconds: 20,
  /** For all the plots of a report. */
  plottingSeconds: 180,
} as const;
