import { POLYNOMIAL_IDENTITY } from "../../src/symbolic/kernel/equation.js";
import { SQUARES_AND_PRODUCTS } from "../../src/symbolic/kernel/inequality.js";
import { INFERENCES } from "../../src/symbolic/kernel/inferences/table.js";
import { fromSteps, testExhaustively } from "./generators.js";

const RULES = {
  identity: POLYNOMIAL_IDENTITY,
  squares: SQUARES_AND_PRODUCTS,
  ...Object.fromEntries(Object.entries(INFERENCES).map(([key, { rule }]) => [key, rule])),
};

testExhaustively(
  "the inferences of the kernel",
  RULES,
  fromSteps(RULES, {
    identity: ["x + y = z |- #*x = #*z - #*y", "a*x = a*y |- x = y", "x + y >= z |- x = z - y"],
    squares: ["x > 0 |- x + #^2/x >= 2*#", "x + #^2/x >= 2*#", "x^2 + y^2 > 2*x*y"],

    emptiness: ["x^2 <= 1; x = # or x = 1 |- exp(x) = exp(1)", "x >= 1; x <= 1 |- x = #"],
    signs: ["exp(pi) > pi^exp(1) + 1/#", "x >= 0 |- exp(x) > 1"],
    realAlgebra: ["x^4*y^2 + x^2*y^4 + 1 >= 3*x^2*y^2", "x^4*y^2 + x^2*y^4 + 1 > 3*x^2*y^2"],
    enclosure: ["root(x^5 + x - #, x, 0, 9) > 1/2 + root(exp(x) - 1 - 1/9, x, 0, 1)", "root(x^5 + x - 2, x, 0, 9) > 1"],

    conjunction: ["x > # |- x > 0 and x^2 > #", "x > 0 |- x > -1 and x > #"],
    alternative: ["x = y |- x = # or 2*x = 2*y", "x = y |- x = # or x = -y"],
    zeroProduct: ["x^2 = y^2 |- #*x = #*y or x = -y", "x^2 = y^2 |- x = y or x < -y"],
    exclusion: ["exp(x) > 1 + x or x = 0", "x > 0 or x < 0"],
    contraposition: [
      "x + exp(#*x) = y + exp(#*y) |- x = y",
      "exp(x) + x > 0 |- log(x^2 + 1) > 0",
      "x + exp(x) <= y + exp(y) |- x = y",
    ],
    generalisation: ["abs(sin(x + #*y) - sin(x)) <= 2", "sin(2*x) >= sin(2*y)"],

    cases: ["abs(x)*sign(x) + # = x + #", "sign(x)^2 = 1"],
    parity: ["int n |- (-1)^n + # = 1 + # - 2*n + 4*floor(n/2)", "floor(x/2) + floor((x + 1)/2) = x"],
    statedCases: ["x = 1 or x = # |- (x - 1)*(x - #) = 0", "x = 1 or x = -1 |- x^3 = 1"],
    factorCases: ["x*(x - #) = 0 |- 2^x = 1 + x*(2^# - 1)/#", "x*(x - 1) >= 0 |- 2^x = 1 + x"],
    quadraticCases: [
      "exp(2*x) + exp(x) = 2*# + 1 |- x = log((sqrt(5 + 8*#) - 1)/2)",
      "a*x^2 + x = 1 |- a*x != 0",
      [{ x: "log((sqrt(5 + 8*#) - 1)/2)" }],
    ],
    integerCases: [
      "int n; 0 < n < 4 |- n! = n^2 - 2*n + 2 + (n - 1)*(n - 2)/2",
      "0 < x < 4 |- x! = x^2 - 2*x + 2 + (x - 1)*(x - 2)/2",
      "int n; 0 <= n < 4 |- n! = n^2 - 2*n + 2 + (n - 1)*(n - 2)/2",
      "int n; 0 < n <= 4 |- n! = n^2 - 2*n + 2 + (n - 1)*(n - 2)/2",
    ],

    substitution: [
      "y = x + 1 |- gamma(y)*# = x*gamma(x)*#",
      "a*x = a |- exp(x) = exp(1)",
      "x = abs(x) - 1 + floor(x) |- x = 1",
    ],
    consequences: [
      "exp(#*x) = exp(#*y) |- x = y",
      "x*exp(x) = y*exp(y) |- x = y",
      "sqrt(x^2 + 1) = abs(y) |- y >= 1",
      [{ x: "-log(2)", y: "-2*log(2)" }],
    ],
    periods: [
      "sin(x) = 0 |- x/pi = floor(x/pi)",
      "sin(x) = 0 |- cos(x) = 1",
      "cos(x) = 1 |- x = 0",
      [{ x: "pi" }, { x: "2*pi" }, { x: "0" }],
    ],

    logarithms: ["x > 0 |- (1 + 1/x)^x < exp(1)", "x*exp(x) < # * exp(2*x) - 1"],
    exponentials: ["x > 0; y > 0; z > 0 |- 3*log((x + y + z)/3) >= log(x) + log(y) + log(z)", "y > 1 |- x*log(y) > 0"],
    powers: [
      "x^2 + y^2 = z^2 + 2; x > 0; y > 0 |- sqrt(z^2 + 2 + 2*x*y) = x + y",
      "sqrt(x^2 + 2*x + 1) = x + 1",
      [{ x: "1", y: "1", z: "0" }, { x: "-2" }],
    ],
    angles: [
      "atan(1/#) + atan((# - 1)/(# + 1)) = pi/4",
      "x^2 > 1 |- 2*atan(x) = atan(2*x/(1 - x^2))",
      "x^2 > 9 |- 4*atan(x) = atan(4*x*(1 - x^2)/(1 - 6*x^2 + x^4))",
    ],
    integrality: ["floor(x + y) >= floor(x) + floor(y)", "x > -1 |- x/# >= 0"],
    factorSigns: ["cos(x) + 2 + exp(x) - x != 0", "(exp(x) - 1 - x)*(exp(y) - 1 - y) > 0"],

    induction: [
      "int n; n >= 1 |- product(1 + 1/k^3, k, 1, n) <= 3 - 1/n",
      "x >= 0 |- 2^x >= 1 + x",
      "int n; n >= 0 |- sum(1/sqrt(k), k, 1, n) < 2*sqrt(n)",
      "int n; n >= 0; n != 1 |- sum(1/k^2, k, 1, n) <= n/2",
    ],
    orderInduction: [
      "int n; n >= 0 |- diff(x*exp(#*x), x, n) = #^(n - 1)*(#*x + n)*exp(#*x)",
      "int n; n >= 0 |- diff(x*exp(x), x, n) = (x + n + 1)*exp(x)",
      "int n; n >= 0; x = 0 |- diff(x^2*exp(x), x, n) = 0",
    ],

    intervals: ["x >= 0 |- exp(x) >= 1 + x + x^2/2", "x >= 0 |- exp(x) > 1 + x + x^2/2", "exp(x) > 1 + x"],
    slope: [
      "x > 0 |- atan(#*x) < #*x",
      "x > 0 |- atan(1/(1 - x)) + x/9 > 0",
      "x > 0 |- atan(x) > 1/#",
      "x > 0 |- atan(x) + atan(1/(1 + x + x^2)) > atan(x + 1)",
    ],
    concavity: [
      "0 < x < 1 |- atan(x) > pi*x/4",
      "0 < x < 1 |- atan(x) + abs(2*x - 1) - 1 > pi*x/4",
      "0 < x < 3 |- atan(x) > x/2",
    ],
    subdivision: [
      "0 <= x <= 1; 0 <= y <= 1 |- cos(x*y) + atan(x) + erf(y)/# > 9/10",
      "x >= 0 |- cos(x) + 1/2 > 0",
      "0 <= x <= 1 |- floor(2*x) < 2*x + 1/2 - x",
    ],
    knownBounds: ["exp(x*y) + # >= 1 + # + x*y", "exp(x*y) > 1 + x*y"],
    estimate: ["x > 0 |- digamma(x) > log(x) - 1/x - 1/(#*x)", "x > 0 |- digamma(x) > log(x) - 1/(2*x)"],

    merging: [
      "integrate(exp(t^3) + sin(t^3), t, 0, 1) - integrate(exp((t - #)^3) + sin((t - #)^3) + t, t, #, # + 1) = -# - 1/2",
      "int n; n >= 1 |- sum(exp(k^2/n^2), k, 0, 2*n) = 2*sum(exp(4*k^2/n^2), k, 0, n)",
    ],
    termwise: [
      "x > 0 |- integrate(exp(sin(t))^#, t, 0, x) > integrate(exp(sin(t))^# - exp(t^3), t, 0, x)",
      "integrate(exp(sin(t)) + exp(t^3), t, 0, x) >= integrate(exp(sin(t)), t, 0, x)",
      "integrate(sign(t)*exp(cos(t)) + 1 - sign(t)^2, t, -1, 1) != 0",
    ],
    rootEquation: [
      "root(x^5 + x - #, x, 0, 9)^5 = # - root(x^5 + x - #, x, 0, 9)",
      "a >= 0 |- root(x^5 + x - a, x, 0, 9) > 0",
    ],
    rootUniqueness: ["0 < a < 1 |- root(x + exp(x) - a - exp(a), x, 0, #) = a", "root(x^2 - #, x, 0, 9) = -sqrt(#)"],
    infinity: ["x^2 + # < inf", "limit(x^#, x, inf) < inf"],
  }),
);
