import { subterms } from "../../expr/traverse.js";
import type { Expr } from "../../expr/tree.js";

/** Whether a value may have several rows, and several columns. A scalar has neither. */
export interface Shape {
  readonly tall: boolean;
  readonly wide: boolean;
}

export const SCALAR: Shape = { tall: false, wide: false };
export const COLUMN: Shape = { tall: true, wide: false };
export const MATRIX: Shape = { tall: true, wide: true };

export const isScalar = ({ tall, wide }: Shape): boolean => !tall && !wide;

/** An array carries its shape in its name, so that the report shows how it was read: `X_mat`, `y_col`. */
export const withShape = (name: string, { wide }: Shape): string => name.replace(/(?=_\{)|$/, wide ? "_mat" : "_col");

export function shapeOfName(name: string): Shape {
  const mark = /_(mat|col)(?=_\{|$)/.exec(name)?.[1];
  return mark === undefined ? SCALAR : mark === "mat" ? MATRIX : COLUMN;
}

export const nameOf = (expr: Expr): string | undefined =>
  expr.kind === "sym" || expr.kind === "apply" ? expr.name : undefined;

export const holdsArray = (expr: Expr): boolean =>
  subterms(expr).some((node) => node.kind === "list" || !isScalar(shapeOfName(nameOf(node) ?? "")));

export const isBold = (name: string): boolean => /_(?:bold|vec|under)(?:_|$)/.test(name);

export const isCapital = (name: string): boolean =>
  /^(?:[A-Z]|Sigma|Lambda|Omega|Psi|Phi|Gamma|Theta)(?:_|$)/.test(name);

/** The order of the identity matrix `I_n`, or "" for a bare `I`. */
export const orderOfIdentity = (name: string): string | undefined =>
  /^I(?:_bold|_bb)?(?:_([dkmnpqrvNT]|[2-9]))?(?:_mat)?$/.exec(name)?.slice(1).join("");

/** Whether an arbitrary function of a normal form stands for an operation on matrices. */
export const isMatrixOperation = (name: string): boolean =>
  /^(?:word_[ntij]+|(?:trace|det)_of|(?:power|Var|Cov)_mat)$/.test(name);
