import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import { realRoots } from "../../algebra/real-roots.js";
import { attempt } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { dependsOn } from "../../expr/traverse.js";
import { bind, call, type Expr, HALF, num, PI, type Relation, relation, sym, TWO } from "../../expr/tree.js";
import { type Context, defining } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Contradiction, Stuck } from "../field/stuck.js";
import { consequencesOf, INVERSES } from "../kernel/inferences/equations.js";
import { openField } from "../normal-form.js";

const SOLVING_FUEL = 30_000;

/** Real zeros of p as a polynomial in the atom v. Some may be undefined. */
function zerosIn(field: Field, p: P.Poly, v: number): Expr[] {
  const c = P.coefficientsIn(p, v).map((coefficient) => Fraction.of(coefficient));
  const degree = c.length - 1;
  if (c.slice(1, -1).every((coefficient) => coefficient.isZero)) {
    const value = field.exprOf(c[0].div(c[degree]).neg());
    if (degree === 1) return [value];
    const root = (x: Expr): Expr => (degree === 2 ? call("sqrt", x) : power(x, num(Rational.of(1, degree))));
    return [root(value), negative(root(degree % 2 ? negative(value) : value))];
  }
  if (degree === 2) {
    const root = call("sqrt", field.exprOf(c[1].pow(2).sub(c[0].mul(c[2]).times(4))));
    return [root, negative(root)].map((r) => quotient(difference(r, field.exprOf(c[1])), field.exprOf(c[2].times(2))));
  }
  if (P.variablesOf(p).length > 1) return [];
  const body = sum(...c.map((coefficient, k) => product(field.exprOf(coefficient), power(sym("x"), num(k)))));
  return realRoots(p).map(({ lo, hi }) => (lo.equals(hi) ? num(lo) : bind("root", body, "x", [num(lo), num(hi)])));
}

/** Equations for the atom's argument, a few for each branch of the inverse. */
function preimages(field: Field, v: number, value: Expr): Relation[] {
  const { name, args, expr, rule } = field.atoms[v];
  const argumentIs = (...values: Expr[]): Relation[] => values.map((x) => relation(field.exprOf(args[0]), "=", x));
  const turn = product(TWO, PI);
  if (name === "sin") {
    const angle = call("asin", value);
    return argumentIs(angle, difference(PI, angle), sum(angle, turn), difference(negative(PI), angle));
  }
  if (name === "cos") {
    const angle = call("acos", value);
    return argumentIs(angle, negative(angle), difference(turn, angle), sum(turn, angle));
  }
  if (name === "floor" || name === "sign") return argumentIs(value, sum(value, HALF));
  if (name === "power") {
    const root = power(value, field.exprOf(args[1].pow(-1)));
    return argumentIs(root, negative(root));
  }
  if (name === "log") return [relation(expr.args[0], "=", call("exp", value))];
  if (name === "exp") return argumentIs(call("log", value));
  if (name === "radical" && rule) return [relation(field.exprOf(rule.value), "=", power(value, num(rule.degree)))];
  const inverse = INVERSES.get(name);
  return inverse ? argumentIs(inverse(value)) : [];
}

/** `a*x + b + c*exp(d*x) = 0` and `a*x*exp(d*x) + b = 0`, on the principal branch. */
function lambertSolutions(field: Field, p: P.Poly, x: number, e: number): Expr[] {
  const rate = field.atoms[e].args[0].div(Fraction.variable(x));
  const [free, withExp, higher] = P.coefficientsIn(p, e).map((c) =>
    P.coefficientsIn(c, x).map((part) => Fraction.of(part)),
  );
  if (higher || rate.variables.includes(x)) return [];
  const overRate = (w: Fraction): Expr => quotient(call("lambertw", field.exprOf(w)), field.exprOf(rate));
  if (free.length === 1 && withExp.length === 2) {
    const shift = withExp[0].div(withExp[1]);
    return [
      difference(
        overRate(
          free[0]
            .neg()
            .mul(rate)
            .div(withExp[1])
            .mul(field.apply("exp", rate.mul(shift))),
        ),
        field.exprOf(shift),
      ),
    ];
  }
  if (free.length !== 2 || withExp.length !== 1) return [];
  const shift = free[0].div(free[1]).neg();
  return [
    difference(
      field.exprOf(shift),
      overRate(
        withExp[0]
          .mul(rate)
          .div(free[1])
          .mul(field.apply("exp", rate.mul(shift))),
      ),
    ),
  ];
}

function solveIn(field: Field, gap: Fraction, name: string, depth: number): Expr[] {
  const again = (equation: Relation): Expr[] => solve(field.context, equation, name, depth - 1);
  return gap.factored().factors.flatMap(([p, exponent]) => {
    const moving = P.variablesOf(p).filter((v) => field.varies(v, name));
    if (exponent < 0 || moving.length === 0) return [];
    const own = moving.find((v) => field.atoms[v].expr === sym(name));
    if (moving.length === 1 && own !== undefined) return zerosIn(field, p, own);
    if (depth === 0) return [];
    if (moving.length === 1)
      return zerosIn(field, p, moving[0]).flatMap((value) => preimages(field, moving[0], value).flatMap(again));
    const cosine = moving.find((v) => field.atoms[v].name === "cos");
    if (cosine !== undefined) {
      const conjugate = Fraction.of(P.substitute(p, cosine, P.neg(P.variable(cosine))));
      return solveIn(field, field.flatten(Fraction.of(p).mul(conjugate)), name, depth - 1);
    }
    const found = consequencesOf(field, p).flatMap(again);
    const exponential = moving.find((v) => field.atoms[v].name === "exp");
    const isLambert = found.length === 0 && moving.length === 2 && own !== undefined && exponential !== undefined;
    return isLambert ? lambertSolutions(field, p, own, exponential) : found;
  });
}

/** Candidates for the symbol's value. Nothing is promised: some solutions may be missing, and some candidates wrong. */
export function solve(context: Context, equation: Relation, name: string, depth = 4): Expr[] {
  try {
    const found = attempt(SOLVING_FUEL, () => {
      const field = openField(defining(context, equation.lhs, equation.rhs));
      return solveIn(field, field.flatten(field.gapOf(equation)), name, depth);
    });
    return [...new Set(found)].filter((value) => !dependsOn(value, name));
  } catch (error) {
    if (error instanceof Stuck || error instanceof Contradiction) return [];
    throw error;
  }
}
