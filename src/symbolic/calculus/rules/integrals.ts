import { NONNEGATIVE, NONZERO, POSITIVE } from "../../../algebra/signs.js";
import { type Entry, entry } from "./entry.js";

const MELLIN = {
  gamma: entry(
    "the gamma integral",
    "gamma(s)/a^s = integrate(t^(s - 1)*exp(-a*t), t, 0, inf)",
    { s: POSITIVE, a: POSITIVE },
    ["s"],
  ),
  tricomi: entry(
    "Tricomi's integral",
    "u^c*(u/v)^s*gamma(s)*hyperu(s, s + c + 1, a*u/v) = integrate(t^(s - 1)*(u + v*t)^c*exp(-a*t), t, 0, inf)",
    { s: POSITIVE, a: POSITIVE, "u*v": POSITIVE },
  ),
  betaOfHalfLine: entry(
    "the beta integral over a half line",
    "u^c*(u/v)^s*gamma(s)*gamma(-c - s)/gamma(-c) = integrate(t^(s - 1)*(u + v*t)^c, t, 0, inf)",
    { s: POSITIVE, "-c - s": POSITIVE, "u*v": POSITIVE },
    ["s", "c"],
  ),
  gaussOfHalfLine: entry(
    "Euler's integral over a half line",
    "u^c*(u/v)^s*x^d*beta(s, -c - d - s)*hyp2f1(-d, s, -c - d, 1 - u*y/(v*x)) = integrate(t^(s - 1)*(u + v*t)^c*(x + y*t)^d, t, 0, inf)",
    { s: POSITIVE, "-c - d - s": POSITIVE, "u*v": POSITIVE, "x*y": POSITIVE },
  ),
  inverseGaussian: entry(
    "the integral of an inverse Gaussian density",
    "2*(b/a)^(s/2)*besselk(s, 2*sqrt(a*b)) = integrate(t^(s - 1)*exp(-a*t - b/t), t, 0, inf)",
    { a: POSITIVE, b: POSITIVE },
  ),
  gaussianMoment: entry(
    "the moments of a Gaussian over a half line",
    "(gamma(s/2)*hyp1f1(s/2, 1/2, b^2/(4*a))/a^(s/2) + b*gamma((s + 1)/2)*hyp1f1((s + 1)/2, 3/2, b^2/(4*a))/a^((s + 1)/2))/2 = integrate(t^(s - 1)*exp(b*t - a*t^2), t, 0, inf)",
    { s: POSITIVE, a: POSITIVE },
  ),
  bose: entry("the Bose integral", "gamma(s)*zeta(s)/a^s = integrate(t^(s - 1)/(exp(a*t) - 1), t, 0, inf)", {
    "s - 1": POSITIVE,
    a: POSITIVE,
  }),
  fermi: entry(
    "the Fermi integral",
    "(1 - 2^(1 - s))*gamma(s)*zeta(s)/a^s = integrate(t^(s - 1)/(exp(a*t) + 1), t, 0, inf)",
    { s: POSITIVE, a: POSITIVE },
  ),
  beta: entry(
    "the beta integral",
    "beta(s, b) = integrate(t^(s - 1)*(1 - t)^(b - 1), t, 0, 1)",
    { s: POSITIVE, b: POSITIVE },
    ["s", "b"],
  ),
  kummer: entry(
    "Kummer's integral",
    "beta(s, b)*hyp1f1(s, s + b, a) = integrate(t^(s - 1)*(1 - t)^(b - 1)*exp(a*t), t, 0, 1)",
    { s: POSITIVE, b: POSITIVE },
  ),
  gauss: entry(
    "Euler's integral",
    "u^c*beta(s, b)*hyp2f1(-c, s, s + b, -v/u) = integrate(t^(s - 1)*(1 - t)^(b - 1)*(u + v*t)^c, t, 0, 1)",
    { s: POSITIVE, b: POSITIVE, u: POSITIVE, "u + v": POSITIVE },
  ),
};

const FOURIER = {
  gaussianCos: entry(
    "the cosine transform of a Gaussian",
    "gamma(s/2)*hyp1f1(s/2, 1/2, -w^2/(4*a))/(2*a^(s/2)) = integrate(t^(s - 1)*exp(-a*t^2)*cos(w*t), t, 0, inf)",
    { s: POSITIVE, a: POSITIVE },
  ),
  gaussianSin: entry(
    "the sine transform of a Gaussian",
    "w*gamma((s + 1)/2)*hyp1f1((s + 1)/2, 3/2, -w^2/(4*a))/(2*a^((s + 1)/2)) = integrate(t^(s - 1)*exp(-a*t^2)*sin(w*t), t, 0, inf)",
    { "s + 1": POSITIVE, a: POSITIVE },
  ),
  powerCos: entry(
    "the cosine transform of a power",
    "gamma(s)*cos(pi*s/2)/abs(w)^s = integrate(t^(s - 1)*cos(w*t), t, 0, inf)",
    { s: POSITIVE, "1 - s": POSITIVE, w: NONZERO },
    ["s"],
  ),
  powerSin: entry(
    "the sine transform of a power",
    "sign(w)*gamma(s)*sin(pi*s/2)/abs(w)^s = integrate(t^(s - 1)*sin(w*t), t, 0, inf)",
    { "s + 1": POSITIVE, "1 - s": POSITIVE },
    ["s"],
  ),
  dampedCos: entry(
    "the Laplace transform of a cosine",
    "gamma(s)*cos(s*atan(w/a))/(a^2 + w^2)^(s/2) = integrate(t^(s - 1)*exp(-a*t)*cos(w*t), t, 0, inf)",
    { s: POSITIVE, a: POSITIVE },
    ["s"],
  ),
  dampedSin: entry(
    "the Laplace transform of a sine",
    "gamma(s)*sin(s*atan(w/a))/(a^2 + w^2)^(s/2) = integrate(t^(s - 1)*exp(-a*t)*sin(w*t), t, 0, inf)",
    { "s + 1": POSITIVE, a: POSITIVE },
    ["s"],
  ),
  dampedSinc: entry("the Laplace transform of sin(t)/t", "atan(w/a) = integrate(exp(-a*t)*sin(w*t)/t, t, 0, inf)", {
    a: POSITIVE,
  }),
  laplaceCos: entry(
    "Laplace's cosine integral",
    "pi*exp(-sqrt(c)*abs(w))/(2*sqrt(c)) = integrate(cos(w*t)/(t^2 + c), t, 0, inf)",
    { c: POSITIVE },
  ),
  laplaceSin: entry(
    "Laplace's sine integral",
    "pi*sign(w)*exp(-sqrt(c)*abs(w))/2 = integrate(t*sin(w*t)/(t^2 + c), t, 0, inf)",
    { c: NONNEGATIVE },
  ),
  dirichletCos: entry(
    "Dirichlet's integral of a cosine",
    "(-1)^m*pi*abs(w)*w^(2*m - 2)/(2*(2*m - 1)!) = integrate((cos(w*t) - sum((-1)^j*(w*t)^(2*j)/(2*j)!, j, 0, m - 1))/t^(2*m), t, 0, inf)",
  ),
  dirichletSin: entry(
    "Dirichlet's integral of a sine",
    "(-1)^m*pi*sign(w)*w^(2*m)/(2*(2*m)!) = integrate((sin(w*t) - sum((-1)^j*(w*t)^(2*j + 1)/(2*j + 1)!, j, 0, m - 1))/t^(2*m + 1), t, 0, inf)",
  ),
};

const HYPERBOLIC = {
  sechCos: entry(
    "the cosine transform of sech",
    "pi/(2*a*cosh(pi*w/(2*a))) = integrate(cos(w*t)/cosh(a*t), t, 0, inf)",
    { a: POSITIVE },
    ["w"],
  ),
  sechSquaredCos: entry(
    "the cosine transform of sech^2",
    "pi*w/(2*a^2*sinh(pi*w/(2*a))) = integrate(cos(w*t)/cosh(a*t)^2, t, 0, inf)",
    { a: POSITIVE },
    ["w"],
  ),
  cschSin: entry(
    "the sine transform of csch",
    "pi*tanh(pi*w/(2*a))/(2*a) = integrate(sin(w*t)/sinh(a*t), t, 0, inf)",
    { a: POSITIVE },
    ["w"],
  ),
  boseSin: entry(
    "the sine transform of Bose's function",
    "pi/(2*a*tanh(pi*w/a)) - 1/(2*w) = integrate(sin(w*t)/(exp(a*t) - 1), t, 0, inf)",
    { a: POSITIVE },
    ["w"],
  ),
};

const GAUSSIAN = {
  gaussian: entry(
    "the Gaussian integral",
    "sqrt(pi/a)*exp(b^2/(4*a)) = integrate(exp(b*t - a*t^2), t, -inf, inf)",
    { a: POSITIVE },
    ["b"],
  ),
  gaussianErf: entry(
    "the Gaussian mean of erf",
    "sqrt(pi/a)*exp(b^2/(4*a))*erf((2*a*d + b*c)/(2*sqrt(a*(a + c^2)))) = integrate(exp(b*t - a*t^2)*erf(c*t + d), t, -inf, inf)",
    { a: POSITIVE },
    ["b"],
  ),
  gaussianErfs: entry(
    "the Gaussian mean of a product of two erf",
    "2*asin(c*d/sqrt((a + c^2)*(a + d^2)))/sqrt(pi*a) = integrate(exp(-a*t^2)*erf(c*t)*erf(d*t), t, -inf, inf)",
    { a: POSITIVE },
    ["a"],
  ),
  gaussianErfOfHalfLine: entry(
    "the Gaussian mean of erf over a half line",
    "atan(c/sqrt(a))/sqrt(pi*a) = integrate(exp(-a*t^2)*erf(c*t), t, 0, inf)",
    { a: POSITIVE },
    ["a"],
  ),
};

const BESSEL = {
  besselkMellin: entry(
    "the Mellin transform of besselk",
    "(2/b)^s*gamma((s + n)/2)*gamma((s - n)/2)/4 = integrate(t^(s - 1)*besselk(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, "s - n": POSITIVE, b: POSITIVE },
  ),
  besselkLaplace: entry(
    "the Laplace transform of besselk",
    "sqrt(pi)*(2*b)^n*gamma(s + n)*gamma(s - n)*hyp2f1(s + n, n + 1/2, s + 1/2, (a - b)/(a + b))/((a + b)^(s + n)*gamma(s + 1/2)) = integrate(t^(s - 1)*exp(-a*t)*besselk(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, "s - n": POSITIVE, "a + b": POSITIVE, b: POSITIVE },
  ),
  besseljMellin: entry(
    "the Mellin transform of besselj",
    "(2/b)^s*gamma((s + n)/2)/(2*gamma((n - s)/2 + 1)) = integrate(t^(s - 1)*besselj(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, "3/2 - s": POSITIVE, b: POSITIVE },
  ),
  besseljLaplace: entry(
    "the Laplace transform of besselj",
    "(b/2)^n*gamma(s + n)*hyp2f1((s + n)/2, (s + n + 1)/2, n + 1, -b^2/a^2)/(a^(s + n)*gamma(n + 1)) = integrate(t^(s - 1)*exp(-a*t)*besselj(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, a: POSITIVE },
  ),
  besseliLaplace: entry(
    "the Laplace transform of besseli",
    "(b/2)^n*gamma(s + n)*hyp2f1((s + n)/2, (s + n + 1)/2, n + 1, b^2/a^2)/(a^(s + n)*gamma(n + 1)) = integrate(t^(s - 1)*exp(-a*t)*besseli(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, "a - abs(b)": POSITIVE },
  ),
  besseljGaussian: entry(
    "Weber's integral of besselj",
    "(b/2)^n*gamma((s + n)/2)*hyp1f1((s + n)/2, n + 1, -b^2/(4*a))/(2*a^((s + n)/2)*gamma(n + 1)) = integrate(t^(s - 1)*exp(-a*t^2)*besselj(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, a: POSITIVE },
  ),
  besseliGaussian: entry(
    "Weber's integral of besseli",
    "(b/2)^n*gamma((s + n)/2)*hyp1f1((s + n)/2, n + 1, b^2/(4*a))/(2*a^((s + n)/2)*gamma(n + 1)) = integrate(t^(s - 1)*exp(-a*t^2)*besseli(n, b*t), t, 0, inf)",
    { "s + n": POSITIVE, a: POSITIVE },
  ),
};

const poisson = (name: string, integral: string): Entry =>
  entry(`Poisson's integral of ${name}`, `sqrt(pi)*gamma(n + 1/2)*(2/z)^n*${name}(n, z) = ${integral}`, {
    "n + 1/2": POSITIVE,
  });

const ofDigamma = (name: string, statement: string): Entry => entry(`${name} of digamma`, statement, { z: POSITIVE });

/** They are tried for the special functions that a step mentions, whose order is `n` and whose argument is `z`. */
export const INTEGRAL_REPRESENTATIONS = {
  besselj: entry("Bessel's integral", "pi*besselj(n, z) = integrate(cos(n*t - z*sin(t)), t, 0, pi)", { n: "integer" }),
  besseli: entry("Bessel's integral of besseli", "pi*besseli(n, z) = integrate(exp(z*cos(t))*cos(n*t), t, 0, pi)", {
    n: "integer",
  }),
  besseljByAngle: poisson("besselj", "integrate(cos(z*cos(t))*sin(t)^(2*n), t, 0, pi)"),
  besseljByCosine: poisson("besselj", "integrate(cos(z*t)*(1 - t^2)^(n - 1/2), t, -1, 1)"),
  besseliByAngle: poisson("besseli", "integrate(exp(z*cos(t))*sin(t)^(2*n), t, 0, pi)"),
  besseliByCosine: poisson("besseli", "integrate(exp(z*t)*(1 - t^2)^(n - 1/2), t, -1, 1)"),
  besselk: entry("the integral of besselk", "besselk(n, z) = integrate(exp(-z*cosh(t))*cosh(n*t), t, 0, inf)", {
    z: POSITIVE,
  }),
  harmonic: ofDigamma("Euler's integral", "digamma(z) - digamma(1) = integrate((1 - t^(z - 1))/(1 - t), t, 0, 1)"),
  harmonicOfHalfLine: ofDigamma(
    "Euler's integral over a half line",
    "digamma(z) - digamma(1) = integrate((exp(-t) - exp(-z*t))/(1 - exp(-t)), t, 0, inf)",
  ),
  digammaGauss: ofDigamma("Gauss's integral", "digamma(z) = integrate(exp(-t)/t - exp(-z*t)/(1 - exp(-t)), t, 0, inf)"),
  digammaDirichlet: ofDigamma("Dirichlet's integral", "digamma(z) = integrate((exp(-t) - (1 + t)^(-z))/t, t, 0, inf)"),
  digammaLaplace: ofDigamma(
    "the Laplace integral",
    "digamma(z) - log(z) = integrate(exp(-z*t)*(1/t - 1/(1 - exp(-t))), t, 0, inf)",
  ),
  digammaBinet: ofDigamma(
    "Binet's first integral",
    "digamma(z) - log(z) + 1/(2*z) = integrate(exp(-z*t)*(1/t + 1/2 - 1/(1 - exp(-t))), t, 0, inf)",
  ),
  digammaPlana: ofDigamma(
    "Binet's second integral",
    "(log(z) - digamma(z) - 1/(2*z))/2 = integrate(t/((t^2 + z^2)*(exp(2*pi*t) - 1)), t, 0, inf)",
  ),
  polygamma: entry(
    "the integral of polygamma over a half line",
    "(-1)^(n + 1)*polygamma(n, z) = integrate(t^n*exp(-z*t)/(1 - exp(-t)), t, 0, inf)",
    { n: POSITIVE, z: POSITIVE },
  ),
  polygammaByLog: entry(
    "the integral of polygamma",
    "(-1)^(n + 1)*polygamma(n, z) = integrate(t^(z - 1)*(-log(t))^n/(1 - t), t, 0, 1)",
    { n: POSITIVE, z: POSITIVE },
  ),
  loggamma: entry(
    "Binet's second integral of loggamma",
    "(loggamma(z) + (1/2 - z)*log(z) + z - log(2*pi)/2)/2 = integrate(atan(t/z)/(exp(2*pi*t) - 1), t, 0, inf)",
  ),
};

export const INTEGRALS = { ...MELLIN, ...FOURIER, ...HYPERBOLIC, ...GAUSSIAN, ...BESSEL, ...INTEGRAL_REPRESENTATIONS };
