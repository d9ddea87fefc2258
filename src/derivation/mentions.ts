import type { Definition } from "../elaborate/problem.js";
import { freeSymbols, subterms } from "../expr/traverse.js";
import type { Expr } from "../expr/tree.js";

/** The free symbols and the user's functions in an expression. */
export const namesIn = (expr: Expr): string[] => [
  ...freeSymbols(expr),
  ...subterms(expr).flatMap((node) => (node.kind === "apply" ? [node.name] : [])),
];

export const namesInDefinition = ({ parameters, body }: Definition): string[] =>
  namesIn(body).filter((name) => !parameters.includes(name));
