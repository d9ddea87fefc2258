import fc from "fast-check";
import { expect, it } from "vitest";
import * as P from "../../src/algebra/poly.js";
import { judge } from "../../src/check/judge.js";
import { readFormula } from "../../src/expr/plain/read.js";
import { Theorem } from "../../src/symbolic/kernel/theorem.js";
import { OPTIONS, problemFrom } from "../../test/check/steps.js";
import { proofsOf } from "./trial.js";

const nonzero = fc.integer({ min: 1, max: 9 }).chain((n) => fc.constantFrom(n, -n));

/** Steps that follow from their premises, each with a claim that does not. */
const steps = fc
  .tuple(nonzero, nonzero, nonzero)
  .chain(([a, b, c]) =>
    fc.constantFrom(
      [`x + y = ${a}*z; x - y = ${b}`, `x^2 - y^2 = ${a * b}*z`],
      [`x^2 + ${a}*x + ${b}*y = 0`, `(2*x + ${a})^2 = ${a * a} - ${4 * b}*y`],
      [`k > 0; k*x^2 = ${a}*k*y^2 + ${b}*k`, `${c}*x^2 = ${a * c}*y^2 + ${b * c}`],
      [`x*y = ${a}; y*z = ${b}*y^2`, `x*z = ${a * b}`],
    ),
  )
  .map(([premises, claim]) => ({ premises, claim, wrongClaim: `${claim} + 1/10^100` }));

const x = P.variable(0);

/** Each leaves the identity false, or resting on something that was never shown. */
const TAMPERINGS = {
  "a changed cofactor": ({ terms: [first, ...rest], ...identity }) => ({
    ...identity,
    terms: [{ ...first, cofactor: P.add(first.cofactor, 1n) }, ...rest],
  }),
  "a changed claim": (identity) => ({ ...identity, claim: P.add(identity.claim, 1n) }),
  "a dropped term": (identity) => ({ ...identity, terms: identity.terms.slice(1) }),
  "a further multiplier": (identity) => ({ ...identity, multipliers: [...identity.multipliers, 2n] }),
  "the multiplier 0": (identity) => ({ ...identity, multipliers: [0n], terms: [] }),
  "a multiplier that vanishes": ({ claim, terms: [{ premise }] }) => ({
    claim,
    multipliers: [premise],
    terms: [{ cofactor: claim, premise }],
  }),
  "a premise that nobody gave": ({ terms, ...identity }) => {
    const made = P.add(P.power(x, 7), 12345n);
    return { ...identity, terms: [...terms, { cofactor: 1n, premise: made }, { cofactor: -1n, premise: made }] };
  },
};

it("rejects a certificate that was tampered with, or is offered for another claim", () => {
  let certified = 0;
  const property = fc.property(steps, ({ premises, claim }) => {
    const theorems = (proofsOf(problemFrom(`${premises} |- ${claim}`), 500_000) ?? []).flatMap((proof) => proof.all);
    for (const { field, goal, certificate } of theorems.filter((theorem) => theorem.certificate?.identities.length)) {
      const { identities } = certificate;
      expect(Theorem.byCertificate(field, goal, identities)).toBeDefined();
      for (const [place, identity] of identities.entries()) {
        for (const [name, tamper] of identity.terms.length > 0 ? Object.entries(TAMPERINGS) : []) {
          expect(Theorem.byCertificate(field, goal, identities.with(place, tamper(identity))), name).toBeUndefined();
        }
      }
      expect(Theorem.byCertificate(field, readFormula("1 = 1 + 1/10^100"), identities)).toBeUndefined();
      expect(Theorem.byCertificate(field, goal, [])).toBeUndefined();
      certified++;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
  expect(certified).toBeGreaterThan(15);
});

it("gives no wrong verdict, whatever is answered in nerdamer's place", () => {
  let doubted = 0;
  const answers = fc.oneof(fc.constantFrom("0", "1", "v0", "-0", "", "NaN"), fc.string());
  const property = fc.property(steps, answers, ({ premises, claim, wrongClaim }, answer) => {
    const [right, wrong] = [claim, wrongClaim].map((text) =>
      judge(problemFrom(`${premises} |- ${text}`), OPTIONS, () => answer),
    );
    expect(wrong.verdict).toBe("refuted");
    expect(right.verdict).not.toBe("refuted");
    if (answer === "0" || !right.engines.includes("nerdamer")) return;
    expect(right).toMatchObject({ verdict: "undecided", reason: expect.stringContaining("nerdamer") });
    doubted++;
  });
  fc.assert(property, { seed: 3, numRuns: 16 });
  expect(doubted).toBeGreaterThan(5);
});
