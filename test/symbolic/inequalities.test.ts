import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outcomeAt } from "../../properties/rules/numbers.js";
import * as P from "../../src/algebra/poly.js";
import * as S from "../../src/algebra/signs.js";
import { sequentsOf } from "../../src/check/prepare.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { readFormula } from "../../src/expr/plain/read.js";
import { relation } from "../../src/expr/tree.js";
import { SignTable } from "../../src/symbolic/kernel/sign-table.js";
import { open, Theorem } from "../../src/symbolic/kernel/theorem.js";
import { judged, problemFrom } from "../check/steps.js";
import { proofsOf } from "./prover-alone.js";

const sequents = (text: string) => sequentsOf(elaborate(problemFrom(text)).general).sequents;

const CERTIFIED = [
  "x > 0; y > 1 |- x/y + y/x >= 2",
  "0 <= x <= 1; 0 <= y <= 1; 0 <= z <= 1 |- x*(1 - y) + y*(1 - z) + z*(1 - x) <= 1",
  "x^2 + y^2 + z^2 = 1; a^2 + b^2 + c^2 = 1 |- a*x + b*y + c*z <= 1",
  "a > 0; b > 0; c > 0 |- (a + b + c)/3 >= (a*b*c)^(1/3)",
  "sqrt((a + c)^2 + (b + d)^2) <= sqrt(a^2 + b^2) + sqrt(c^2 + d^2)",
];

const withFirst = (identity, change) => ({ ...identity, terms: identity.terms.with(0, change(identity.terms[0])) });

/** The first three break the identity. The others keep it, but rest on a sign that was never shown. */
const TAMPERINGS = {
  "a changed weight": (identity) => withFirst(identity, (term) => ({ ...term, coefficient: term.coefficient + 1n })),
  "a dropped term": (identity) => ({ ...identity, terms: identity.terms.slice(1) }),
  "a negative exponent": (identity) =>
    withFirst(identity, (term) => ({ ...term, factors: [...term.factors, [P.variable(0), -2]] })),
  "the multiplier 0": ({ claim }) => ({ claim, multiplier: { coefficient: 0n, factors: [] }, terms: [] }),
  "the claim as its own reason": ({ claim }) => ({
    claim,
    multiplier: { coefficient: 1n, factors: [] },
    terms: [{ coefficient: 1n, factors: [[claim, 1]] }],
  }),
  "terms of both signs": (identity) => ({
    ...identity,
    terms: [...identity.terms, { coefficient: 1n, factors: [] }, { coefficient: -1n, factors: [] }],
  }),
};

describe("the certificate of an inequality", () => {
  it.each(CERTIFIED)("is found for %s, and is refused once tampered with", (text) => {
    const [{ field, goal, positivity }] = proofsOf(sequents(text));
    const identities = positivity.steps.map(({ identity }) => identity);
    expect(Theorem.bySquares(field, goal, identities)).toBeDefined();
    for (const [name, tamper] of Object.entries(TAMPERINGS))
      expect(Theorem.bySquares(field, goal, identities.with(-1, tamper(identities.at(-1)))), name).toBeUndefined();
    // Each of these bounds is attained.
    expect(Theorem.bySquares(field, relation(goal.lhs, goal.op[0], goal.rhs), identities)).toBeUndefined();
    expect(Theorem.bySquares(field, relation(goal.rhs, goal.op, goal.lhs), identities)).toBeUndefined();
  });

  it("needs the hypotheses that it uses", () => {
    const [{ context, goal, positivity }] = proofsOf(sequents("x > 1 |- x^3 > x^2 + x - 1"));
    const [own, weaker] = ["x > 1", "x > -2"].map((text) => open({ ...context, hypotheses: [readFormula(text)] }));
    const identities = positivity.steps.map(({ identity }) => identity);
    expect(Theorem.bySquares(own, goal, identities)).toBeDefined();
    expect(Theorem.bySquares(weaker, goal, identities)).toBeUndefined();
  });

  it("is confirmed by nerdamer, and shown as identities that hold", () => {
    const { engines, proof } = judged(CERTIFIED.at(-1), { explain: true });
    expect(engines).toContain("nerdamer");
    const shown = proof.parts.flatMap(({ method }) => /^the identity (.*)/.exec(method)?.slice(1) ?? []);
    expect(shown.join()).toMatch(/\((a\*d - c\*b|c\*b - a\*d)\)\^2/);
    for (const text of shown) expect(outcomeAt(readFormula(text), { a: "2", b: "-3", c: "5", d: "7" })).toBe("holds");
  });

  it("never excludes the sign that its claim has at a point", () => {
    const [x, y] = [P.variable(0), P.variable(1)];
    const bases = [x, y, P.sub(x, y), P.add(P.mul(x, y), -1n)];
    const small = fc.bigInt({ min: -2n, max: 2n });
    const factors = fc.array(fc.tuple(fc.constantFrom(...bases), fc.integer({ min: 1, max: 2 })), { maxLength: 2 });
    const terms = fc.array(fc.record({ coefficient: small, factors }), { minLength: 1, maxLength: 3 });
    const slack = fc.array(fc.integer({ min: 0, max: S.ANY }), { minLength: 4, maxLength: 4 });
    let narrowed = 0;
    const property = fc.property(small, small, factors, terms, slack, (a, b, scale, parts, wider) => {
      const at = (p: P.Poly): S.Signs => S.of(P.substitute(P.substitute(p, 1, b), 0, a));
      const product = ({ coefficient, factors }) => factors.reduce((p, [q, k]) => P.mul(p, P.power(q, k)), coefficient);
      const claim = parts.map(product).reduce(P.add);
      const table = new SignTable(bases.map((poly, i) => ({ poly, signs: at(poly) | wider[i] })));
      const scaled = parts.map((part) => ({ ...part, factors: [...part.factors, ...scale] }));
      const signs = table.implied({ multiplier: { coefficient: 1n, factors: scale }, claim, terms: scaled });
      narrowed += Number(signs !== S.ANY);
      return (signs & at(claim)) !== 0;
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(narrowed).toBeGreaterThan(200);
  });
});

it("names the rules that a proof used, with their statements and the signs that they needed", () => {
  const { proof } = judged("w > 0 |- lambertw(w*exp(w)) = w", { explain: true });
  expect(proof.rules).toContainEqual({
    name: "the inverse of lambertw",
    statement: "lambertw(w*exp(w)) = w",
    needs: "w + 1 >= 0",
  });
});
