import { LAW_PARAMETERS } from "../expr/extended-names.js";
import type { Call, Expr } from "../expr/tree.js";

export const isCall = (node: Expr, ...names: string[]): boolean => node.kind === "call" && names.includes(node.name);

export const isAverage = (node: Expr): node is Call & { name: "E" | "Var" | "Cov" } => isCall(node, "E", "Var", "Cov");

export const isLaw = (node: Expr): node is Call => node.kind === "call" && LAW_PARAMETERS.has(node.name);

export const isBranching = (node: Expr): boolean =>
  node.kind === "indicator" || isCall(node, "min", "max", "abs", "sign");
