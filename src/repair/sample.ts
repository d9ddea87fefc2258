import { attempt, spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { evaluate } from "../evaluate/evaluate.js";
import { FAST_FUNCTIONS, slowFunction } from "../evaluate/float/floats.js";
import { Machine, scatter } from "../evaluate/float/machine.js";
import { freeSymbols, hasBinder } from "../expr/traverse.js";
import { type Call, type Expr, type Formula, type Relation, sym } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { FUNCTIONS } from "../functions/table.js";
import type { CoreTrees } from "./core-trees.js";
import { termsOf } from "./sites.js";

/** A double, with a guess at its error. NaN stands for undefined and for not known. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

const ROUNDING = 2e-15;
const UNKNOWN: Estimate = { value: Number.NaN, error: Number.NaN };
const BALL_FUEL = 120_000;
/** Errors are guesses, so sides count as equal within a multiple of them. */
const MARGIN = 30;

const rounded = (value: number, error = 0): Estimate =>
  Number.isFinite(value) ? { value, error: error + ROUNDING * Math.abs(value) } : UNKNOWN;

export const isNegligible = ({ value, error }: Estimate): boolean => Math.abs(value) <= MARGIN * error;

/** What the samples of one step share. */
export class Bench {
  readonly machine = new Machine();
  /** While set, an integral, sum or limit that doubles cannot manage goes to the ball evaluator. */
  mayUseBalls = true;
  needsBalls = false;

  constructor(readonly trees: CoreTrees) {}
}

/** One point, with the values there of all the trees met so far. An edit then costs only the path above it. */
export class Sample {
  private readonly known = new Map<Expr, Estimate>();

  constructor(
    private readonly bench: Bench,
    /** A symbol that no premise ties gets a value from its name. */
    private readonly values: ReadonlyMap<string, number>,
    /** A witness is known to be exact, so sides that tie there are equal. A `special` point has round or extreme values. */
    readonly kind: "generic" | "special" | "witness",
    private readonly index: number,
  ) {}

  /** Of a tree as written, unless `isCore`. */
  estimate(expr: Expr, isCore = false): Estimate {
    let estimate = this.known.get(expr);
    if (!estimate) {
      estimate = this.compute(expr, isCore);
      // After the work, so that nothing is kept that only a spent budget made unknown.
      spend(1);
      this.known.set(expr, estimate);
    }
    return estimate;
  }

  /** Undefined where the doubles do not tell. */
  truth(formula: Formula, isCore = false): boolean | undefined {
    if (formula.kind === "predicate") return undefined;
    if (formula.kind !== "relation") {
      const decisive = formula.kind === "or";
      let truth: boolean | undefined = !decisive;
      for (const part of formula.parts) {
        const own = this.truth(part, isCore);
        if (own === decisive) return own;
        if (own === undefined) truth = undefined;
      }
      return truth;
    }
    const [a, b] = [formula.lhs, formula.rhs].map((side) =>
      infiniteSign(side) ? { value: infiniteSign(side) * Number.MAX_VALUE, error: 0 } : this.estimate(side, isCore),
    );
    const gap = { value: a.value - b.value, error: a.error + b.error };
    if (Number.isNaN(gap.value + gap.error)) return undefined;
    const { op } = formula;
    if (!isNegligible(gap)) return op === "!=" || op[0] === (gap.value < 0 ? "<" : ">");
    return op === "=" || op === "<=" || op === ">=" || (this.kind === "witness" || gap.value === 0 ? false : undefined);
  }

  /** From 0, where the sides of an inequality meet, to 1, where all its terms pull one way. */
  slack({ lhs, rhs }: Relation, isCore: boolean): number {
    const values = (side: Expr): number[] => termsOf(side).map((term) => this.estimate(term, isCore).value);
    const terms = [...values(lhs), ...values(rhs).map((value) => -value)];
    return Math.abs(terms.reduce((a, b) => a + b)) / terms.reduce((total, term) => total + Math.abs(term), 0);
  }

  private valueOf(name: string): number {
    return this.values.get(name) ?? 0.2 + 0.6 * scatter(name, this.index);
  }

  private compute(expr: Expr, isCore: boolean): Estimate {
    const parts = (): Estimate[] => expr.args.map((arg) => this.estimate(arg, isCore));
    switch (expr.kind) {
      case "num":
        return rounded(expr.value.toNumber());
      case "constant":
        return expr.name === "pi" ? rounded(Math.PI) : UNKNOWN;
      case "add":
        return parts().reduce((a, b) => rounded(a.value + b.value, a.error + b.error));
      case "mul":
        return parts().reduce((a, b) =>
          rounded(a.value * b.value, Math.abs(a.value) * b.error + Math.abs(b.value) * a.error + a.error * b.error),
        );
      case "pow":
        return power(this.estimate(expr.args[0], isCore), this.estimate(expr.args[1], isCore));
    }
    if (expr.kind === "call" && FUNCTIONS.has(expr.name)) return applied(expr, parts());
    if (isCore) return expr.kind === "sym" ? rounded(this.valueOf(expr.name)) : this.byMachine(expr);
    const core = this.bench.trees.concrete(expr);
    return core ? this.estimate(core, true) : UNKNOWN;
  }

  private byMachine(expr: Expr): Estimate {
    const { bench } = this;
    const names = [...freeSymbols(expr)];
    for (const name of names) bench.machine.assign(sym(name), this.valueOf(name));
    const value = attempt(BALL_FUEL, () => bench.machine.value(expr)) ?? Number.NaN;
    if (Number.isFinite(value)) return { value, error: hasBinder(expr) ? 1e-9 * Math.abs(value) + 1e-13 : 0 };
    if (!bench.mayUseBalls) return UNKNOWN;
    const exact = (name: string): Rational => Rational.fromDecimal(this.valueOf(name).toPrecision(16)) as Rational;
    const point = new Map(names.map((name) => [name, exact(name)]));
    const result = attempt(BALL_FUEL, () => evaluate(expr, point, 48));
    if (result?.kind === "undefined" && result.infinite) return { value: result.infinite * Number.MAX_VALUE, error: 0 };
    if (result?.kind !== "undefined") bench.needsBalls = true;
    if (result?.kind !== "value") return UNKNOWN;
    return rounded(result.ball.toNumber(), 2 ** result.ball.log2Radius() + 1e-13 * Math.abs(result.ball.toNumber()));
  }
}

function power(base: Estimate, exponent: Estimate): Estimate {
  const whole = Math.round(exponent.value);
  const k = isNegligible({ ...exponent, value: exponent.value - whole }) ? whole : exponent.value;
  if (Number.isNaN(base.value)) return UNKNOWN;
  if (isNegligible(base)) return k < 0 ? UNKNOWN : rounded(0 ** k, k === 0 ? 0 : (MARGIN * base.error) ** k);
  const value = base.value ** k;
  const size = Math.abs(base.value);
  // An underflow would make any two small things equal.
  if (Math.abs(value) < 1e-290) return UNKNOWN;
  return rounded(
    value,
    Math.abs(value) * ((Math.abs(k) * base.error) / size + Math.abs(Math.log(size)) * exponent.error),
  );
}

const JUMPS = new Set(["floor", "ceil", "sign", "binomial", "factorial"]);

function applied({ name }: Call, args: readonly Estimate[]): Estimate {
  if (args.some((arg) => Number.isNaN(arg.value))) return UNKNOWN;
  if (name === "sqrt") return power(args[0], { value: 0.5, error: 0 });
  const at = args.map((arg) => {
    const whole = Math.round(arg.value);
    return isNegligible({ ...arg, value: arg.value - whole }) ? whole : arg.value;
  });
  const fast = FAST_FUNCTIONS.get(name);
  const value = fast ? fast(...at) : slowFunction(name, at);
  const moved = fast && !JUMPS.has(name) ? Math.abs(fast(...args.map((arg, i) => at[i] + arg.error)) - value) : 0;
  const isElementary = name in Math;
  return rounded(value, (moved || 0) + (isElementary ? 0 : 1e-12 * Math.abs(value) + (name === "erfc" ? 1e-16 : 0)));
}
