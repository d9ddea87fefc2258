import fc from "fast-check";
import { det, inv, kron, multiply, trace } from "mathjs";
import { describe, expect, it } from "vitest";
import { rationalValue } from "../../src/expr/tidy.js";
import { elaborated, verdictAt } from "../../test/elaborate/problems.js";

const square = (size) => {
  const row = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: size, maxLength: size });
  return fc.array(row, { minLength: size, maxLength: size });
};
const text = (value) => JSON.stringify(value, (_, entry) => (typeof entry === "number" ? +entry.toFixed(13) : entry));
const check = (property) => fc.assert(property, { seed: 1, numRuns: 20 });

describe("matrix algebra", () => {
  it("agrees with mathjs", () => {
    const pairs = fc.integer({ min: 2, max: 5 }).chain((size) => fc.tuple(square(size), square(size), square(2)));
    check(
      fc.property(pairs, ([a, b, c]) => {
        const define = { A: text(a), B: text(b), C: text(c) };
        const claims = [
          `det(A) = ${text(det(a))}`,
          `trace(A) = ${trace(a)}`,
          `A*B^3 = ${text(multiply(a, multiply(b, multiply(b, b))))}`,
          `kron(C, A) = ${text(kron(c, a))}`,
          ...(Math.abs(det(a)) > 0.5 ? [`inverse(A) = ${text(inv(a))}`] : []),
        ];
        for (const claim of claims) expect(verdictAt(claim, { define }), claim).toBe(true);
      }),
    );
  });

  it("calls a matrix stable exactly if its eigenvalues lie inside the unit circle", () => {
    // Each eigenvalue is (re + i im)/10, with its conjugate. Most lie inside, so that both answers occur at each size.
    const eigenvalue = fc.tuple(fc.integer({ min: -10, max: 10 }), fc.constantFrom(0, 0, 2, -3, 6, 8));
    const cases = fc.tuple(fc.array(eigenvalue, { minLength: 1, maxLength: 4 }), square(8));
    const answers = new Set();
    fc.assert(
      fc.property(cases, ([eigenvalues, filler]) => {
        const starts = eigenvalues.map((_, k) => eigenvalues.slice(0, k).reduce((n, [, im]) => n + (im ? 2 : 1), 0));
        const size = starts.at(-1) + (eigenvalues.at(-1)[1] ? 2 : 1);
        const triangle = (keep) =>
          filler.slice(0, size).map((row, i) => row.slice(0, size).map((x, j) => keep(x, i, j)));
        const blocks = triangle((x, i, j) => (j > i ? x : 0));
        for (const [k, [re, im]] of eigenvalues.entries()) {
          const i = starts[k];
          blocks[i][i] = re;
          if (im) [blocks[i][i + 1], blocks[i + 1][i], blocks[i + 1][i + 1]] = [im, -im, re];
        }
        const define = { M: text(blocks), S: text(triangle((x, i, j) => (j < i ? x : Number(i === j)))) };
        const isStable = eigenvalues.every(([re, im]) => re * re + im * im < 100);
        answers.add(isStable);
        const { claim } = elaborated("stable(S*M*inverse(S)/10)", { define }).general;
        expect(claim.parts.every(({ lhs }) => rationalValue(lhs).sign > 0)).toBe(isStable);
      }),
      { seed: 1, numRuns: 40 },
    );
    expect(answers.size).toBe(2);
  });
});
