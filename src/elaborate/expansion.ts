import { spend, TooLarge } from "../base/budget.js";
import { isZero, power, product, rationalValue, sum } from "../expr/tidy.js";
import { childrenOf, freeSymbols, mapChildren, memoised, replaceSymbol, subterms } from "../expr/traverse.js";
import { call, type Expr, HALF, MINUS_ONE, mulAll, num, ONE, pow, ZERO } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { isBranching, isCall } from "./calls.js";
import type { Facts } from "./facts.js";
import { settle } from "./integration.js";
import { collected, factorsOf } from "./linear-form.js";
import { exp, log } from "./moment-table.js";

/** Random bases with constant exponents. A base that is not evidently positive has a positive integer exponent. */
export type Monomial = ReadonlyMap<Expr, Expr>;

export interface Term {
  readonly coefficient: Expr;
  readonly monomial: Monomial;
}

const MOST_TERMS = 5000;
const HIGHEST_EXPANDED_POWER = 64n;

function isExpandable(exponent: Expr): boolean {
  const k = rationalValue(exponent);
  return k?.isInteger === true && k.sign > 0 && k.n <= HIGHEST_EXPANDED_POWER;
}

const isExponential = (expr: Expr): boolean => isCall(expr, "exp");

export const treeOfMonomial = (monomial: Monomial): Expr =>
  mulAll(
    [...monomial].map(([base, exponent]) =>
      isExponential(base) ? call("exp", product(exponent, base.args[0])) : power(base, exponent),
    ),
  );

/** Equal for equal monomials, whatever the order of their factors. */
export const keyOfMonomial = (monomial: Monomial): string =>
  [...monomial]
    .map(([base, exponent]) => `${base.id}^${exponent.id}`)
    .sort()
    .join(" ");

const constant = (coefficient: Expr): Term => ({ coefficient, monomial: new Map() });
const atom = (base: Expr, exponent: Expr = ONE): Term => ({ coefficient: ONE, monomial: new Map([[base, exponent]]) });

function times(a: Term, b: Term): Term {
  spend(10);
  const monomial = new Map(a.monomial);
  for (const [base, exponent] of b.monomial) {
    const total = collected(sum(monomial.get(base) ?? ZERO, exponent));
    if (isZero(total)) monomial.delete(base);
    else monomial.set(base, total);
  }
  return { coefficient: product(a.coefficient, b.coefficient), monomial };
}

/** For a term whose bases are positive. */
function raised({ coefficient, monomial }: Term, exponent: Expr): Term {
  const scaled = new Map([...monomial].map(([base, own]) => [base, product(own, exponent)]));
  return times(constant(power(coefficient, exponent)), { coefficient: ONE, monomial: scaled });
}

/**
 * Writes a function of random variables as a sum of constants times monomials. The sum equals the function wherever
 * that is defined, and no random factor that may be undefined is lost. Constant factors may be: the caller keeps them.
 */
export class Expansion {
  private readonly tidy = new Map<Expr, Expr>();
  private readonly known = new Map<Expr, Term[]>();
  /** Whether it is evidently defined at every value of the random variables. */
  private readonly isTotal: (expr: Expr) => boolean = memoised(
    (expr) => !this.isRandom(expr) || (this.facts.admits(expr) && childrenOf(expr).every(this.isTotal)),
  );

  constructor(
    private readonly random: ReadonlySet<string>,
    private readonly facts: Facts,
  ) {}

  isRandom(expr: Expr): boolean {
    const symbols = freeSymbols(expr);
    for (const name of this.random) if (symbols.has(name)) return true;
    return false;
  }

  terms(expr: Expr): Term[] {
    if (!this.isRandom(expr)) return [constant(expr)];
    const result = this.known.get(expr) ?? this.gather(this.expand(expr));
    this.known.set(expr, result);
    return result;
  }

  /** Takes evident branches, undoes log(exp(u)), and drops zeros: a derivative at zero noise leaves F(x + 0*U). */
  private tidied(expr: Expr): Expr {
    // The facts may not hold of a binder's own variable, so its body is left alone.
    if (expr.kind === "bind") return expr;
    const visit = (child: Expr): Expr => (this.isRandom(child) ? this.tidied(child) : child);
    const result = this.tidy.get(expr) ?? this.tidiedNode(mapChildren(expr, visit));
    this.tidy.set(expr, result);
    return result;
  }

  private tidiedNode(node: Expr): Expr {
    const [first] = node.args;
    if (isBranching(node) && this.isRandom(node) && this.isTotal(node)) return settle(node, this.facts);
    if (node.kind === "call" && node.name === "log" && isExponential(first)) return first.args[0];
    if (node.kind === "add") return node.args.some(isZero) ? sum(...node.args) : node;
    if (node.kind === "pow") return isZero(first) ? power(...node.args) : node;
    if (node.kind !== "mul") return node;
    const folded = product(...node.args);
    return isZero(folded) && !subterms(node).every((part) => this.facts.admits(part)) ? node : folded;
  }

  /** Sums are multiplied out wherever their exponent allows, as in 1/(1/(X + Y)). */
  private multipliedOut({ coefficient, monomial }: Term): Term[] {
    const factors = [...monomial].map(([base, exponent]) =>
      base.kind === "add" && isExpandable(exponent) ? this.terms(pow(base, exponent)) : [atom(base, exponent)],
    );
    return factors.reduce((a, b) => this.multiply(a, b), [constant(coefficient)]);
  }

  private gather(terms: readonly Term[]): Term[] {
    const alike = new Map<string, Term[]>();
    for (const term of terms) {
      const key = keyOfMonomial(term.monomial);
      alike.set(key, [...(alike.get(key) ?? []), term]);
    }
    if (alike.size > MOST_TERMS) throw new TooLarge("the expectation has too many terms");
    return [...alike.values()]
      .map((group) => ({ ...group[0], coefficient: collected(sum(...group.map((term) => term.coefficient))) }))
      .filter(({ coefficient, monomial }) => !isZero(coefficient) || !this.isTotal(mulAll([...monomial.keys()])));
  }

  private multiply(a: readonly Term[], b: readonly Term[]): Term[] {
    // A vanished factor must not take with it another that may be undefined.
    const [left, right] = [a, b].map((terms) => (terms.length === 0 ? [constant(ZERO)] : terms));
    return this.gather(left.flatMap((x) => right.map((y) => times(x, y))));
  }

  private expand(expr: Expr): Term[] {
    if (expr.kind === "add") return expr.args.flatMap((arg) => this.terms(arg));
    if (expr.kind === "bind" && expr.op === "diff") {
      const resolved = resolveDerivatives(expr);
      if (resolved === expr) return [atom(expr)];
      // The derivative of log(X) is defined for more values than log(X) is.
      const value = replaceSymbol(expr.body, expr.variable, expr.args[0]);
      const isWider = this.isRandom(expr.args[0]) && !this.isTotal(value);
      return [...this.terms(resolved), ...(isWider ? [{ ...atom(value), coefficient: ZERO }] : [])];
    }
    const tidied = this.tidied(expr);
    if (tidied !== expr) return this.terms(tidied);
    if (expr.kind === "mul") return this.expandProduct(factorsOf(expr));
    const k = expr.kind === "pow" ? rationalValue(expr.args[1]) : undefined;
    if (k && isExpandable(expr.args[1])) {
      const base = this.terms(expr.args[0]);
      return Array.from({ length: Number(k.n) }, () => base).reduce((a, b) => this.multiply(a, b));
    }
    if (expr.kind === "call" && expr.name === "log") return this.logarithm(expr.args[0]) ?? [atom(expr)];
    const split = this.positiveTerm(expr);
    if (split) return this.multipliedOut(split);
    return [k?.isInteger && k.sign < 0 ? atom(pow(expr.args[0], MINUS_ONE), num(k.neg())) : atom(expr)];
  }

  /** Powers of one positive sum are joined before any is multiplied out. */
  private expandProduct(factors: readonly Expr[]): Term[] {
    const positives = factors.map((factor) => (this.isTotal(factor) ? this.positiveTerm(factor) : undefined));
    const rest = factors.filter((_, i) => !positives[i]).map((factor) => this.terms(factor));
    const held = positives.filter((term) => term !== undefined).reduce(times, constant(ONE));
    return rest.reduce((a, b) => this.multiply(a, b), [held]).flatMap((term) => this.multipliedOut(term));
  }

  /** The expression as one term whose bases are all positive, if it evidently is one. */
  private positiveTerm(expr: Expr): Term | undefined {
    if (!this.isRandom(expr)) return constant(expr);
    const split = this.splitProduct(expr);
    return split ?? (this.facts.isPositive(expr) && this.isTotal(expr) ? atom(expr) : undefined);
  }

  private splitProduct(expr: Expr): Term | undefined {
    if (expr.kind === "mul") {
      const factors = factorsOf(expr).map((factor) => this.positiveTerm(factor));
      return factors.every((factor) => factor !== undefined) ? factors.reduce(times) : undefined;
    }
    if (expr.kind === "call" && expr.name === "exp") return this.exponential(expr.args[0]);
    if (expr.kind !== "pow" && !(expr.kind === "call" && expr.name === "sqrt")) return undefined;
    const [base, exponent = HALF] = expr.args;
    if (this.isRandom(exponent)) {
      return this.facts.isPositive(base) && this.isTotal(exponent)
        ? this.exponential(product(exponent, log(base)))
        : undefined;
    }
    const inner = this.positiveTerm(base);
    return inner && raised(inner, exponent);
  }

  private exponential(exponent: Expr): Term | undefined {
    if (!this.isTotal(exponent)) return undefined;
    const factors = this.terms(exponent).map(({ coefficient, monomial }) => {
      if (monomial.size === 0) return constant(exp(coefficient));
      const tree = treeOfMonomial(monomial);
      return atom(tree.kind === "call" && tree.name === "log" ? tree.args[0] : call("exp", tree), coefficient);
    });
    return factors.reduce(times, constant(ONE));
  }

  private logarithm(operand: Expr): Term[] | undefined {
    const split = this.splitProduct(operand);
    if (!split) return undefined;
    const parts = [...split.monomial].flatMap(([base, exponent]) => {
      return this.multiply(
        [constant(exponent)],
        isExponential(base) ? this.terms(base.args[0]) : [atom(call("log", base))],
      );
    });
    return [constant(log(split.coefficient)), ...parts];
  }
}
