import type { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { power, product, quotient } from "../../expr/tidy.js";
import { call, type Expr, num, sym, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import { approaching, type Target } from "./limit.js";

/** A divergence comes with the sign that the function has near the end. */
export type EndBehaviour = "converges" | 1 | -1;

/** How the integral of f behaves at one end, by comparison with a power. For a sum, the end is infinite. */
export function behaviourAt(field: Field, f: Expr, t: string, target: Target): EndBehaviour | undefined {
  return unlessStuck(() =>
    approaching(field, f, t, target, (near, moved): EndBehaviour | undefined => {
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
