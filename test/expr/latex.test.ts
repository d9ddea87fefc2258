import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { latexOfExpr, latexOfFormula } from "../../src/expr/latex/print.js";
import { readLatexExpr, readLatexFormula } from "../../src/expr/latex/read.js";
import { printExpr, printFormula } from "../../src/expr/plain/print.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";

const names = { functions: new Set(["f", "a"]) };

/** Each line is LaTeX and what is expected of it, parted by two spaces or more. */

const rows = ({ raw: [text] }: TemplateStringsArray) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/ {2,}/));

function faultOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("it was read");
}

describe("values", () => {
  it.each(rows`
    \frac34 x                                          3/4*x
    \dfrac{u+1}v                                       (u + 1)/v
    {u \over v + 1}                                    u/(v + 1)
    \left\lceil u \over 2 \right\rceil                 ceil(u/2)
    {m \choose 2}                                      binomial(m, 2)
    2uv^2w                                             2*u*v^2*w
    u^23^2                                             u^2*3^2
    k(k+1)!                                            k*factorial(k + 1)
    2{u+1}                                             2*u + 1
    u \cdot -2v                                        u*(-2)*v
    12\,345.5 + 1{,}000                                12345.5 + 1000
    \sqrt[4]{u} \sqrt2                                 u^(1/4)*sqrt(2)
    e^{-u} + \mathrm{e}                                exp(-u) + e
    \sin^2 u \cos 2\pi v                               sin(u)^2*cos(2*pi*v)
    \sin u \, v                                        sin(u)*v
    \sin u e^u                                         sin(u)*exp(u)
    {\sin u} v + {\ln u}^2                             sin(u)*v + log(u)^2
    {\sin^2} u + \sin\theta (1 - v)                    sin(u)^2 + sin(theta)*(1 - v)
    \cos \pi/4 + \sin 30^\circ                         cos(pi/4) + sin(30*pi/180)
    sqrt(u) + 5\% + 6~000~000                          sqrt(u) + 5/100 + 6000000
    \Gamma^2(u) + \frac{d}{d + 1}                      gamma(u)^2 + d/(d + 1)
    (2m)!!                                             2^(2*m/2)*factorial(2*m/2)
    \Sigma_{j=1}^m j                                   sum(j, j, 1, m)
    \underset{h \to 0}{\lim} h                         limit(h, h, 0)
    \lim_{h \to 0} 2u + h                              limit(2*u + h, h, 0)
    \prod_{j=1}^m j \prod_{j=1}^k 2j                   product(j, j, 1, m)*product(2*j, j, 1, k)
    \int_0^{v/k} u \, d(ku)                            integrate(u*diff(k*u, u), u, 0, v/k)
    \frac{df(\hat{u})}{du}                             subs(diff(f(u), u), u, u_hat)
    \frac{\partial}{\partial \sigma^2} \sigma^4        diff(sigma^4, sigma)/(2*sigma)
    \tan^{-1} u                                        atan(u)
    \ln u / \ln 2                                      log(u)/log(2)
    \log_3 u                                           log(u)/log(3)
    \ln\ln|u|                                          log(log(abs(u)))
    \bigl||u| - 2|v|\bigr|                             abs(abs(u) - 2*abs(v))
    \max\{u, 0\}                                       max(u, 0)
    \Gamma(u) \mathrm{B}(u, v) \operatorname{erf} u    gamma(u)*beta(u, v)*erf(u)
    \gamma(1 - u)                                      gamma*(1 - u)
    {}_1F_1(u; v; w)                                   hyp1f1(u, v, w)
    E[X^2] - \mathbb{E}(X)^2 + Var(X)                  E(X^2) - E(X)^2 + Var(X)
    \Pr(X > 1)                                         Pr(X > 1)
    \sum_{j=1}^m j^2 + 1                               sum(j^2, j, 1, m) + 1
    \sum_{j \ge 0} a_j u^j                             sum(a(j)*u^j, j, 0, inf)
    \prod_{1 \le j \le m} (1 + j)                      product(1 + j, j, 1, m)
    \lim_{h \to 0^+} h \ln h                           limit(h*log(h), h, 0, 1)
    \int_0^1 u + 1 \, du + 2                           integrate(u + 1, u, 0, 1) + 2
    \int_1^v \frac{du}{u}                              integrate(1/u, u, 1, v)
    \int_0^1 {\rm d}u \, u^2                           integrate(u^2, u, 0, 1)
    \int_0^1 \int_0^v uv \, du \, dv                   integrate(integrate(u*v, u, 0, v), v, 0, 1)
    \frac{d^2}{du^2} u \sin u                          diff(u*sin(u), u, 2)
    \frac{\partial^2 (uv)}{\partial u \partial v}      diff(diff(u*v, v), u)
    f''(u) + \frac{df}{du}                             f''(u) + diff(f(u), u)
    \left[ u^2 \right]_1^v                             subs(u^2, u, v) - subs(u^2, u, 1)
    \left. uv \right|_{u=2}                            subs(u*v, u, 2)
    α² − 2·β                                           alpha^2 - 2*beta
    u_{1} + \theta + \bar{n}_2 + \hat\theta            u_1 + θ + n_bar_2 + theta_hat
    X_{t + 1} - X_t - X^2_{\mathrm{max}}               X_{t+1} - X_t - X_max^2
    r_+ + u^* + u' + \Delta u                          r_plus + u_star + u_prime + Δu
  `)("reads %s", (latex, plain) => {
    expect(printExpr(readLatexExpr(latex, names))).toBe(printExpr(readExpr(plain, names)));
  });

  it("keeps different names apart, each in a spelling that plain text reads", () => {
    const written = String.raw`u u_1 u_{11} u_{1,1} u_{t+1} u_{t-1} \bar{u} \bar{u}_1 u_{\bar{v}} \mathbf{u} \mathcal{U} U u' u^* u_+ u^+ u_{v_1w}`;
    const read = written.split(" ").map((latex) => readLatexExpr(latex));
    expect(new Set(read).size).toBe(read.length);
    for (const symbol of read) expect(readExpr(printExpr(symbol))).toBe(symbol);
  });

  it("reads a declared e as a symbol", () => {
    expect(readLatexExpr("e^2", { symbols: new Set(["e"]) }).kind).toBe("pow");
  });

  it.each(rows`
    1/2u                            product after a /
    \sin u/2                        inside sin
    \cos(n+1)u                      inside cos
    \ln(2u)^{m/2}                   inside log
    E(X - m)^2                      inside E
    2\frac12                        mixed number
    u^10                            first digit
    u_12                            first digit
    e^-u                            missing
    1e-3                            power of ten
    m!!                             odd or even
    \operatorname{arccot} u         unknown function "arccot"
    u^2^3                           power of a power
    \sum_{j=1}^m j^2 + j            may belong to the operator
    \sum_{j=1}^m y_j                changes with j
    \prod_{j=1}^m (1 + j) u         inside this product
    \sum_j j                        bound
    \int_0^1 u                      no differential
    \frac{dy}{du}                   how y depends on u
    \frac{d^2 f}{du}                orders
    g(u)                            unknown function "g"
    \mathrm{gama}(u)                unknown function "gama"
    u^2 + u \Big|_0^1               last term or all
    1 + 2 + \dots + m               dots
    u + \foo v                      unknown command \foo
    u \quad v                       wide space
    u \text{ metres}                the words "metres"
    A^\top A                        matrix
    (u + 1                          never closed
    u \pm 1                         two values
    \epsilon + \varepsilon          one symbol
  `)("refuses %s", (latex, reason) => {
    expect(faultOf(() => readLatexExpr(latex, names)).message).toContain(reason);
  });

  it("points at the fault", () => {
    expect(faultOf(() => readLatexExpr(String.raw`\frac{u}{v + \foo}`)).offset).toBe(13);
  });
});

describe("relations", () => {
  it.each(rows`
    0 < p \leq 1.                                  0 < p <= 1
    u \neq 0, v := 2                               u != 0 and v = 2
    u = 1 \text{ or } u = 2                        u = 1 or u = 2
    p \in [0, 1)                                   0 <= p < 1
    X \sim \mathcal{N}(\mu, \sigma^2)              X ~ Normal(mu, sigma^2)
    u = v \pm 1                                    u = v + 1 or u = v - 1
    v \pm 1 = u                                    v + 1 = u or v - 1 = u
    u \ne \pm 1                                    u != 1 and u != -1
    r_\pm = v \mp 1                                r_plus = v - 1 and r_minus = v + 1
    (u \pm 1)^2 = u^2 \pm 2u + 1                   (u + 1)^2 = u^2 + 2*u + 1 and (u - 1)^2 = u^2 - 2*u + 1
    (\pm u)^2 = u^2                                u^2 = u^2 and (-u)^2 = u^2
    u = \pm 1, v = \mp 2                           u = 1 and v = -2 or u = -1 and v = 2
  `)("reads %s", (latex, plain) => {
    expect(printFormula(readLatexFormula(latex))).toBe(printFormula(readFormula(plain)));
  });

  it("refuses an approximation", () => {
    expect(faultOf(() => readLatexFormula(String.raw`\pi \approx 3`)).message).toContain("approximation");
  });
});

describe("limits", () => {
  it.each([
    ["brackets", `${"(".repeat(5000)}u${")".repeat(5000)}`],
    ["functions", `${"\\sin ".repeat(5000)}u`],
    ["bars", `${"|".repeat(5000)}u`],
    ["accents", `${"\\bar".repeat(5000)} u`],
  ])("refuses deeply nested %s", (_, latex) => {
    expect(faultOf(() => readLatexExpr(latex)).offset).toBeGreaterThanOrEqual(0);
  });
});

describe("printing", () => {
  it.each(rows`
    -(u + 1)/(2*theta_1)             -\frac{u + 1}{2 \theta_{1}}
    2*3^u*n_bar                      2 \cdot 3^{u} \bar{n}
    sum(j, j, 1, m)*X_{t+1}          \left(\sum_{j = 1}^{m} j\right) X_{t+1}
    rate*log(u)^2                    \mathrm{rate} \cdot \left(\ln\left(u\right)\right)^{2}
  `)("prints %s", (plain, latex) => {
    expect(latexOfExpr(readExpr(plain))).toBe(latex);
  });

  it("prints a chain as one", () => {
    expect(latexOfFormula(readFormula("0 < p <= 1"))).toBe("0 < p \\le 1");
  });
});
