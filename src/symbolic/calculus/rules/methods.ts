import { NONZERO, POSITIVE } from "../../../algebra/signs.js";
import { rule } from "../../kernel/rule.js";

/** The general theorems that the checkers apply. Each proviso is a check in the code that names the rule. */

export const INTEGRATION = {
  antiderivative: rule(
    "an antiderivative, checked by differentiation",
    "the integral of F' is the difference of the limits of F at the ends",
    {},
    ["F is continuous inside the range", "F has a limit at each end"],
  ),
  reduction: rule(
    "a reduction to other integrals",
    "the integral of F' + g is the difference of the limits of F at the ends, plus the integral of g",
    {},
    ["the integral of g exists"],
  ),
  cut: rule("cutting the range", "an integral is the sum of those over two parts of its range", {}, [
    "both parts exist",
  ]),
  substitution: rule("a substitution", "the integral of f(t) is that of f(g(u))*abs(g'(u))", {}, [
    "g is strictly monotone, and tends to the ends",
  ]),
  symmetry: rule("the symmetry of an integral", "an integral is the mean of itself and its mirror image", {}, [
    "the integral converges",
  ]),
  powerOfHalfLine: rule(
    "a power of the variable, over a half line",
    "integrate(f(t^p)*abs(p)*t^(p - 1), t, 0, inf) = integrate(f(t), t, 0, inf)",
    { p: NONZERO },
  ),
  powerOfUnitInterval: rule(
    "a power of the variable, over (0, 1)",
    "integrate(f(t^p)*abs(p)*t^(p - 1), t, 0, 1) = integrate(f(t), t, 0, 1)",
    { p: POSITIVE },
  ),
  differentiation: rule(
    "differentiation under the integral sign",
    "a standard integral may be differentiated in the letters that its entry lists",
  ),
};

export const SUMMATION = {
  telescopingSum: rule("a telescoping sum", "the sum of T(t + 1) - T(t) is T(hi + 1) - T(lo)", {}, [
    "the range is not empty",
    "T has a finite limit, if the range has no end",
  ]),
  telescopingProduct: rule(
    "a telescoping product",
    "the product of c*exp(g(t))*R(t)/R(t + 1) is c^count*exp(sum of g)*R(lo)/R(hi + 1)",
    {},
    ["the range does not run backwards", "c is 1 and R has a nonzero limit, if the range has no end"],
  ),
  fewTerms: rule("a sum whose other terms are 0", "terms that are 0 may be left out", {}, [
    "the terms that are kept lie in the range",
  ]),
  abel: rule("Abel's theorem", "a power series that converges at -1 has the function's value there", {}, [
    "the series converges",
  ]),
};

export const CONVERGENCE = {
  comparison: rule(
    "comparison with a power",
    "an integral or sum converges if its body is eventually below 1/(x*log(x)^2), and diverges if it is above 1/(x*log(x))",
    {},
    ["the body is small enough", "the body is continuous inside the range"],
  ),
  domination: rule("absolute convergence", "a sine or cosine as a factor keeps an integral absolutely convergent", {}, [
    "the other factor is integrable",
  ]),
};

export const LIMITS = {
  series: rule("a limit by series", "Gruntz's algorithm finds the leading term", {}, [
    "the leading coefficient is not 0",
    "both sides agree",
  ]),
  bounded: rule("a bounded oscillation", "a bounded factor does not matter if its coefficient tends to 0", {}, [
    "the coefficient tends to 0",
  ]),
  sequence: rule("a limit along the integers", "a function that is defined on a progression only is a sequence", {}, [
    "it is defined nowhere else",
  ]),
  residues: rule("even and odd terms", "a sequence has the limit that its even and its odd terms have", {}, [
    "both limits agree",
  ]),
  steps: rule(
    "a limit between the integers",
    "if f(n + u) is monotone in u on [0, 1], it lies between its values at u = 0 and u = 1",
    {},
    ["it is monotone", "both ends have the same limit"],
  ),
  squeeze: rule(
    "a limit between two others",
    "a function that is monotone in a floor or a wave lies between its values at their extremes",
    {},
    ["it is monotone", "both extremes have the same limit"],
  ),
  riemann: rule("a Riemann sum", "the sum of f(k/n)/n from a*n to b*n tends to the integral of f over [a, b]", {}, [
    "f is continuous on [a, b]",
  ]),
  endless: rule("a range without end", "an infinite sum, product or integral is the limit of its finite parts", {}, [
    "the body is free of the limit's variable",
  ]),
  betaincNearOne: rule("betainc near 1", "betainc(x, a, b) = beta(a, b) - betainc(1 - x, b, a)", { b: POSITIVE }),
};

/** For integrals, sums and products that have no closed form. */
export const RELATIONS = {
  multiple: rule("a constant factor", "a factor that is free of the variable may be taken out of an integral or sum"),
  chain: rule("adjacent ranges", "the integrals from a to b and from b to c add up to that from a to c"),
  edges: rule("a few more terms", "sums or products whose bounds differ by a constant differ by those terms", {}, [
    "neither range runs backwards",
  ]),
  linearity: rule("linearity", "an integral or sum of several terms is the sum of those of the terms", {}, [
    "each part exists",
  ]),
  signs: rule("the sign of the body", "an integral or sum has the sign that its body has throughout", {}, [
    "the range runs forwards",
  ]),
};

export const DIFFERENTIATION = {
  wave: rule("the derivatives of a wave", "diff(sin(a*x + b), x, n) = a^n*sin(a*x + b + pi*n/2)"),
  closedForm: rule(
    "the derivative of a closed form",
    "functions that agree around a point have the same derivatives",
    {},
    ["they agree around the point"],
  ),
};
