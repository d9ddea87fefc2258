import { type Satisfiability, satisfy } from "../../algebra/cells.js";
import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import { attempt } from "../../base/budget.js";
import { Rational, simplestBetween } from "../../base/rational.js";
import { evaluate } from "../../evaluate/evaluate.js";
import type { Fact } from "./facts.js";
import type { Field } from "./field.js";

const MAX_VARIABLES = 7;

/** A fraction has the sign of its numerator times its denominator. */
function constraintOf([f, signs]: Fact): Constraint {
  const sameSign = Fraction.product(f.factors.map(([base, k]) => [base, k % 2 ? 1 : k > 0 ? 2 : 0]));
  return { poly: P.mul(sameSign.numerator, BigInt(f.coefficient.sign)), signs };
}

function ownConstraints(field: Field, v: number): Constraint[] {
  const { rule, expr } = field.atoms[v];
  const self = Fraction.variable(v);
  const facts: Fact[] = [[self, field.sign(self)]];
  if (rule) facts.push([self.pow(rule.degree).sub(field.reduce(rule.value)), S.ZERO]);
  else if (field.isConstantAtom(v)) {
    const value = evaluate(expr, new Map(), 64, { rigorous: true });
    if (value.kind === "value" && value.certified && Math.abs(value.ball.log2Magnitude()) < 64) {
      const [lo, hi] = [value.ball.lower(), value.ball.upper()];
      const slack = hi.abs().mul(Rational.of(1, 1 << 24));
      facts.push([self.plus(simplestBetween(lo.sub(slack), lo).neg()), S.NONNEGATIVE]);
      facts.push([self.plus(simplestBetween(hi, hi.add(slack)).neg()), S.NONPOSITIVE]);
    }
  }
  return facts.filter(([, signs]) => signs !== S.ANY).map(constraintOf);
}

/** Removes the variables that an equation determines. */
function eliminated(field: Field, constraints: readonly Constraint[]): readonly Constraint[] {
  for (const equation of constraints.filter(({ signs }) => signs === S.ZERO)) {
    for (const v of P.variablesOf(equation.poly)) {
      const [rest, lead, higher] = P.coefficientsIn(equation.poly, v);
      const direction = higher === undefined ? field.sign(Fraction.of(lead)) : S.ANY;
      if (direction !== S.POSITIVE && direction !== S.NEGATIVE) continue;
      const [above, below] = direction === S.POSITIVE ? [P.neg(rest), lead] : [rest, P.neg(lead)];
      const others = constraints.filter((other) => other !== equation);
      return eliminated(
        field,
        others.map(({ poly, signs }) => ({ poly: P.substitute(poly, v, above, below), signs })),
      );
    }
  }
  return constraints;
}

/**
 * Whether the facts and `extra` can hold together, with the atoms taken as free reals under their rules and ranges. So
 * `impossible` is final, while `possible` need not be. It tries the nearest facts first, since each variable is costly.
 */
export function consistency(field: Field, extra: readonly Fact[], fuel: number): Satisfiability {
  const wanted = extra.map(([f, signs]) => constraintOf([field.reduce(f), signs]));
  const variables = new Set(wanted.flatMap(({ poly }) => P.variablesOf(poly)));
  let result: Satisfiability = { kind: "unknown" };
  for (let size = -1; size < variables.size; ) {
    for (const v of variables)
      for (const w of field.reduce(field.atoms[v].rule?.value ?? Fraction.ONE).variables) variables.add(w);
    size = variables.size;
    field.signs.learnRanges([...variables]);
    const facts = field.signs.facts.all.filter(({ poly }) => P.variablesOf(poly).some((v) => variables.has(v)));
    const near = facts.filter(({ poly }) => P.variablesOf(poly).every((v) => variables.has(v)));
    const found = attempt(fuel, () => {
      const constraints = eliminated(field, [
        ...wanted,
        ...near,
        ...[...variables].flatMap((v) => ownConstraints(field, v)),
      ]);
      const count = new Set(constraints.flatMap(({ poly }) => P.variablesOf(poly))).size;
      return count <= MAX_VARIABLES ? satisfy(constraints) : undefined;
    });
    if (!found) return { kind: "unknown" };
    result = found;
    if (found.kind === "impossible") break;
    for (const { poly } of facts) for (const v of P.variablesOf(poly)) variables.add(v);
  }
  return result;
}
