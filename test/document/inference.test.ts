import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { judge } from "../../src/check/judge.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";
import { audit, OPTIONS, verdictsOf } from "./audit.js";

const tex = String.raw;

/** Its algebra was checked by substituting numbers. */
const PROJECTILE = tex`Let $v > 0$ and $g > 0$. The height is given by the model
\begin{equation}\label{height} y = vt - \frac{g t^2}{2}. \end{equation}
Let $T = 2v/g$. Substituting in \eqref{height} gives
\begin{align}
  y &= \frac{g T t}{2} - \frac{g t^2}{2} \label{timed} \\
    &= \frac{g}{2} t (T - t) \\
    &= \frac{g}{2} \left( \frac{T^2}{4} - \left(t - \frac{T}{2}\right)^2 \right).
\end{align}
Rearranging, we get
\[ \left(t - \frac{T}{2}\right)^2 = \frac{T^2}{4} - \frac{2y}{g}, \]
and therefore
\[ t = \frac{T}{2} \pm \sqrt{\frac{T^2}{4} - \frac{2y}{g}}. \]`;

describe("inference", () => {
  it("finds what each step follows from, and lists what it took from the prose", () => {
    const { steps, taken } = audit(PROJECTILE);
    expect(steps.map((step) => step.verdict)).toEqual(["assumed", "proved", "proved", "proved", "proved", "proved"]);
    expect(steps[1]).toMatchObject({ id: "timed", line: 5, from: ["height"], claim: "y = g*T*t/2 - g*t^2/2" });
    expect(taken).toEqual([
      { line: 1, kind: "assumption", text: "v > 0" },
      { line: 1, kind: "assumption", text: "g > 0" },
      { line: 2, kind: "definition", text: "y = v*t - g*t^2/2" },
      { line: 3, kind: "definition", text: "T = 2*v/g" },
    ]);
  });

  it.each([
    ["a sign", 5, "{2} - \\frac{g t^2}{2} \\label", "{2} + \\frac{g t^2}{2} \\label"],
    ["a sign", 6, "(T - t)", "(T + t)"],
    ["an exponent", 7, "\\left( \\frac{T^2}{4}", "\\left( \\frac{T^3}{4}"],
    ["a coefficient", 10, "\\frac{2y}{g}, ", "\\frac{3y}{g}, "],
    ["a coefficient", 12, "\\sqrt{\\frac{T^2}{4}", "\\sqrt{\\frac{T^2}{2}"],
  ])("flags %s on line %i and nothing else", (kind, line, right, wrong) => {
    const flags = audit(PROJECTILE.replace(right, wrong)).steps.filter((step) => /suspect|refuted/.test(step.verdict));
    expect(flags).toMatchObject([
      { line, verdict: "suspect", repairs: [{ description: expect.stringContaining(kind) }] },
    ]);
    expect(flags[0].judgement?.witness).toBeDefined();
  });

  it("checks the later rows of a condition that the prose introduces", () => {
    const text = tex`Let $k > 0$. The following must hold for $F$ to be defined:
      \begin{align} 1 - \frac{\ln 2}{k} &\geq -1 \\
        -\frac{\ln 2}{k} &\geq -2 \end{align}`;
    expect(verdictsOf(text)).toEqual(["2 assumed", "3 proved"]);
  });

  it("uses a function's latest definition, and a condition that follows the formula", () => {
    const text = tex`Let \[ f(x) = x^2. \]
      Then \[ f'(x) = 2x. \]
      Now let \[ f(x) = x^3. \]
      Then \[ \sqrt{f'(x)/3} = x, \] where $x > 0$.`;
    expect(verdictsOf(text)).toEqual(["1 assumed", "2 proved", "3 assumed", "4 proved"]);
  });

  it("settles whether a parameter is a rate or a scale by the first step that tells", () => {
    const text = tex`Let $X \sim \mathrm{Gam}(a, b)$. Then \[ E[X] = \frac{a}{b} \]
      and thus \[ \operatorname{Var}(X) = a b^2. \]`;
    const [mean, variance] = verdictsOf(text);
    expect(mean).toBe("1 proved");
    expect(variance).not.toBe("2 proved");
  });

  it("takes variables as independent only if the text says so", () => {
    const claim = tex`\[ E[XY] = E[X] E[Y] \]`;
    expect(verdictsOf(`Let $X$ and $Y$ be random variables. ${claim}`)).toEqual(["1 assumed"]);
    expect(verdictsOf(`Let $X$ and $Y$ be independent random variables. ${claim}`)).toEqual(["1 proved"]);
  });

  it("proves a theorem from its proof, and not the proof from the theorem", () => {
    const text = tex`\begin{theorem} Suppose \[ 2u + 6 = 4w. \]
      Then \[ u = 2w - 3. \] \end{theorem}
      \begin{proof} Halving gives \[ u + 3 = 2w. \] \end{proof}`;
    expect(audit(text).steps.map(({ id, from }) => [id, ...from])).toEqual([
      ["line-1"],
      ["line-2", "line-3"],
      ["line-3", "line-1"],
    ]);
  });

  it("states what a step divides by", () => {
    const [, step] = audit(tex`Suppose \[ c u = c w + c. \] Dividing, \[ u = w + 1. \]`).steps;
    expect(step).toMatchObject({ verdict: "proved", judgement: { conditions: ["c != 0"] } });
  });

  it("does not divide by what the text makes zero", () => {
    const text = tex`Let $a = b$. Then \[ (a + b)(a - b) = b(a - b), \]
      so \[ a + b = b. \]`;
    expect(verdictsOf(text)[1]).toBe("2 assumed");
  });

  it("names the values at which an unstated assumption is needed", () => {
    expect(audit(tex`\[ \sqrt{x^2} = x \]`).steps).toMatchObject([
      { verdict: "assumed", reason: expect.stringContaining("not at x = -") },
    ]);
  });

  it("flags a term lost in an expansion, but not one that was visibly dropped", () => {
    const [lost] = audit(tex`Thus \[ (a + b)^2 = a^2 + b^2. \]`).steps;
    expect(lost).toMatchObject({ verdict: "suspect", repairs: [{ description: expect.stringContaining("a term") }] });
    expect(verdictsOf(tex`Thus \[ a^2 + b^2 + 5ab = a^2 + b^2. \]`)).toEqual(["1 assumed"]);
  });

  it("takes a sum to have terms, and says so", () => {
    const [right] = audit(tex`\[ \sum_{j=1}^n 2j = n(n + 1) \]`).steps;
    expect(right).toMatchObject({ verdict: "proved", judgement: { conditions: expect.arrayContaining(["n >= 1"]) } });
    expect(verdictsOf(tex`\[ \sum_{j=1}^n 2j = n(n - 1) \]`)).toEqual(["1 suspect"]);
  });

  it("uses the definitions that follow a display", () => {
    const text = tex`Thus \[ (a + b)^2 - c = s^2 - c, \] where \[ s = a + b. \]`;
    expect(verdictsOf(text)).toEqual(["1 proved", "1 assumed"]);
  });

  it("knows the customary functions of a random variable, and says when it uses them", () => {
    const verdicts = (claim: string) =>
      audit(tex`Let $T \sim \mathrm{Exp}(c)$ with rate $c$. Then \[ ${claim} \]`).steps;
    expect(verdicts("f_T(u) = c e^{-c u}")).toMatchObject([
      { verdict: "proved", reason: expect.stringContaining("f_T") },
    ]);
    expect(verdicts(tex`\Pr(T > 1) = e^{-c}`)).toMatchObject([{ verdict: "proved" }]);
    expect(verdicts("f_T(u) = e^{-c u}")).toMatchObject([{ verdict: "assumed" }]);
  });

  it.each([
    ["proved", tex`p(a|b,c) = \frac{p(b|a,c) p(a|c)}{p(b|c)}`],
    ["proved", tex`p(b) = \int p(b|a) p(a) \, da`],
    ["assumed", tex`p(a|b) = \frac{p(b|a) p(b)}{p(a)}`],
    ["assumed", tex`p(a,b|c) = p(a|c) p(b|c)`],
    ["assumed", tex`p(b) = \int p(b|a) \, da`],
    ["assumed", tex`p(b) = \int_0^1 p(b|a) p(a) \, da`],
  ])("by the rules of probability, leaves %s %s", (verdict, formula) => {
    expect(verdictsOf(`\\[ ${formula} \\]`)).toEqual([`1 ${verdict}`]);
  });

  it("takes the moments that the prose gives", () => {
    const text = tex`Let $W$ be a random variable with mean $m$ and standard deviation $s$. Then \[ E[W^2] = m^2 + s^2 \]`;
    expect(verdictsOf(text)).toEqual(["1 proved"]);
  });

  it("takes only the parameters of a law to be positive, and says so", () => {
    const [own, other] = audit(tex`Let $T \sim \mathrm{Levy}(c)$. \[ \sqrt{c^2} = c \] \[ \sqrt{u^2} = u \]`).steps;
    expect(own).toMatchObject({ verdict: "proved", judgement: { conditions: ["c > 0"] } });
    expect(other.verdict).toBe("assumed");
  });

  it.each([
    ["the terms of a sum for constants", tex`\[ E\left[\sum_{i=1}^3 X_i^2\right] = \sum_{i=1}^3 E[X_i]^2 \]`],
    ["an event for certain", tex`\[ \Pr(a < b)^2 = \Pr(a < b) \]`],
    ["a function for a constant", tex`\[ \frac{dy}{dx} = k \] \[ \frac{d}{dx}(xy) = y \]`],
    ["two cases for one", tex`Let $a \le c$. Now let $a \ge c$. Then \[ a^2 = ac \]`],
  ])("does not take %s", (_, text) => {
    expect(audit(text).steps.at(-1)?.verdict).toBe("assumed");
  });

  it("does not flag a step whose ground was not read", () => {
    const text = tex`\[ I = (a + b)^2 (a - b) c \] With another axis we get \[ I = \nabla u = 2 (a^2 - b^2) (a + b) c \]`;
    expect(verdictsOf(text)).toEqual(["1 assumed", "1 unread", "1 assumed"]);
  });

  it("refutes false arithmetic", () => {
    expect(verdictsOf(tex`We get \[ \frac12 + \frac13 = \frac25. \]`)).toEqual(["1 refuted"]);
  });

  it.each([
    ["an equation to solve", tex`Solve \[ x^2 + 2x + 1 = (x + 2)^2. \]`],
    ["a second root", tex`\[ x = a + \sqrt{b^2 - c} \] or \[ x = a - \sqrt{b^2 - c} \]`],
    ["two cases", tex`If $c > 0$, then \[ w = (a + b)^2 c + a, \] if $c < 0$, then \[ w = -(a + b)^2 c + a. \]`],
    ["a system", tex`\begin{align} y &= 2x + 1 \\ y &= 3x + 1 \end{align}`],
    ["a symmetry", tex`It is even, so \[ f(x) + 1 = f(-x) + 1. \]`],
    ["a redefinition", tex`Let \[ G = a^2 + 2ab + c. \] Now let \[ G = a^2 - 2ab + c. \]`],
    ["a term that may vanish", tex`Thus \[ \sqrt{2} s \, \mathrm{erf}^{-1}(0) + m = m. \]`],
    ["one value after another", tex`It moves from $t = -\pi/2$ to $t = \pi/2$. \[ x = \cos t \]`],
    ["a case", tex`Let $b \ge 0$ and $c > 0$. Then \[ \operatorname{sgn}(c - b) = 1. \]`],
    ["what may be a function", tex`Thus \[ \gamma(x - s) + \gamma(y - s) = \gamma(x - y). \]`],
    ["a rounded number", tex`Thus \[ \sqrt{2} = 1.414. \]`],
    ["modular arithmetic", tex`Working modulo 5, we get \[ 3 \cdot 4 = 2. \]`],
    ["a contradiction", tex`Hence \[ 1 + 1 = 3, \] which is absurd.`],
    ["complex numbers", tex`Thus \[ (a + ib)(a - ib) = a^2 + i^4 b^2. \]`],
  ])("raises no alarm at %s", (_, text) => {
    expect(new Set(audit(text).steps.map((step) => step.verdict))).toEqual(new Set(["assumed"]));
  });
});

describe("hints", () => {
  it("obeys assume, given and skip", () => {
    const text = tex`% derivcheck: assume x > 0
      \[ \sqrt{x^2} = x \]
      % derivcheck: given
      \[ 2 + 2 = 5 \]
      \begin{align} 1 + 1 &= 3 \\ % derivcheck: skip
        1 + 2 &= 3 \end{align}`;
    expect(verdictsOf(text)).toEqual(["2 proved", "4 assumed", "6 proved"]);
  });

  it("refutes a step that does not follow from the premises that a hint names", () => {
    const text = (claim: string) => `$$ u = w + 1 \\tag{1} $$\n\n<!-- derivcheck: from (1) -->\n$$ ${claim} $$`;
    expect(verdictsOf(text("u^2 = w^2 + 2w + 1"), "notes.md")).toEqual(["1 assumed", "4 proved"]);
    expect(verdictsOf(text("u^2 = w^2 + 1"), "notes.md")).toEqual(["1 assumed", "4 refuted"]);
  });

  it.each([
    ["asume x > 0", 'did you mean "assume"'],
    ["assume x >", "a value is missing"],
    ["from eq:lost", '"eq:lost"'],
  ])("stops at the hint %s", (hint, message) => {
    const run = () => audit(`Text\n% derivcheck: ${hint}\n\\[ x = 1 \\]`);
    expect(run).toThrow(InputError);
    expect(run).toThrow(expect.objectContaining({ offset: 5, message: expect.stringContaining(message) }));
  });
});

it("drafts a derivation file that gives the same verdicts", () => {
  const more = tex`Let $X \sim \mathcal{N}(m, s^2)$ and \[ h(x) = x^2. \] Then \[ E[h(X)] = m^2 + s^2 = 1 + \dots \]`;
  const { steps, draft } = audit(PROJECTILE.replace("(T - t)", "(T + t)") + more);
  const derivation = loadDerivation(draft);
  const index = indexSteps(derivation);
  const judged = derivation.steps.map((step) => [
    step.id,
    step.role === "given" ? "assumed" : judge(problemOf(step, index), OPTIONS).verdict,
  ]);
  const read = steps.filter((step) => step.verdict !== "unread");
  expect(judged).toEqual(read.map(({ id, verdict }) => [id, verdict === "suspect" ? "refuted" : verdict]));
  expect(new Set(steps.map((step) => step.verdict))).toEqual(new Set(["assumed", "proved", "suspect", "unread"]));
  expect(derivation.unchecked).toHaveLength(1);
});

describe("an unknown command that is taken for a symbol", () => {
  it.each([
    [String.raw`Expanding gives \[ (\foo + 1)^2 = \foo^2 + 2\foo + 1 \]`, ["1 supported"]],
    [String.raw`Expanding gives \[ (\foo + 1)^2 = \foo^2 - 2\foo + 1 \]`, ["1 assumed"]],
    [String.raw`Let \[ y = 2\foo \] and \[ z = 4\foo. \] Then \[ z = 2y \]`, ["1 assumed", "1 assumed", "1 supported"]],
    [String.raw`\[ a \defeq b \] \[ a = \foo{b} \] \[ a = b \oplus c \]`, ["1 unread", "1 unread", "1 unread"]],
  ])("gives no hard verdict in %s", (text, verdicts) => expect(verdictsOf(text)).toEqual(verdicts));
});

it("flags a derivative that is worked out wrongly, but not a condition on one", () => {
  expect(verdictsOf(String.raw`This gives \[ \frac{d}{dx} (x^2 \sin x) = 2x \cos x \]`)).toEqual(["1 suspect"]);
  expect(verdictsOf(String.raw`This gives \[ \frac{d}{dx} (x^2 y) = x \cos x \]`)).toEqual(["1 assumed"]);
});
