import { childrenOf, dependsOn, sidesOf, substituteIn } from "../expr/traverse.js";
import {
  add,
  call,
  type Expr,
  type Formula,
  formulaKey,
  indicator,
  list,
  MINUS_ONE,
  mul,
  pow,
  relation,
  sub,
  ZERO,
} from "../expr/tree.js";
import { ownDomain } from "../functions/domain.js";
import type { Facts } from "./facts.js";

/** Zero where the condition holds, and undefined elsewhere. */
function guard(condition: Formula): Expr {
  if (condition.kind === "relation" && condition.op === "=" && condition.lhs === condition.rhs) {
    return mul(ZERO, condition.lhs);
  }
  if (condition.kind !== "relation" || condition.op === "=") return mul(ZERO, pow(indicator(condition), MINUS_ONE));
  const { lhs, op, rhs } = condition;
  const [larger, smaller] = op[0] === "<" ? [rhs, lhs] : [lhs, rhs];
  const gap = smaller === ZERO ? larger : sub(larger, smaller);
  return mul(ZERO, op === "!=" ? pow(gap, MINUS_ONE) : call(op.length === 1 ? "log" : "sqrt", gap));
}

const guarded = (value: Expr, guards: readonly Expr[]): Expr =>
  value.kind === "list" ? list(value.args.map((entry) => guarded(entry, guards))) : add(value, ...guards);

/** The subterms not yet `seen`, children first. A binder's body is not entered, since it is about another variable. */
export function outerNodes(roots: readonly Expr[], seen = new Set<Expr>()): Expr[] {
  const found: Expr[] = [];
  const visit = (node: Expr): void => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const child of node.kind === "bind" ? node.args : childrenOf(node)) visit(child);
    found.push(node);
  };
  roots.forEach(visit);
  return found;
}

export function distinct(formulas: readonly Formula[]): Formula[] {
  return [...new Map(formulas.map((formula) => [formulaKey(formula), formula])).values()];
}

/** One place in a step: what is known there, and what the rewriting done there needs in order to be defined. */
export class Context {
  private readonly required: Formula[] = [];
  private readonly dropped: Expr[] = [];

  constructor(
    readonly facts: Facts,
    /** The variables of the enclosing binders. */
    readonly bound: readonly string[] = [],
  ) {}

  /** The conditions that were asked for outright and are not evident. */
  get requirements(): readonly Formula[] {
    return this.required;
  }

  require(...conditions: readonly Formula[]): void {
    this.required.push(...conditions.filter((condition) => !this.facts.holds(condition)));
  }

  /** The result is defined only where these are, even if it no longer shows them. */
  keepDefined(...exprs: readonly Expr[]): void {
    this.dropped.push(...exprs);
  }

  /** The requirements, and the domains of the dropped expressions that `shown` does not display. */
  conditions(shown: readonly Expr[]): Formula[] {
    if (this.dropped.length === 0) return distinct(this.required);
    const seen = new Set<Expr>();
    outerNodes(shown, seen);
    const domains = outerNodes(this.dropped, seen).flatMap((node) =>
      node.kind === "bind" ? [relation(node, "=", node)] : ownDomain(node).filter((need) => !this.facts.holds(need)),
    );
    return distinct([...this.required, ...domains]);
  }

  /** A context whose conditions reach this one only if `adopt` passes them on. */
  trial(facts = this.facts): Context {
    return new Context(facts, this.bound);
  }

  adopt(trial: Context): void {
    this.required.push(...trial.required);
    this.dropped.push(...trial.dropped);
  }

  /** Builds the body of a binder. A condition on the bound variable cannot leave it, so the body carries it. */
  binding(variable: string, facts: Facts, build: (inner: Context) => Expr): Expr {
    return this.carrying([variable], build, new Context(facts, [...this.bound, variable]));
  }

  /** Builds a tree that carries its own conditions on these variables, and leaves the others to this context. */
  carrying(variables: readonly string[], build: (inner: Context) => Expr, inner = this.trial()): Expr {
    const body = build(inner);
    const guards: Expr[] = [];
    for (const condition of inner.conditions([body])) {
      const isBound = sidesOf(condition).some((side) => variables.some((variable) => dependsOn(side, variable)));
      if (isBound) guards.push(guard(condition));
      else this.require(condition);
    }
    return guards.length === 0 ? body : guarded(body, guards);
  }

  /** Builds a body that is taken at one point, where its conditions then apply. */
  atPoint(variable: string, point: Expr, facts: Facts, build: (inner: Context) => Expr): Expr {
    const inner = new Context(facts, [...this.bound, variable]);
    const body = build(inner);
    const values = new Map([[variable, point]]);
    this.require(...inner.conditions([body]).map((condition) => substituteIn(condition, values)));
    return body;
  }
}
