/** How much input the checker accepts. Each is far above what real papers need; docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 8 * 2 ** 20,
  formulaCharacters: 50_000,
  /** Of brackets and operators in a formula, and of lists and mappings in a file. */
  nesting: 100,
  /** Of a number written as `1e300`. */
  decimalExponent: 10_000,
  /** Nodes that a YAML file's aliases add to it when they are expanded. */
  aliasNodes: 100_000,
} as const;
