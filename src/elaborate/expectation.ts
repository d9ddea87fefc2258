import { spend } from "../base/budget.js";
import { difference, isZero, power, product, sum } from "../expr/tidy.js";
import {
  childrenOf,
  dependsOn,
  freeSymbols,
  freshName,
  replaceSymbol,
  substitute,
  subterms,
} from "../expr/traverse.js";
import { type Bind, bind, call, type Expr, type Formula, MINUS_ONE, mul, ONE, sym, TWO, ZERO } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { type Context, outerNodes } from "./context.js";
import { supportOf } from "./declared-laws.js";
import type { Distribution, Explicit, Finite, Weight } from "./distribution.js";
import { Expansion, keyOfMonomial, type Monomial, type Term, treeOfMonomial } from "./expansion.js";
import { mayHideDivergence, mayOscillate } from "./integrability.js";
import { Integration, settle } from "./integration.js";
import { affineIn } from "./linear-form.js";
import { type Averages, factsInside } from "./lowering.js";
import { smallCount } from "./moment-table.js";
import { Unsupported } from "./problem.js";
import { declaredMoment, type UnknownMoments } from "./unknown-moments.js";
import type { Variables } from "./variables.js";

/** The factors of a monomial that involve these laws and no others. */
interface Block {
  readonly laws: readonly Distribution[];
  readonly monomial: Monomial;
}

/** One term's share of an average over a single explicit law, when the table does not settle it for all parameters. */
interface Share {
  readonly coefficient: Expr;
  readonly monomial: Monomial;
  readonly entry?: { readonly value: Expr; readonly weight: Weight; readonly exists: readonly Formula[] };
}

/** Shares that the same function of the other variables multiplies. Only these can cancel one another's divergence. */
interface Group {
  readonly law: Explicit;
  /** The expectation of that function. */
  readonly cofactor: Expr;
  readonly shares: Share[];
}

const isExplicit = (law: Distribution): law is Explicit => law.kind === "continuous" || law.kind === "counting";

function weightOf(monomial: Monomial, variable: string): Weight | undefined {
  const x = sym(variable);
  const weight = { power: ZERO as Expr, complement: ZERO as Expr, rate: ZERO as Expr, ratio: ONE as Expr, logs: 0 };
  for (const [base, exponent] of monomial) {
    const line = affineIn(base, variable);
    const count = smallCount(exponent);
    if (base === x) weight.power = exponent;
    else if (base === call("exp", x)) weight.rate = exponent;
    else if (base === call("log", x) && count !== undefined) weight.logs = count;
    else if (line?.[0] === MINUS_ONE && line[1] === ONE) weight.complement = sum(weight.complement, exponent);
    else if (base.kind === "pow" && base.args[1] === x && !dependsOn(base.args[0], variable)) {
      weight.ratio = product(weight.ratio, power(base.args[0], exponent));
    } else return undefined;
  }
  return weight;
}

/** Terms that diverge one by one may still cancel, as in (1 - exp(-X))/X. Powers that differ at one end never do. */
function mayCancel(shares: readonly Share[]): boolean {
  const weights = shares.flatMap(({ entry }) => (entry ? [entry.weight] : []));
  const cancelsAt = (end: "power" | "complement", other: "power" | "complement"): boolean =>
    weights
      .filter((weight) => smallCount(weight[end]) === undefined)
      .some((weight, _, [first]) => weight.rate !== first.rate || weight[other] !== first[other]);
  return weights.length < shares.length || cancelsAt("power", "complement") || cancelsAt("complement", "power");
}

/** Expectations by linearity and independence, down to the table, an integral, a sum or an unknown moment. */
export class Expectations implements Averages {
  constructor(
    readonly variables: Variables,
    private readonly unknown: UnknownMoments,
  ) {}

  mean(operand: Expr, context: Context): Expr {
    const laws = this.variables.lawsIn(operand);
    if (this.variables.isEmpty && freeSymbols(operand).size > 0) {
      const [name] = freeSymbols(operand);
      throw new Unsupported(
        `nothing in this expectation is random: declare a variable, as in random: {${name}: {mean: m}}`,
      );
    }
    for (const law of laws) {
      context.require(...law.requirements);
      context.keepDefined(...law.parameters);
    }
    // What is assumed of a variable holds at the step's own parameters, not wherever a binder moves them.
    const moved = context.bound.some((name) => this.variables.isParameter(name))
      ? laws.flatMap((law) => law.names)
      : [];
    const facts = moved.reduce((known, name) => known.moving(name), context.facts);
    const inner = context.trial(facts.with(laws.flatMap(supportOf)));
    const value = this.over(laws, operand, inner);
    context.adopt(inner);
    return value;
  }

  covariance(a: Expr, b: Expr, context: Context): Expr {
    const [meanOfA, meanOfB] = [a, b].map((operand) => this.mean(operand, context));
    if (a === b) return difference(this.mean(mul(a, a), context), power(meanOfA, TWO));
    return difference(this.mean(mul(a, b), context), product(meanOfA, meanOfB));
  }

  /** Averages over these laws only; the variables of others are held constant. */
  over(laws: readonly Distribution[], operand: Expr, context: Context): Expr {
    const expansion = new Expansion(new Set(laws.flatMap((law) => law.names)), context.facts);
    const constantParts = outerNodes([operand])
      .filter((node) => expansion.isRandom(node))
      .flatMap((node) => (node.kind === "bind" ? node.args : childrenOf(node)))
      .filter((child) => !expansion.isRandom(child));
    context.keepDefined(...constantParts);
    const groups = new Map<string, Group>();
    const values = expansion.terms(operand).map((term) => this.ofTerm(term, laws, groups, context));
    for (const { law, cofactor, shares } of groups.values()) {
      const value = this.ofShares(law, shares, context);
      // E(X/Y) needs E(1/Y) even where E(X) is 0.
      context.keepDefined(value);
      values.push(product(cofactor, value));
    }
    return sum(...values);
  }

  /** A term with one doubtful block is left in `groups`, to be taken together with its like. */
  private ofTerm(term: Term, laws: readonly Distribution[], groups: Map<string, Group>, context: Context): Expr {
    const factors: Expr[] = [];
    const doubtful: [Explicit, Share][] = [];
    for (const block of this.blocksOf(term.monomial, laws)) {
      const [law] = block.laws;
      if (block.laws.length > 1 || !isExplicit(law) || finiteSumIn(block.monomial, laws)) {
        factors.push(this.ofBlock(block, context));
        continue;
      }
      const weight = weightOf(block.monomial, law.names[0]);
      const moment = weight && law.moment?.(weight, context.facts);
      const entry = weight && moment && { ...moment, weight };
      if (moment?.exists.every((need) => context.facts.holds(need))) factors.push(moment.value);
      else doubtful.push([law, { coefficient: ONE, monomial: block.monomial, entry }]);
    }
    const isLeft = doubtful.length === 1 && !isZero(term.coefficient);
    if (!isLeft) factors.push(...doubtful.map(([law, share]) => this.ofShares(law, [share], context)));
    context.keepDefined(term.coefficient, ...factors);
    if (!isLeft) return product(term.coefficient, ...factors);
    const [[law, share]] = doubtful;
    const others = new Map([...term.monomial].filter(([base]) => !share.monomial.has(base)));
    const key = `${law.names[0]} ${keyOfMonomial(others)}`;
    const group = groups.get(key) ?? { law, cofactor: product(...factors), shares: [] };
    group.shares.push({ ...share, coefficient: term.coefficient });
    groups.set(key, group);
    return ZERO;
  }

  private ofShares(law: Explicit, shares: readonly Share[], context: Context): Expr {
    const integrated = (body: Expr): Expr => {
      if (mayOscillate(body, law, context.facts))
        context.keepDefined(new Integration(law).mean(call("abs", body), context.facts));
      return new Integration(law).mean(body, context.facts);
    };
    const isTotal = (share: Share): boolean => !share.entry && treeOfMonomial(share.monomial).kind === "indicator";
    const delicate = shares.filter((share) => !isTotal(share));
    const merged = delicate.length > 1 && mayCancel(delicate) ? delicate : [];
    const values = shares
      .filter((share) => !merged.includes(share))
      .map(({ coefficient, monomial, entry }) => {
        context.require(...(entry?.exists ?? []));
        return product(coefficient, entry?.value ?? integrated(treeOfMonomial(monomial)));
      });
    if (merged.length === 0) return sum(...values);
    return sum(
      ...values,
      integrated(sum(...merged.map(({ coefficient, monomial }) => product(coefficient, treeOfMonomial(monomial))))),
    );
  }

  private blocksOf(monomial: Monomial, laws: readonly Distribution[]): Block[] {
    let blocks: Block[] = [];
    for (const [base, exponent] of monomial) {
      const own = laws.filter((law) => law.names.some((name) => dependsOn(base, name)));
      const joined = blocks.filter((block) => block.laws.some((law) => own.includes(law)));
      blocks = blocks.filter((block) => !joined.includes(block));
      blocks.push({
        laws: laws.filter((law) => own.includes(law) || joined.some((block) => block.laws.includes(law))),
        monomial: new Map([...joined.flatMap((block) => [...block.monomial]), [base, exponent]]),
      });
    }
    this.variables.checkIndependent(blocks.flatMap((block) => block.laws));
    return blocks;
  }

  private ofBlock({ laws, monomial }: Block, context: Context): Expr {
    spend(20);
    const body = treeOfMonomial(monomial);
    const declared = laws.length === 1 ? declaredMoment(monomial, laws[0]) : undefined;
    if (declared) return declared;
    const series = finiteSumIn(monomial, laws);
    if (series) return this.termByTerm(series, { laws, monomial }, context);
    const finite = laws.find((law) => law.kind === "finite");
    if (finite) return this.overOutcomes(finite, laws, body, context);
    const others = (law: Distribution): Distribution[] => laws.filter((other) => other !== law);
    const candidates = laws.filter(isExplicit).map((law) => {
      const trial = context.trial();
      const inner = trial.carrying(
        others(law).flatMap((other) => other.names),
        (within) => this.over([law], body, within),
      );
      const difficulty = subterms(inner).reduce(
        (total, node) => total + (node.kind === "indicator" ? 100 : node.kind === "bind" ? 1 : 0),
        0,
      );
      return { law, trial, inner, difficulty };
    });
    const [best] = candidates.sort((a, b) => a.difficulty - b.difficulty);
    if (!best || (best.difficulty > 0 && laws.some((law) => law.kind === "moments"))) {
      return this.unknown.valueOf(monomial, laws, context);
    }
    context.adopt(best.trial);
    if (mayHideDivergence(body, laws, context.facts)) context.keepDefined(this.over(laws, call("abs", body), context));
    return this.over(others(best.law), best.inner, context);
  }

  private overOutcomes(law: Finite, laws: readonly Distribution[], body: Expr, context: Context): Expr {
    const others = laws.filter((other) => other !== law);
    const terms = law.outcomes.map(({ values, probability }) => {
      spend(5 * subterms(body).length);
      if (isZero(probability)) return ZERO;
      const outcome = substitute(body, new Map(law.names.map((name, i) => [name, values[i]])));
      context.keepDefined(...(others.length === 0 ? [outcome] : []));
      return product(
        probability,
        others.length === 0 ? settle(outcome, context.facts) : this.over(others, outcome, context),
      );
    });
    return sum(...terms);
  }

  private termByTerm(series: Bind, { laws, monomial }: Block, context: Context): Expr {
    const rest = treeOfMonomial(new Map([...monomial].filter(([base]) => base !== series)));
    const isTaken = (name: string): boolean =>
      this.variables.has(name) || this.variables.isParameter(name) || dependsOn(mul(rest, series), name);
    const variable = freshName(
      series.variable,
      (name) => isTaken(name) || (name !== series.variable && dependsOn(series.body, name)),
    );
    const body = product(rest, replaceSymbol(series.body, series.variable, sym(variable)));
    const facts = factsInside(bind("sum", body, variable, series.args), context.facts);
    const summand = context.binding(variable, facts, (inner) => this.over(laws, body, inner));
    return bind("sum", summand, variable, series.args);
  }
}

/** A factor that is a sum with a fixed, finite number of terms. */
function finiteSumIn(monomial: Monomial, laws: readonly Distribution[]): Bind | undefined {
  const isFixed = (bound: Expr): boolean =>
    infiniteSign(bound) === 0 && !laws.some((law) => law.names.some((name) => dependsOn(bound, name)));
  for (const [base, exponent] of monomial) {
    if (base.kind === "bind" && base.op === "sum" && exponent === ONE && base.args.every(isFixed)) return base;
  }
  return undefined;
}
