import type { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { power, product, quotient } from "../../expr/tidy.js";
import { call, type Expr, num, sym, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { tried, unlessStuck } from "../field/stuck.js";
import { isFiniteEnd, rangeOf, type Span, separate, within } from "./inner.js";
import { approaching, isContinuous, limitOf, type Target, targetAt, UPWARDS } from "./limit.js";
import { CONVERGENCE } from "./rules/methods.js";
import { oscillates, wavesOf } from "./waves.js";

const TEST_FUEL = 150_000;

/** A divergence comes with the sign that the function has near the end. */
type EndBehaviour = "converges" | 1 | -1;

/** How the integral of f behaves at one end, by comparison with a power. For a sum, the end is infinite. */
function behaviourAt(field: Field, f: Expr, t: string, target: Target): EndBehaviour | undefined {
  return tried(TEST_FUEL, () =>
    approaching(field, f, t, target, (near, moved): EndBehaviour | undefined => {
      near.field.use(CONVERGENCE.comparison);
      const x = sym(near.x);
      // In terms of x, the integral runs to infinity against dx/x, with this weight.
      const weight = product(moved, power(x, num(typeof target.point === "number" ? 1 : -1)));
      const sign = near.sign(weight);
      if (sign === 0) return "converges";
      const growth = near.limit(quotient(call("log", product(num(sign), weight)), call("log", x)));
      const rate: Fraction | undefined = typeof growth === "number" ? undefined : growth;
      if (growth === -1 || (rate && near.field.is(rate, S.NEGATIVE))) return "converges";
      if (rate) near.field.suggest(rate, [S.NEGATIVE, S.ZERO, S.POSITIVE]);
      if (growth === 1 || (rate && near.field.is(rate, S.POSITIVE))) return sign > 0 ? 1 : -1;
      const isLarge = (size: Expr): boolean => {
        const limit = near.limit(size);
        return typeof limit === "number" || near.field.is(limit, S.NONZERO);
      };
      if (isLarge(product(weight, call("log", x)))) return sign > 0 ? 1 : -1;
      return typeof near.limit(product(weight, power(call("log", x), TWO))) === "number" ? undefined : "converges";
    }),
  );
}

/** The weights keep their signs near the end, so the integrals of the waves converge absolutely with theirs. */
function isDominated(field: Field, span: Span, target: Target): boolean {
  const { body, t } = span;
  if (!oscillates(body, t)) return false;
  const weightsIn = (inner: Field): Expr[] | undefined =>
    wavesOf(inner, body, t)?.map(({ weight }) => inner.exprOf(separate(inner, inner.of(weight), t).varying));
  const weights = tried(TEST_FUEL, () => within(field, rangeOf(span, "open"), weightsIn));
  if (!weights?.every((weight) => behaviourAt(field, weight, t, target) === "converges")) return false;
  field.use(CONVERGENCE.domination);
  return true;
}

/** For `lo < hi`: whether the integral converges, or the sign of the integrand at an end where it does not. */
export function convergenceOf(field: Field, span: Span): EndBehaviour | undefined {
  const { body, t, lo, hi } = span;
  const isTame = (kind: "open" | "closed"): boolean =>
    unlessStuck(() =>
      within(
        field,
        rangeOf({ ...span, trusted: false }, kind),
        (inner) => inner.of(body) && isContinuous(inner, body, t),
      ),
    ) === true;
  if (isFiniteEnd(lo) && isFiniteEnd(hi) && isTame("closed")) return "converges";
  const ends = [targetAt(lo, 1), targetAt(hi, -1)].map((end) =>
    isDominated(field, span, end) ? "converges" : behaviourAt(field, body, t, end),
  );
  return (
    ends.find((end) => typeof end === "number") ??
    (!ends.includes(undefined) && isTame("open") ? "converges" : undefined)
  );
}

/** For an infinite sum whose terms are defined: whether it converges, or has terms that do not shrink, or the sign of its infinity. */
export function sumConvergence(field: Field, span: Span): EndBehaviour | "oscillates" | undefined {
  const { t } = span;
  const forms = tried(TEST_FUEL, () =>
    within(field, rangeOf(span, "integers"), (inner) =>
      [span.body, power(span.body, TWO)].map((expr) => inner.exprOf(inner.of(expr))),
    ),
  );
  if (!forms) return undefined;
  const behaviour = behaviourAt(field, forms[0], t, UPWARDS);
  if (behaviour) return behaviour;
  const size = tried(TEST_FUEL, () => limitOf(field, forms[1], t, UPWARDS));
  if (size !== undefined && (typeof size === "number" || field.is(field.of(size), S.NONZERO))) return "oscillates";
  return behaviourAt(field, call("sqrt", forms[1]), t, UPWARDS) === "converges" ? "converges" : undefined;
}
