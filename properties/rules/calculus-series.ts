import { HYPERGEOMETRIC_SERIES, SERIES } from "../../src/symbolic/calculus/rules/series.js";
import { type Trial, testRows } from "./calculus-rows.js";

const LATE = "from=30 to=30";
const DAMPED = { at: "r=-2/5", without: { "1 - r^2": `r=2 ${LATE}` } };
const BELOW_ONE = { without: { "s - 1": "s=1/2" } };

/** The evaluator sums the higher orders over odd n only at fractions of pi. */
const FOURIER = Object.fromEntries(
  Object.keys(SERIES)
    .filter((key) => key.includes(" over "))
    .map((key) => [
      key,
      /[4-6] over odd/.test(key) ? { letters: { x: "-pi/3" } } : { at: "x=-7/3", given: "-3 < x < -2" },
    ]),
);

testRows("the table of series", SERIES, {
  ...FOURIER,
  hurwitz: { at: "s=3", given: "int s", without: { "s - 1": "s=1" } },
  digamma: {},
  alternatingHurwitz: { at: "s=3", given: "int s; s > 0; x > 0" },
  coth: {},
  csch: {},
  zeta: BELOW_ONE,
  oddZeta: BELOW_ONE,
  alternatingZeta: { without: { s: "s=-1/2" } },
  geometricCos: DAMPED,
  geometricSin: DAMPED,
  logarithmicCos: DAMPED,
  logarithmicSin: DAMPED,
  exponentialCos: {},
  exponentialSin: {},
  digammaByZeta: { at: "z=4/3", without: { z: "z=-1/2", "2 - z": "z=3" } },
  loggammaByZeta: { at: "z=4/3", without: { "2 - z": "z=3" } },
  expint: {},
  lambertw: { at: "z=-1/7", without: { "exp(-1) - z": `z=1 ${LATE}` } },
});

const ORDINARY = "a > 0; b > 0; c > 0; z != 0";
const INSIDE = { at: "z=-2/5", given: ORDINARY };
const POLYNOMIAL: Trial = { at: "a=-3", given: "int a; b > 0; c > 0; z != 0", without: { a: "a=2 z=1/2" } };

testRows("the hypergeometric series", HYPERGEOMETRIC_SERIES, {
  exponential: { given: "z != 0" },
  binomial: { ...INSIDE, without: { "1 + z": `z=-2 ${LATE}`, "1 - z": `z=2 ${LATE}` } },
  binomialTheorem: POLYNOMIAL,
  besselj: INSIDE,
  besseli: { given: ORDINARY },
  kummer: INSIDE,
  kummerPolynomial: POLYNOMIAL,
  gauss: { ...INSIDE, without: { "1 + z": `z=-2 ${LATE}`, "1 - z": `z=2 ${LATE}` } },
  gaussAtMinusOne: {
    ...INSIDE,
    at: "z=-1 c=5",
    without: { "1 + z": `z=-2 ${LATE}`, "1 - z": `z=2 ${LATE}`, "c - a - b + 1": `a=3 b=3 c=1 ${LATE}` },
  },
  gaussAtBothEnds: {
    ...INSIDE,
    at: "z=1 c=5",
    without: { "1 - z^2": `z=-2 ${LATE}`, "c - a - b": `a=3 b=3 c=1 ${LATE}` },
  },
  gaussPolynomial: POLYNOMIAL,
});
