import * as S from "../../algebra/signs.js";
import { rule } from "../kernel/rule.js";

/** The identities by which normal forms are computed. */
export const IDENTITIES = {
  positivePower: rule("a power of a positive number", "a^b = exp(b*log(a))", { a: S.POSITIVE }),
  signedPower: rule("a whole power", "a^n = sign(a)^n*exp(n*log(abs(a)))", { a: S.NONZERO }),
  absOfPositive: rule("abs(a) = a", "abs(a) = a", { a: S.NONNEGATIVE }),
  absOfNegative: rule("abs(a) = -a", "abs(a) = -a", { a: S.NONPOSITIVE }),
  radical: rule("radical", "(abs(a)^(1/n))^n = abs(a)"),
  asinByAtan: rule("asin by atan", "asin(x) = atan(x/sqrt(1 - x^2))", { "1 - x^2": S.POSITIVE }),
  lambertInverse: rule("the inverse of lambertw", "lambertw(w*exp(w)) = w", { "w + 1": S.NONNEGATIVE }),
};
