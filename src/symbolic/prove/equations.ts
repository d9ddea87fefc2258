import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import type { FieldView } from "../field/view.js";
import { Theorem } from "../kernel/theorem.js";
import { complete, firstOf, infer, type Tactic } from "./tactic.js";

/** The polynomials known to vanish, without their nonzero factors. */
const vanishing = (field: FieldView): P.Poly[] =>
  field.facts.filter(({ signs }) => signs === S.ZERO).map(({ poly }) => poly);

/** An equation as a polynomial in one symbol, on which no other atom of it depends. */
interface InSymbol {
  readonly p: P.Poly;
  readonly name: string;
  readonly v: number;
  readonly coefficients: readonly Fraction[];
}

function inSymbols(field: FieldView, p: P.Poly): InSymbol[] {
  const variables = P.variablesOf(p);
  return variables.flatMap((v) => {
    const { expr } = field.atoms[v];
    if (expr.kind !== "sym" || variables.some((w) => w !== v && field.varies(w, expr.name))) return [];
    return [{ p, name: expr.name, v, coefficients: P.coefficientsIn(p, v).map((c) => Fraction.of(c)) }];
  });
}

const ofDegree = (field: FieldView, degree: number): InSymbol[] =>
  vanishing(field)
    .flatMap((p) => inSymbols(field, p))
    .filter(({ coefficients }) => coefficients.length === degree + 1);

/** The equation that is simplest to solve for a symbol, which should not be an integer or sit deep inside atoms. */
export function solvable(field: FieldView): InSymbol | undefined {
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
  const equation = solvable(field);
  return equation && infer(field, goal, search.prove, "substitution", equation);
};

/** An equation with several factors, none of which is known to be the zero one. */
export const reducible = (field: FieldView): P.Poly | undefined =>
  vanishing(field).find((p) => {
    const { factors } = Fraction.of(p).factored();
    return factors.length > 1 && !factors.some(([base]) => field.is(Fraction.of(base), S.ZERO));
  });

export const byFactorCases: Tactic = (field, goal, search) => {
  const p = reducible(field);
  return p === undefined ? undefined : infer(field, goal, search.prove, "factorCases", p);
};

/** Cases that make an equation solvable: its leading coefficient is zero or not, or its symbol is one of two roots. */
export const bySolving: Tactic = (field, goal, search) => {
  const size = ({ coefficients }: InSymbol): number => coefficients.flatMap((c) => c.variables).length;
  const equation = firstOf([1, 2], (degree) => ofDegree(field, degree).sort((a, b) => size(a) - size(b))[0]);
  const lead = equation?.coefficients.at(-1);
  if (!equation || !lead || field.is(lead, S.ZERO)) return undefined;
  if (!field.is(lead, S.NONZERO))
    return infer(field, goal, search.prove, "cases", [field.compare(lead, S.ZERO), field.compare(lead, S.NONZERO)]);
  return equation.coefficients.length === 3 ? infer(field, goal, search.prove, "quadraticCases", equation) : undefined;
};

export const byConsequences: Tactic = (field, goal, search) => {
  const known = field.context.hypotheses.flatMap((formula) => (formula.kind === "relation" ? [formula.lhs] : []));
  return infer(field, goal, search.prove, "consequences", new Set(known));
};

const movingIn = (field: FieldView, p: P.Poly): number[] => P.variablesOf(p).filter((v) => !field.isConstantAtom(v));

/** For an equation in one angle's sine and cosine. */
export const byPeriods: Tactic = (field, goal, search) =>
  firstOf(vanishing(field), (p) => {
    const moving = movingIn(field, p);
    const [angle] = field.atoms[moving[0]]?.args ?? [];
    const [sine, cosine] = ["sin", "cos"].map((name) => angle && field.find(name, [angle]));
    if (sine === undefined || !moving.every((v) => v === sine || v === cosine)) return undefined;
    return infer(field, goal, search.prove, "periods", { p, sine });
  });

/** An equation that is quadratic in one exponential or logarithm leaves it two values. */
export const byQuadraticAtom: Tactic = (field, goal, search) => {
  const applications = vanishing(field).flatMap((p) => {
    const [v, ...others] = movingIn(field, p);
    const isSuitable = v !== undefined && others.length === 0 && ["exp", "log"].includes(field.atoms[v].name);
    return isSuitable && P.degreeIn(p, v) === 2 ? Theorem.applications(field, goal, "quadraticCases", { p, v }) : [];
  });
  return complete(applications.slice(0, 1), search.prove);
};
