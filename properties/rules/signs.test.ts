import { SIGN_RULES } from "../../src/symbolic/field/sign-rules.js";
import { CLASSICAL_BOUNDS } from "../../src/symbolic/kernel/inferences/classical-bounds.js";
import { RANGE_RULES } from "../../src/symbolic/rules/range-rules.js";
import { drawing, fromSteps, oneOf, testExhaustively } from "./generators.js";

const LINES = ["x", "x + 1", "2*x - 1", "1 - x"];
const onLine = (letter: string, given = "") => drawing({ [letter]: LINES }, { given });
const onX = onLine("x");
const asStated = oneOf({});

testExhaustively("the ranges of the functions", RANGE_RULES, {
  pi: asStated,
  exp: onX,
  log: onX,
  radical: drawing({ x: LINES, q: ["1/2", "1/3"] }),
  circle: drawing({ x: ["x", "x*y"] }),
  arch: drawing({ k: ["0", "1", "-1"] }, { at: [{ x: "-4" }] }),
  atan: onX,
  asin: onX,
  erf: onX,
  sign: onX,
  unit: onLine("n", "int x"),
  floor: onX,
  floorOfFraction: onX,
  lambertw: onX,
  powerOfNonnegative: onLine("a"),
  evenPower: onLine("a"),
  powerOfNonzero: onLine("a"),
  gamma: onX,
  positiveGamma: onX,
  polygamma: oneOf({ given: "int n", at: [{ n: "2", x: "-1/4" }] }),
  oddPolygamma: onLine("x", "int n"),
  zeta: onLine("s"),
  expint: onX,
  gammainc: oneOf({ at: [{ a: "2", x: "-2" }] }),
  besseli: onX,
  besselk: onX,
  besselj: onX,
  wholeBesselj: onX,
  hyperu: onLine("z"),
  hyp1f1Series: onLine("z"),
  hyp1f1Integral: onLine("z"),
  hyp2f1Integral: oneOf({
    at: [
      { a: "1", b: "-1", c: "2", z: "3" },
      { a: "-1", b: "5", c: "1", z: "1/2" },
      { a: "5", b: "-1", c: "1", z: "1/2" },
    ],
  }),
  fallingExpint: onX,
  risingDigamma: onX,
  fallingZeta: onX,
  risingGamma: onX,
  ...fromSteps(RANGE_RULES, {
    indicator: ["0 <= indicator(x > #) <= 1"],
    rising: [
      "-1 <= x < y <= 1 |- atan(x/#) < atan(y/#) and erf(x) < erf(y) and lambertw(x/4) < lambertw(y/4) and floor(#*x) <= floor(#*y)",
    ],
  }),
});

testExhaustively("the classical bounds", CLASSICAL_BOUNDS, {
  expTangent: drawing({ x: ["x*y", "x/y"] }),
  sinhTangent: drawing({ x: ["x*y", "x/y"] }),
  sinTangent: drawing({ x: ["x*y", "x/y"] }),
  logTangent: drawing({ x: ["x*y + z^3", "x^3 + y^3 + z"] }),
  erfTail: asStated,
  stirling: asStated,
  digammaSeries: asStated,
  polygammaSeries: drawing({ n: ["1", "2"] }),
  gammaConvexity: asStated,
});

testExhaustively(
  "the rules of the sign analysis",
  SIGN_RULES,
  fromSteps(SIGN_RULES, {
    enclosure: ["exp(pi) > pi^exp(1) + 1/#", "sqrt(2) + sqrt(3) = sqrt(5 + 2*sqrt(6) + 10^(-15))"],
    factors: ["x^2 - 2*#*x*y + #^2*y^2 >= 0", "x^2 - 2*x*y + y^2 > 0"],
    bound: ["x > # |- x^3 > #*x", "x >= 1 |- x^3 + x > 2"],
    bernstein: ["0 < x < 1 |- x^4 - x < 1/# - x^2*(1 - x)/9", "0 <= x <= 1 |- x^4 + x^3 < x + 1"],
    squaring: ["sqrt(x^2 + #) > x", "sqrt(x^2 + 1) < x^2 + 2 + # * x"],
    rising: ["x < y |- exp(#*x) < exp(#*y)", "x < y |- x*exp(x) < y*exp(y)"],
    discriminant: ["x^2 + x*y + #*y^2 + 1 > 0", "a >= 0 |- a*x^2 + a*x + a > 0"],
    division: ["x^2 + y^2 < 1 |- x^2 + y^2 < # + y^4", "x^2 + y^2 < # |- x^2 + y^2 < 1"],
    equation: [
      "x^2*y^3 + #*x + z^3 = 0 |- 4*y^3*z^3 <= #^2",
      "x^2*y + 2*x + y = 0 |- y^2 < 1",
      [
        { x: "-1", y: "1" },
        { x: "0", z: "0" },
      ],
    ],
    algebra: [
      "x^2 + y^2 < 1 |- gammainc(-1, 2 - x*y) = exp(x*y - 2)/(2 - x*y) - expint(2 - x*y) and lambertw((x*y)*exp(x*y)) = x*y",
      "x^2 + y^2 <= 2 |- 0^(1 + x*y) = 0",
    ],
    integerGap: ["int n; n > 0 |- #*n >= #", "x > 0 |- #*x >= #"],
    integerValued: [
      "int n |- floor(n*(n + 2*# + 1)/2) = n*(n + 2*# + 1)/2",
      "int n |- floor(n*(n - 1)/4) = n*(n - 1)/4",
    ],
    nonInteger: [
      "#*x != floor(#*x); 2*x != floor(2*x) |- floor(x) < x",
      "x/2 != floor(x/2) |- floor(x) < x",
      "gamma(x)*gamma(2 - x) != 0 |- floor(x) < x",
    ],
    nonPole: ["int n; n >= 0; gamma(x) != 0 |- beta(x, n + #) != 0", "gamma(x) != 0 |- beta(1/2, x - 3/2) != 0"],
  }),
);
