import { Rational } from "../../../base/rational.js";
import { evaluate } from "../../../evaluate/evaluate.js";
import { freeSymbols, hasBinder, subterms } from "../../../expr/traverse.js";
import { type Expr, type Relation, relation, sub } from "../../../expr/tree.js";
import { derivative } from "../../../functions/derivative.js";
import { type Context, defining, EVERYWHERE } from "../../field/context.js";
import { Contradiction, tried } from "../../field/stuck.js";
import { open } from "../../kernel/theorem.js";
import type { Expander } from "../../nerdamer.js";
import { byElimination } from "../../prove/elimination.js";
import { type Opinion, secondOpinion } from "../../second-opinion.js";
import type { Verification } from "../workings.js";
import { derivativeByNerdamer } from "./derivative.js";

const FUEL = 40_000;

/** nerdamer is not asked about what is beyond it, or would take more than a little work. */
function asked(work: () => Opinion): Opinion {
  try {
    return tried(FUEL, work) ?? "not asked";
  } catch (error) {
    if (error instanceof Contradiction) return "not asked";
    throw error;
  }
}

/** The equation as a polynomial identity in its atoms, multiplied out by nerdamer. */
function ofEquation(context: Context, equation: Relation, expand: Expander): Opinion {
  const field = open(defining(context, equation.lhs, equation.rhs));
  const certificate = field.isEmpty ? undefined : byElimination(field, equation)?.certificate;
  return certificate ? secondOpinion(certificate, expand) : "not asked";
}

/** Two formulas for one derivative agree wherever both are defined, so one point is enough to find a fault. */
function differ(a: Expr, b: Expr): boolean {
  const gap = sub(a, b);
  return [1, -1, 7].some((scale) => {
    const point = new Map([...freeSymbols(gap)].map((name, i) => [name, Rational.of(scale * (i + 2), 2 * i + 7)]));
    const value = evaluate(gap, point, 64);
    return value.kind === "value" && value.certified && !value.ball.containsZero();
  });
}

/** Whether nerdamer finds the derivative that the prover was given. */
export const opinionOfDerivative = (body: Expr, variable: string, order: number, expand: Expander): Opinion =>
  asked(() => {
    let [theirs, ours] = [body, body];
    for (let k = 0; k < order; k++)
      [theirs, ours] = [derivativeByNerdamer(theirs, variable), derivative(ours, variable)];
    if (theirs === ours) return "agrees";
    const opinion = asked(() => ofEquation(EVERYWHERE, relation(theirs, "=", ours), expand));
    return opinion === "not asked" && isNumeric(body) && differ(theirs, ours) ? "disagrees" : opinion;
  });

const isNumeric = (expr: Expr): boolean => !hasBinder(expr) && subterms(expr).every(({ kind }) => kind !== "apply");

/** Whether nerdamer confirms the equation of an antiderivative, with its own derivative, or of a telescoping term. */
export const opinionOfCertificate = ({ context, equation, differentiated }: Verification, expand: Expander): Opinion =>
  asked(() => {
    const lhs = differentiated ? derivativeByNerdamer(differentiated.body, differentiated.variable) : equation.lhs;
    return ofEquation(context, { ...equation, lhs }, expand);
  });
