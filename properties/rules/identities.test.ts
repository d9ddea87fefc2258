import { DIVISION } from "../../src/symbolic/field/field.js";
import { IDENTITIES } from "../../src/symbolic/rules/identities.js";
import { drawing, oneOf, POSITIVE_FRACTIONS, ROOTS, TERMS, testExhaustively } from "./generators.js";

const onTerm = (letter: string, given = "") => drawing({ [letter]: TERMS }, { given });
const domain = drawing({ a: ["x", "x*y"] }, { isRightSideOpen: true, at: [{ x: "0", b: "-1" }] });

testExhaustively(
  "the identities of the elementary functions",
  { ...IDENTITIES, division: DIVISION },
  {
    division: oneOf({
      step: "x > 0; a > 0 |- gammainc(-1, x) = exp(-x)/x - expint(x)",
      without: { b: "x*(x - 1) = 0 |- x*besselj(2, x) + x*besselj(0, x) = 2*besselj(1, x) + (1 - x)*besselj(0, x)" },
    }),
    atZero: drawing({ a: ["a", "3/2"] }),

    realPowerDomain: domain,
    upperPowerDomain: domain,
    wholePowerDomain: domain,
    positivePower: onTerm("a"),
    signedPower: onTerm("a", "int n"),
    powerOfZero: drawing({ a: ["x", "x + 1"] }),
    zeroToZero: drawing(
      { a: ["x", "2*x"] },
      {
        at: [
          { x: "0", b: "0" },
          { x: "0", b: "1" },
        ],
      },
    ),
    parity: drawing({ m: ["m", "m + 1", "m^2"] }, { given: "int m n" }),

    absOfPositive: onTerm("a"),
    absOfNegative: onTerm("a"),
    radical: drawing({ a: TERMS, n: ROOTS }),
    rootOfProduct: drawing({ a: TERMS, q: POSITIVE_FRACTIONS }),
    rootOfRoot: drawing({ a: TERMS, p: ["1/2", "1/3"], q: ["1/2", "1/5"] }),
    denesting: drawing({ p: ["1", "3", "-2"], q: ["1", "-1", "2"], d: ["2", "3", "7"] }),

    expOfSum: onTerm("a"),
    expOfLog: drawing({ a: TERMS, q: POSITIVE_FRACTIONS }),
    logOfExp: onTerm("a"),
    logOfProduct: onTerm("a"),
    logOfRoot: drawing({ a: TERMS, n: ROOTS }),
    logOfConjugate: drawing({ a: ["x", "x + 1"], b: ["1", "2"], d: ["y", "2"] }),
    lambertInverse: onTerm("w"),
    expOfLambert: onTerm("x"),
    logOfLambert: onTerm("x"),

    hyperbolic: onTerm("x"),
    asinh: onTerm("x"),
    acosh: onTerm("x"),
    atanh: onTerm("x"),

    angleAddition: onTerm("a"),
    tan: onTerm("x"),
    halfTurns: drawing({ n: ["x", "x + 1", "x*y"] }),
    quarterTurns: drawing({ n: ["x", "x + 1", "x*y"] }),
    constructibleTurn: drawing({ n: ["4", "6", "8", "10", "12"] }),
    octants: drawing({ x: ["pi/7", "pi/9", "2*pi/11"] }),
    turnByAtan: onTerm("x"),
    turnByAsin: onTerm("x"),
    halfAngle: onTerm("x"),
    principalAngle: drawing({ x: ["x", "-x", "x - pi"] }),
    odd: onTerm("x"),
    atanOfReciprocal: onTerm("x"),
    asinByAtan: onTerm("x"),
    acos: onTerm("x"),

    signByAbs: onTerm("x"),
    extremum: onTerm("a"),
    ceil: onTerm("x"),
    floorBetween: drawing({ x: TERMS, k: ["0", "-1", "2"] }, { without: { k: "1/2 <= x < 3/2 |- floor(x) = 1/2" } }),
    floorOfMultiple: oneOf(
      { step: "floor(2*x) = floor(x) + floor(x + 1/2)" },
      {
        step: "floor(3*x) = floor(x) + floor(x + 1/3) + floor(x + 2/3)",
        without: { "that k is the same at every point": "floor(2*x) = 2*floor(x)" },
      },
    ),
    floorOfShift: drawing({ x: TERMS }),
  },
);
