import { attempt, startMeter } from "../../base/budget.js";
import { Random } from "../../base/random.js";
import { Rational } from "../../base/rational.js";
import type { Statement } from "../../elaborate/problem.js";
import { Machine } from "../../evaluate/float/machine.js";
import {
  conjuncts,
  freeSymbols,
  hasBinder,
  relationsIn,
  sidesOf,
  substituteIn,
  subterms,
  symbolsOf,
} from "../../expr/traverse.js";
import { type Bind, type Expr, type Formula, isAntiderivative, type Relation, sym } from "../../expr/tree.js";
import { comparesWithInfinity, comparisonHolds, infiniteSign } from "../../functions/domain.js";
import { isInteger } from "../../functions/entry.js";
import { alongBoundaries, type Values } from "../boundaries.js";
import type { Care, Side } from "../comparison.js";
import { type Instance, lambdasOf } from "../concrete-functions.js";
import { Point } from "../point.js";
import type { Counterexample, Place } from "../survey.js";
import { outcomeUpToConstants } from "./constant-instances.js";
import { orderTermsIn, outcomeNearZero, withFactors } from "./order-instances.js";
import { type Outcome, obstacleAt, outcomeOfClaim, UNKNOWN } from "./outcome.js";

const FUEL = { witness: 60_000, boundaries: 3000, plainBoundaries: 1000, closerLooks: 12_000 };
const MOST_DRAWS = 24;
/** Values for the masses and gaps of a chosen law. */
const SHARES = [1, 1, 2, 2, 5, 30, 1000].map((parts) => Rational.of(1, parts));
const IN_BALLS: Care = { precisions: [96, 400], digits: 20, exact: false, fuel: FUEL.witness };
const WITH_INTEGRALS: Care = { precisions: [40], digits: 6, exact: false, fuel: FUEL.witness };

const numberOf = (side: Side): number =>
  typeof side === "number" ? side * Number.POSITIVE_INFINITY : side.ball.toNumber();

/** The digits that it takes to see the failure. */
function digitsToSee({ sides: [a, b], imperceptibly }: Counterexample["failure"]): number {
  if (typeof a === "number" || typeof b === "number") return 0;
  const gap =
    a.exact && b.exact && !a.exact.equals(b.exact)
      ? a.exact.sub(b.exact).toNumber()
      : a.ball.sub(b.ball, 64).toNumber();
  const scale = Math.max(1, Math.abs(numberOf(a)), Math.abs(numberOf(b)));
  return imperceptibly || !gap ? Number.MAX_VALUE : Math.log10(scale / Math.abs(gap));
}

/**
 * The step as the user wrote it, evaluated at points. The prover and the search see it only after its derivatives, O terms,
 * antiderivatives and expectations have been rewritten. None of those rewritings is used here, so a fault in one of them
 * shows as a disagreement.
 */
export class Original {
  private readonly hypotheses: readonly Formula[];
  private readonly claim: Formula;
  private readonly nodes: readonly Expr[];
  /** The symbol that tends to 0, if there are O terms outside a limit. */
  private readonly small: string | undefined;
  private readonly isPointwise: boolean;
  private readonly isCostly: boolean;
  private readonly machine = new Machine();

  constructor(
    written: Statement,
    { functions }: Instance,
    private readonly seed: number,
    /** An expectation may exist where its integral does not, as E(indicator(X > 0)*log(X)) does. */
    private readonly hasExpectations: boolean,
  ) {
    const lambdas = lambdasOf(functions);
    const stated = [...written.hypotheses, ...written.conditions].flatMap(conjuncts);
    const symbols = symbolsOf([written.claim, ...stated]);
    const wholes = [...written.integers].filter((name) => symbols.has(name)).map((name) => isInteger(sym(name)));
    const all = [written.claim, ...wholes, ...stated].map((formula) => substituteIn(formula, lambdas));
    const sizes = orderTermsIn(...all.flatMap(sidesOf)).flatMap((term) => [...freeSymbols(term.args[0])]);
    this.small = sizes.find((name) => symbols.has(name));
    [this.claim, ...this.hypotheses] =
      sizes.length > 0 && !this.small ? all.map((formula) => withFactors(formula, 1)) : all;
    this.nodes = subterms(...[this.claim, ...this.hypotheses].flatMap(sidesOf));
    this.isPointwise = !this.small && !this.nodes.some(isAntiderivative);
    this.isCostly = this.nodes.some(
      (node) => node.kind === "bind" && (node.op === "integrate" || node.args.some(infiniteSign)),
    );
  }

  /** `holds` only if that is seen to enough digits to contradict the failure. */
  atWitness({ point: found, failure }: Counterexample): Outcome["kind"] {
    const outcome =
      attempt(FUEL.witness, () => {
        const point = attempt(FUEL.boundaries, () => this.completed(found));
        if (!point) return UNKNOWN;
        return this.isCostly && this.showsInDoubles(point, failure) ? { kind: "fails" as const } : this.at(point);
      }) ?? UNKNOWN;
    return outcome.kind === "holds" && outcome.digits < digitsToSee(failure) + 2 ? "unknown" : outcome.kind;
  }

  /** Why a proof of the rewritten step is not to be believed, from the original at and around an admissible point. */
  objectionAround({
    family,
    point: start,
  }: Place): { readonly problem: Outcome["kind"]; readonly point: Point } | undefined {
    const first = attempt(FUEL.boundaries, () => this.completed(start));
    if (!first) return undefined;
    const extra = [...first.free].filter(([name]) => !start.free.has(name));
    const pointAt = (values: Values): Point => new Point(new Map([...extra, ...values]), first.bound);
    let fuel = FUEL.closerLooks;
    const closely = (point: Point): Outcome["kind"] => {
      const meter = startMeter();
      const outcome = fuel > 0 ? attempt(fuel, () => this.at(point)) : undefined;
      fuel -= meter();
      return (outcome ?? UNKNOWN).kind;
    };
    const roughly = attempt(FUEL.boundaries, () => this.inDoubles(first)) ?? "unknown";
    const here = roughly === "holds" || (roughly === "unknown" && this.isOutOfReach) ? roughly : closely(first);
    if (here === "fails" || here === "outside" || here === "undefined") return { problem: here, point: first };
    if (family.plan.residuals.length > 0) return undefined;
    const hasDerivative = this.nodes.some((node) => node.kind === "bind" && node.op === "diff");
    const hasHiddenPlaces = hasDerivative || [this.claim, ...this.hypotheses].some(comparesWithInfinity);
    const strictParts = relationsIn(this.claim).filter(({ op }) => !comparisonHolds(op, 0));
    const allowance =
      this.nodes.some(({ kind }) => kind === "bind") || !this.isPointwise ? FUEL.boundaries : FUEL.plainBoundaries;
    let failing: Point | undefined;
    const meter = startMeter();
    alongBoundaries(family, start.free, this.hypotheses, this.claim, (values) => {
      const point = pointAt(values);
      const left = allowance - meter() + (FUEL.closerLooks - fuel);
      const rough = left > 0 ? attempt(left, () => this.inDoubles(point)) : undefined;
      if (!rough) return "stop";
      // At a kink a difference quotient is far less accurate, and may lift one of two equal sides.
      const isDelicate = rough === "holds" && hasDerivative && strictParts.some((part) => this.isClose(part));
      const isWorthALook =
        isDelicate || rough === "fails" || (rough === "unknown" && (hasHiddenPlaces || !this.isPointwise));
      const kind = isWorthALook ? closely(point) : rough;
      if (kind === "fails") failing = point;
      return failing ? "stop" : kind === "outside" || kind === "undefined" ? "outside" : "inside";
    });
    return failing && { problem: "fails", point: failing };
  }

  private isClose(part: Relation): boolean {
    const [difference, scale] = this.machine.residual(part);
    return Math.abs(difference) < 0.02 * (1 + scale);
  }

  /** An integral of an integral takes far more work in balls than there is. */
  private get isOutOfReach(): boolean {
    const isIntegral = (node: Expr): node is Bind => node.kind === "bind" && node.op === "integrate";
    return this.isPointwise && this.nodes.filter(isIntegral).some(({ body }) => subterms(body).some(isIntegral));
  }

  /** The point with values for the symbols that only the original has, such as those of a law chosen for it. */
  private completed(point: Point): Point | undefined {
    const known = new Set([...point.free.keys(), ...point.bound.map(([name]) => name), this.small]);
    const isTied = (formula: Formula): boolean => this.small !== undefined && symbolsOf([formula]).has(this.small);
    const varying = symbolsOf(
      this.hypotheses.filter((formula) => isTied(formula) && relationsIn(formula).some(({ op }) => op === "=")),
    );
    const missing = [...symbolsOf([this.claim, ...this.hypotheses])].filter(
      (name) => !known.has(name) && !varying.has(name),
    );
    if (missing.length === 0) return point;
    const limits = this.hypotheses.filter(
      (formula) => !isTied(formula) && missing.some((name) => symbolsOf([formula]).has(name)),
    );
    const random = new Random(this.seed);
    this.load(point);
    for (let tries = 0; tries < MOST_DRAWS; tries++) {
      const drawn = missing.map((name) => [name, tries === 0 ? Rational.HALF : random.pick(SHARES)] as const);
      for (const [name, value] of drawn) this.machine.assign(sym(name), value.toNumber());
      if (limits.every((formula) => this.machine.truth(formula)))
        return new Point(new Map([...point.free, ...drawn]), point.bound);
    }
    return undefined;
  }

  private load(point: Point): void {
    const { machine } = this;
    for (const [name, value] of point.free) machine.assign(sym(name), value.toNumber());
    for (const [name, expr] of point.bound) {
      const exact = hasBinder(expr) ? point.evaluate(sym(name), 64) : undefined;
      machine.assign(sym(name), exact?.kind === "value" ? exact.ball.toNumber() : machine.value(expr));
    }
  }

  private at(point: Point): Outcome {
    const outcome = this.inBalls(point);
    return outcome.kind === "undefined" && this.hasExpectations ? UNKNOWN : outcome;
  }

  private inBalls(point: Point): Outcome {
    if (this.isPointwise) {
      const [doubting, care] = [point.with({ doubtsFormulas: true }), this.isCostly ? WITH_INTEGRALS : IN_BALLS];
      return obstacleAt(doubting, this.hypotheses, care) ?? outcomeOfClaim(doubting, this.claim, care);
    }
    const { values } = point;
    if (!this.small) return outcomeUpToConstants(this.hypotheses, this.claim, values);
    values.delete(this.small);
    const [claim, ...hypotheses] = [this.claim, ...this.hypotheses].map((formula) => substituteIn(formula, values));
    const isFixed = (formula: Formula): boolean => symbolsOf([formula]).size === 0;
    return (
      obstacleAt(new Point(new Map()), hypotheses.filter(isFixed), IN_BALLS) ??
      outcomeNearZero(
        hypotheses.filter((formula) => !isFixed(formula)),
        claim,
        this.small,
      )
    );
  }

  /** Fast and rough, so anything but `holds` is only a reason to look in balls. */
  private inDoubles(point: Point): Outcome["kind"] {
    const { machine } = this;
    this.load(point);
    const isPlain = (formula: Formula): boolean =>
      !sidesOf(formula).some((side) => hasBinder(side) || infiniteSign(side));
    const plain = this.hypotheses.filter(isPlain).map((formula) => machine.truth(formula));
    if (plain.includes(false)) return "outside";
    if (!this.isPointwise) return "unknown";
    if (plain.includes(undefined)) return "undefined";
    const others = this.hypotheses.filter((formula) => !isPlain(formula)).map((formula) => machine.truth(formula));
    if (others.includes(false)) return "outside";
    const truth = machine.truth(this.claim);
    if (truth === undefined && isPlain(this.claim)) return "undefined";
    return truth === undefined || (!truth && others.includes(undefined)) ? "unknown" : truth ? "holds" : "fails";
  }

  /** Whether doubles find the same two sides, which spares integrals in balls. */
  private showsInDoubles(point: Point, { sides }: Counterexample["failure"]): boolean {
    const isClose = (x: number, y: number): boolean =>
      Math.abs(x - y) <= 1e-7 * Math.max(Math.abs(x), Math.abs(y)) + 1e-13;
    return (
      this.inDoubles(point) === "fails" &&
      relationsIn(this.claim).some((part) =>
        sidesOf(part).every((side, i) => isClose(this.machine.value(side), numberOf(sides[i]))),
      )
    );
  }
}
