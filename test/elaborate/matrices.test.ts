import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { Unsupported } from "../../src/elaborate/problem.js";
import { elaborated, verdictAt } from "./problems.js";

const define = {
  M: "[[1, 2], [3, 4]]",
  v: "[5, 6]",
  F: "[x^2*y, x + y, y]",
  "J(x, y)": "jacobian([x*y, x - y], [x, y])",
};

describe("matrices", () => {
  it.each([
    "M*v = [17, 39]",
    "transpose(v)*M*v = 319",
    "v*transpose(v) = [[25, 30], [30, 36]]",
    "M^(-1) = [[-2, 1], [3/2, -1/2]]",
    "M/M = M^0 = identity(2)",
    "M - M = 0",
    "M != transpose(M)",
    "vec(M) = [1, 3, 2, 4]",
    "kron(v, [1, 2]) = [5, 10, 6, 12]",
    "diag(v) = [[5, 0], [0, 6]]",
    "dot(v, v) = 61",
    "sum(sum(entry(M, i, j)*entry(v, i), i, 1, 2), j, 1, 2) = 57",
    "product(M + j*identity(2), j, 0, 1) = [[8, 12], [18, 26]]",
    "integrate(t*v, t, 0, 2) = [10, 12]",
    "jacobian(F, [x, y], [2, 3]) = [[12, 4], [1, 1], [0, 1]]",
    "jacobian(F, [x, y], v) = [[60, 25], [1, 1], [0, 1]]",
    "J(2, 3) = [[3, 2], [1, -1]]",
    "gradient(x^2*y, [x, y], [2, 3]) = [12, 4]",
    "hessian(x^2*y, [x, y], M*v) = [[78, 34], [34, 0]]",
  ])("%s", (claim) => {
    expect(verdictAt(claim, { define })).toBe(true);
  });

  it("takes a derivative at a point that names the variables", () => {
    expect(verdictAt("gradient(x^2*y, [x, y], [y, x]) = [12, 9]", {}, { x: 2, y: 3 })).toBe(true);
  });

  it("fails a matrix equation for one wrong entry", () => {
    expect(verdictAt("M*v = [17, 40]", { define })).toBe(false);
  });

  it.each(["trace([[1, 1/x], [0, 1]]) = 3", "0*inverse([[x, 0], [0, 1]]) = identity(2)", "entry([log(x), 2], 2) = 3"])(
    "keeps the domain of %s",
    (claim) => {
      expect([0, 1].map((x) => verdictAt(claim, {}, { x }))).toEqual(["excluded", false]);
    },
  );

  it("does not call a matrix stable on the unit circle", () => {
    const rotation = "stable(r*[[3/5, -4/5], [4/5, 3/5]])";
    expect([0.99, 1, -1.01].map((r) => verdictAt(rotation, {}, { r }))).toEqual([true, false, false]);
  });

  it.each([
    ["v*v = 1", /cannot multiply a vector of length 2 by a vector of length 2.*dot/],
    ["M + 1 = M", /cannot add a 2 by 2 matrix and a scalar.*identity\(2\)/],
    ["M = v", /cannot compare a 2 by 2 matrix and a vector of length 2/],
    ["det(F) = 1", /det needs a square matrix, not a vector of length 3/],
    ["[[1, 2], [3]] = M", /row 1 has 2, row 2 has 1/],
    ["entry(M, 0, 1) = 1", /has no entry 0, 1/],
    ["exp(M) = M", /exp takes scalars/],
    ["M > 0", /compares scalars/],
    ["jacobian(F, [x, x]) = 0", /different variables/],
    ["jacobian(F, [x, y], [1, 2, 3]) = 0", /2 variables, but its point has 3/],
  ])("refuses %s", (claim, message) => {
    expect(() => elaborated(claim, { define })).toThrow(InputError);
    expect(() => elaborated(claim, { define })).toThrow(message);
  });

  it("cannot take a symbolic power", () => {
    expect(() => elaborated("M^n = M", { define })).toThrow(Unsupported);
  });
});
