import { spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { negation } from "../expr/negation.js";
import { rationalValue } from "../expr/tidy.js";
import { conjuncts, dependsOn, sidesOf, subterms } from "../expr/traverse.js";
import {
  type Expr,
  type Formula,
  HALF,
  MINUS_ONE,
  mulAll,
  PI,
  type Relation,
  relation,
  sub,
  ZERO,
} from "../expr/tree.js";
import { infiniteSign, ownDomain } from "../functions/domain.js";
import { isInteger } from "../functions/entry.js";
import { linearForm } from "./linear-form.js";
import {
  above,
  below,
  EVERYTHING,
  exactly,
  intersection,
  isWithin,
  NONNEGATIVE,
  negated,
  POSITIVE,
  type Range,
  rangeOfMax,
  rangeOfProduct,
  rangeOfReciprocal,
  rangeOfSum,
  rangeThrough,
  scaled,
} from "./range.js";
import { rangeOfGap, StatedRanges } from "./stated-ranges.js";

/** A strict inequality between continuous sides also holds nearby. */
const isOpen = ({ op, lhs, rhs }: Relation): boolean =>
  (op === "<" || op === ">") &&
  subterms(lhs, rhs).every((node) => node.kind !== "call" && node.kind !== "bind" && node.kind !== "indicator");

const UNIT_INTERVAL = intersection(NONNEGATIVE, below(Rational.ONE, false));

/**
 * What is evident from the hypotheses, by interval arithmetic alone. It says nothing about points at which the
 * expression in question is undefined. A rule whose side condition is not evident is not applied.
 */
export class Facts {
  private stated?: StatedRanges;
  private readonly ranges = new Map<Expr, Range>();

  constructor(
    private readonly relations: readonly Relation[] = [],
    private readonly cases: readonly Relation[] = [],
    /** The stated `or`s. They bound nothing, but are known again when asked for. */
    private readonly alternatives: readonly Formula[] = [],
  ) {}

  with(formulas: readonly Formula[]): Facts {
    const parts = formulas.flatMap(conjuncts);
    const more = parts
      .filter((part): part is Relation => part.kind === "relation")
      .filter(({ lhs, rhs }) => infiniteSign(lhs) === 0 && infiniteSign(rhs) === 0);
    const alternatives = parts.filter((part) => part.kind === "or");
    if (more.length + alternatives.length === 0) return this;
    return new Facts([...this.relations, ...more], this.cases, [...this.alternatives, ...alternatives]);
  }

  /** One case of several, which may be empty. So it tells nothing of the symbols that it is not about. */
  inCase(fact: Relation): Facts {
    return new Facts(this.relations, [...this.cases, fact], this.alternatives);
  }

  /** The facts that stay true as the variable moves: anywhere, or only `nearby`. */
  moving(variable: string, nearby = false): Facts {
    const isFixed = (fact: Formula): boolean => !sidesOf(fact).some((side) => dependsOn(side, variable));
    const stays = (fact: Relation): boolean => isFixed(fact) || (nearby && isOpen(fact));
    return new Facts(this.relations.filter(stays), this.cases.filter(stays), this.alternatives.filter(isFixed));
  }

  holds(formula: Formula): boolean {
    if (formula.kind === "predicate") return false;
    if (this.alternatives.includes(formula)) return true;
    if (formula.kind !== "relation") {
      const holds = (part: Formula): boolean => this.holds(part);
      return formula.kind === "and" ? formula.parts.every(holds) : formula.parts.some(holds);
    }
    const { lhs, op, rhs } = formula;
    const [left, right] = [infiniteSign(lhs), infiniteSign(rhs)];
    const gap = left !== 0 || right !== 0 ? exactly(Rational.of(left - right)) : this.range(sub(lhs, rhs));
    return op === "!=" ? isWithin(gap, POSITIVE) || isWithin(negated(gap), POSITIVE) : isWithin(gap, rangeOfGap(op));
  }

  /** True or false if evident. */
  decide(formula: Formula): boolean | undefined {
    return this.holds(formula) ? true : this.holds(negation(formula)) ? false : undefined;
  }

  isPositive(expr: Expr): boolean {
    return isWithin(this.range(expr), POSITIVE);
  }

  isNonnegative(expr: Expr): boolean {
    return isWithin(this.range(expr), NONNEGATIVE);
  }

  isInteger(expr: Expr): boolean {
    const { constant, terms } = linearForm(expr);
    return constant.isInteger && [...terms].every(([term, times]) => times.isInteger && this.holds(isInteger(term)));
  }

  /** Undefined unless the expression is evidently positive or evidently negative. */
  sign(expr: Expr): 1 | -1 | undefined {
    return this.isPositive(expr) ? 1 : this.holds(relation(expr, "<", ZERO)) ? -1 : undefined;
  }

  /** Whether this one node is evidently defined wherever its children are. */
  admits(node: Expr): boolean {
    return node.kind !== "bind" && ownDomain(node).every((need) => this.holds(need));
  }

  range(expr: Expr): Range {
    const known = this.ranges.get(expr);
    if (known) return known;
    spend(10);
    const { constant, terms } = linearForm(expr);
    let range = exactly(Rational.ZERO);
    for (const [term, coefficient] of terms) {
      range = rangeOfSum(range, scaled(term === expr ? this.rangeOfTerm(term) : this.range(term), coefficient));
    }
    this.stated ??= new StatedRanges(this.relations, this.cases);
    if (terms.size > 0) range = intersection(range, this.stated.of(terms));
    range = rangeOfSum(range, exactly(constant));
    this.ranges.set(expr, range);
    return range;
  }

  private rangeOfTerm(term: Expr): Range {
    if (term === PI) return above(Rational.of(3), true);
    if (term.kind === "indicator") return UNIT_INTERVAL;
    if (term.kind === "mul") return this.rangeOfFactors(term.args);
    if (term.kind === "pow") return this.rangeOfPower(...term.args);
    if (term.kind !== "call") return EVERYTHING;
    const args = term.args.map((arg) => this.range(arg));
    switch (term.name) {
      case "exp":
        return intersection(POSITIVE, rangeThrough(args[0], Rational.ZERO, Rational.ONE));
      case "log":
        return rangeThrough(args[0], Rational.ONE, Rational.ZERO);
      case "sin":
      case "cos":
        return intersection(above(Rational.MINUS_ONE, false), below(Rational.ONE, false));
      case "sqrt":
        return this.rangeOfPower(term.args[0], HALF);
      case "abs":
        return intersection(NONNEGATIVE, rangeOfMax(args[0], negated(args[0])));
      case "max":
        return args.reduce(rangeOfMax);
      case "min":
        return negated(args.map(negated).reduce(rangeOfMax));
      case "gamma":
      case "beta":
        return args.every((arg) => isWithin(arg, POSITIVE)) ? POSITIVE : EVERYTHING;
      default:
        return EVERYTHING;
    }
  }

  private rangeOfFactors(factors: readonly Expr[]): Range {
    const range = factors.map((factor) => this.range(factor)).reduce(rangeOfProduct);
    const divides = (factor: Expr): boolean => factor.kind === "pow" && factor.args[1] === MINUS_ONE;
    const divisor = mulAll(factors.filter(divides).map((factor) => factor.args[0]));
    const sign = factors.some(divides) ? this.sign(divisor) : undefined;
    if (!sign) return range;
    // Intervals alone lose that z/K < 1 when z < K.
    const excess = this.range(sub(mulAll(factors.filter((factor) => !divides(factor))), divisor));
    return intersection(range, rangeThrough(sign > 0 ? excess : negated(excess), Rational.ZERO, Rational.ONE));
  }

  private rangeOfPower(base: Expr, exponent: Expr): Range {
    const k = rationalValue(exponent);
    let size = k && !k.isInteger ? intersection(this.range(base), NONNEGATIVE) : this.range(base);
    const isEven = k?.isInteger === true && k.n % 2n === 0n;
    const flipped = k?.isInteger === true && isWithin(negated(size), NONNEGATIVE);
    if (flipped) size = negated(size);
    if (!isWithin(size, NONNEGATIVE)) return isEven ? NONNEGATIVE : EVERYTHING;
    const logarithm = rangeOfProduct(rangeThrough(size, Rational.ONE, Rational.ZERO), this.range(exponent));
    const range = k?.equals(Rational.MINUS_ONE)
      ? rangeOfReciprocal(size)
      : intersection(
          isWithin(size, POSITIVE) ? POSITIVE : NONNEGATIVE,
          rangeThrough(logarithm, Rational.ZERO, Rational.ONE),
        );
    return flipped && !isEven ? negated(range) : range;
  }
}
