import { LAW_PARAMETERS } from "../expr/extended-names.js";
import { printExpr } from "../expr/plain/print.js";
import { difference, product } from "../expr/tidy.js";
import { dependsOn, hasBinder, sidesOf, substitute, substituteIn, subterms } from "../expr/traverse.js";
import {
  and,
  call,
  type Expr,
  type Formula,
  indicator,
  mul,
  num,
  pow,
  type Relation,
  relation,
  sym,
} from "../expr/tree.js";
import { derivative } from "../functions/derivative.js";
import { isPositive } from "../functions/entry.js";
import { jumps } from "../functions/smoothness.js";
import { isLaw } from "./calls.js";
import type { Context } from "./context.js";
import { namedLaw, supportOf } from "./declared-laws.js";
import type { Distribution, Explicit } from "./distribution.js";
import type { Facts } from "./facts.js";
import { isolate } from "./isolation.js";
import { isFiniteLaw, jointOutcomes } from "./outcomes.js";
import { Unsupported } from "./problem.js";
import type { Tools } from "./tools.js";

/** The laws are equal exactly if `formula` holds at all values of a new symbol that satisfy `range`. */
export interface Reduced {
  readonly formula: Formula;
  readonly range: readonly Formula[];
}

/** A guess at how hard the integrals are. */
const integrandSize = (expr: Expr): number =>
  subterms(expr).flatMap((node) =>
    node.kind === "bind" ? subterms(node.body).filter((part) => dependsOn(part, node.variable)) : [],
  ).length;

/** Reduces `left ~ right` to an equivalent statement about numbers. */
export class SameLaw {
  private readonly sides: readonly [Expr, Expr];
  private readonly facts: Facts;
  /** What each relation that it made compares, for a witness to say. */
  readonly labels = new Map<Relation, string>();

  constructor(
    written: readonly Expr[],
    private readonly tools: Tools,
    private readonly context: Context,
  ) {
    const [left, right] = written.map((side) => this.randomQuantity(side));
    this.sides = [left, right];
    const laws = tools.variables.lawsIn(left, right);
    const vague = laws.find((law) => law.kind === "moments" || (law.kind === "finite" && law.instanceOf));
    if (vague) {
      throw new Unsupported(`only moments of ${vague.names[0]} are declared: compare moments, as in E(U) = E(V)`);
    }
    const requirements = laws.flatMap((law) => law.requirements);
    context.require(...requirements);
    this.facts = context.facts.with([...requirements, ...laws.flatMap(supportOf)]);
  }

  /** For the cases that need no new symbol, and so can be premises too. */
  withoutSymbol(): Formula | undefined {
    const [a, b] = this.sides.map((side) => this.explicitLaw(side));
    // Different parameters give one binomial law where it is a single point.
    if (a?.family && a.family === b?.family && a.family !== "Binomial") {
      const names = LAW_PARAMETERS.get(a.family) as readonly string[];
      return and(
        names.map((name, i) =>
          this.labelled(relation(a.parameters[i], "=", b.parameters[i]), (side) => `${side} ${name}`),
        ),
      );
    }
    for (const side of this.sides.toReversed()) {
      const laws = this.tools.variables.lawsIn(side);
      if (!laws.every(isFiniteLaw)) continue;
      const values = new Set(jointOutcomes(laws).map((outcome) => substitute(side, outcome.values)));
      return and([...values].map((value) => this.compare((u) => indicator(relation(u, "=", value)), [])));
    }
    return undefined;
  }

  reduce(): Reduced {
    const formula = this.withoutSymbol();
    return formula ? { formula, range: [] } : (this.byTransform() ?? this.byDensity() ?? this.byDistributionFunction());
  }

  private randomQuantity(side: Expr): Expr {
    const { variables, lowering } = this.tools;
    if (isLaw(side)) {
      const name = variables.freshName("W");
      const parameters = side.args.map((arg) => lowering.expr(arg, this.context));
      if (variables.lawsIn(...parameters).length > 0) throw new Unsupported("a law's parameters must not be random");
      variables.set(namedLaw(name, side.name, parameters));
      return sym(name);
    }
    const value = lowering.expr(side, this.context);
    if (value.kind === "list") throw new Unsupported('"~" compares scalars: state it for a combination of the entries');
    if (variables.lawsIn(value).length > 0 || value.kind === "num") return value;
    throw new Unsupported(
      `${printExpr(side)} is not random: declare it under "random", or name the premise that defines it`,
    );
  }

  private explicitLaw(side: Expr): Explicit | undefined {
    const law = side.kind === "sym" ? this.tools.variables.lawOf(side.name) : undefined;
    return law?.kind === "continuous" || law?.kind === "counting" ? law : undefined;
  }

  private compare(test: (side: Expr) => Expr, range: readonly Formula[], into = this.context): Formula {
    const trial = into.trial(this.facts.with(range));
    const [left, right] = this.sides.map((side) => this.tools.expectations.mean(test(side), trial));
    into.adopt(trial);
    const describe = (side: string): string => printExpr(call("E", test(sym(side))));
    return this.labelled(relation(left, "=", right), describe);
  }

  private labelled(comparison: Relation, describe: (side: "left" | "right") => string): Relation {
    this.labels.set(comparison, `${describe("left")} = ${describe("right")}`);
    return comparison;
  }

  /**
   * E(exp(s*U)) on any open interval of s determines the law of U, and E(U^s) that of a positive U. The table's
   * conditions are open and hold at s = 0, so a closed form exists on such an interval.
   */
  private byTransform(): Reduced | undefined {
    const s = sym(this.tools.variables.freshName("s"));
    const range = [isPositive(s)];
    const arePositive = this.sides.every((side) => this.facts.isPositive(side));
    const tests = [...(arePositive ? [(u: Expr) => pow(u, s)] : []), (u: Expr) => call("exp", mul(s, u))];
    for (const test of tests) {
      const trial = this.context.trial(this.facts.with(range));
      const formula = this.compare(test, range, trial);
      if ([formula, ...trial.conditions(sidesOf(formula))].flatMap(sidesOf).some(hasBinder)) continue;
      this.context.adopt(trial);
      return { formula, range };
    }
    return undefined;
  }

  /** Both densities integrate to 1, so they need only agree where the named one is positive. */
  private byDensity(): Reduced | undefined {
    for (const [target, other] of [this.sides.toReversed(), this.sides]) {
      const law = this.explicitLaw(target);
      if (law?.kind !== "continuous" || subterms(law.density(target)).some(jumps)) continue;
      const name = this.tools.variables.freshName("z");
      const range = supportOf({ ...law, names: [name] });
      const laws = this.tools.variables.lawsIn(other);
      const [best] = laws
        .flatMap((pivot) => this.densityThrough(pivot, laws, other, name, range) ?? [])
        .sort((a, b) => integrandSize(a.density) - integrandSize(b.density));
      if (!best) continue;
      this.context.adopt(best.trial);
      const densities = [best.density, law.density(sym(name))];
      const [left, right] = target === this.sides[1] ? densities : densities.toReversed();
      return { formula: this.labelled(relation(left, "=", right), (side) => `${side} density at ${name}`), range };
    }
    return undefined;
  }

  /** The density at z, by solving `quantity = z` for one variable and averaging over the others. */
  private densityThrough(
    pivot: Distribution,
    laws: readonly Distribution[],
    quantity: Expr,
    z: string,
    range: readonly Formula[],
  ): { density: Expr; trial: Context } | undefined {
    if (pivot.kind !== "continuous" || subterms(pivot.density(sym(z))).some(jumps)) return undefined;
    const [variable] = pivot.names;
    const crossing = isolate(difference(quantity, sym(z)), variable, this.facts.with(range));
    if (!crossing) return undefined;
    const { at, direction } = crossing;
    const trial = this.context.trial(this.facts.with(range).moving(variable));
    const open = supportOf(pivot)
      .map((bound) => substituteIn(bound, new Map([[variable, at]])))
      .filter((bound) => !trial.facts.holds(bound));
    const body = product(...open.map(indicator), pivot.density(at), num(direction), derivative(at, z));
    const others = laws.filter((law) => law !== pivot);
    const density = this.tools.expectations.over(others, body, trial);
    // Where an indicator stays, the factor beside it may be undefined at the very points that would show a difference.
    return subterms(density).some((node) => node.kind === "indicator") ? undefined : { density, trial };
  }

  private byDistributionFunction(): Reduced {
    const z = sym(this.tools.variables.freshName("z"));
    const { lo, hi } = this.facts.range(this.sides[1]);
    const law = this.explicitLaw(this.sides[1]);
    // Beyond an end that the right side never reaches, agreement follows from agreement inside.
    const range =
      law?.kind === "continuous"
        ? supportOf({ ...law, names: [z.name] })
        : [
            ...(lo.at && lo.open ? [relation(num(lo.at), "<", z)] : []),
            ...(hi.at && hi.open ? [relation(z, "<", num(hi.at))] : []),
          ];
    return { formula: this.compare((u) => indicator(relation(u, "<=", z)), range), range };
  }
}
