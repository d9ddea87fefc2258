import { IDENTITIES } from "../../src/symbolic/rules/identities.js";
import { testRules } from "./driver.js";

const TERMS = ["x", "x + 1", "2*x - 1", "x - y", "x*y", "1 - x"];

testRules("the identities of normal forms", IDENTITIES, {
  positivePower: (random) => ({ letters: { a: random.pick(TERMS) } }),
  signedPower: (random) => ({ letters: { a: random.pick(TERMS) }, given: "int n" }),
  absOfPositive: (random) => ({ letters: { a: random.pick(TERMS) } }),
  absOfNegative: (random) => ({ letters: { a: random.pick(TERMS) } }),
  radical: (random) => ({ letters: { a: random.pick(TERMS), n: random.pick(["2", "3", "5"]) } }),
  asinByAtan: (random) => ({ letters: { x: random.pick(TERMS) } }),
  lambertInverse: (random) => ({ letters: { w: random.pick(TERMS) } }),
});
