import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { difference, negative, product, quotient } from "../../expr/tidy.js";
import { substituteIn } from "../../expr/traverse.js";
import { call, type Expr, type Formula, relation, TWO } from "../../expr/tree.js";
import { assuming, eliminating } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { exponentialForm, logarithmicForms } from "../rules/logarithmic-order.js";
import { consequencesOf, vanishing } from "./consequences.js";
import type { Tactic } from "./tactic.js";

/** An equation as a polynomial in one symbol, on which no other atom of it depends. */
interface InSymbol {
  readonly name: string;
  readonly v: number;
  readonly coefficients: readonly Fraction[];
}

function inSymbols(field: Field, p: P.Poly): InSymbol[] {
  const variables = P.variablesOf(p);
  return variables.flatMap((v) => {
    const { expr } = field.atoms[v];
    if (expr.kind !== "sym" || variables.some((w) => w !== v && field.varies(w, expr.name))) return [];
    return [{ name: expr.name, v, coefficients: P.coefficientsIn(p, v).map((c) => Fraction.of(c)) }];
  });
}

const ofDegree = (field: Field, degree: number): InSymbol[] =>
  vanishing(field)
    .flatMap((p) => inSymbols(field, p))
    .filter(({ coefficients }) => coefficients.length === degree + 1);

/** The equation that is simplest to solve for a symbol, which should not be an integer or sit deep inside atoms. */
export function solvable(field: Field): InSymbol | undefined {
  const cost = ({ name, v, coefficients }: InSymbol): number => {
    const users = field.atoms.filter((_, w) => field.varies(w, name)).length;
    const others = coefficients[0].variables.length + 2 * coefficients[1].variables.length;
    return others === 0 ? 0 : 10 + others + 3 * users + (field.atoms[v].integer ? 30 : 0);
  };
  return ofDegree(field, 1)
    .filter(({ coefficients }) => field.is(coefficients[1], S.NONZERO))
    .sort((a, b) => cost(a) - cost(b))[0];
}

export const bySubstitution: Tactic = (field, goal, search) => {
  const { name, coefficients } = solvable(field) as InSymbol;
  const value = field.exprOf(coefficients[0].div(coefficients[1]).neg());
  const proof = search.prove(eliminating(field.context, name, value), substituteIn(goal, new Map([[name, value]])));
  return proof && Theorem.byInference(field, goal, `substituting for ${name}`, [proof]);
};

/** One of the factors of an equation is zero. */
export function factorCases(field: Field): Formula[] | undefined {
  for (const p of vanishing(field)) {
    const factors = Fraction.of(p)
      .factored()
      .factors.map(([base]) => Fraction.of(base));
    if (factors.length < 2 || factors.some((factor) => field.is(factor, S.ZERO))) continue;
    return factors.map((factor) => field.compare(factor, S.ZERO));
  }
  return undefined;
}

/** For an a that is not zero. They are undefined where there are none. */
export function quadraticRoots(field: Field, a: Fraction, b: Fraction, c: Fraction): Expr[] {
  const root = call("sqrt", field.exprOf(b.pow(2).sub(a.mul(c).times(4))));
  return [root, negative(root)].map((r) => quotient(difference(r, field.exprOf(b)), product(TWO, field.exprOf(a))));
}

/** Cases that make an equation solvable: its leading coefficient is zero or not, or its symbol is one of two roots. */
export function solvingCases(field: Field): Formula[] | undefined {
  const simplest = (list: InSymbol[]): InSymbol | undefined =>
    list.sort(
      (a, b) => a.coefficients.flatMap((c) => c.variables).length - b.coefficients.flatMap((c) => c.variables).length,
    )[0];
  const equation = simplest(ofDegree(field, 1)) ?? simplest(ofDegree(field, 2));
  if (!equation) return undefined;
  const lead = equation.coefficients[equation.coefficients.length - 1];
  if (field.is(lead, S.ZERO)) return undefined;
  if (!field.is(lead, S.NONZERO)) return [field.compare(lead, S.ZERO), field.compare(lead, S.NONZERO)];
  const [c, b, a] = equation.coefficients;
  if (!a) return undefined;
  return quadraticRoots(field, a, b, c).map((value) => relation(field.atoms[equation.v].expr, "=", value));
}

/** Hypotheses restated through a rising function of both sides. */
function inequalityForms(field: Field): Formula[] {
  const facts = field.signs.facts.all.filter(
    ({ poly, signs }) => signs !== S.ZERO && P.termCount(poly) > 1 && P.termCount(poly) <= 4,
  );
  return facts.flatMap(({ poly, signs }) => {
    const has = (name: string): boolean =>
      P.variablesOf(poly).some((v) => field.atoms[v].name === name && !field.isConstantAtom(v));
    const raised = has("log") ? exponentialForm(field, poly) : undefined;
    const forms = [
      ...(has("exp") ? logarithmicForms(field, poly).slice(0, 1) : []),
      ...(raised ? [raised.scale.mul(raised.form)] : []),
    ];
    return forms.filter((form) => !field.is(form, signs)).map((form) => field.compare(form, signs));
  });
}

export const byConsequences: Tactic = (field, goal, search) => {
  const equations = vanishing(field).flatMap((p) => consequencesOf(field, p));
  const known = new Set(
    field.context.hypotheses.flatMap((formula) => (formula.kind === "relation" ? [formula.lhs] : [])),
  );
  const fresh = [...equations, ...inequalityForms(field)].filter(
    (formula) => formula.kind === "relation" && !known.has(formula.lhs),
  );
  const proof = fresh.length === 0 ? undefined : search.prove(assuming(field.context, ...fresh), goal);
  return (
    proof && Theorem.byInference(field, goal, "taking logarithms, exponentials or powers of the premises", [proof])
  );
};
