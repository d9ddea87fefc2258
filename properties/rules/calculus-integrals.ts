import { expect, it } from "vitest";
import { Random } from "../../src/base/random.js";
import { bind, relation } from "../../src/expr/tree.js";
import { derivative } from "../../src/functions/derivative.js";
import { INTEGRALS } from "../../src/symbolic/calculus/rules/integrals.js";
import { rowOf } from "../../src/symbolic/calculus/table.js";
import { ordinaryPoint, type Trial, testRows } from "./calculus-rows.js";
import { outcomeAt } from "./numbers.js";

const DECAYING = { s: "s=-1/2", a: "a=-1 s=1" };
const FAR_OUT = "from=7 to=8";
const NEAR_ZERO = "from=1/10^6 to=2/10^6";
const EVEN_DECAYING = { s: "s=-1/2", a: "a=-1 s=1 w=0" };
const ODD_DECAYING = { "s + 1": "s=-3/2", a: `a=-1 s=1 w=1 ${FAR_OUT}` };
const GROWING = { without: { a: "a=-1" } };
const AT_THE_ENDS = { s: "s=-1/2", b: "b=-1/2" };
const BESSEL = { "s + n": "s=-2 n=1/2", a: `a=-1 s=2 n=1 b=1 ${FAR_OUT}` };
const POISSON = { without: { "n + 1/2": "n=-1" } };
const DIGAMMA = { without: { z: "z=-1/2" } };
const POLYGAMMA = { at: "n=2", given: "int n", without: { n: "n=0", z: "z=-1/2" } };

const TRIALS: Record<keyof typeof INTEGRALS, Trial> = {
  gamma: { without: DECAYING },
  tricomi: { given: "u > 0", without: { ...DECAYING, "u*v": "v=-1 c=1/2" } },
  betaOfHalfLine: {
    at: "c=-7/2",
    given: "u > 0",
    without: { s: "s=-1/2", "-c - s": "c=-1 s=3/2", "u*v": "u=1 v=-1 s=1 c=-2" },
  },
  gaussOfHalfLine: {
    at: "c=-7/2 d=-1/3",
    given: "u > 0; x > 0",
    without: { s: "s=-1/2", "-c - d - s": "c=-1/2", "u*v": "u=1 v=-1 s=1 c=-2", "x*y": "x=1 y=-1 d=-1" },
  },
  inverseGaussian: { without: { a: "a=-1", b: "b=-1" } },
  gaussianMoment: { without: DECAYING },
  bose: { at: "s=5/2", without: { "s - 1": "s=1/2", a: "a=-1 s=2" } },
  fermi: { without: { s: "s=-1/2", a: "a=-1 s=2" } },
  // An antiderivative is tried first, and this integral and the Gaussian one have one.
  beta: {
    step: "s > 0; b > 0 |- integrate(t^(s - 1)*(1 - t)^(b - 1)*log(t), t, 0, 1) = beta(s, b)*(digamma(s) - digamma(s + b))",
    without: AT_THE_ENDS,
  },
  kummer: { without: AT_THE_ENDS },
  gauss: { without: { ...AT_THE_ENDS, u: "u=-1 v=2 c=-1", "u + v": "u=1 v=-2 c=-1" } },
  gaussianCos: { without: EVEN_DECAYING },
  gaussianSin: { without: ODD_DECAYING },
  powerCos: { at: "s=1/3", without: { s: `s=-1 ${NEAR_ZERO}`, "1 - s": `s=5 w=1 ${FAR_OUT}`, w: "w=0" } },
  powerSin: { at: "s=1/3", without: { "s + 1": `s=-2 ${NEAR_ZERO}`, "1 - s": `s=5 w=1 ${FAR_OUT}` } },
  dampedCos: { without: EVEN_DECAYING },
  dampedSin: { without: ODD_DECAYING },
  dampedSinc: { without: { a: `a=-2 w=1 ${FAR_OUT}` } },
  laplaceCos: { without: { c: "c=-1/10^12 w=10^6 from=1/10^6+1/10^9 to=2/10^6" } },
  laplaceSin: { without: { c: "c=-1 w=1 from=1+1/10^12 to=2" } },
  dirichletCos: { letters: { m: "2" } },
  dirichletSin: { letters: { m: "1" } },
  sechCos: GROWING,
  sechSquaredCos: GROWING,
  cschSin: GROWING,
  boseSin: { without: { a: "a=-1 w=1/1000 from=1000 to=2000" } },
  gaussian: {
    ...GROWING,
    step: "a > 0 |- integrate(exp(b*t - a*t^2)*erfc(t - b/(2*a)), t, -inf, inf) = sqrt(pi/a)*exp(b^2/(4*a))",
  },
  gaussianErf: GROWING,
  gaussianErfs: GROWING,
  gaussianErfOfHalfLine: GROWING,
  besselkMellin: {
    at: "s=5/2 n=1/2",
    without: { "s + n": `s=1/4 n=-3/2 ${NEAR_ZERO}`, "s - n": `s=1/4 n=3/2 ${NEAR_ZERO}`, b: `b=-1 ${FAR_OUT}` },
  },
  besselkLaplace: {
    at: "s=5/2 n=1/2",
    without: {
      "s + n": `s=1/4 n=-3/2 ${NEAR_ZERO}`,
      "s - n": `s=1/4 n=3/2 ${NEAR_ZERO}`,
      "a + b": `a=-3 ${FAR_OUT}`,
      b: `b=-1 ${FAR_OUT}`,
    },
  },
  besseljMellin: {
    at: "s=1/3 n=1/2",
    without: { "s + n": `s=-2 ${NEAR_ZERO}`, "3/2 - s": `s=6 b=1 ${FAR_OUT}`, b: "b=-1" },
  },
  besseljLaplace: { at: "n=1/2 a=3", without: BESSEL },
  besseliLaplace: { at: "n=1/2 a=3", without: { "s + n": "s=-2", "a - abs(b)": `a=1/2 b=2 ${FAR_OUT}` } },
  besseljGaussian: { at: "n=1/2", without: BESSEL },
  besseliGaussian: { at: "n=1/2", without: BESSEL },
  besselj: { at: "n=2", without: { n: "n=1/2" } },
  besseli: { at: "n=2", without: { n: "n=1/2" } },
  besseljByAngle: POISSON,
  besseljByCosine: POISSON,
  besseliByAngle: POISSON,
  besseliByCosine: POISSON,
  besselk: { without: { z: "z=-1 from=2 to=3" } },
  harmonic: DIGAMMA,
  harmonicOfHalfLine: DIGAMMA,
  digammaGauss: DIGAMMA,
  digammaDirichlet: DIGAMMA,
  digammaLaplace: DIGAMMA,
  digammaBinet: DIGAMMA,
  digammaPlana: { without: { z: "z=0" } },
  polygamma: POLYGAMMA,
  polygammaByLog: POLYGAMMA,
  loggamma: {},
};

testRows("the table of integrals", INTEGRALS, TRIALS);

const derivatives = Object.entries(INTEGRALS).flatMap(([key, entry]) =>
  entry.differentiable.map((letter) => ({ key, entry, letter })),
);

it.each(derivatives)("$key may be differentiated in $letter", ({ key, entry, letter }) => {
  const { value, binder } = rowOf(entry);
  const inside = bind("integrate", derivative(binder.body, letter), binder.variable, binder.args);
  const point = ordinaryPoint(entry, TRIALS[key], new Random(2));
  expect(outcomeAt(relation(derivative(value, letter), "=", inside), point)).toBe("holds");
});
