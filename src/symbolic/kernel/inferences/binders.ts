import { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { difference, product, quotient, sum } from "../../../expr/tidy.js";
import { replaceSymbol } from "../../../expr/traverse.js";
import {
  and,
  type Bind,
  bind,
  type Expr,
  type Formula,
  type Relation,
  relation,
  sym,
  ZERO,
} from "../../../expr/tree.js";
import { comparisonHolds, infiniteSign } from "../../../functions/domain.js";
import { infiniteValueOf } from "../../calculus/binders.js";
import { withoutBinders } from "../../calculus/inner.js";
import { assuming, defining } from "../../field/context.js";
import type { Field } from "../../field/field.js";
import { built, from, inference, onRelation, outright, unusedName, type Way } from "../inference.js";
import { rule } from "../rule.js";
import { withNames } from "./logic.js";

interface Weighted {
  readonly node: Bind;
  readonly weight: Expr;
}

/** The weighted body as a function of t on the range of `model`, if a shift or an affine map takes one range to the other. */
function onRangeOf(field: Field, model: Bind, { node, weight }: Weighted, t: Expr): Expr | undefined {
  const [[a, b], [c, d]] = [model.args, node.args];
  const at = (x: Expr, scale: Expr[] = []): Expr =>
    product(weight, ...scale, replaceSymbol(node.body, node.variable, x));
  if (node.op !== model.op || infiniteSign(a) !== infiniteSign(c) || infiniteSign(b) !== infiniteSign(d))
    return undefined;
  if (infiniteSign(a) !== 0) return at(infiniteSign(b) === 0 ? sum(t, difference(d, b)) : t);
  const [length, ownLength] = [difference(b, a), difference(d, c)];
  if (infiniteSign(b) !== 0 || field.same(field.of(length), field.of(ownLength))) return at(sum(t, difference(c, a)));
  if (node.op === "sum" || !field.is(field.of(length), S.NONZERO)) return undefined;
  const scale = quotient(ownLength, length);
  return at(sum(c, product(scale, difference(t, a))), [scale]);
}

/** The goal's gap as a rest and as few integrals and sums as can be, and whether that is fewer than it had. */
function gathered(field: Field, goal: Relation): { groups: Bind[]; rest: Fraction; isShorter: boolean } | undefined {
  const gap = field.gapOf(goal);
  const atoms = gap.variables.filter((v) => ["integrate", "sum"].includes(field.atoms[v].name));
  const weights = atoms.map((v) => gap.differentiate(v));
  if (atoms.length === 0 || weights.some((weight) => weight.variables.some((v) => atoms.includes(v)))) return undefined;
  const rest = gap.sub(Fraction.sum(atoms.map((v, i) => weights[i].mul(Fraction.variable(v)))));
  const t = unusedName(field, goal, "t");
  const groups: Bind[] = [];
  for (const [i, v] of atoms.entries()) {
    const part = { node: field.atoms[v].expr as Bind, weight: field.exprOf(weights[i]) };
    const index = groups.findIndex((model) => onRangeOf(field, model, part, sym(t)));
    const model = groups[index] ?? bind(part.node.op, ZERO, t, part.node.args);
    groups[index < 0 ? groups.length : index] = bind(
      model.op,
      sum(model.body, onRangeOf(field, model, part, sym(t)) as Expr),
      t,
      model.args,
    );
  }
  return { groups, rest, isShorter: groups.length < atoms.length };
}

function pointwise(field: Field, goal: Relation, merged: Bind, rest: Fraction): Way[] {
  const [lo, hi] = merged.args;
  const t = sym(merged.variable);
  const isSum = merged.op === "sum";
  const isBounded = infiniteSign(lo) === 0 && infiniteSign(hi) === 0;
  const length = isBounded ? field.of(difference(hi, lo)).plus(isSum ? 1 : 0) : undefined;
  const isForward = length ? field.is(length, S.POSITIVE) : infiniteSign(lo) < infiniteSign(hi);
  if (!isForward || (!length && !rest.isZero)) return [];
  const range = [
    ...(infiniteSign(lo) === 0 ? [relation(t, isSum ? ">=" : ">", lo)] : []),
    ...(infiniteSign(hi) === 0 ? [relation(t, isSum ? "<=" : "<", hi)] : []),
  ];
  const outer = withoutBinders(field.context);
  const context = assuming(
    { ...outer, integers: new Set([...outer.integers, ...(isSum ? [merged.variable] : [])]) },
    ...range,
  );
  const claim = relation(sum(merged.body, length ? field.exprOf(rest.div(length)) : ZERO), goal.op, ZERO);
  return from({ context: defining(context, claim.lhs), goal: claim });
}

const isExistingRoot = (field: Field, node: Expr): node is Bind =>
  node.kind === "bind" && node.op === "root" && field.trusted.has(node);

/** That x is in the root's interval, and its function vanishes there. */
const solves = (root: Bind, x: Expr): Formula[] => [
  relation(replaceSymbol(root.body, root.variable, x), "=", ZERO),
  ...root.args.flatMap((end, i) => (infiniteSign(end) === 0 ? [relation(x, i === 0 ? ">=" : "<=", end)] : [])),
];

/** The sign of an infinite side, and 0 for a number. Throws Stuck if it is not shown to be either. */
function extendedSign(field: Field, side: Expr): number {
  const infinite = infiniteSign(side) || (side.kind === "bind" && infiniteValueOf(field, side));
  if (!infinite) field.of(side);
  return infinite || 0;
}

export const ON_BINDERS = {
  merging: onRelation(
    rule("adding under one sign", "Integrals or sums that exist can be added under one sign.", {}, [
      "a shift, or for integrals an affine map, takes one range to the other",
    ]),
    (field, goal) => {
      const found = gathered(field, goal);
      if (!found?.isShorter) return [];
      return from(built(field, relation(sum(...found.groups, field.exprOf(found.rest)), goal.op, ZERO)));
    },
  ),
  termwise: onRelation(
    rule("comparing the integrands or terms", "Integrals and sums keep the order of what is under their signs.", {}, [
      "the range runs forward and is not empty",
      "the relation is not !=",
    ]),
    (field, goal) => {
      const found = goal.op === "!=" ? undefined : gathered(field, goal);
      return found?.groups.length === 1 ? pointwise(field, goal, found.groups[0], found.rest) : [];
    },
  ),
  rootEquation: inference(
    rule("the equation of a root", "A root lies in its interval, and its function vanishes there.", {}, [
      "it may lie at an end",
    ]),
    (field, goal, root: Expr) => {
      if (!isExistingRoot(field, root)) return [];
      const name = sym(unusedName(field, goal, "root"));
      const named = withNames(field, goal, new Map([[root, name]]));
      return from({ context: assuming(named.context, ...solves(root, name)), goal: named.goal });
    },
  ),
  rootUniqueness: onRelation(
    rule("the uniqueness of a root", "A zero of a root's function is that root.", {}, ["it lies in the interval"]),
    (field, { lhs, op, rhs }, root: Expr) =>
      op === "=" && [lhs, rhs].includes(root) && isExistingRoot(field, root)
        ? from({ context: field.context, goal: and(solves(root, root === lhs ? rhs : lhs)) })
        : [],
  ),
  infinity: onRelation(
    rule("behaviour at the ends", "A number lies between -inf and inf, to which a binder may tend.", {}, [
      "a side that is taken for a number is defined",
    ]),
    (field, { lhs, op, rhs }) =>
      outright(
        [lhs, rhs].some(infiniteSign) &&
          comparisonHolds(op, Math.sign(extendedSign(field, lhs) - extendedSign(field, rhs))),
      ),
  ),
};
