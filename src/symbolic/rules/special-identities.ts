import * as S from "../../algebra/signs.js";
import { rule } from "../kernel/rule.js";

const NO_INTEGER = "x is no integer";

/** The identities by which the special functions get their normal forms. */
export const SPECIAL_IDENTITIES = {
  factorial: rule("factorial by gamma", "x! = gamma(x + 1)"),
  loggamma: rule("loggamma by gamma", "loggamma(x) = log(gamma(x))"),
  beta: rule("beta by gamma", "beta(a, b) = gamma(a)*gamma(b)/gamma(a + b)"),
  gammaValues: rule("gamma at 1 and 1/2", "gamma(1) = 1 and gamma(1/2) = sqrt(pi)"),
  gammaRecurrence: rule("gamma(x + 1) = x*gamma(x)", "gamma(x + 1) = x*gamma(x)"),
  gammaReflection: rule("the reflection of gamma", "gamma(x) = pi/(sin(pi*x)*gamma(1 - x))", {}, [NO_INTEGER]),
  gammaMultiplication: rule(
    "the multiplication formula of gamma",
    "product(gamma((x + j)/m), j, 0, m - 1) = (2*pi)^((m - 1)/2)*m^(1/2 - x)*gamma(x)",
  ),
  reciprocalAtPole: rule("1/gamma is 0 at a pole", "beta(a, x - a) = 0", { x: S.NONPOSITIVE, "-x": "integer" }),
  reciprocalRecurrence: rule("the recurrence of 1/gamma", "(a + b)*beta(a + 1, b) = a*beta(a, b)"),
  binomialByProduct: rule("a binomial as a product", "binomial(n, k) = product(n - j, j, 0, k - 1)/k!"),
  binomialByGamma: rule("a binomial by gamma", "binomial(n, k) = n!/(k!*(n - k)!)", { "n + 1": "non-pole" }),
  binomialOfNegative: rule("a binomial of a negative integer", "binomial(n, k) = (-1)^k*binomial(k - n - 1, k)", {
    n: "integer",
    "-n": S.POSITIVE,
  }),

  polygammaRecurrence: rule(
    "the recurrence of polygamma",
    "polygamma(n, x + 1) = polygamma(n, x) + (-1)^n*n!/x^(n + 1)",
  ),
  polygammaReflection: rule(
    "the reflection of polygamma",
    "polygamma(n, x) = (-1)^n*polygamma(n, 1 - x) - diff(pi*cos(pi*x)/sin(pi*x), x, n)",
    {},
    [NO_INTEGER],
  ),
  polygammaMultiplication: rule(
    "the multiplication formula of polygamma",
    "polygamma(n, x) = sum(polygamma(n, (x + j)/m), j, 0, m - 1)/m^(n + 1) + 0^n*log(m)",
  ),
  gaussDigamma: rule(
    "Gauss's digamma theorem",
    "digamma(p/q) = digamma(1) - log(2*q) - pi/2/tan(pi*p/q) + 2*sum(cos(2*pi*k*p/q)*log(sin(pi*k/q)), k, 1, floor((q - 1)/2))",
  ),
  polygammaByZeta: rule(
    "polygamma by zeta",
    "polygamma(n, 1) = (-1)^(n + 1)*n!*zeta(n + 1) and polygamma(n, 1/2) = (2^(n + 1) - 1)*polygamma(n, 1)",
    { n: S.POSITIVE },
  ),
  zetaByBernoulli: rule(
    "zeta by Bernoulli numbers",
    "zeta(1 - n) = -B_n/n, and zeta(2*n) = (2*pi)^(2*n)*abs(B_2n)/(2*(2*n)!).",
  ),
  zetaTrivialZero: rule("a trivial zero of zeta", "zeta(s) = 0", { "s/2": "integer", s: S.NEGATIVE }),
  zetaReflection: rule("the functional equation of zeta", "zeta(1 - x) = 2*(2*pi)^(-x)*cos(pi*x/2)*gamma(x)*zeta(x)", {
    x: "non-pole",
  }),

  erfc: rule("erfc by erf", "erfc(x) = 1 - erf(x)"),
  gammaincRecurrence: rule("the recurrence of gammainc", "gammainc(a + 1, x) = a*gammainc(a, x) + x^a*exp(-x)"),
  gammaincValues: rule(
    "gammainc at 0, 1/2 and 1",
    "gammainc(0, x) = expint(x) and gammainc(1/2, x) = sqrt(pi)*erfc(sqrt(x)) and gammainc(1, x) = exp(-x)",
  ),
  gammaincComplete: rule("the complete gammainc", "gammainc(a, x) = gamma(a)", { x: S.ZERO }),
  betaincComplete: rule("the complete betainc", "betainc(x, a, b) = beta(a, b)", { "1 - x": S.ZERO }),
  betaincBySeries: rule("betainc as hyp2f1", "betainc(x, a, b) = x^a/a*hyp2f1(a, 1 - b, a + 1, x)"),
  betaincMirror: rule("the symmetry of betainc", "betainc(x, a, b) = beta(a, b) - betainc(1 - x, b, a)", {
    b: S.POSITIVE,
  }),

  besselAtZero: rule("a Bessel function at 0", "besselj(nu, x) = 0 and besseli(nu, x) = 0", {
    x: S.ZERO,
    nu: S.NONZERO,
  }),
  besselRecurrence: rule(
    "the recurrence of the Bessel functions",
    "besselj(n - 1, x) + besselj(n + 1, x) = 2*n/x*besselj(n, x) and besseli(n - 1, x) - besseli(n + 1, x) = 2*n/x*besseli(n, x) and besselk(n + 1, x) - besselk(n - 1, x) = 2*n/x*besselk(n, x)",
  ),
  besselParity: rule(
    "the parity of a Bessel function",
    "besselj(n, -x) = (-1)^n*besselj(n, x) and besseli(n, -x) = (-1)^n*besseli(n, x)",
    { n: "integer" },
  ),
  besselNegativeOrder: rule(
    "a Bessel function of negative order",
    "besselj(-n, x) = (-1)^n*besselj(n, x) and besseli(-n, x) = besseli(n, x)",
    { n: "integer" },
  ),
  besselkIsEven: rule("besselk is even in its order", "besselk(-nu, x) = besselk(nu, x)"),
  besselHalfOrder: rule(
    "a Bessel function of half-integer order",
    "besselj(1/2, x) = sqrt(2/(pi*x))*sin(x) and besseli(1/2, x) = sqrt(2/(pi*x))*sinh(x)",
    { x: S.POSITIVE },
  ),
  besselkByBesseli: rule(
    "besselk by besseli",
    "besselk(x, z) = pi*(besseli(-x, z) - besseli(x, z))/(2*sin(pi*x))",
    {},
    [NO_INTEGER],
  ),

  kummer: rule("Kummer's transformation", "hyp1f1(a, b, z) = exp(z)*hyp1f1(b - a, b, -z)"),
  tricomi: rule("Kummer's transformation of hyperu", "hyperu(a, b, z) = z^(1 - b)*hyperu(a - b + 1, 2 - b, z)"),
  euler: rule("Euler's transformation", "hyp2f1(a, b, c, z) = (1 - z)^(c - a - b)*hyp2f1(c - a, c - b, c, z)", {
    "1 - z": S.POSITIVE,
  }),
  pfaff: rule("Pfaff's transformation", "hyp2f1(a, b, c, z) = (1 - z)^(-a)*hyp2f1(a, c - b, c, z/(z - 1))", {
    "1 - z": S.POSITIVE,
  }),
  upperSymmetry: rule("the symmetry of hyp2f1", "hyp2f1(a, b, c, z) = hyp2f1(b, a, c, z)"),
  terminating: rule(
    "a hypergeometric polynomial",
    "Where an upper parameter is 0 or a negative integer, the function is the sum of its terminating series.",
  ),
  contiguous: rule(
    "a contiguous relation",
    "A hypergeometric function whose parameters differ by integers from those of F is a combination of F and z*F'(z).",
    {},
    ["no divisor on the way is zero"],
  ),
  gaussSum: rule("Gauss's sum", "hyp2f1(a, b, c, 1) = gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))", {}, [
    "c - a - b is positive, or the series ends and c - a - b is no pole",
  ]),
  hyperuByKummer: rule(
    "hyperu by hyp1f1",
    "hyperu(a, x, z) = gamma(1 - x)/gamma(a - x + 1)*hyp1f1(a, x, z) + gamma(x - 1)/gamma(a)*z^(1 - x)*hyp1f1(a - x + 1, 2 - x, z)",
    {},
    [NO_INTEGER],
  ),
};
