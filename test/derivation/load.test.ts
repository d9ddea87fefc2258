import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { dependencyOrder } from "../../src/base/graph.js";
import { decodeText } from "../../src/base/text-file.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";
import { jsonSchema } from "../../src/derivation/schema.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import { inputOfText } from "../../src/run/inputs.js";

const FILE = String.raw`title: Équilibre
assume: [k > 0, beta(a, b) > 0]
integers: n
functions: [g]
random: {X: Gamma(k, theta), eps: {mean: 1, variance: v}}
define:
  G: gamma(k)
  F(x, y): G*x*y
  A: [[a, b], [c, min(a, b)]]
  unused: 7
steps:
  - id: 4.10
    given: F(a, b) = 1
  - id: "5"
    claim: $\frac{θ}{2} = g'(n)$
    from: [4.10]
    assume: [n > 1]
values:
  - {id: v, expr: max(k, r), at: {k: [1, 2], r: 3/2}}
`;

describe("the loader", () => {
  const { steps, values } = loadDerivation(FILE);

  it("keeps ids as text and locates the steps", () => {
    expect(steps.map(({ id, line, column, role }) => [id, line, column, role])).toEqual([
      ["4.10", 12, 5, "given"],
      ["5", 14, 5, "claim"],
    ]);
  });

  it("rejoins what YAML splits at a comma between round brackets", () => {
    expect(steps[0].assumptions).toEqual([readFormula("k > 0"), readFormula("beta(a, b) > 0")]);
    expect(steps[0].scope.random.get("X")).toMatchObject({
      name: "Gamma",
      parameters: [{ name: "k" }, { name: "theta" }],
    });
    expect(steps[0].scope.definitions.get("A")?.body).toBe(readExpr("[[a, b], [c, min(a, b)]]"));
    expect(values[0].expr.text).toBe("max(k, r)");
    expect([...values[0].at].map(([name, points]) => [name, points.length])).toEqual([
      ["k", 2],
      ["r", 1],
    ]);
  });

  it("gives a step its own assumptions, its premises and the definitions that it reaches", () => {
    const problem = problemOf(steps[1], indexSteps(loadDerivation(FILE)));
    expect(problem.assumptions).toHaveLength(3);
    expect(problem.premises).toEqual([steps[0].formula.tree]);
    expect([...problem.scope.definitions.keys()].sort()).toEqual(["F", "G"]);
  });

  it.each([
    ["assume: [0 < e < 1]", "sym"],
    ["symbols: [e]", "sym"],
    ["define: {e: 1}", "sym"],
    ["assume: [x > e]", "call"],
  ])("with %s, e is a %s", (declaration, kind) => {
    const [step] = loadDerivation(`${declaration}\nsteps: [{claim: e = 1}]`).steps;
    expect(step.formula.tree).toMatchObject({ lhs: { kind } });
  });

  it("lets a step redefine a name", () => {
    const file = loadDerivation("define: {a: 1}\nsteps: [{claim: a = 1}, {claim: a = 2, define: {a: 2}}]");
    expect(file.steps.map(({ scope }) => scope.definitions.get("a")?.body)).toEqual([readExpr("1"), readExpr("2")]);
  });

  it("takes the names of Object's members for symbols", () => {
    const [step] = loadDerivation(
      "define: {__proto__: 2}\nsteps: [{id: constructor, claim: toString = __proto__}]",
    ).steps;
    expect(step.scope.definitions.get("__proto__")?.body).toBe(readExpr("2"));
  });

  it("follows a chain that is longer than the call stack", () => {
    const { order } = dependencyOrder([0], (step) => (step < 49_999 ? [step + 1] : []));
    expect([order.length, order[0], order.at(-1)]).toEqual([50_000, 49_999, 0]);
  });
});

const step = (line: string) => `steps:\n  - id: a\n    ${line}\n`;
const bomb = [..."bcdefgh"].map((name, i) => `${name}: &${name} [${`*${"abcdefg"[i]}, `.repeat(9)}]`).join("\n");

describe("bad input", () => {
  it.each([
    ["", 1, 1, "empty"],
    ["title: t\n", 1, 1, '"steps" or "values"'],
    ["stpes: []", 1, 1, 'did you mean "steps"'],
    [step("cliam: x = 1"), 3, 5, 'did you mean "claim"'],
    [step("note: n"), 2, 5, 'needs a "claim"'],
    [step("claim: x = gama(y)"), 3, 16, 'did you mean "gamma"'],
    [step('claim: "x = (y"'), 3, 17, "no closing"],
    [step("claim: >\n      x = 1 +\n      2 * * y"), 5, 11, "missing before"],
    [step("claim: $x = \\frac{1}{2$"), 3, undefined, ""],
    [step("claim: x = 1\n    claim: x = 2"), 4, 5, "repeated"],
    [step("claim: x = 1\n    expect: wrong"), 4, 13, "proved or"],
    [step("claim: x = 1\n  - {id: a, claim: x = 2}"), 4, 10, "first used on line 2"],
    [step("claim: x = 1\n    from: [b]"), 4, 12, "no step has that id"],
    [step("claim: x = 1\n    from: [b]\n  - {id: b, claim: x = 2, from: a}"), 4, 12, "a -> b -> a"],
    [`define:\n  a: F(1)\n  F(x): x + a\n${step("claim: a = 1")}`, 2, 3, "a -> F -> a"],
    [`define: {F(x): x}\n${step("claim: F(1, 2) = 1")}`, 4, 12, "takes 1 argument"],
    [`define: {θ: 1, theta: 2}\n${step("claim: a = 1")}`, 1, 16, "twice"],
    [`random: {X: "Gauss(0, 1)"}\n${step("claim: a = 1")}`, 1, 13, "Normal(mean, variance)"],
    [`random: {X: {values: [1, 2], probabilities: [1]}}\n${step("claim: a = 1")}`, 1, 13, "2 values and 1"],
    [step("claim: [a + b]*c = d"), 3, undefined, "claim: '[a + b]*c = d'"],
    [step("claim: |x| = x"), 3, undefined, "claim: '|x| = x'"],
    [`title: Notes: part 1\n${step("claim: a = 1")}`, 1, undefined, "title: 'Notes: part 1'"],
    [`assume: [E[X] > 0]\n${step("claim: a = 1")}`, 1, undefined, "single quotes"],
    [step('claim: "$\\frac12 = \\theta$"'), 3, 14, "backslash"],
    [step('claim: "$\\gamma = 1$"'), 3, 14, "backslash"],
    ["steps:\n\t- claim: x = 1\n", 2, 1, "tabs"],
    [`${step("claim: x = 1")}---\n${step("claim: x = 1")}`, 4, 1, "one derivation"],
    [`steps: ${"[".repeat(100_000)}`, 1, undefined, "nested"],
    [`a: &a [x]\n${bomb}`, undefined, undefined, "aliases"],
    [`steps:\n${"- a\n".repeat(210_000)}`, 200_001, undefined, "tokens"],
    // 25,000 assumptions, copied for each step, pass 50,000,000 at the step after the 2,000th.
    [
      `assume: [${"a>0,".repeat(25_000)}]\nsteps:\n${"- {claim: a=1, assume: b>0}\n".repeat(2001)}`,
      2003,
      3,
      "counted again",
    ],
    ["steps: &s [*s]", 1, 12, "anchor"],
    ["#".repeat(5 * 2 ** 20), undefined, undefined, "4 MiB"],
  ])("is located and explained: case %#", (text, line, column, cause) => {
    expect(inputOfText("a.yaml", () => text).error).toMatchObject({
      message: expect.stringContaining(cause),
      ...(line && { line }),
      ...(column && { column }),
    });
  });
});

describe("files as people save them", () => {
  const text = "title: Équilibre – k × 2²\nsteps: []\n";
  it.each([
    ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16 LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["Windows-1252", Buffer.from(text.replace("–", "\x96"), "latin1")],
  ])("%s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it("keeps UTF-8 that has a stray byte", () => {
    expect(decodeText(Buffer.concat([Buffer.from(text), Buffer.from([0xe9])]))).toBe(`${text}\ufffd`);
  });

  it("does not guess another code page", () => {
    expect(() => decodeText(Buffer.from("a\n\xcf\xf0\xe8\xe2\xe5\xf2", "latin1"))).toThrow("line 2");
  });

  it("takes no-break spaces for spaces", () => {
    expect(loadDerivation(step("claim: x = 1").replaceAll(" ", "\u00a0")).steps[0].formula.text).toBe("x = 1");
  });

  it("refuses a binary file", () =>
    expect(() => decodeText(Buffer.from([0x50, 0x4b, 0, 0]))).toThrow("not a text file"));
});

describe("the JSON Schema", () => {
  const validate = new Ajv({ strict: false }).compile(jsonSchema());
  const file = { define: { "F(x)": "x" }, random: { X: { mean: 1 } }, steps: [{ id: 1, claim: "a = b", from: [] }] };

  it("accepts what the loader accepts", () => {
    expect(loadDerivation(JSON.stringify(file)).steps).toHaveLength(1);
    expect(validate(file)).toBe(true);
  });

  it.each(["title: t", "steps: [{cliam: a = b}]", "steps: [{claim: a = b, given: a = b}]", "values: [{id: v}]"])(
    "rejects %s, as the loader does",
    (text) => {
      expect(() => loadDerivation(text)).toThrow();
      expect(validate(parse(text))).toBe(false);
    },
  );
});
