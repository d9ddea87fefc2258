import { TimeLimit } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import type { Evaluation } from "../evaluate/evaluate.js";
import { difference } from "../expr/tidy.js";
import { hasBinder } from "../expr/traverse.js";
import { type Expr, num } from "../expr/tree.js";
import type { Ball } from "../numeric/ball.js";
import { roundToDigits } from "../numeric/decimal.js";
import { evaluateConstant, isProvablyZero, isShownDefined, simplified, withExactEdges } from "./decide.js";
import { nearestDouble } from "./double.js";
import { absent, type Computed } from "./table.js";

type Enclosed = Extract<Evaluation, { kind: "value" }>;

const BITS_PER_DIGIT = Math.log2(10);
const DOUBLE_BITS = 53;
const GUARD_BITS = 20;
/** Cancellation of up to about 40,000 digits is overcome. */
const MOST_EXTRA_BITS = 140_000;
/** Past this, a closed form is much cheaper than quadrature, so one is sought first. */
const CLOSED_FORM_BITS = 400;

function rounded(number: Rational | Ball, digits: number, certified: boolean): Computed | undefined {
  const value = roundToDigits(number, digits);
  if (value === undefined) return undefined;
  const double = nearestDouble(number);
  return { value, digits, certified, double: Number.isFinite(double) ? double : undefined, status: "ok" };
}

/** The exact value, if it is 0 or a tie in rounding, which no enclosure can settle, and the prover shows that. */
function exactValue(constant: Expr, ball: Ball, digits: number): Rational | undefined {
  const simple = simplified(constant);
  if (simple.kind === "num") return simple.value;
  const nearby = ball.containsZero() ? "0" : roundToDigits(ball, digits + 1);
  if (nearby === undefined || /e[+-]\d{5}/.test(nearby)) return undefined;
  const candidate = Rational.fromDecimal(nearby) as Rational;
  return isProvablyZero(difference(constant, num(candidate))) ? candidate : undefined;
}

function shortfall({ ball }: Enclosed, digits: number): string {
  if (ball.containsZero()) {
    const bound = `1e${Math.ceil(ball.log2Magnitude() / BITS_PER_DIGIT)}`;
    return `it is smaller in size than ${bound}, but is not proved to be 0`;
  }
  const known = Math.floor(ball.accuracyBits() / BITS_PER_DIGIT) - 1;
  if (known > digits) return "it may lie halfway between two roundings; ask for one more digit";
  return known < 1 ? "not one digit is certain" : `only ${known} digits can be had; ask for fewer`;
}

/** Raises the precision until the digits are settled, or until that stops helping. */
class Refinement {
  /** Why there are no digits so far. */
  obstacle: string | undefined;
  private best: Enclosed | undefined;
  private triedExact = false;
  private readonly needed: number;

  constructor(
    private constant: Expr,
    private readonly digits: number,
  ) {
    this.needed = Math.max(Math.ceil(digits * BITS_PER_DIGIT), DOUBLE_BITS) + GUARD_BITS;
  }

  run(): Computed {
    const settled = hasBinder(this.constant) ? this.lookForClosedForm() : undefined;
    const result = settled ?? this.climb(true) ?? (hasBinder(this.constant) ? this.climb(false) : undefined);
    return result ?? absent("unknown", this.obstacle ?? "it cannot be computed");
  }

  /** The prover's closed forms are for constants that have a value, so a rough one must be found first. */
  private lookForClosedForm(): Computed | undefined {
    const rough = evaluateConstant(this.constant, 48, false);
    if (rough.kind === "undefined") return absent("undefined", rough.reason);
    if (rough.kind !== "value" || (rough.certified && this.needed < CLOSED_FORM_BITS)) return undefined;
    const simple = simplified(this.constant);
    const check = simple === this.constant ? undefined : evaluateConstant(simple, 64, false);
    if (check?.kind !== "value") return undefined;
    if (!check.ball.overlaps(rough.ball)) return absent("unknown", "its closed form and its numeric value disagree");
    if (check.certified || !rough.certified) this.constant = simple;
    return undefined;
  }

  private climb(rigorous: boolean): Computed | undefined {
    const isCostly = hasBinder(this.constant);
    let previous: Ball | undefined;
    let withoutDouble: Computed | undefined;
    for (let bits = this.needed, round = 0; bits <= 4 * this.needed + MOST_EXTRA_BITS; round++) {
      const result = evaluateConstant(this.constant, bits, rigorous);
      if (result.kind === "undefined") return absent("undefined", result.reason);
      const ball = result.kind === "value" ? result.ball : undefined;
      if (result.kind === "value") {
        const settled = rounded(result.exact ?? result.ball, this.digits, result.certified);
        if (settled && (withoutDouble || nearestDouble(result.exact ?? result.ball) !== undefined)) return settled;
        withoutDouble = settled;
        if (!this.best || result.ball.log2Radius() < this.best.ball.log2Radius()) this.best = result;
        this.obstacle = shortfall(this.best, this.digits);
      } else if (!this.best) this.obstacle = result.reason;
      if (round === 1 && !this.triedExact) {
        this.triedExact = true;
        const exact = this.tryExact(ball, bits);
        if (exact) return exact;
        if (!this.triedExact) return this.climb(rigorous);
      }
      const stalls = round > 0 && !(ball && (!previous || ball.log2Radius() < previous.log2Radius() - 8));
      // Only cancellation can be cured by bits alone, and with a binder each further round is costly.
      if (isCostly && (stalls || bits > 8 * this.needed + 1000)) break;
      if (stalls && !ball && /too large|too long|too much/.test(this.obstacle ?? "")) break;
      const accuracy = ball?.accuracyBits() ?? 0;
      bits = Math.ceil(accuracy > 16 && accuracy < this.needed ? bits + 1.6 * (this.needed - accuracy) + 16 : 2 * bits);
      previous = ball;
    }
    return withoutDouble;
  }

  /** An exact argument takes the constant to be defined, which an estimate does not show. */
  private hasValue(): boolean {
    return this.best?.certified === true || isShownDefined(this.constant);
  }

  /** Clears `triedExact` if it changed the constant, so that the climb starts again. */
  private tryExact(ball: Ball | undefined, bits: number): Computed | undefined {
    const cured = withExactEdges(this.constant, Math.min(bits, 512));
    if (cured !== this.constant) {
      [this.constant, this.triedExact] = [cured, false];
      return undefined;
    }
    const exact = ball && this.hasValue() ? exactValue(this.constant, ball, this.digits) : undefined;
    if (!ball || !exact) return undefined;
    const agrees = evaluateConstant(num(exact), bits);
    return agrees.kind === "value" && agrees.ball.overlaps(ball) ? rounded(exact, this.digits, true) : undefined;
  }
}

/** A tree without symbols, correctly rounded. It honours the caller's deadline. */
export function roundConstant(constant: Expr, digits: number): Computed {
  const refinement = new Refinement(constant, digits);
  try {
    return refinement.run();
  } catch (error) {
    if (!(error instanceof TimeLimit)) throw error;
    throw new OutOfTime(refinement.obstacle);
  }
}

/** The time limit, with what stood in the way when it was reached. */
export class OutOfTime extends TimeLimit {
  constructor(readonly obstacle?: string) {
    super();
  }
}
