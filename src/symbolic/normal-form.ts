import { Fraction } from "../algebra/fraction.js";
import * as S from "../algebra/signs.js";
import { spend } from "../base/budget.js";
import { negation } from "../expr/negation.js";
import { sidesOf } from "../expr/traverse.js";
import { type Apply, apply, type Call, type Expr, type Indicator } from "../expr/tree.js";
import { ownDomain } from "../functions/domain.js";
import { normaliseBinder } from "./calculus/binders.js";
import { type Context, isAboutIntegrality, statementsOf } from "./field/context.js";
import { Field, type Grains, type Theory } from "./field/field.js";
import { assume, holds, revisitDisjunctions, simplify } from "./field/logic.js";
import { Contradiction, Stuck, unlessStuck } from "./field/stuck.js";
import { enclosedSign } from "./rules/enclosure.js";
import { sameSign } from "./rules/logarithmic-order.js";
import { checkedPower, power } from "./rules/power.js";
import { intrinsicSigns, rangeOf } from "./rules/ranges.js";
import { NORMALISERS } from "./rules/table.js";

function insistOnDomain(field: Field, node: Call): void {
  for (const condition of ownDomain(node)) {
    if (holds(field, condition)) continue;
    const first = condition.kind === "or" ? condition.parts[0] : condition;
    if (first.kind === "relation" && !isAboutIntegrality(first)) {
      const wanted = S.OF_COMPARISON[first.op];
      field.suggest(field.gapOf(first), [wanted, S.ANY & ~wanted]);
    }
    throw new Stuck(`the domain of ${node.name}`);
  }
}

function ofIndicator(field: Field, node: Indicator): Fraction {
  for (const side of sidesOf(node.condition)) field.of(side);
  const decided = simplify(field, node.condition);
  if (typeof decided === "boolean") return decided ? Fraction.ONE : Fraction.ZERO;
  field.suggestCases([decided, negation(decided)]);
  return Fraction.variable(field.addAtom({ name: "indicator", args: [], expr: node, integer: true }));
}

function ofArbitrary(field: Field, node: Apply): Fraction {
  const args = node.args.map((arg) => field.flatten(field.of(arg)));
  const expr = apply(
    node.name,
    args.map((arg) => field.exprOf(arg)),
    node.orders,
  );
  const name = `apply ${node.name} ${node.orders}`;
  // Arguments may be equal by a premise that no substitution can use, such as g(x) = x.
  const isEqual = (v: number): boolean => field.atoms[v].args.every((arg, i) => field.is(arg.sub(args[i]), S.ZERO));
  const known = field.equations.length > 0 ? field.named(name).find(isEqual) : undefined;
  return known === undefined ? field.atom(name, args, { expr }) : Fraction.variable(known);
}

function normalise(field: Field, node: Expr): Fraction {
  spend(3);
  const operands = (): Fraction[] => node.args.map((arg) => field.of(arg));
  switch (node.kind) {
    case "num":
      return Fraction.constant(node.value);
    case "sym": {
      const integer = field.context.integers.has(node.name);
      return Fraction.variable(field.addAtom({ name: "symbol", args: [], expr: node, integer }));
    }
    case "constant":
      if (node.name === "inf") throw new Stuck("inf is no number");
      return field.atom("pi", [], { expr: node });
    case "add":
      return Fraction.sum(operands().map((term) => field.reduce(term)));
    case "mul":
      return operands().reduce((product, factor) => product.mul(factor));
    case "pow": {
      const [base, exponent] = operands().map((operand) => field.reduce(operand));
      const isTotal = exponent.rational?.isInteger && exponent.coefficient.sign >= 0;
      return (isTotal || field.trusted.has(node) ? power : checkedPower)(field, base, exponent);
    }
    case "call": {
      const args = operands();
      if (!field.trusted.has(node)) insistOnDomain(field, node);
      return field.apply(node.name, ...args);
    }
    case "apply":
      return ofArbitrary(field, node);
    case "indicator":
      return ofIndicator(field, node);
    case "bind":
      return normaliseBinder(field, node);
    case "list":
      throw new Stuck("a list is no number");
  }
}

const THEORY: Theory = {
  normalise,
  apply: (field, name, args) => unlessStuck(() => NORMALISERS.get(name)?.(field, ...args)) ?? field.atom(name, args),
  knowledge: (field) => ({
    intrinsic: (v) => intrinsicSigns(field, v),
    range: (v) => rangeOf(field, v),
    sameSign: (p) => sameSign(field, p),
    enclose: (p) => enclosedSign(field, p),
  }),
  open: (context, grains) => openField(context, grains),
};

/** The field of a context, which says whether that is evidently empty. */
export function fieldOf(context: Context, grains: Grains = new Map()): Field {
  const field = new Field(context, THEORY, grains);
  try {
    for (const statement of statementsOf(context, field.trusted)) assume(field, statement);
    revisitDisjunctions(field);
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
    field.isEmpty = true;
  }
  return field;
}

/** Throws Contradiction if the context is evidently empty. */
export function openField(context: Context, grains?: Grains): Field {
  const field = fieldOf(context, grains);
  if (field.isEmpty) throw new Contradiction();
  return field;
}
