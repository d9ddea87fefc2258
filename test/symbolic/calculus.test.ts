import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { attempt } from "../../src/base/budget.js";
import { sequentsOf } from "../../src/check/prepare.js";
import { reviewOf } from "../../src/check/review.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { printExpr } from "../../src/expr/plain/print.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { type Bind, call } from "../../src/expr/tree.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { explanationText } from "../../src/report/explanation.js";
import { rangeOf, type Span, within } from "../../src/symbolic/calculus/inner.js";
import { checkIntegral } from "../../src/symbolic/calculus/integral.js";
import { opinionOfDerivative } from "../../src/symbolic/calculus/review/opinions.js";
import { checkProduct, checkSum } from "../../src/symbolic/calculus/sum.js";
import { EVERYWHERE } from "../../src/symbolic/field/context.js";
import { Stuck, unlessStuck } from "../../src/symbolic/field/stuck.js";
import { expandWithNerdamer } from "../../src/symbolic/nerdamer.js";
import { openField } from "../../src/symbolic/normal-form.js";
import { prove } from "../../src/symbolic/prove/prover.js";
import { judged, OPTIONS, problemFrom } from "../check/steps.js";

/** One a line. They are model-labelled, from the mathematics and not from the checker. */
const cases = (name: string) =>
  readFileSync(new URL(`calculus-cases/${name}.txt`, import.meta.url), "utf8")
    .trim()
    .split("\n");

const SEARCH = { looksFalse: () => false, maySearchWidely: () => false };

describe("the prover alone", () => {
  it.each(cases("proved"))("proves %s", (text) => {
    const [{ context, goal }] = sequentsOf(elaborate(problemFrom(text)).general).sequents;
    expect(attempt(1_000_000, () => prove(context, goal, SEARCH))?.field.isEmpty).toBe(false);
  });

  // There is no allowance of work, so it is a rule that refuses.
  it.each(cases("missing"))("gives no value to %s", (text) => {
    expect(() => openField(EVERYWHERE).of(readExpr(text))).toThrow(Stuck);
  });
});

/** A certificate with its formulas as text. Those of its fields that hold names are listed here. */
function read(value: unknown, field = ""): unknown {
  if (["kind", "key", "derivatives"].includes(field)) return value;
  if (typeof value === "string") return readExpr(value);
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => read(item));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, read(item, name)]));
}

/** The value that a checker draws from the certificate, or undefined if it refuses. */
function accepted(text: string, written: object): string | undefined {
  const { op, body, variable, args } = readExpr(text) as Bind;
  const span: Span = { body, t: variable, lo: args[0], hi: args[1], trusted: false };
  const [field, certificate] = [openField(EVERYWHERE), read({ depth: 0, ...written })];
  const found = unlessStuck(() => {
    if (op === "integrate") return checkIntegral(field, span, certificate);
    if (op === "product") return checkProduct(field, span, certificate);
    return within(field, rangeOf(span, "integers"), (inner) =>
      checkSum(field, { inner, form: inner.of(body), span }, certificate),
    );
  });
  return found && (typeof found.value === "number" ? "inf" : printExpr(field.exprOf(field.of(found.value))));
}

describe("a faulty search", () => {
  const reduction = (rest: object) => ({ kind: "reduction", ...rest });
  const gamma = (letters: object, rest = {}) =>
    reduction({ citations: [{ key: "gamma", letters, weight: "1", ...rest }] });
  const beta = (power: string) =>
    reduction({ citations: [{ key: "beta", letters: { s: "2", b: "1" }, weight: "1", power }] });
  const zeta = (s: string, start: string, weight = "1") => ({
    kind: "table",
    citations: [{ key: "zeta", letters: { s }, weight, start }],
  });
  const series = (key: string, letters: object, term: string, rest = {}) => ({
    kind: "hypergeometric",
    key,
    letters,
    term,
    skipped: 0,
    weights: ["1"],
    ...rest,
  });
  const product = (scale: string, remainder: string) => ({ scale, exponent: "0", remainder });

  it.each([
    ["integrate(2*t, t, 0, 3)", reduction({ primitive: "t^2" }), "9"],
    ["integrate(t^2*exp(-t), t, 0, inf)", gamma({ s: "3", a: "1" }), "2"],
    ["integrate(2*t^3, t, 0, 1)", beta("2"), "1/2"],
    ["integrate(t, t, 0, 2)", { kind: "cut", point: "1" }, "2"],
    ["integrate(t, t, 0, 4)", { kind: "substitution", position: "t^2", lo: "-2", hi: "0" }, "8"],
    ["integrate(t^3, t, -1, 1)", { kind: "symmetry", mirror: "0", mean: "0" }, "0"],
    ["sum(1/(t*(t + 1)), t, 1, inf)", { kind: "telescoping", primitive: "-1/t" }, "1"],
    ["sum(1/(t + 1)^3, t, 0, inf)", zeta("3", "1"), "zeta(3)"],
    ["sum(t/2^t, t, 0, inf)", series("binomial", { a: "1", z: "1/2" }, "1/2^t", { weights: ["0", "1"] }), "2"],
    ["product((t + 1)/t, t, 1, 500)", product("1", "1/t"), "501"],
  ])("is not needed to evaluate %s", (text, certificate, value) => expect(accepted(text, certificate)).toBe(value));

  it.each([
    ["a wrong derivative", "integrate(2*t, t, 0, 3)", reduction({ primitive: "t^3" })],
    ["a pole", "integrate(1/t^2, t, -1, 1)", reduction({ primitive: "-1/t" })],
    ["a jump", "integrate(1/(1 + t^2), t, -1, 1)", reduction({ primitive: "-atan(1/t)" })],
    ["a step", "integrate(1, t, 0, 1)", reduction({ primitive: "t + floor(t)" })],
    ["a rest that diverges", "integrate(0, t, 0, 1)", reduction({ primitive: "log(t)", rest: "-1/t" })],
    ["another integrand", "integrate(t^2*exp(-t), t, 0, inf)", gamma({ s: "2", a: "1" })],
    ["another range", "integrate(t^2*exp(-t), t, 1, inf)", gamma({ s: "3", a: "1" })],
    ["a condition", "integrate(exp(t), t, 0, inf)", gamma({ s: "1", a: "-1" })],
    ["a letter that varies", "integrate(exp(-t^2), t, 0, inf)", gamma({ s: "1", a: "t" })],
    ["a weight that varies", "integrate(t*exp(-t), t, 0, inf)", gamma({ s: "1", a: "1" }, { weight: "t" })],
    ["a letter not listed", "integrate(-t*exp(-t), t, 0, inf)", gamma({ s: "1", a: "1" }, { derivatives: ["a"] })],
    ["a negative power", "integrate(1/t^3, t, 0, 1)", beta("-1")],
    ["a cut outside", "integrate(t, t, 0, 2)", { kind: "cut", point: "3" }],
    ["a turn", "integrate(t, t, 1, 4)", { kind: "substitution", position: "t^2", lo: "-1", hi: "2" }],
    ["other ends", "integrate(t, t, 0, 4)", { kind: "substitution", position: "t^2", lo: "0", hi: "1" }],
    ["an empty range", "integrate(t, t, 0, 4)", { kind: "substitution", position: "4 - t", lo: "4", hi: "0" }],
    ["another centre", "integrate(t^3, t, -1, 2)", { kind: "symmetry", mirror: "0", mean: "0" }],
    ["another mean", "integrate(t^2, t, -1, 1)", { kind: "symmetry", mirror: "0", mean: "0" }],
    ["a principal value", "integrate(t, t, -inf, inf)", { kind: "symmetry", mirror: "0", mean: "0" }],
    ["other differences", "sum(1/t^2, t, 1, inf)", { kind: "telescoping", primitive: "-1/t" }],
    ["no limit", "sum((-1)^t, t, 0, inf)", { kind: "telescoping", primitive: "-(-1)^t/2" }],
    ["a start between terms", "sum(1/(t + 3/2)^3, t, 0, inf)", zeta("3", "3/2")],
    ["an end", "sum(1/t^3, t, 1, 1000)", zeta("3", "1")],
    ["a divergence", "sum(1/sqrt(t), t, 1, inf)", zeta("1/2", "1")],
    ["another ratio", "sum(1/3^t, t, 0, inf)", series("binomial", { a: "1", z: "1/2" }, "1/3^t")],
    ["a radius", "sum(2^t, t, 0, inf)", series("binomial", { a: "1", z: "2" }, "2^t")],
    ["an early end", "sum(1/2^t, t, 0, 1000)", series("binomial", { a: "1", z: "1/2" }, "1/2^t")],
    ["Abel's sum", "sum((-1)^t, t, 0, inf)", series("gauss", { a: "1", b: "1", c: "1", z: "-1" }, "(-1)^t")],
    ["other factors", "product((t + 2)/t, t, 1, 500)", product("1", "1/t")],
    ["a remainder 0", "product(t, t, 1, 500)", product("1", "0")],
    ["a growing scale", "product(2, t, 1, inf)", product("2", "1")],
  ])("gets no value past the checker by %s", (_, text, certificate) => {
    expect(accepted(text, certificate)).toBeUndefined();
  });

  it("is called only for the lists of its methods", () => {
    const folder = new URL("../../src/symbolic/calculus/", import.meta.url);
    const imported = readdirSync(folder)
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) => [...readFileSync(new URL(name, folder), "utf8").matchAll(/\{([^}]*)\} from "\.\/search/g)])
      .flatMap(([, names]) => names.split(",").map((name) => name.trim()));
    expect(imported.length).toBeGreaterThan(0);
    expect(imported.filter((name) => !name.endsWith("Methods"))).toEqual([]);
  });
});

describe("nerdamer", () => {
  it.each([
    "diff(x^a*atan(x^2), x) = a*x^(a - 1)*atan(x^2) + 2*x^(a + 1)/(1 + x^4)",
    "fun g |- diff(g(x^2), x, 2) = 2*g'(x^2) + 4*x^2*g''(x^2)",
    "integrate(x*atan(x), x, 0, 1) = pi/4 - 1/2",
    "integrate(log(x), x) = x*log(x) - x",
    "int n; n >= 1 |- sum(k*2^k, k, 1, n) = (n - 1)*2^(n + 1) + 2",
    "int n; n >= 1 |- product(1 + 1/k, k, 1, n) = n + 1",
  ])("is listed for %s", (text) => expect(judged(text).engines).toEqual(["kernel", "nerdamer", "numeric"]));

  it.each([
    ["diff(gamma(x), x) = gamma(x)*digamma(x)", "the derivative of gamma(x) in x"],
    ["integrate(x^2*exp(-x^3), x, 0, inf) = 1/3", "the gamma integral"],
    ["integrate(1/x^2, x, 1, inf) = 1", "a limit by series"],
    ["limit(sin(x)/x, x, 0) = 1", "a limit by series"],
    ["exp(h) = 1 + h + O(h^2)", "O(...)"],
  ])("is not listed for %s", (text, unseen) => {
    const statement = elaborate(problemFrom(text)).general;
    const proofs = sequentsOf(statement).sequents.map(({ context, goal }) => prove(context, goal, SEARCH));
    const { opinion, proof } = reviewOf(proofs, { ...OPTIONS, explain: true }, expandWithNerdamer, statement);
    expect(opinion).toBe("none");
    expect(proof?.unconfirmed?.join("\n")).toContain(unseen);
  });

  it("disagrees with a fault in the table of derivatives", () => {
    const opinion = () => opinionOfDerivative(readExpr("x*atan(x^2)"), "x", 1, expandWithNerdamer);
    expect(opinion()).toBe("agrees");
    const faulty = vi.spyOn(FUNCTIONS.get("atan"), "derivative").mockImplementation(([u]) => call("cos", u));
    expect(opinion()).toBe("disagrees");
    faulty.mockRestore();
  });

  it("has its part set out in an explanation, beside the certificates", () => {
    const claim = "integrate(1/x^2, x, 1, inf) = 1";
    const { proof, ...judgement } = judged(claim, { explain: true });
    const step = { id: "1", line: 1, claim, restsOn: [], ...judgement };
    const text = explanationText({ format: 1, path: "a.yaml", step, premises: [], proof });
    expect(text).toMatch(/Integrals, sums and limits:\n.*= 1\n +by an antiderivative.*\n +F = -1\/t\n/);
    expect(text).toMatch(/nerdamer confirmed:\n +by differentiating, the antiderivative.*\n +1 polynomial identity/);
    expect(text).toMatch(/nerdamer did not see:\n +a limit by series/);
  });
});
