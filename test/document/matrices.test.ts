import { describe, expect, it } from "vitest";
import { judge } from "../../src/check/judge.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";
import { audit, OPTIONS } from "./audit.js";

const tex = String.raw;

const stepOf = (formula: string) => audit(tex`For these matrices, we get \[ ${formula} \]`).steps[0];

const LEAST_SQUARES = tex`With the design matrix $A$, let \[ H = A (A^\top A)^{-1} A^\top. \]
  Then \[ H^\top H = H. \] Suppose \[ A^\top (u - A w) = 0. \]
  Thus \[ A^\top A w = A^\top u, \] so \[ w = (A^\top A)^{-1} A^\top u \] and \[ A w = H u. \]`;

describe("matrix algebra", () => {
  it.each([
    "(A + B)(A - B) = A^2 - AB + BA - B^2",
    tex`(AB)^\top = B^\top A^\top`,
    tex`(u - Aw)^\top (u - Aw) = u^\top u - 2 u^\top A w + w^\top A^\top A w`,
    tex`u w^\top u w^\top = (u^\top w) u w^\top`,
    tex`(A + B)^{-1} (A + B) C = C`,
    tex`\operatorname{tr}(ABC) = \operatorname{tr}(CAB)`,
    tex`\operatorname{tr}(I_n - A (A^\top A)^{-1} A^\top B) = n - \operatorname{tr}(B A (A^\top A)^{-1} A^\top)`,
    tex`\operatorname{tr}(A u u^\top) = u^\top A u`,
    tex`\begin{pmatrix} a & 1 \\ 0 & b \end{pmatrix} \begin{pmatrix} 2 \\ c \end{pmatrix} = \begin{pmatrix} 2a + c \\ bc \end{pmatrix}`,
    tex`\begin{bmatrix} a & 1 \\ 0 & b \end{bmatrix}^{-1} = \frac{1}{ab} \left[ \begin{array}{cc} b & -1 \\ 0 & a \end{array} \right]`,
    tex`\begin{vmatrix} a & b \\ c & d \end{vmatrix} = ad - bc`,
    tex`\log |A^{-1}| = -\log \det A^\top`,
    tex`E[(X - E[X])(X - E[X])^\top] = E[X X^\top] - E[X] E[X]^\top`,
  ])("proves %s", (formula) => {
    expect(stepOf(formula).verdict).toBe("proved");
  });

  // Each is true of numbers, and false of matrices.
  it.each([
    "AB = BA",
    "(A + B)^2 = A^2 + 2AB + B^2",
    tex`(AB)^\top = A^\top B^\top`,
    tex`u^\top A w = w^\top A u`,
    tex`u w^\top = w u^\top`,
    tex`A B A^{-1} = B`,
    tex`A (A^\top A)^{-1} A^\top = I_n`,
    tex`\operatorname{tr}(ABC) = \operatorname{tr}(BAC)`,
    tex`\operatorname{tr}(I_n) = \operatorname{tr}(I_m)`,
    tex`\operatorname{tr}(AB) = \operatorname{tr}(A) \operatorname{tr}(B)`,
    "|2A| = 2|A|",
    tex`\begin{pmatrix} a & b \\ c & d \end{pmatrix} = \begin{pmatrix} a & c \\ b & d \end{pmatrix}`,
    tex`\begin{pmatrix} a & b \end{pmatrix} = \begin{pmatrix} a \\ b \end{pmatrix}`,
    tex`\begin{vmatrix} A & B \\ C & D \end{vmatrix} = \begin{vmatrix} A & C \\ B & D \end{vmatrix}`,
    tex`(u^\top w)^2 = u^\top u \, w^\top w`,
    tex`E[X Y^\top] = E[X] E[Y]^\top`,
    tex`E[u^\top A u] = u^\top A u`,
    tex`\sum_{i=1}^3 A_i B_i = \sum_{i=1}^3 B_i A_i`,
    tex`\int_D u^\top u \, du = u^\top u \int_D 1 \, du`,
    tex`\mathrm{Cov}(X + Y) = \mathrm{Cov}(X) + \mathrm{Cov}(Y) + 2 \mathrm{Cov}(X, Y)`,
    "(1 - A) B = B (1 - A)",
    tex`e^{A} e^{B} = e^{A + B}`,
    tex`(\mathbf{A} \times \mathbf{B}) \times \mathbf{C} = \mathbf{A} \times (\mathbf{B} \times \mathbf{C})`,
    tex`u' A w = w' A u`,
  ])("neither accepts nor flags %s", (formula) => {
    expect(stepOf(formula).verdict).toMatch(/assumed|unread/);
  });

  it("refuses a formula that grows too large when it is multiplied out", () => {
    const nested = Array.from({ length: 8 }).reduce((inner) => `((${inner} + B)^4 + C)^{-1}`, "A");
    expect(stepOf(`${nested} = D`)).toMatchObject({ verdict: "unread", reason: expect.stringContaining("too") });
  });

  it("shows the shape that it gave to each name", () => {
    expect(stepOf(tex`u = \frac{c}{n} A^\top w`).claim).toBe("u_col = c/n*transpose(A_mat)*w_col");
  });

  it("says when it takes a covariance matrix to be symmetric", () => {
    const [step] = audit(tex`With the covariance matrix, \[ u^\top \Sigma w = w^\top \Sigma u \]`).steps;
    expect(step).toMatchObject({ verdict: "proved", reason: "it takes Sigma_mat to be symmetric" });
  });

  it("does not refute a step, even after a hint", () => {
    const [step] = audit(`For matrices,\n% derivcheck: claim\n${tex`\[ (AB)^{-1} = B^{-1} A^{-1} \]`}`).steps;
    expect(step.verdict).toBe("undecided");
  });

  it("puts in definitions, solves for a vector, and drafts the same verdicts", () => {
    const { steps, draft } = audit(LEAST_SQUARES);
    const verdicts = ["assumed", "proved", "assumed", "proved", "proved", "proved"];
    expect(steps.map((step) => step.verdict)).toEqual(verdicts);
    expect(steps[1].from).toEqual([steps[0].id]);
    const derivation = loadDerivation(draft);
    const index = indexSteps(derivation);
    const judged = derivation.steps.map((step) =>
      step.role === "given" ? "assumed" : judge(problemOf(step, index), OPTIONS).verdict,
    );
    expect(judged).toEqual(verdicts);
  });
});
