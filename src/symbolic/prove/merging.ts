import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { difference, product, quotient, sum } from "../../expr/tidy.js";
import { mapSides, replaceSymbol, rewrite } from "../../expr/traverse.js";
import { and, type Bind, bind, type Expr, type Formula, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { withoutBinders } from "../calculus/inner.js";
import { assuming, defining } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { via } from "./goal-forms.js";
import { unusedName } from "./naming.js";
import type { Search, Tactic } from "./tactic.js";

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

/** An inequality follows from the same one between the integrands or the terms. */
function pointwise(field: Field, goal: Relation, search: Search, merged: Bind, rest: Fraction): Theorem | undefined {
  const [lo, hi] = merged.args;
  const t = sym(merged.variable);
  const isSum = merged.op === "sum";
  const isBounded = infiniteSign(lo) === 0 && infiniteSign(hi) === 0;
  const length = isBounded ? field.of(difference(hi, lo)).plus(isSum ? 1 : 0) : undefined;
  const isForward = length ? field.is(length, S.POSITIVE) : infiniteSign(lo) < infiniteSign(hi);
  if (!isForward || (!length && !rest.isZero)) return undefined;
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
  const inner = defining(context, claim.lhs);
  const proof = search.looksFalse(inner, claim) ? undefined : search.prove(inner, claim);
  return proof && Theorem.byInference(field, goal, `comparing the ${isSum ? "terms" : "integrands"}`, [proof]);
}

/** Integrals or sums that exist can be added under one sign, where more may cancel. */
export const byMerging: Tactic<Relation> = (field, goal, search) => {
  const gap = field.gapOf(goal);
  const atoms = gap.variables.filter((v) => ["integrate", "sum"].includes(field.atoms[v].name));
  const weights = atoms.map((v) => gap.differentiate(v));
  if (atoms.length === 0 || weights.some((weight) => weight.variables.some((v) => atoms.includes(v)))) return undefined;
  const rest = gap.sub(Fraction.sum(atoms.map((v, i) => weights[i].mul(Fraction.variable(v)))));
  const t = unusedName(field.context, goal, "t");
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
  const compared =
    groups.length === 1 && goal.op !== "!=" ? pointwise(field, goal, search, groups[0], rest) : undefined;
  if (compared || groups.length === atoms.length) return compared;
  return via(field, goal, search, "adding under one sign", relation(sum(...groups, field.exprOf(rest)), goal.op, ZERO));
};

/** A root is a number in its interval at which its function vanishes, and the only one. */
export const byNamingRoots: Tactic = (field, goal, search) => {
  const root = [...field.trusted].find((node): node is Bind => node.kind === "bind" && node.op === "root");
  if (!root) return undefined;
  const isRoot = (x: Expr): Formula[] => [
    relation(replaceSymbol(root.body, root.variable, x), "=", ZERO),
    ...root.args.flatMap((end, i) => (infiniteSign(end) === 0 ? [relation(x, i === 0 ? ">=" : "<=", end)] : [])),
  ];
  const other =
    goal.kind === "relation" && goal.op === "=" && [goal.lhs, goal.rhs].includes(root)
      ? [goal.lhs, goal.rhs].find((side) => side !== root)
      : undefined;
  const name = sym(unusedName(field.context, goal, "root"));
  const named = (expr: Expr): Expr => rewrite(expr, (node) => (node === root ? name : node));
  const { integers, hypotheses, defined } = field.context;
  const context = {
    integers,
    hypotheses: hypotheses.map((formula) => mapSides(formula, named)),
    defined: defined.map(named),
  };
  const renamed = mapSides(goal, named);
  const proof =
    (other && search.prove(field.context, and(isRoot(other)))) ??
    search.prove(assuming(context, ...isRoot(name)), renamed);
  return proof && Theorem.byInference(field, goal, "the equation of a root", [proof]);
};
