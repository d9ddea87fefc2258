import { rule } from "../kernel/rule.js";

/** The ways in which the sign analysis goes beyond sums and products of known signs. */
export const SIGN_RULES = {
  enclosure: rule("the enclosure of a constant", "A constant has the sign of a ball that holds it.", {}, [
    "a ball that holds 0 shows nothing, unless the number is algebraic and the ball smaller than its norm allows",
  ]),
  factors: rule("the signs of a polynomial's factors", "A product has the product of its factors' signs.", {}, [
    "a square may be zero",
  ]),
  bound: rule("powers of the distance from a bound", "p has the sign that all its Taylor terms at a bound share.", {}, [
    "the bound itself counts if it is included",
  ]),
  bernstein: rule(
    "Bernstein coefficients",
    "Between two bounds, p is a weighted mean of its Bernstein coefficients.",
    {},
    ["an end counts if it is included"],
  ),
  squaring: rule("squaring a root", "a + b*r has the sign of the term whose power is larger.", {}, [
    "the signs of the terms are known",
  ]),
  rising: rule(
    "a rising function of both parts",
    "a - b has the sign of log(a) - log(b), and of exp(a) - exp(b).",
    {},
    ["logarithms are of positive parts"],
  ),
  discriminant: rule("the discriminant", "a*x^2 + b*x + c has the sign of a if 4*a*c - b^2 is positive.", {}, [
    "a is not zero",
  ]),
  division: rule("division by a hypothesis", "If m*p = q*h + r, the signs of m, q, h and r give that of p.", {}, [
    "the remainder's sign agrees",
  ]),
  equation: rule(
    "the signs in an equation",
    "Two parts that cancel have opposite signs; a root needs b^2 >= 4*a*c.",
    {},
    ["both may be zero"],
  ),
  algebra: rule("a side condition by real algebra", "No cell of a decomposition gives the quantity another sign.", {}, [
    "the cells of lower dimension count",
  ]),
  integerGap: rule("the gap between integers", "An integer above 0 is at least 1.", {}, ["it is an integer"]),
  integerValued: rule(
    "an integer-valued polynomial",
    "A polynomial in integers is an integer if it is one on a grid wider than its degrees.",
    {},
    ["the grid is wide enough"],
  ),
  nonInteger: rule(
    "a number that is no integer",
    "x is no integer if k*x differs by one from such a number, or x and m - x are no poles for an integer m < 2.",
    {},
    ["k is an integer", "m is below 2"],
  ),
  nonPole: rule("no pole of gamma", "A number that is no pole stays none when a natural number is added.", {}, [
    "nothing is subtracted",
  ]),
};
