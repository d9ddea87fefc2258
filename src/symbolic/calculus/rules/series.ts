import { NONNEGATIVE, NONPOSITIVE, POSITIVE } from "../../../algebra/signs.js";
import { binomial, factorial } from "../../../base/integer.js";
import { Rational } from "../../../base/rational.js";
import { bernoulli } from "../../../numeric/bernoulli.js";
import { type Entry, entry } from "./entry.js";

const ZETA = {
  hurwitz: entry("the series of polygamma", "(-1)^s*polygamma(s - 1, x)/gamma(s) = sum(1/(t + x)^s, t, 0, inf)", {
    "s - 1": POSITIVE,
  }),
  digamma: entry("the series of digamma", "digamma(1) - digamma(x) = sum(1/(t + x) - 1/(t + 1), t, 0, inf)"),
  alternatingHurwitz: entry(
    "the alternating series of polygamma",
    "(-1/2)^s*(polygamma(s - 1, x/2) - polygamma(s - 1, (x + 1)/2))/gamma(s) = sum((-1)^t/(t + x)^s, t, 0, inf)",
  ),
  coth: entry("the partial fractions of coth", "(pi*sqrt(c)/tanh(pi*sqrt(c)) + 1)/(2*c) = sum(1/(t^2 + c), t, 0, inf)"),
  csch: entry(
    "the partial fractions of csch",
    "(pi*sqrt(c)/sinh(pi*sqrt(c)) + 1)/(2*c) = sum((-1)^t/(t^2 + c), t, 0, inf)",
  ),
  zeta: entry("the series of zeta", "zeta(s) = sum(1/t^s, t, 1, inf)", { "s - 1": POSITIVE }),
  oddZeta: entry("the series of zeta over odd numbers", "(1 - 2^(-s))*zeta(s) = sum(1/(2*t + 1)^s, t, 0, inf)", {
    "s - 1": POSITIVE,
  }),
  alternatingZeta: entry("the alternating series of zeta", "(2^(1 - s) - 1)*zeta(s) = sum((-1)^t/t^s, t, 1, inf)", {
    s: POSITIVE,
  }),
};

const INSIDE = { "1 - r^2": POSITIVE };
const NORM = "(1 - 2*r*cos(x) + r^2)";

const DAMPED_WAVES = {
  geometricCos: entry("a geometric series of cosines", `(1 - r*cos(x))/${NORM} = sum(r^t*cos(t*x), t, 0, inf)`, INSIDE),
  geometricSin: entry("a geometric series of sines", `r*sin(x)/${NORM} = sum(r^t*sin(t*x), t, 0, inf)`, INSIDE),
  logarithmicCos: entry("a logarithmic series of cosines", `-log${NORM}/2 = sum(r^t*cos(t*x)/t, t, 1, inf)`, INSIDE),
  logarithmicSin: entry(
    "a logarithmic series of sines",
    "atan(r*sin(x)/(1 - r*cos(x))) = sum(r^t*sin(t*x)/t, t, 1, inf)",
    INSIDE,
  ),
  exponentialCos: entry(
    "an exponential series of cosines",
    "exp(r*cos(x))*cos(r*sin(x)) = sum(r^t*cos(t*x)/t!, t, 0, inf)",
  ),
  exponentialSin: entry(
    "an exponential series of sines",
    "exp(r*cos(x))*sin(r*sin(x)) = sum(r^t*sin(t*x)/t!, t, 0, inf)",
  ),
};

/** The sum of `wave(t*angle)/t^order` over t >= 1: a logarithm, or else a Bernoulli polynomial. */
function onCircle(wave: string, order: number, angle: string): string {
  if (wave === "cos" && order === 1) return `(-log(abs(2*sin(${angle}/2))))`;
  const turns = `(${angle}/(2*pi) - floor(${angle}/(2*pi)))`;
  const terms = Array.from({ length: order + 1 }, (_, k) => {
    const coefficient = (k === 1 ? Rational.of(-1, 2) : bernoulli(k)).mul(Rational.of(binomial(order, k)));
    return coefficient.isZero ? [] : `(${coefficient.n}/${coefficient.d})*${turns}^${order - k}`;
  });
  const scale = `(${Math.floor(order / 2) % 2 ? 1 : -1}/${2n * factorial(order)})*(2*pi)^${order}`;
  // The sawtooth takes its middle value at a jump.
  return `${scale}*(${terms.flat().join(" + ")})${order === 1 ? `*sign${turns}` : ""}`;
}

type Wave = "sin" | "cos";
export type FourierKey = `${Wave} ${number} over ${"all" | "odd"}`;

function fourierEntries(wave: Wave, order: number): [FourierKey, Entry][] {
  const name = `the Fourier series of ${wave}(n*x)/n^${order}`;
  const all = onCircle(wave, order, "x");
  const odd = `${all} - ${onCircle(wave, order, "(2*x)")}/${2 ** order}`;
  return [
    [`${wave} ${order} over all`, entry(name, `${all} = sum(${wave}(t*x)/t^${order}, t, 1, inf)`)],
    [
      `${wave} ${order} over odd`,
      entry(`${name} over odd n`, `${odd} = sum(${wave}((2*t + 1)*x)/(2*t + 1)^${order}, t, 0, inf)`),
    ],
  ];
}

export const HIGHEST_FOURIER_ORDER = 6;

const FOURIER: Readonly<Record<FourierKey, Entry>> = Object.fromEntries([
  ...fourierEntries("cos", 1),
  ...Array.from({ length: HIGHEST_FOURIER_ORDER }, (_, k) => fourierEntries(k % 2 ? "cos" : "sin", k + 1)).flat(),
]);

/** They are tried for the special functions that a step mentions, whose argument is `z`. */
export const SERIES_REPRESENTATIONS = {
  digammaByZeta: entry(
    "the Taylor series of digamma",
    "digamma(1) - digamma(z) = sum(zeta(t)*(1 - z)^(t - 1), t, 2, inf)",
    { z: POSITIVE, "2 - z": POSITIVE },
  ),
  loggammaByZeta: entry(
    "the Taylor series of loggamma",
    "loggamma(z) + digamma(1)*(1 - z) = sum(zeta(t)*(1 - z)^t/t, t, 2, inf)",
    { "2 - z": POSITIVE },
  ),
  expint: entry("the series of expint", "digamma(1) - expint(z) - log(z) = sum((-z)^t/(t*t!), t, 1, inf)"),
  lambertw: entry("the series of lambertw", "lambertw(z) = sum((-t)^(t - 1)*z^t/t!, t, 1, inf)", {
    "exp(-1) - z": POSITIVE,
  }),
};

const NAMED = { ...ZETA, ...DAMPED_WAVES, ...SERIES_REPRESENTATIONS };

export const SERIES: Readonly<Record<keyof typeof NAMED | FourierKey, Entry>> = { ...NAMED, ...FOURIER };

const termsBy = (ratio: string, last = "inf"): string => `sum(product(${ratio}, j, 0, t - 1), t, 0, ${last})`;
const BINOMIAL = "(a + j)*z/(j + 1)";
const BESSEL = termsBy("z/((c + j)*(j + 1))");
const KUMMER = "(a + j)*z/((c + j)*(j + 1))";
const GAUSS = "(a + j)*(b + j)*z/((c + j)*(j + 1))";
const GAUSS_SERIES = `hyp2f1(a, b, c, z) = ${termsBy(GAUSS)}`;
const TERMINATING = { a: NONPOSITIVE };

/** Each term is the product of the ratios before it. Differentiating in z raises each of a, b and c by 1. */
export const HYPERGEOMETRIC_SERIES = {
  exponential: entry("the exponential series", `exp(z) = ${termsBy("z/(j + 1)")}`),
  binomial: entry("the binomial series", `(1 - z)^(-a) = ${termsBy(BINOMIAL)}`, {
    "1 + z": POSITIVE,
    "1 - z": POSITIVE,
  }),
  binomialTheorem: entry("the binomial theorem", `(1 - z)^(-a) = ${termsBy(BINOMIAL, "-a")}`, TERMINATING),
  besselj: entry("the series of besselj", `gamma(c)*besselj(c - 1, 2*sqrt(-z))/sqrt(-z)^(c - 1) = ${BESSEL}`),
  besseli: entry("the series of besseli", `gamma(c)*besseli(c - 1, 2*sqrt(z))/sqrt(z)^(c - 1) = ${BESSEL}`),
  kummer: entry("Kummer's series", `hyp1f1(a, c, z) = ${termsBy(KUMMER)}`),
  kummerPolynomial: entry("Kummer's polynomial", `hyp1f1(a, c, z) = ${termsBy(KUMMER, "-a")}`, TERMINATING),
  gauss: entry("Gauss's series", GAUSS_SERIES, { "1 + z": POSITIVE, "1 - z": POSITIVE }),
  gaussAtMinusOne: entry("Gauss's series, as far as -1", GAUSS_SERIES, {
    "1 + z": NONNEGATIVE,
    "1 - z": POSITIVE,
    "c - a - b + 1": POSITIVE,
  }),
  gaussAtBothEnds: entry("Gauss's series, on the closed interval", GAUSS_SERIES, {
    "1 - z^2": NONNEGATIVE,
    "c - a - b": POSITIVE,
  }),
  gaussPolynomial: entry("Gauss's polynomial", `hyp2f1(a, b, c, z) = ${termsBy(GAUSS, "-a")}`, TERMINATING),
};
