import { Fraction } from "../../../algebra/fraction.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { spend } from "../../../base/budget.js";
import { Rational } from "../../../base/rational.js";
import { difference, negative, product, quotient } from "../../../expr/tidy.js";
import { relationsIn } from "../../../expr/traverse.js";
import { call, type Expr, type Formula, num, or, type Relation, relation, sym, TWO } from "../../../expr/tree.js";
import { assuming, isAboutIntegrality } from "../../field/context.js";
import type { Field } from "../../field/field.js";
import type { FieldView } from "../../field/view.js";
import { from, type Inference, inference, vanishes } from "../inference.js";
import { type Rule, rule } from "../rule.js";

/** At each point of the context, one of the cases that `find` gives must be defined and true. */
const splitting = <Choice>(
  record: Rule,
  find: (field: Field, choice: Choice) => readonly Formula[] | undefined,
): Inference<Choice> =>
  inference(record, (field, goal, choice) => {
    const cases = find(field, choice);
    return cases ? from(...cases.map((formula) => ({ context: assuming(field.context, formula), goal }))) : [];
  });

/** A relation holds when the quantity of this key has one of the `wanted` signs among the `possible` ones. */
interface SignTest {
  readonly key: string;
  readonly wanted: S.Signs;
  readonly possible: S.Signs;
}

function testOf(field: FieldView, formula: Relation): SignTest {
  const wanted = S.OF_COMPARISON[formula.op];
  if (isAboutIntegrality(formula))
    return { key: `fraction ${field.of(formula.lhs).key}`, wanted, possible: S.NONNEGATIVE };
  const gap = field.gapOf(formula);
  const [quantity, signs] = gap.coefficient.sign < 0 ? [gap.neg(), S.negate(wanted)] : [gap, wanted];
  return { key: quantity.key, wanted: signs, possible: field.sign(quantity) };
}

/** Whether some case holds, whatever signs the quantities in them have. Throws Stuck if one may be undefined. */
export function areExhaustive(field: FieldView, cases: readonly Formula[]): boolean {
  const tests = new Map(cases.flatMap(relationsIn).map((formula) => [formula, testOf(field, formula)]));
  const quantities = [...new Map([...tests.values()].map(({ key, possible }) => [key, possible]))];
  const chosen = new Map<string, S.Signs>();
  const isTrue = (formula: Formula): boolean => {
    if (formula.kind === "predicate") return false;
    if (formula.kind !== "relation") return formula.parts[formula.kind === "and" ? "every" : "some"](isTrue);
    const { key, wanted } = tests.get(formula) as SignTest;
    return ((chosen.get(key) ?? 0) & wanted) !== 0;
  };
  const holdsFrom = (place: number): boolean => {
    spend(tests.size);
    if (isTrue(or(cases))) return true;
    if (place === quantities.length) return false;
    const [key, possible] = quantities[place];
    const isCovered = [S.NEGATIVE, S.ZERO, S.POSITIVE].every(
      (sign) => !(sign & possible) || (chosen.set(key, sign) && holdsFrom(place + 1)),
    );
    chosen.delete(key);
    return isCovered;
  };
  return holdsFrom(0);
}

/** Whether the cases say that `n/2` or `(n + 1)/2` is an integer, of an integer n. Throws Stuck. */
export function areParities(field: FieldView, cases: readonly Formula[]): boolean {
  const [even, odd] = cases.map((formula) =>
    formula.kind === "relation" && formula.op === "=" && isAboutIntegrality(formula)
      ? field.of(formula.lhs)
      : undefined,
  );
  return !!even && !!odd && field.isInteger(even.times(2)) && field.isInteger(odd.sub(even).plus(Rational.HALF));
}

/** All the zeros of p as a polynomial in v, if no factor is above the second degree. Those that are not real are undefined. */
export function zerosOf(field: Field, p: Fraction, v: number): Expr[] | undefined {
  const zeros: Expr[] = [];
  for (const [base] of p.factored().factors) {
    const coefficients = P.coefficientsIn(base, v).map((c) => Fraction.of(c));
    const [c, b, a] = coefficients;
    if (coefficients.length > 3 || !field.is(a ?? b ?? c, S.NONZERO)) return undefined;
    if (a) {
      const root = call("sqrt", field.exprOf(b.pow(2).sub(a.mul(c).times(4))));
      for (const r of [root, negative(root)])
        zeros.push(quotient(difference(r, field.exprOf(b)), product(TWO, field.exprOf(a))));
    } else if (b) zeros.push(field.exprOf(c.div(b).neg()));
  }
  return p.isZero ? undefined : zeros;
}

const IN_EACH = "A goal holds if it does in each case";

const INTEGER_RANGE = rule("each integer in a range", `${IN_EACH}: n is one of lo, ..., hi.`, {
  n: "integer",
  "n - lo + 1": S.POSITIVE,
  "hi + 1 - n": S.POSITIVE,
});

export const CASES = {
  cases: splitting(
    rule("cases", `${IN_EACH}.`, {}, ["the cases leave out no sign"]),
    (field, cases: readonly Formula[]) => (areExhaustive(field, cases) ? cases : undefined),
  ),
  parity: splitting(
    rule("even and odd cases", `${IN_EACH}: n is even, or n is odd.`, {}, ["n is an integer"]),
    (field, cases: readonly Formula[]) => (areParities(field, cases) ? cases : undefined),
  ),
  statedCases: splitting(
    rule("the alternatives of a hypothesis", `${IN_EACH} that a true disjunction allows.`, {}, ["no part is left out"]),
    (field, stated: Formula) =>
      stated.kind === "or" && field.disjunctions.includes(stated) ? stated.parts : undefined,
  ),
  factorCases: splitting(
    rule("the factors of an equation", `${IN_EACH}: a factor of p is zero.`, {}, ["p is zero"]),
    (field, p: P.Poly) => {
      if (p === 0n || !vanishes(field, p)) return undefined;
      return Fraction.of(p)
        .factored()
        .factors.map(([base]) => field.compare(Fraction.of(base), S.ZERO));
    },
  ),
  quadraticCases: splitting(
    rule("the quadratic formula", `${IN_EACH}: x is a root of a*x^2 + b*x + c, which is zero.`, {}, ["a is not zero"]),
    (field, { p, v }: { readonly p: P.Poly; readonly v: number }) =>
      vanishes(field, p)
        ? zerosOf(field, Fraction.of(p), v)?.map((zero) => relation(field.atoms[v].expr, "=", zero))
        : undefined,
  ),
  integerCases: splitting(
    INTEGER_RANGE,
    (field, { name, lo, hi }: { readonly name: string; readonly lo: bigint; readonly hi: bigint }) => {
      const n = field.symbol(name);
      const quantities = { n, "n - lo + 1": n.plus(1n - lo), "hi + 1 - n": n.neg().plus(hi + 1n) };
      if (!field.meets(INTEGER_RANGE, quantities)) return undefined;
      return Array.from({ length: Number(hi - lo) + 1 }, (_, i) => relation(sym(name), "=", num(lo + BigInt(i))));
    },
  ),
};
