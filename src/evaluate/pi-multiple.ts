import { Rational } from "../base/rational.js";
import { freeSymbols, keptInTree } from "../expr/traverse.js";
import { type Call, type Expr, PI } from "../expr/tree.js";
import { OutsideDomain } from "../numeric/failure.js";
import type { Frame } from "./frame.js";

/** plain + turns * pi */
type Linear = readonly [plain: Rational, turns: Rational];

const showsPi: (expr: Expr) => boolean = keptInTree(
  (expr) => expr === PI || ((expr.kind === "add" || expr.kind === "mul") && expr.args.some(showsPi)),
);

function linearInPi(expr: Expr, frame: Frame): Linear | undefined {
  if (expr === PI) return [Rational.ZERO, Rational.ONE];
  if (!showsPi(expr)) {
    const value = frame.outcome(expr);
    return value instanceof Rational ? [value, Rational.ZERO] : undefined;
  }
  let [plain, turns] = [expr.kind === "add" ? Rational.ZERO : Rational.ONE, Rational.ZERO];
  for (const arg of expr.args) {
    const part = linearInPi(arg, frame);
    if (!part || (expr.kind === "mul" && !turns.isZero && !part[1].isZero)) return undefined;
    [plain, turns] =
      expr.kind === "add"
        ? [plain.add(part[0]), turns.add(part[1])]
        : [plain.mul(part[0]), turns.mul(part[0]).add(plain.mul(part[1]))];
  }
  return [plain, turns];
}

/** Twice the sine of 0, 30, 60, ... 150 degrees, where that is rational. */
const DOUBLED_SINES = [0, 1, undefined, 2, undefined, 1];

function sineOfSixths(sixths: bigint): Rational | undefined {
  const step = Number(((sixths % 12n) + 12n) % 12n);
  const doubled = DOUBLED_SINES[step % 6];
  return doubled === undefined ? undefined : Rational.of(step < 6 ? doubled : -doubled, 2);
}

/** The rational values of sin, cos and tan at rational multiples of pi, which no enclosure can show to be exact. */
export function exactAtPiMultiple({ name, args }: Call, frame: Frame): Rational | undefined {
  if ((name !== "sin" && name !== "cos" && name !== "tan") || !showsPi(args[0])) return undefined;
  const angle = linearInPi(args[0], frame);
  if (!angle?.[0].isZero) return undefined;
  const steps = angle[1].mul(Rational.of(name === "tan" ? 4 : 6));
  if (!steps.isInteger) return undefined;
  if (name !== "tan") return sineOfSixths(name === "cos" ? steps.n + 3n : steps.n);
  const quarter = ((steps.n % 4n) + 4n) % 4n;
  if (quarter === 2n) throw new OutsideDomain("tan has a pole at an odd multiple of pi/2");
  return Rational.of(quarter === 3n ? -1n : quarter);
}

/** Whether the tree is certainly 0: by exact arithmetic, as a multiple of pi, or by the caller's prover. */
export function isExactlyZero(expr: Expr, frame: Frame): boolean {
  const linear = linearInPi(expr, frame);
  if (linear) return linear[0].isZero && linear[1].isZero;
  return freeSymbols(expr).size === 0 && frame.run.provesZero?.(expr) === true;
}
