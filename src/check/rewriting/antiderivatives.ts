import { type Statement, Unsupported } from "../../elaborate/problem.js";
import { negation } from "../../expr/negation.js";
import { difference, negative, product, quotient, sum } from "../../expr/tidy.js";
import {
  conjuncts,
  dependsOn,
  mapSides,
  replaceSymbol,
  rewrite,
  sidesOf,
  substituteIn,
  subterms,
  symbolsOf,
} from "../../expr/traverse.js";
import {
  add,
  and,
  type Bind,
  bind,
  diff,
  type Expr,
  type Formula,
  isAntiderivative,
  num,
  type Relation,
  relation,
  sym,
  ZERO,
} from "../../expr/tree.js";
import { derivative, resolveDerivatives } from "../../functions/derivative.js";
import { infiniteSign, ownDomain } from "../../functions/domain.js";
import { jumpsOf } from "../../functions/smoothness.js";
import { unrolled } from "../../symbolic/calculus/unroll.js";
import { tentatively } from "../../symbolic/constants.js";
import { assuming, type Context, definedSubterms } from "../../symbolic/field/context.js";
import { openField } from "../../symbolic/normal-form.js";
import { solve } from "../../symbolic/prove/solve.js";
import { isQuicklyProved } from "./attempts.js";
import { bodyAtPoint, isDerivative } from "./derivative-gaps.js";

/**
 * Throughout a step, one integrand has one antiderivative, which is known up to a constant. So its value at one point is
 * an unknown, and its other values differ from that by definite integrals. A claim that depends on the unknown says that
 * some constant fits: solved for the unknown, it must have the integrand as its derivative.
 */

interface Unknown {
  readonly name: string;
  /** The antiderivative at the point where it has this value. */
  readonly node: Bind;
}

const hasAntiderivative = (expr: Expr): boolean => subterms(expr).some(isAntiderivative);
const integrandKey = ({ body, variable }: Bind): Expr => replaceSymbol(body, variable, sym("t#"));
const needsBounds = (): Unsupported =>
  new Unsupported("the claim depends on a constant of integration; give the integral bounds");

/** One case of the step, in which the claim may still hold unknowns. */
interface Case {
  readonly hypotheses: readonly Formula[];
  readonly parts: readonly Formula[];
  readonly unknowns: readonly Unknown[];
  readonly weakened?: string;
}

class Constants {
  readonly labels: Map<Relation, string>;

  constructor(private readonly statement: Statement) {
    this.labels = new Map(statement.labels);
  }

  private contextOf({ hypotheses, parts }: Case): Context {
    const all = [...hypotheses, ...this.statement.conditions];
    return { integers: this.statement.integers, hypotheses: all, defined: [...all, ...parts].flatMap(sidesOf) };
  }

  /** The part's two sides as one, if it depends on the unknown even when all that cancels is gone. */
  private gapIn(part: Formula, { name }: Unknown, own: Case): Expr | undefined {
    if (!symbolsOf([part]).has(name)) return undefined;
    if (part.kind !== "relation")
      throw new Unsupported("antiderivatives in alternatives cannot be compared; give them bounds");
    const reduced = tentatively(200_000, () => {
      const field = openField(this.contextOf(own));
      return field.exprOf(field.flatten(field.gapOf(part)));
    });
    return reduced && !dependsOn(reduced, name) ? undefined : difference(part.lhs, part.rhs);
  }

  private labelled(part: Relation, label: string): Relation {
    this.labels.set(part, label);
    return part;
  }

  /** An antiderivative is continuous, which its derivative does not show at a jump. */
  private atJumps(value: Expr, x: string, own: Case): Case[] {
    // A limit or an improper integral may jump anywhere.
    const isOpaque = (node: Expr): boolean =>
      node.kind === "bind" &&
      dependsOn(node, x) &&
      (node.op === "limit" || (node.op === "integrate" && node.args.some(infiniteSign)));
    const gaps = [...definedSubterms([value])].flatMap((node) => (isOpaque(node) ? ZERO : jumpsOf(node, x)));
    const parts = [1, -1].map((side) =>
      this.labelled(
        relation(bind("limit", value, x, [sym(x), num(side)]), "=", value),
        `the antiderivative just ${side > 0 ? "above" : "below"} ${x}, and at ${x}`,
      ),
    );
    const weakened = symbolsOf(own.hypotheses).has(x)
      ? `the jump may lie at the end of the range of ${x}`
      : own.weakened;
    return gaps.map((gap) => ({
      hypotheses: [...own.hypotheses, relation(gap, "=", ZERO)],
      parts,
      unknowns: [],
      weakened,
    }));
  }

  /** The case with the unknown at this value, as a function of its point. */
  private withValue(own: Case, { name, node }: Unknown, value: Expr): Case[] {
    const [point] = node.args;
    const unknowns = own.unknowns.filter((other) => other.name !== name);
    const inner = unknowns.filter((other) => dependsOn(value, other.name));
    if (point.kind !== "sym" || inner.some((other) => other.node.args[0] !== point)) throw needsBounds();
    const through = inner.map((other) => product(derivative(value, other.name), bodyAtPoint(other.node)));
    const slopes = this.labelled(
      relation(bodyAtPoint(node), "=", sum(diff(value, point.name), ...through)),
      `the derivatives of both sides in ${point.name}`,
    );
    const values = new Map([[name, value]]);
    const parts = own.parts.map((part) => (symbolsOf([part]).has(name) ? substituteIn(part, values) : part));
    return [...this.solved({ ...own, parts: [slopes, ...parts], unknowns }), ...this.atJumps(value, point.name, own)];
  }

  private byLinearEquation(own: Case, unknown: Unknown, part: Formula, gap: Expr, factor: Expr): Case[] {
    const rest = replaceSymbol(gap, unknown.name, ZERO);
    const parts = own.parts.filter((other) => other !== part);
    const isNonzero = relation(factor, "!=", ZERO);
    const value = quotient(negative(rest), factor);
    if (isQuicklyProved(this.contextOf(own), isNonzero)) return this.withValue({ ...own, parts }, unknown, value);
    const withoutUnknown = mapSides(part, (side) => replaceSymbol(side, unknown.name, ZERO));
    return [
      ...this.withValue({ ...own, parts, hypotheses: [...own.hypotheses, isNonzero] }, unknown, value),
      ...this.solved({
        ...own,
        parts: [withoutUnknown, ...parts],
        hypotheses: [...own.hypotheses, negation(isNonzero)],
      }),
    ];
  }

  /** The solution is only a candidate, so the equation stays in the claim. Where it has no value, no constant is chosen. */
  private bySolving(own: Case, unknown: Unknown, part: Relation): Case[] {
    const context = this.contextOf(own);
    const [value] = solve(context, part, unknown.name);
    const isTheOnlyOne = value && isQuicklyProved(assuming(context, part), relation(sym(unknown.name), "=", value));
    if (!isTheOnlyOne) throw needsBounds();
    const needs = [...definedSubterms([value])].flatMap(ownDomain).filter((need) => !isQuicklyProved(context, need));
    if (own.unknowns.some(({ name }) => symbolsOf(needs).has(name))) throw needsBounds();
    const weakened = "at some points no constant of integration was found that fits";
    return [
      ...this.withValue(own, unknown, value),
      ...needs.map((need) => ({ ...own, hypotheses: [...own.hypotheses, negation(need)], weakened })),
    ];
  }

  solved(own: Case): Case[] {
    const dependent = own.parts.flatMap((part) =>
      own.unknowns.flatMap((unknown) => {
        const gap = this.gapIn(part, unknown, own);
        return gap && part.kind === "relation" ? [{ part, unknown, gap, factor: derivative(gap, unknown.name) }] : [];
      }),
    );
    if (dependent.length === 0) return [own];
    const equations = dependent.filter(({ part }) => part.op === "=");
    const linear = equations.find(({ factor }) => own.unknowns.every(({ name }) => !dependsOn(factor, name)));
    if (linear) return this.byLinearEquation(own, linear.unknown, linear.part, linear.gap, linear.factor);
    if (equations.length === 0) throw needsBounds();
    return this.bySolving(own, equations[0].unknown, equations[0].part);
  }
}

/** Statements without antiderivatives, which together say what this one does. Throws Unsupported. */
export function withoutAntiderivatives(statement: Statement): Statement[] {
  const formulas = [...statement.hypotheses, ...statement.conditions, statement.claim];
  if (!formulas.flatMap(sidesOf).some(hasAntiderivative)) return [statement];
  const integrands: Expr[] = [];
  const explicit = (expr: Expr): Expr =>
    rewrite(unrolled(expr), (node) => {
      if (!isDerivative(node) || !hasAntiderivative(node.body)) return node;
      integrands.push(bodyAtPoint(node));
      return resolveDerivatives(node);
    });
  const all = subterms(...formulas.flatMap(sidesOf).map(explicit), ...integrands);
  if (all.some((node) => node.kind === "bind" && hasAntiderivative(node.body))) {
    throw new Unsupported("an antiderivative inside another integral or sum has no single value; give it bounds");
  }
  const nodes = all.filter(isAntiderivative);
  const unknowns = new Map<Expr, Unknown>();
  for (const node of nodes.toSorted((a, b) => Number(b.args[0].kind === "sym") - Number(a.args[0].kind === "sym"))) {
    const key = integrandKey(node);
    if (!unknowns.has(key)) unknowns.set(key, { name: `antiderivative_${unknowns.size + 1}`, node });
  }
  const named = (expr: Expr): Expr =>
    rewrite(explicit(expr), (node) => {
      if (!isAntiderivative(node)) return node;
      const { name, node: base } = unknowns.get(integrandKey(node)) as Unknown;
      const [from, to] = [base.args[0], node.args[0]];
      return from === to ? sym(name) : add(sym(name), bind("integrate", node.body, node.variable, [from, to]));
    });
  const inFormula = (formula: Formula): Formula => mapSides(formula, named);
  const defined = [...new Set([...nodes.map(bodyAtPoint), ...integrands].map(named))];
  const hypotheses = statement.hypotheses.map(inFormula);
  const conditions = [...statement.conditions.map(inFormula), ...defined.map((expr) => relation(expr, "=", expr))];
  const fixed = symbolsOf(hypotheses);
  const free = [...unknowns.values()].filter(({ name }) => !fixed.has(name));
  const weakened =
    free.length < unknowns.size ? "a premise holds an antiderivative, which one point cannot pin down" : undefined;
  const constants = new Constants({ ...statement, conditions });
  return constants
    .solved({ hypotheses, parts: conjuncts(inFormula(statement.claim)), unknowns: free, weakened })
    .map((own) => ({
      ...statement,
      hypotheses: own.hypotheses,
      conditions,
      claim: and(own.parts),
      labels: constants.labels,
      weakened: own.weakened,
    }));
}
