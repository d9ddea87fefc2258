import fc from "fast-check";
import { expect, it } from "vitest";
import * as P from "../src/algebra/poly.js";
import { expandWithNerdamer } from "../src/symbolic/nerdamer.js";

const { form } = fc.letrec((tie) => ({
  form: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.record({ kind: fc.constant("variable"), v: fc.nat(12), exponent: fc.integer({ min: 1, max: 3 }) }),
      fc.bigInt(-3n, 3n),
      fc.bigInt(-(10n ** 40n), 10n ** 40n),
    ),
    fc.record({
      kind: fc.constantFrom("sum", "product"),
      parts: fc.array(tie("form"), { minLength: 1, maxLength: 3 }),
    }),
    fc.record({ kind: fc.constant("power"), base: tie("form"), exponent: fc.nat(2) }),
  ),
}));

function byKernel(node) {
  if (typeof node === "bigint") return node;
  if (node.kind === "variable") return P.variable(node.v, node.exponent);
  if (node.kind === "power") return P.power(byKernel(node.base), node.exponent);
  return node.parts.map(byKernel).reduce((a, b) => (node.kind === "sum" ? P.add(a, b) : P.mul(a, b)));
}

const writtenOut = (poly) =>
  P.termsOf(poly).map(({ coefficient, powers }) => ({
    kind: "product",
    parts: [coefficient, ...powers.map(([v, exponent]) => ({ kind: "variable", v, exponent }))],
  }));

it("cancels a product against the kernel's expansion of it, and against nothing that differs by 1", () => {
  const property = fc.property(form, form, (a, b) => {
    const product = { kind: "product", parts: [a, b, a] };
    const minus = writtenOut(P.neg(byKernel(product)));
    expect(expandWithNerdamer({ kind: "sum", parts: [product, ...minus] })).toBe("0");
    expect(expandWithNerdamer({ kind: "sum", parts: [product, 1n, ...minus] })).not.toBe("0");
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});
