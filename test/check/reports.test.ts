import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { judged } from "./steps.js";

describe("witnesses", () => {
  it("are the simplest points", () => {
    expect(judged("sqrt(x^2) = x").witness).toEqual({ at: { x: "-1" }, lhs: "1", rhs: "-1", certified: true });
    expect(judged("k > 0; t > 0 |- k*t^2 = k*t").witness).toMatchObject({ at: { k: "1", t: "2" }, lhs: "4", rhs: "2" });
  });

  it("show the zero divisor, the lost root and the spurious root", () => {
    expect(judged("a*x = a*y |- x = y").witness?.at.a).toBe("0");
    expect(judged("x^2 = 3*x |- x = 3").witness?.at).toEqual({ x: "0" });
    expect(judged("x^2 = x + 2 |- sqrt(x + 2) = x").witness?.at).toEqual({ x: "-1" });
  });

  it("give a root that has no closed form as an enclosure, with its digits", () => {
    const { at, decimals } = judged("cos(x) = x |- x = 3/4").witness ?? {};
    expect(at?.x).toMatch(/^root\(/);
    const x = new (Decimal.clone({ precision: 40 }))(decimals?.x ?? 0);
    expect(x.cos().minus(x).abs().toNumber()).toBeLessThan(1e-28);
  });

  it("print enough digits to tell the sides apart", () => {
    const { lhs, rhs } = judged("sqrt(2) = sqrt(2 + 10^(-60))").witness ?? {};
    const Precise = Decimal.clone({ precision: 100 });
    expect(
      new Precise(rhs ?? 0)
        .minus(lhs ?? 0)
        .times("1e60")
        .toNumber(),
    ).toBeCloseTo(1 / (2 * Math.SQRT2), 3);
  });

  it("name the link of a chain that fails", () => {
    expect(judged("(x + 1)^2 = x^2 + 2*x + 1 = x^2 + 1").witness?.relation).toBe("x^2 + 2*x + 1 = x^2 + 1");
  });

  it("hold a concrete function in place of an arbitrary one", () => {
    const { functions } = judged("fun f |- f(2*x) = 2*f(x)").witness ?? {};
    expect(Object.keys(functions ?? {})).toEqual(["f(x)"]);
  });

  it("show the first coefficient at which two series differ", () => {
    expect(judged("cos(h) = 1 - h^2 + O(h^4)").witness).toMatchObject({ lhs: "-1/2", rhs: "-1" });
  });
});

describe("conditions", () => {
  it.each([
    ["x/x = 1", ["x != 0"]],
    ["log(x*y) = log(x) + log(y)", ["x*y > 0", "x > 0"]],
    ["x > 0 |- x/x = 1", []],
    ["gamma(x + 1) = x*gamma(x)", expect.arrayContaining(["x is neither 0 nor a negative integer"])],
    ["integrate(x^a, x, 0, 1) = 1/(a + 1)", expect.arrayContaining(["integrate(x^a, x, 0, 1) converges"])],
  ])("of %s", (text, conditions) => {
    expect(judged(text)).toMatchObject({ verdict: "proved", conditions });
  });
});

describe("other verdicts", () => {
  it("counts the points and digits of a supported step", () => {
    const { verdict, support } = judged("x > 1 |- zeta(x) > 1/(x - 1)");
    expect(verdict).toBe("supported");
    expect(support?.points).toBeGreaterThan(20);
    expect(support?.digits).toBe(30);
  });

  it("does not refute a sum by an estimate that stops before a late term", () => {
    // The sum is pi^2/6 + 1.
    expect(judged("sum(indicator(k = 100000) + 1/k^2, k, 1, inf) > 2", { effort: "quick" }).verdict).toBe("undecided");
  });

  it("does not prove a sum of derivatives that fails at a kink alone", () => {
    const claim = "int n; n >= 1 |- sum(diff((x - k)*abs(x - k), x), k, 1, n) > 0";
    expect(judged(claim, { effort: "quick" }).verdict).not.toBe("proved");
  });

  it("says that contradictory premises are so", () => {
    expect(judged("x + y = 1; x + y = 2 |- x = y").reason).toMatch(/contradict/);
  });

  it("lists nerdamer only where it checked the identity", () => {
    expect(judged("2*x + y = 1 |- y = 1 - 2*x").engines).toEqual(["kernel", "nerdamer", "numeric"]);
    expect(judged("exp(x) > 0").engines).toEqual(["kernel", "numeric"]);
  });

  it("gives up at the time limit", () => {
    const late = judged("integrate(1/(2 + cos(x)), x, 0, 2*pi) = 2*pi/sqrt(3)", { timeoutSeconds: 1e-6 });
    expect(late).toMatchObject({ verdict: "undecided", reason: expect.stringMatching(/time limit/) });
  });
});
