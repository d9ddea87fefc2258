import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { symbolsOf } from "../../expr/traverse.js";
import { and, type Formula, num, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import type { FieldView } from "../field/view.js";
import { roundedOutward } from "../kernel/inferences/subdivision.js";
import { endsOf } from "./intervals.js";
import { firstOf, infer, NOTHING_MORE, type Tactic } from "./tactic.js";

const MOST_SYMBOLS = 3;
const MOST_INTEGERS = 41n;

const constantEnd = (field: FieldView, name: string, side: "lower" | "upper"): Rational | undefined =>
  firstOf(endsOf(field, name)[side], ({ value }) => roundedOutward(field, value, side));

export const bySubdivision: Tactic<Relation> = (field, goal) => {
  const names = [...symbolsOf([goal])];
  if (names.length > MOST_SYMBOLS) return undefined;
  const bounds = names.map((name) => {
    const ends = endsOf(field, name);
    const sides = ["lower", "upper"] as const;
    return [
      name,
      sides.map((side) => ends[side].find(({ value }) => roundedOutward(field, value, side))?.value),
    ] as const;
  });
  return infer(field, goal, NOTHING_MORE, "subdivision", new Map(bounds));
};

/** For one symbol: a closed middle part for subdivision, and the two ends for calculus. */
export function tailCases(field: FieldView, goal: Formula): Formula[] | undefined {
  const [name, ...others] = symbolsOf([goal]);
  if (goal.kind !== "relation" || goal.op === "=" || name === undefined || others.length > 0) return undefined;
  const [lo, hi] = [constantEnd(field, name, "lower"), constantEnd(field, name, "upper")];
  const margin = lo && hi ? hi.sub(lo).div(Rational.of(16)) : Rational.of(1, 8);
  const reach = Rational.of(16).add((lo ?? hi ?? Rational.ZERO).abs());
  const [a, b] = [num(lo?.add(margin) ?? reach.neg()), num(hi?.sub(margin) ?? reach)];
  const x = sym(name);
  return [and([relation(x, ">=", a), relation(x, "<=", b)]), relation(x, "<", a), relation(x, ">", b)];
}

/** For one symbol that may have either sign, since a function may turn once on each side of 0. */
export function signCases(field: FieldView, goal: Formula): Formula[] | undefined {
  const [name, ...others] = symbolsOf([goal]);
  if (goal.kind !== "relation" || goal.op === "=" || name === undefined || others.length > 0) return undefined;
  if (S.isOneSided(field.sign(field.symbol(name)))) return undefined;
  return [relation(sym(name), ">=", ZERO), relation(sym(name), "<", ZERO)];
}

/** By the values of an integer with a short range. */
export const bySmallIntegers: Tactic = (field, goal, search) => {
  const range = firstOf(field.atoms, ({ expr, integer }) => {
    if (!integer || expr.kind !== "sym") return undefined;
    const [lo, hi] = [constantEnd(field, expr.name, "lower")?.ceil(), constantEnd(field, expr.name, "upper")?.floor()];
    return lo === undefined || hi === undefined || hi - lo >= MOST_INTEGERS ? undefined : { name: expr.name, lo, hi };
  });
  return range && infer(field, goal, search.prove, "integerCases", range);
};
