import { HYPERGEOMETRIC_CASES } from "../../src/symbolic/rules/hypergeometric-cases.js";
import { SPECIAL_IDENTITIES } from "../../src/symbolic/rules/special-identities.js";
import { drawing, fromSteps, oneOf, testExhaustively } from "./generators.js";

const LINES = ["x", "x + 1", "2*x - 1", "x - y", "1 - x"];
const ORDERS = ["0", "1", "2", "3"];
const onLine = (letter: string) => drawing({ [letter]: LINES });
const betweenIntegers = (choices, flawed: string) =>
  drawing(choices, { given: "x != floor(x)", without: { "x is no integer": flawed } });

testExhaustively("the identities of the special functions", SPECIAL_IDENTITIES, {
  factorial: onLine("x"),
  loggamma: onLine("x"),
  beta: onLine("a"),
  gammaValues: oneOf({}),
  gammaRecurrence: onLine("x"),
  gammaReflection: betweenIntegers({}, "gamma(x)*gamma(3 - x)*sin(pi*x)^2 != 0"),
  gammaMultiplication: drawing({ m: ["2", "3"] }),
  reciprocalAtPole: drawing({ x: ["x", "x + 1"] }),
  reciprocalRecurrence: onLine("a"),
  binomialByProduct: drawing({ n: LINES, k: ["2", "3", "5"] }),
  binomialByGamma: drawing({ n: ["n", "n - 1"] }),
  binomialOfNegative: drawing({ n: ["n", "n - 1"] }),

  polygammaRecurrence: drawing({ n: ORDERS, x: LINES }),
  polygammaReflection: betweenIntegers({ n: ORDERS }, "(digamma(x) - digamma(3 - x))^2 + sin(pi*x)^2 > 1"),
  polygammaMultiplication: drawing({ n: ORDERS, m: ["2", "3"] }),
  gaussDigamma: drawing({ p: ["1", "2"], q: ["3", "5", "7"] }),
  polygammaByZeta: oneOf({ given: "int n" }),
  zetaTrivialZero: drawing({ s: ["s", "s + 1"] }),
  zetaReflection: drawing({ x: ["x", "x + 1"] }),

  erfc: onLine("x"),
  gammaincRecurrence: onLine("a"),
  gammaincValues: onLine("x"),
  gammaincComplete: onLine("x"),
  betaincComplete: onLine("x"),
  betaincBySeries: drawing({ a: ["a", "a + 1"] }),
  betaincMirror: drawing({ a: ["a", "a + 1"] }, { given: "0 < x < 1" }),

  besselAtZero: drawing({ nu: ["nu", "nu + 1"] }),
  besselRecurrence: drawing({ n: ["n", "n + 2", "1"] }),
  besselParity: drawing({ x: ["x", "2*x"] }),
  besselNegativeOrder: drawing({ x: ["x", "2*x"] }),
  besselkIsEven: onLine("x"),
  besselHalfOrder: onLine("x"),
  besselkByBesseli: betweenIntegers({}, "z > 0 |- besselk(x, z)*sin(pi*x)^2 != 0"),

  kummer: onLine("z"),
  tricomi: onLine("z"),
  euler: drawing({ z: ["z", "1 - z"] }),
  pfaff: drawing({ z: ["z", "1 - z"] }),
  upperSymmetry: onLine("z"),
  gaussSum: drawing(
    { a: ["a", "a + 1"] },
    {
      given: "c - a - b > 1",
      without: {
        [SPECIAL_IDENTITIES.gaussSum.provisos[0]]: "int n; n >= 0; c > 0 |- hyp2f1(-n, c + n, c, 1) = 0",
      },
    },
  ),
  hyperuByKummer: betweenIntegers({}, "z > 0 |- hyperu(a, x, z)*sin(pi*x) != 0"),

  ...fromSteps(SPECIAL_IDENTITIES, {
    zetaByBernoulli: ["zeta(-2*#) = 0 and zeta(-3) = 1/120 and zeta(0) = -1/2 and zeta(6) = pi^6/945"],
    terminating: [
      "hyp1f1(-2, #, z) = 1 - 2*z/# + z^2/(#*(# + 1)) and hyp2f1(-1, b, #, z) = 1 - b*z/# and hyperu(-1, #, z) = z - #",
    ],
    contiguous: [
      "a > 0; b > 0 |- a*hyp1f1(a + 1, b + #, z) = (b + # - 1)*hyp1f1(a, b + # - 1, z) + (a - b - # + 1)*hyp1f1(a, b + #, z)",
      "a*hyp1f1(a + 1, #, z) + a*hyp1f1(a, #, z) != 0",
    ],
  }),
});

testExhaustively(
  "the special cases of the hypergeometric functions",
  HYPERGEOMETRIC_CASES,
  Object.fromEntries(Object.keys(HYPERGEOMETRIC_CASES).map((key) => [key, drawing({ z: ["z", "2*z", "-z"] })])),
);
