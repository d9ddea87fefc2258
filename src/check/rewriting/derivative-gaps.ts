import type { Statement } from "../../elaborate/problem.js";
import { negation } from "../../expr/negation.js";
import { difference, isZero, rationalValue } from "../../expr/tidy.js";
import {
  childrenOf,
  conjuncts,
  dependsOn,
  freeSymbols,
  hasBinder,
  replaceSymbol,
  rewrite,
  sidesOf,
  symbolsOf,
} from "../../expr/traverse.js";
import { and, type Bind, type Expr, type Formula, formulaKey, relation, sym, ZERO } from "../../expr/tree.js";
import { resolveDerivatives, derivative as slopeIn } from "../../functions/derivative.js";
import { comparesWithInfinity, infiniteSign, ownDomain } from "../../functions/domain.js";
import { withoutBinders } from "../../symbolic/calculus/inner.js";
import { unrolled } from "../../symbolic/calculus/unroll.js";
import { tentatively } from "../../symbolic/constants.js";
import { type Context, definedSubterms } from "../../symbolic/field/context.js";
import type { Field } from "../../symbolic/field/field.js";
import { holds } from "../../symbolic/field/logic.js";
import { openField } from "../../symbolic/normal-form.js";

/**
 * The formula for a derivative may be undefined where the derivative exists: that of x*abs(x) is at 0, and so is that of
 * integrate(sin(t)/t, t, 0, x). Whatever the formula needs, and the step does not give, leaves such a gap.
 */

export const FIELD_FUEL = 60_000;

/** The variables of the enclosing binders, renamed so that binders over one range have one name. */
interface Scope {
  /** Those of sums and products. */
  readonly counters: readonly string[];
  readonly ranges: readonly Formula[];
  /** The others, whose single values do not matter. */
  readonly continuous: readonly string[];
}

const OUTSIDE: Scope = { counters: [], ranges: [], continuous: [] };

interface Site {
  readonly node: Expr;
  readonly scope: Scope;
  readonly isDifferentiated: boolean;
}

export interface Gap {
  readonly derivative: Bind;
  /** The points at which the formula is undefined. */
  readonly where: Formula;
  /** Set if this vanishes throughout the gap. */
  readonly kink?: Expr;
  /** It lies at some terms of a sum or product, so no hypothesis can describe it. */
  readonly isAmongTerms: boolean;
  /** What is known around it, with no binders. */
  readonly context: Context;
}

export const isDerivative = (node: Expr): node is Bind & { op: "diff" } => node.kind === "bind" && node.op === "diff";

export const bodyAtPoint = ({ body, variable, args }: Bind): Expr => replaceSymbol(body, variable, args[0]);

/** The formula for a derivative, and those for the derivatives inside it, without which it does not hold. */
export function formulasFor(derivative: Bind): Expr[] {
  const inner = [...definedSubterms([bodyAtPoint(derivative)])].filter(isDerivative);
  return [resolveDerivatives(derivative), ...inner.flatMap(formulasFor)];
}

/** An expression with the same zeros. */
export function zerosOf(expr: Expr): Expr {
  const isRoot = expr.kind === "call" && (expr.name === "abs" || expr.name === "sqrt");
  const isPower = expr.kind === "pow" && rationalValue(expr.args[1])?.sign === 1;
  return isRoot || isPower ? zerosOf(expr.args[0]) : expr;
}

/** Equal for two powers of one base whose exponents differ by an integer. */
function familyOfPower({ args: [base, exponent] }: Expr): string {
  const terms = (exponent.kind === "add" ? exponent.args : [exponent]).filter(
    (term) => !rationalValue(term)?.isInteger,
  );
  return [base, ...terms].map(({ id }) => id).join();
}

export class Gaps {
  /** Every subterm that the step needs to be defined, with what is differentiated taken at its point. */
  readonly sites: readonly Site[];
  readonly all: readonly Gap[];
  private readonly names = new Map<string, string>();
  private readonly fields = new Map<Scope, Field | undefined>();
  private readonly stated: readonly Formula[];
  private readonly given: ReadonlySet<string>;

  constructor(private readonly statement: Statement) {
    this.stated = [...statement.hypotheses, ...statement.conditions].flatMap(conjuncts);
    this.sites = this.sitesIn([...this.stated, statement.claim].flatMap(sidesOf).map(unrolled), OUTSIDE);
    this.given = new Set([...this.stated, ...this.sites.flatMap(({ node }) => ownDomain(node))].map(formulaKey));
    this.all = this.sites.flatMap(({ node, scope, isDifferentiated }) =>
      isDerivative(node) && !isDifferentiated ? this.gapsOf(node, scope) : [],
    );
  }

  private inside({ op, args }: Bind, outer: Scope): { name: string; scope: Scope } {
    const key = `${op === "product" ? "sum" : op} ${args.map(({ id }) => id)} ${outer.counters} ${outer.continuous}`;
    const name = this.names.get(key) ?? `k#${this.names.size}`;
    this.names.set(key, name);
    if (op !== "sum" && op !== "product") return { name, scope: { ...outer, continuous: [...outer.continuous, name] } };
    const ends = [relation(args[0], "<=", sym(name)), relation(sym(name), "<=", args[1])];
    const ranges = [...outer.ranges, ...ends.filter((end) => !comparesWithInfinity(end))];
    return { name, scope: { ...outer, counters: [...outer.counters, name], ranges } };
  }

  private sitesIn(roots: readonly Expr[], outer: Scope): Site[] {
    const sites: Site[] = [];
    const seen = [new Set<Expr>(), new Set<Expr>()];
    const visit = (node: Expr, scope: Scope, isDifferentiated: boolean): void => {
      if (seen[Number(isDifferentiated)].has(node) || infiniteSign(node)) return;
      seen[Number(isDifferentiated)].add(node);
      for (const child of node.kind === "bind" ? node.args : childrenOf(node)) visit(child, scope, isDifferentiated);
      if (isDerivative(node)) visit(bodyAtPoint(node), scope, true);
      else if (node.kind === "bind") {
        const inner = this.inside(node, scope);
        visit(replaceSymbol(node.body, node.variable, sym(inner.name)), inner.scope, isDifferentiated);
      }
      const isBound = [...freeSymbols(node)].some((name) => name.startsWith("k#"));
      sites.push({ node, scope: isBound ? scope : OUTSIDE, isDifferentiated });
    };
    for (const root of roots) visit(root, outer, false);
    return sites;
  }

  private contextIn(scope: Scope): Context {
    const isInScope = ({ node }: Site): boolean =>
      [...freeSymbols(node)].every((name) => !name.startsWith("k#") || scope.counters.includes(name));
    return withoutBinders({
      integers: new Set([...this.statement.integers, ...scope.counters]),
      hypotheses: [...this.stated.filter((formula) => !comparesWithInfinity(formula)), ...scope.ranges],
      defined: this.sites.filter((site) => site.node.kind !== "bind" && isInScope(site)).map(({ node }) => node),
    });
  }

  private isGiven(need: Formula, scope: Scope): boolean {
    if (this.given.has(formulaKey(need))) return true;
    if (need.kind === "relation" && need.op === "!=" && need.rhs === ZERO) {
      const { lhs } = need;
      if (lhs.kind === "pow" && rationalValue(lhs.args[1])?.sign === -1) return true;
      if (this.given.has(formulaKey({ ...need, op: ">" })) || (lhs.kind === "call" && lhs.name === "exp")) return true;
      const factors = lhs.kind === "mul" ? lhs.args : zerosOf(lhs) === lhs ? [] : [zerosOf(lhs)];
      if (factors.length > 0 && factors.every((factor) => this.isGiven(relation(factor, "!=", ZERO), scope)))
        return true;
    }
    if (!this.fields.has(scope))
      this.fields.set(
        scope,
        tentatively(FIELD_FUEL, () => openField(this.contextIn(scope))),
      );
    const field = this.fields.get(scope);
    return field !== undefined && tentatively(FIELD_FUEL, () => holds(field, need)) === true;
  }

  private gapAt(node: Expr, need: Formula, scope: Scope): Pick<Gap, "where" | "kink"> {
    const isLowered = (other: Expr): boolean => other.kind === "pow" && familyOfPower(other) === familyOfPower(node);
    if (need.kind === "or" && node.kind === "pow" && this.sites.some((site) => isLowered(site.node))) {
      const [base, exponent] = node.args;
      return { where: and([relation(base, "=", ZERO), relation(exponent, "<", ZERO)]), kink: zerosOf(base) };
    }
    const isAtZeros =
      need.kind === "relation" && (need.op === "!=" || (need.op === ">" && this.isGiven({ ...need, op: ">=" }, scope)));
    if (!isAtZeros) return { where: negation(need) };
    const kink = zerosOf(difference(need.lhs, need.rhs));
    return { where: relation(kink, "=", ZERO), kink };
  }

  /**
   * The formula for the derivative of x*L(x) needs that of L, which for a limit, sum or integral may not exist. That does
   * harm only where its factor vanishes: elsewhere L is a quotient of functions with derivatives.
   */
  private factorsOfBorrowed(node: Expr, formula: Expr, { args: [point] }: Bind): Formula[] {
    const isBorrowed =
      isDerivative(node) && hasBinder(node.body) && node !== formula && !this.sites.some((site) => site.node === node);
    if (!isBorrowed) return [];
    const slot = "slope#";
    const factor = slopeIn(
      rewrite(formula, (part) => (part === node ? sym(slot) : part)),
      slot,
    );
    const varies = point.kind !== "sym" || dependsOn(factor, point.name);
    return varies && !dependsOn(factor, slot) && !isZero(factor) ? [relation(factor, "!=", ZERO)] : [];
  }

  private gapsOf(derivative: Bind, outer: Scope): Gap[] {
    const formula = resolveDerivatives(derivative);
    return this.sitesIn(formulasFor(derivative), outer).flatMap(({ node, scope: own }) =>
      [...ownDomain(node), ...this.factorsOfBorrowed(node, formula, derivative)].flatMap((need) => {
        const names = symbolsOf([need]);
        if (own.continuous.some((name) => names.has(name))) return [];
        const isAmongTerms = own.counters.some((name) => names.has(name));
        const scope = isAmongTerms ? own : OUTSIDE;
        if (this.isGiven(need, scope)) return [];
        const { where, kink } = this.gapAt(node, need, scope);
        if (this.isGiven(negation(where), scope)) return [];
        return { derivative, where, kink, isAmongTerms, context: this.contextIn(scope) };
      }),
    );
  }
}
