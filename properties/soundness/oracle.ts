import { init } from "gmp-wasm";
import { Rational } from "../../src/base/rational.js";

/**
 * An evaluator that shares only the tree and exact fractions with the checker. It computes in fractions while it can,
 * and then with MPFR at two precisions. Wherever rounding could matter, as beside a jump or a pole, it abstains.
 */

const gmp = await init();

class Undefined {}
class Abstains {}

const isExact = (value) => value instanceof Rational;
const need = (condition) => {
  if (!condition) throw new Undefined();
};

const UNARY = new Set(
  "exp sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc gamma digamma zeta".split(" "),
);
const EXACT_VALUES = new Map([
  ..."sin tan asin atan sinh tanh asinh atanh erf lambertw".split(" ").map((name) => [`${name} 0`, Rational.ZERO]),
  ..."exp cos cosh erfc".split(" ").map((name) => [`${name} 0`, Rational.ONE]),
  ..."log acos acosh".split(" ").map((name) => [`${name} 1`, Rational.ZERO]),
]);

class Evaluator {
  constructor(bits, functions) {
    this.bits = bits;
    this.functions = functions;
    this.context = gmp.getContext({ precisionBits: bits });
    this.noise = this.context.Float(2).pow(-Math.round(0.6 * bits));
  }

  float(value) {
    return isExact(value) ? this.context.Float(`${value.n}`).div(this.context.Float(`${value.d}`)) : value;
  }

  combine(operation, a, b) {
    if (isExact(a) && isExact(b)) return a[operation](b);
    if (operation === "mul" && [a, b].some((x) => isExact(x) && x.isZero)) return Rational.ZERO;
    return this.finite(this.float(a)[operation](this.float(b)));
  }

  finite(value) {
    if (!value.isNumber() || !Number.isFinite(value.toNumber())) throw new Abstains();
    return value;
  }

  /** The sign of `a - b`. */
  compare(a, b = Rational.ZERO) {
    const gap = this.combine("sub", a, b);
    if (isExact(gap)) return gap.sign;
    if (gap.abs().lessThan(this.noise.mul(this.float(a).abs().add(1)))) throw new Abstains();
    return gap.lessThan(0) ? -1 : 1;
  }

  floor(x) {
    if (isExact(x)) return x.floor();
    if (Math.abs(x.toNumber()) > 1e15) throw new Abstains();
    const nearest = BigInt(Math.round(x.toNumber()));
    return this.compare(x, Rational.of(nearest)) < 0 ? nearest - 1n : nearest;
  }

  isInteger(x) {
    return this.compare(x, Rational.of(this.floor(x))) === 0;
  }

  power(base, exponent) {
    if (isExact(exponent) && exponent.isZero) return Rational.ONE;
    const isWhole = isExact(exponent) && exponent.isInteger;
    if (isWhole && exponent.sign > 0 && !isExact(base)) return this.finite(base.pow(this.float(exponent)));
    const sign = this.compare(base);
    if (sign === 0) {
      need(this.compare(exponent) > 0);
      return Rational.ZERO;
    }
    need(sign > 0 || this.isInteger(exponent));
    const isSmall =
      isExact(base) && isExact(exponent) && base.size * Math.abs(exponent.toNumber()) < 2e4 && exponent.d < 20n;
    const root = isSmall ? (isWhole ? base : base.root(Number(exponent.d))) : undefined;
    return root ? root.pow(exponent.n) : this.finite(this.float(base).pow(this.float(exponent)));
  }

  gamma(x) {
    need(this.compare(x) > 0 || !this.isInteger(x));
    if (!isExact(x) || !x.isInteger || x.n > 200n) return this.finite(this.float(x).gamma());
    return Rational.of(Array.from({ length: Number(x.n) - 1 }, (_, i) => BigInt(i + 1)).reduce((a, b) => a * b, 1n));
  }

  binomial(n, k) {
    if (!isExact(k) || !k.isInteger || k.n > 500n) throw new Abstains();
    need(k.sign >= 0 || this.compare(n) >= 0 || !this.isInteger(n));
    let value = k.sign < 0 ? Rational.ZERO : Rational.ONE;
    for (let i = 0n; i < k.n; i++) {
      value = this.combine(
        "div",
        this.combine("mul", value, this.combine("sub", n, Rational.of(i))),
        Rational.of(i + 1n),
      );
    }
    return value;
  }

  /** The zero of a function that changes sign between the ends, by bisection. */
  zero(f, from, to) {
    let [low, high] = [from, to].map((end) => this.float(end));
    const isBelow = (x) => this.float(f(x)).lessThan(0);
    const startsBelow = isBelow(from);
    if (startsBelow === isBelow(to)) throw new Abstains();
    for (let i = 0; i < this.bits; i++) {
      const middle = low.add(high).div(2);
      if (isBelow(middle) === startsBelow) low = middle;
      else high = middle;
    }
    return low;
  }

  call(name, args) {
    const [x, y] = args;
    const known = isExact(x) && EXACT_VALUES.get(`${name} ${x}`);
    if (known) return known;
    if (name === "sqrt") return this.power(x, Rational.HALF);
    if (name === "abs") return x.abs();
    if (name === "sign") return Rational.of(this.compare(x));
    if (name === "floor") return Rational.of(this.floor(x));
    if (name === "ceil") return Rational.of(-this.floor(x.neg()));
    if (name === "min" || name === "max")
      return args.reduce((a, b) => (this.compare(a, b) < 0 === (name === "min") ? a : b));
    if (name === "gamma") return this.gamma(x);
    if (name === "factorial") return this.gamma(this.combine("add", x, Rational.ONE));
    if (name === "binomial") return this.binomial(x, y);
    if (name === "beta") {
      const [above, total] = [this.combine("mul", this.gamma(x), this.gamma(y)), this.combine("add", x, y)];
      return this.compare(total) <= 0 && this.isInteger(total)
        ? Rational.ZERO
        : this.combine("div", above, this.gamma(total));
    }
    const real = this.finite(this.float(x));
    if (name === "log" || name === "loggamma") {
      need(this.compare(x) > 0);
      return this.finite(name === "log" ? real.ln() : real.lngamma());
    }
    if (name === "lambertw") {
      need(this.compare(x, this.context.Float(-1).exp().neg()) > 0);
      return this.zero(
        (w) => this.float(w).exp().mul(this.float(w)).sub(real),
        Rational.MINUS_ONE,
        real.abs().add(2).ln().add(1),
      );
    }
    if (name === "asin" || name === "acos") need(this.compare(x.abs(), Rational.ONE) <= 0);
    if (name === "atanh") need(this.compare(x.abs(), Rational.ONE) < 0);
    if (name === "acosh") need(this.compare(x, Rational.ONE) >= 0);
    if (name === "tan") this.compare(real.cos());
    if (name === "digamma") need(this.compare(x) > 0 || !this.isInteger(x));
    if (!UNARY.has(name) || (name === "zeta" && Math.abs(real.toNumber()) > 1e3)) throw new Abstains();
    if (name === "erfc") return this.erf(real).neg().add(1);
    return name === "erf" ? this.erf(real) : this.finite(real[name]());
  }

  /** By its series, as this build of MPFR never returns from erf(sqrt(3)) at 1,600 bits. Far out, 1 - erf loses all its digits. */
  erf(x) {
    if (Math.abs(x.toNumber()) > 6) throw new Abstains();
    const growth = x.mul(x).mul(2);
    let [term, total] = [x, x];
    for (let n = 1; n < 100 + this.bits / 3; n++) {
      term = term.mul(growth).div(2 * n + 1);
      total = total.add(term);
    }
    return total.mul(2).div(this.context.Pi().sqrt()).div(x.mul(x).exp());
  }

  /** By differences on both sides, which must agree. */
  slope(f, x, order) {
    if (order === 0) return f(x);
    // A quotient is less accurate than the precision, and a sign or floor of it must not rely on more.
    this.noise = this.context.Float(2).pow(-Math.round(this.bits / 5));
    const step = Rational.of(1n, 1n << BigInt(this.bits >> 2));
    const at = (k) => {
      try {
        return this.slope(f, this.combine("add", x, step.mul(Rational.of(k))), order - 1);
      } catch (error) {
        throw k !== 0 && error instanceof Undefined ? new Abstains() : error;
      }
    };
    const [here, right, left] = [0, 1, -1].map(at);
    const [ahead, behind] = [
      [right, here],
      [here, left],
    ].map(([a, b]) => this.float(this.combine("div", this.combine("sub", a, b), step)));
    if (!(Math.abs(ahead.sub(behind).toNumber()) < 1e-6)) throw new Abstains();
    return ahead.add(behind).div(2);
  }

  binder({ op, body, variable, args }, point) {
    const [a, b] = args.map((arg) => this.value(arg, point));
    const f = (x) => this.value(body, new Map(point).set(variable, x));
    if (op === "subs") return f(a);
    if (op === "diff") return this.slope(f, a, Number(b.n));
    if (op === "root") return this.zero(f, a, b);
    if (op !== "sum" && op !== "product") throw new Abstains();
    need(this.isInteger(a) && this.isInteger(b));
    if (b.n - a.n > 300n) throw new Abstains();
    let total = op === "sum" ? Rational.ZERO : Rational.ONE;
    for (let i = a.n; i <= b.n; i++) total = this.combine(op === "sum" ? "add" : "mul", total, f(Rational.of(i)));
    return total;
  }

  value(expr, point) {
    if (expr.kind === "num") return expr.value;
    // A witness leaves out a symbol that is only differentiated by, as any value will do.
    if (expr.kind === "sym") return point.get(expr.name) ?? Rational.ONE;
    if (expr.kind === "constant" && expr.name === "pi") return this.context.Pi();
    if (expr.kind === "bind") return this.binder(expr, point);
    const args = expr.args.map((arg) => this.value(arg, point));
    if (expr.kind === "add" || expr.kind === "mul") return args.reduce((a, b) => this.combine(expr.kind, a, b));
    // Rounding 1 + 1e-100 to 1 would give the same wrong gap at both precisions.
    const isLong = (arg) => isExact(arg) && arg.size > this.bits;
    if (args.some(isLong)) this.hasLostInput = true;
    if (expr.kind === "pow") return this.power(...args);
    if (expr.kind === "call") return this.call(expr.name, args);
    const body = expr.kind === "apply" && this.functions.get(`${expr.name}(x)`);
    if (!body) throw new Abstains();
    return this.slope((x) => this.value(body, new Map([["x", x]])), args[0], expr.orders[0]);
  }
}

/** An exact sign, or else the base-2 logarithm of the gap between the sides with its sign. */
function gapAt({ lhs, rhs }, { at, functions }, bits) {
  const evaluator = new Evaluator(bits, functions);
  try {
    const point = new Map([...at].map(([name, tree]) => [name, evaluator.value(tree, new Map())]));
    const [a, b] = [lhs, rhs].map((side) => evaluator.value(side, point));
    const gap = lhs === rhs ? Rational.ZERO : evaluator.combine("sub", a, b);
    if (isExact(gap)) return { sign: gap.sign, isExact: true };
    return gap.isZero()
      ? { sign: 0, size: -Infinity }
      : { sign: gap.lessThan(0) ? -1 : 1, size: gap.abs().log2().toNumber(), hasLostInput: evaluator.hasLostInput };
  } finally {
    evaluator.context.destroy();
  }
}

/** A true gap keeps its size when the precision doubles, and rounding noise shrinks. */
function signAt(relation, place) {
  for (const bits of [160, 800]) {
    const coarse = gapAt(relation, place, bits);
    if (coarse.isExact) return coarse.sign;
    const fine = gapAt(relation, place, 2 * bits);
    const mayBeRounding = fine.hasLostInput && fine.size < -bits / 4;
    if (!mayBeRounding && fine.sign !== 0 && fine.sign === coarse.sign && Math.abs(fine.size - coarse.size) < 1e-4)
      return fine.sign;
  }
  return "tie";
}

const ACCEPTS = { "=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

/** `isSure` is false if the answer takes sides that agree to hundreds of digits to be equal. */
function truthAt(formula, place) {
  if (formula.kind === "predicate") throw new Abstains();
  if (formula.kind === "relation") {
    const sign = signAt(formula, place);
    return { holds: ACCEPTS[formula.op].includes(sign === "tie" ? 0 : sign), isSure: sign !== "tie" };
  }
  const parts = formula.parts.map((part) => truthAt(part, place));
  const holds = formula.kind === "and" ? parts.every((part) => part.holds) : parts.some((part) => part.holds);
  return { holds, isSure: parts.every((part) => part.isSure) };
}

/**
 * What the step comes to at a place `{ at, functions }`, whose values are trees: `fails`, `holds`, `undefined`,
 * `outside` (the premises), or `unknown`. Where the answer rests on a tie, it has `?` appended.
 */
export function outcomeAt({ scope, premises, claim }, place) {
  try {
    for (const [name, { kind, value }] of place.at) {
      if (scope.integers.has(name) && !(kind === "num" && value.isInteger))
        return kind === "num" ? "outside" : "unknown";
    }
    const given = premises.map((premise) => truthAt(premise, place));
    const unmet = given.find(({ holds }) => !holds);
    if (unmet) return unmet.isSure ? "outside" : "outside?";
    const { holds, isSure } = truthAt(claim, place);
    return `${holds ? "holds" : "fails"}${isSure && (holds || given.every((each) => each.isSure)) ? "" : "?"}`;
  } catch (error) {
    if (error instanceof Undefined) return "undefined";
    if (error instanceof Abstains) return "unknown";
    throw error;
  }
}
