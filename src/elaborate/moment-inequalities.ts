import { lcm } from "../base/integer.js";
import { difference, power, product, rationalValue } from "../expr/tidy.js";
import { dependsOn, hasBinder } from "../expr/traverse.js";
import {
  and,
  call,
  type Expr,
  type Formula,
  HALF,
  num,
  ONE,
  or,
  type Relation,
  relation,
  TWO,
  ZERO,
} from "../expr/tree.js";
import { isNonnegative, isPositive } from "../functions/entry.js";
import { Context, distinct } from "./context.js";
import type { Distribution } from "./distribution.js";
import { treeOfMonomial } from "./expansion.js";
import type { Facts } from "./facts.js";
import { affineIn } from "./linear-form.js";
import type { Averages } from "./lowering.js";
import { determinant, indexSets } from "./matrix.js";
import { boundsOn, type Known } from "./moment-bounds.js";
import { smallCount } from "./moment-table.js";
import { Unsupported } from "./problem.js";
import type { UnknownMoment } from "./unknown-moments.js";

/** `value` is E(U^order), or E(log(U)) where there is no order. */
interface PowerMean {
  readonly order?: Expr;
  readonly value: Expr;
  readonly isKnown?: boolean;
}

const HIGHEST_HANKEL_ORDER = 3;

/** Reads an unknown moment as one of the power means of some U. */
function asPowerMean({ monomial, symbol: value }: UnknownMoment): [of: Expr, mean: PowerMean] {
  if (monomial.size > 1) return [treeOfMonomial(monomial), { order: ONE, value }];
  const [[base, exponent]] = monomial;
  const name = base.kind === "call" ? base.name : "";
  if (name === "log" && exponent === ONE) return [base.args[0], { value }];
  const inner = name === "sqrt" ? HALF : base.kind === "pow" && rationalValue(base.args[1]) ? base.args[1] : undefined;
  // A base that may be negative has a whole exponent, so the two exponents multiply.
  if (inner && smallCount(exponent)) return [base.args[0], { order: product(inner, exponent), value }];
  return [base, { order: exponent, value }];
}

/** For 0 < U: the power mean of the lower order is the smaller. Equality holds only if U is constant. */
function ordering(a: PowerMean, b: PowerMean, facts: Facts): Relation[] {
  if (!a.order) {
    if (!b.order || !facts.holds(relation(b.order, "!=", ZERO))) return [];
    const tilted = product(b.order, a.value);
    // The unknown moment stands alone on its side, where a prover can use it.
    const jensen = a.isKnown
      ? relation(call("exp", tilted), "<=", b.value)
      : relation(tilted, "<=", call("log", b.value));
    return [jensen, relation(tilted, "<=", difference(b.value, ONE))];
  }
  if (!b.order || !facts.holds(relation(a.order, "<", b.order))) return [];
  const [low, high] = [a.order, b.order].map((order) => facts.sign(order));
  if (!low || !high) return [];
  const unit = num([a.order, b.order].reduce((d, order) => lcm(d, rationalValue(order)?.d ?? 1n), 1n));
  const lower = power(a.value, product(unit, num(high), b.order));
  const higher = power(b.value, product(unit, num(low), a.order));
  if (low === high) return [low > 0 ? relation(lower, "<=", higher) : relation(higher, "<=", lower)];
  return [relation(ONE, "<=", product(lower, higher))];
}

/** Whether U or log(U) is a line, of nonzero slope, in an independent variable that is evidently not constant. */
function varies(u: Expr, laws: readonly Distribution[], facts: Facts): boolean {
  if (u.kind === "call" && u.name === "exp") return varies(u.args[0], laws, facts);
  return laws.some((law) =>
    law.names.some((name, i) => {
      const variance = law.kind === "moments" ? law.covariances[i][i] : undefined;
      const isAlone = law.names.every((other) => other === name || !dependsOn(u, other));
      const slope = affineIn(u, name)?.[0];
      return (
        (law.kind === "continuous" || (variance && facts.isPositive(variance))) && isAlone && slope && facts.sign(slope)
      );
    }),
  );
}

/** Jensen's inequality for logarithms and powers. */
function powerMeanInequalities(
  u: Expr,
  unknown: readonly PowerMean[],
  isVarying: boolean,
  known: Known,
  facts: Facts,
): Formula[] {
  const isPositiveU = facts.isPositive(u) || unknown.some(({ order }) => !order);
  const isRoot = ({ order }: PowerMean): boolean => order !== undefined && rationalValue(order)?.isInteger === false;
  if (!isPositiveU && !facts.isNonnegative(u) && !unknown.some(isRoot)) return [];
  const [logarithm, first, second] = [call("log", u), u, power(u, TWO)].map(known);
  const others: Partial<PowerMean>[] = [
    { value: logarithm, isKnown: true },
    { order: ONE, value: first },
  ];
  if (unknown.some(({ order }) => order && facts.holds(relation(order, ">", ONE))))
    others.push({ order: TWO, value: second });
  const means = [...unknown, ...others.filter((mean): mean is PowerMean => mean.value !== undefined)].filter(
    ({ order, value }, i, all) =>
      all.findIndex((other) => other.value === value && other.order === order) === i &&
      (isPositiveU || (order !== undefined && facts.isPositive(order))),
  );
  const isNew = (mean: PowerMean): boolean => unknown.includes(mean);
  const weak = means.flatMap((a) => means.flatMap((b) => (isNew(a) || isNew(b) ? ordering(a, b, facts) : [])));
  const signs = means.flatMap(({ order, value }) => (order ? [(isPositiveU ? isPositive : isNonnegative)(value)] : []));
  const strict = weak.map(({ lhs, rhs }) => relation(lhs, "<", rhs));
  if (isVarying) return [...signs, ...strict];
  if (!first || !second || weak.length === 0) return [...signs, ...weak];
  return [...signs, ...weak, or([relation(second, "<=", power(first, TWO)), and(strict)])];
}

/** The matrix of the moments E(U^(i + j)) is positive semidefinite. */
function hankelInequalities(u: Expr, unknown: readonly PowerMean[], known: Known): Formula[] {
  const orders = unknown.flatMap(({ order }) => (order && smallCount(order)) ?? []);
  if (!orders.some((order) => order > 1)) return [];
  const size = Math.min(HIGHEST_HANKEL_ORDER, Math.floor(Math.max(...orders) / 2)) + 1;
  const moments = Array.from({ length: 2 * size - 1 }, (_, k) => (k === 0 ? ONE : known(power(u, num(k)))));
  return indexSets(size).flatMap((indices) => {
    const rows = indices.map((i) => indices.flatMap((j) => moments[i + j] ?? []));
    const isUseful = rows.flat().some((entry) => unknown.some(({ value }) => value === entry));
    return isUseful && rows.every((row) => row.length === indices.length) ? [isNonnegative(determinant(rows))] : [];
  });
}

/** Inequalities that the unknown moments satisfy under every law for which the step is defined. */
export function momentInequalities(unknown: readonly UnknownMoment[], averages: Averages, facts: Facts): Formula[] {
  const known: Known = (operand) => {
    const trial = new Context(facts);
    try {
      const value = averages.mean(operand, trial);
      return !hasBinder(value) && trial.conditions([value, operand]).length === 0 ? value : undefined;
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    }
  };
  const laws = [...new Set(unknown.flatMap((moment) => moment.laws))];
  const families = new Map<Expr, PowerMean[]>();
  for (const [u, mean] of unknown.map(asPowerMean)) families.set(u, [...(families.get(u) ?? []), mean]);
  return distinct([
    ...unknown.flatMap((moment) => boundsOn(moment, known, facts)),
    ...[...families].flatMap(([u, means]) => [
      ...powerMeanInequalities(u, means, varies(u, laws, facts), known, facts),
      ...hankelInequalities(u, means, known),
    ]),
  ]);
}
