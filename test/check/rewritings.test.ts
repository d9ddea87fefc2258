import { describe, expect, it } from "vitest";
import { proofsOf } from "../../properties/soundness/trial.js";
import { judged, problemFrom } from "./steps.js";

/** The labels are model-labelled, from the mathematics and not from the checker. */
const lines = (text: string) => text.trim().split(/\s*\n\s*/);

const TRUE = lines(`
  fun f; f(t) > 1 |- integrate(f'(t)*f(t), t, 0, 1) = (f(1)^2 - f(0)^2)/2
  fun f g; f(x, y) > g(y) |- integrate(diff(f(x, y), y), y, 0, 1) = f(x, 1) - f(x, 0)
  subs(r*x*(1 - x), x, 1/2 + O(h)) = r/4 + O(h^2)
  int n; n >= 1 |- sum(k*O(h), k, 1, n) = O(h)
  limit((a*h + O(h^2))/h, h, 0) = a
  cos(h) = 1/(1 + O(h^2))
  -h^2 = O(h)*O(h)
  h > 0 |- h^5 = exp(O(log(h)))
  (a + h)^2 = (a + O(h))^2
  fun f |- f(x + h) = f(x + O(h))
  exp(-1/h^2) = O(h^5)
  h*floor(1/h) = 1 + O(h)
  h*exp(sin(1/h)) = O(h)
  h > 0 |- log(h^2) = log(h + O(h))
  y = 1 + h*y + O(h^2) |- y = 1 + h + O(h^2)
  h^2*cos(1/h^2) + h*sin(3/h) = O(h)
  exp(y) = 1 + h + O(h^2) |- y = h + O(h^2)
  y + z = O(h); y - z = O(h) |- y = O(h)
  a*abs(h) + b*h = O(h^2) |- a = 0
  diff(abs(x)^3, x, 2) = 6*abs(x)
  diff(diff(x*abs(x)*y, x), y) = 2*abs(x)
  0 <= x; x <= 1 |- diff(x*sqrt(x), x) <= 3/2
  int n; n >= 1; x > 0 |- diff(product(x + k, k, 1, n), x) = product(x + k, k, 1, n)*sum(1/(x + k), k, 1, n)
  X ~ Gamma(k, 1) |- E(-1/X) < inf
  integrate(2*sin(x)*cos(x), x) = sin(x)^2 = 1 - cos(x)^2
  integrate(exp(x)*sin(x), x) = exp(x)*(sin(x) - cos(x)) - integrate(exp(x)*sin(x), x)
  integrate(abs(x), x) = x^2*sign(x)/2
  x > 0 |- exp(integrate(1/x, x)) = x
  sum(1/a, k, 1, 0) + a^2 > 0
`);

const FALSE = lines(`
  exp(O(h)) - exp(O(h)) = O(h^2)
  det([[O(h), O(h)], [O(h), O(h)]]) = O(h^3)
  limit((a*h + O(h))/h, h, 0) = a
  -h^2 = O(h)^2
  0 = 1/O(h^0)
  h = a*O(h)
  h > 0 |- h = 1/(h^2 + O(h))
  limit(x^a*exp(-b*x), x, inf) = 0
  h*sin(1/h) = O(h^2)
  floor(sin(1/h)/2 + 1/2) = O(h)
  y*h = O(h^2) |- y = O(h^2)
  det(hessian(abs(x)^3 + y^2, [x, y])) > 0
  diff(integrate(0^(t^2), t, 0, x), x) = 0^(x^2)
  x > 0 |- diff(abs(a*x), x) + 0^(a^2) = abs(a)
  x^2*(x - 1) >= 0 |- diff(x*abs(x), x) >= 2
  int n; n >= 1; x >= 0 |- diff(product(x, k, 1, n), x) > 0
  limit(a*x, x, inf) < inf |- a = 0
  X ~ Pareto(1, a); E(c*X) < inf; c != 0 |- a > 1
  sin(x)^2 = integrate(2*sin(x)*cos(x), x) = -cos(x)^2
  a*integrate(sin(a*x), x) = -cos(a*x)
  integrate(floor(x), x) = x*floor(x)
`);

it.each(TRUE)("proves %s", (text) => expect(judged(text).verdict).toBe("proved"));

it.each(FALSE)("refutes %s, of which no rewriting has a proof", (text) => {
  expect(judged(text).verdict).toBe("refuted");
  expect(proofsOf(problemFrom(text))).toBeUndefined();
});

describe("where a step has two readings", () => {
  it("says so when it takes the symbols of a premise for constants", () => {
    expect(judged("a + b*h = 1 + 2*h + O(h^2) |- b = 2")).toMatchObject({
      verdict: "proved",
      conditions: ["a, b do not depend on h"],
    });
  });

  it.each([
    ["O(h) - O(h) = 0", "swap the sides"],
    ["diff(O(h^2), h) = O(h)", "says nothing of its derivative"],
    ["X ~ Normal(0, 1) |- E(X*O(h)) = O(h^2)", "may be random"],
    ["sin(y) = O(h) |- y = O(h)", "solve it for one"],
    ["y = 1 + O(h) |- y > 0", "perhaps not as h tends to 0"],
  ])("leaves %s undecided", (text, advice) => {
    expect(judged(text)).toMatchObject({ verdict: "undecided", reason: expect.stringContaining(advice) });
  });
});

it("refutes nothing by an empty sum whose terms would all be undefined", () => {
  expect(judged("int n; n >= 0 |- sum(1/(n*k^2 + n), k, 1, n) > 0").verdict).toBe("supported");
});

describe("an extrapolation", () => {
  it("refutes nothing", () => {
    // The sum is below 4 for as long as anyone can add, and tends to infinity.
    const text = "limit(min(1, max(0, sum(abs(sin(k))/(k*log(k + 1)), k, 1, n) - 40)), n, inf) = 1";
    expect(judged(text)).toMatchObject({ verdict: "undecided", reason: expect.stringContaining("extrapolated") });
  });

  it("does not show that a sum exists", () => {
    expect(judged("sum(1/3^k + abs(cos(k))/(10^90*k), k, 1, inf) > 0")).toMatchObject({
      verdict: "supported",
      reason: expect.stringContaining("only an estimate"),
    });
  });

  it("gives way to a rough enclosure, which can refute", () => {
    expect(judged("sum(abs(sin(k))/k^3, k, 1, inf) = 2").witness).toMatchObject({ certified: true });
  });
});
