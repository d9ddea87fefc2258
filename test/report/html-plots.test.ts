import { describe, expect, it } from "vitest";
import { judge } from "../../src/check/judge.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";
import { curveTask } from "../../src/report/html/plots/curve.js";
import { witnessPlotTask } from "../../src/report/html/plots/witness.js";
import { gridOf, requestAt } from "../../src/values/grid.js";

/** The plot of the last step, at the judge's witness or at the one given. */
function plotOf(file: object, at?: object) {
  const derivation = loadDerivation(JSON.stringify(file));
  const problem = problemOf(derivation.steps.at(-1), indexSteps(derivation));
  const witness = at ?? judge(problem, { digits: 30, seed: 1, timeoutSeconds: 50 }).witness;
  return witnessPlotTask({ problem, witness, seconds: 50 });
}

const witness = (at: object, lhs: string, rhs: string, more = {}) => ({ at, lhs, rhs, certified: true, ...more });

function expectCurve(vertices, formula: (x: number) => number, fewest = 30) {
  const drawn = vertices.filter(([, y]) => y !== null);
  expect(drawn.length).toBeGreaterThanOrEqual(fewest);
  for (const [x, y] of drawn) expect(Math.abs(y - formula(x))).toBeLessThanOrEqual(1e-4 * Math.abs(formula(x)) + 1e-40);
}

describe("the plot of an error", () => {
  it("has both sides through the witness, and ends with the assumptions", () => {
    const plot = plotOf(
      { assume: "x > 0", steps: [{ claim: "exp(x) = 1 + x" }] },
      witness({ x: "1" }, `${Math.E}`, "2"),
    );
    expectCurve(plot.sides.lines[0].vertices, Math.exp);
    expectCurve(plot.sides.lines[1].vertices, (x) => 1 + x);
    expect(plot.sides.witness).toEqual({ x: 1, heights: [Math.E, 2] });
    expect(plot.sides.x.range[0]).toBeGreaterThan(0);
    expect(plot.sides.x.range[0]).toBeLessThan(0.01);
  });

  it("stays on the premises", () => {
    const steps = [
      { id: "p", given: "y = x^3 + x" },
      { claim: "y = x", from: "p" },
    ];
    const plot = plotOf({ steps }, witness({ x: "1", y: "2" }, "2", "1"));
    expect(plot).toMatchObject({ symbol: "x", followers: ["y"], isAdmissible: true });
    expectCurve(plot.sides.lines[0].vertices, (x) => x ** 3 + x);
  });

  it("says so when it has to leave them", () => {
    expect(plotOf({ assume: "x = 2", steps: [{ claim: "x^2 = 5" }] })).toMatchObject({
      symbol: "x",
      isAdmissible: false,
    });
  });

  it("draws the link of a chain that fails, with the witness's function", () => {
    const file = { functions: "g", steps: [{ claim: "2*g(x) = g(x) + g(x) = g(2*x)" }] };
    const plot = plotOf(file, witness({ x: "1" }, "2", "4", { functions: { "g(x)": "x^2" } }));
    expectCurve(plot.sides.lines[1].vertices, (x) => 4 * x * x);
  });

  it("adds the difference of sides that no double tells apart", () => {
    const plot = plotOf({ steps: [{ claim: "sin(x)^2 + cos(x)^2 = 1 + x^2/10^30" }] });
    expectCurve(plot.gap.lines[0].vertices, (x) => -(x * x) / 1e30);
  });

  it("draws a side that cancels to 0", () => {
    const plot = plotOf({ steps: [{ claim: "sin(x)^2 + cos(x)^2 - 1 = 1" }] });
    expectCurve(plot.sides.lines[0].vertices, () => 0);
  });

  it("keeps to the integers", () => {
    const plot = plotOf({ integers: "n", assume: "n >= 1", steps: [{ claim: "sum(j, j, 1, n) = n^2" }] });
    expect(plot.sides.isDiscrete).toBe(true);
    expect(plot.sides.lines[0].vertices[0]).toEqual([1, 1]);
    expectCurve(plot.sides.lines[0].vertices, (n) => (n * (n + 1)) / 2, 8);
  });

  it("shows constants as bars, and nothing for sides that are not the witness's", () => {
    expect(plotOf({ steps: [{ claim: "1/4 = 1/2" }] })).toEqual({ kind: "bars", sides: [0.25, 0.5] });
    expect(plotOf({ steps: [{ claim: "pi = 22/7" }] }).gap).toBeCloseTo(Math.PI - 22 / 7, 9);
    expect(plotOf({ steps: [{ claim: "10^(-400) = 10^(-500)" }] })).toEqual({
      kind: "bars",
      sides: [-400, -500],
      isLog: true,
    });
    expect(plotOf({ steps: [{ claim: "x = x + 1" }] }, witness({ x: "1" }, "1", "3")).kind).toBe("none");
  });
});

const withPlot = (plot: object, file = {}) =>
  loadDerivation(JSON.stringify({ ...file, plots: [{ x: { symbol: "x", min: -1, max: 2 }, ...plot }] }));

function linesOf(plot: object, file = {}, seconds = 50) {
  const [{ x, curves }] = withPlot(plot, file).plots;
  return curves.flatMap((curve) =>
    gridOf(curve).map((point) => curveTask({ ...requestAt(curve, point, x.symbol), x, seconds })),
  );
}

describe("a plot that a file asks for", () => {
  it("draws a value over its grid, which the plot and the curve override", () => {
    const values = [{ id: "v", expr: "a*x + b + c", at: { x: [7, 8], a: [1, 2], b: 5, c: 5 } }];
    const lines = linesOf({ at: { b: "10*a", c: 1 }, curves: [{ value: "v", at: { c: 100 } }] }, { values });
    expect(lines).toHaveLength(2);
    expectCurve(lines[0].vertices, (x) => x + 110);
    expectCurve(lines[1].vertices, (x) => 2 * x + 120);
  });

  it("draws expectations and normalised densities", () => {
    const curves = ["E(X^2)", "exp(-x^2)/integrate(exp(-t^2), t, -inf, inf)"];
    const [moment, density] = linesOf({ curves, random: { X: "Normal(x, 1)" } });
    expectCurve(moment.vertices, (x) => x * x + 1);
    expectCurve(density.vertices, (x) => Math.exp(-x * x) / Math.sqrt(Math.PI));
  });

  it("follows a branch to its end", () => {
    const [{ vertices }] = linesOf({ curves: "sqrt(1/3 - x)" });
    expect(vertices.findLast(([, y]) => y !== null)[0]).toBeCloseTo(1 / 3, 4);
  });

  it.each([
    ["1/(3*x - 1)", [1 / 3]],
    ["floor(x + 0.3)", [-0.3, 0.7, 1.7]],
    ["atan(40*x)", []],
  ])("breaks %s at its poles and jumps, and nowhere else", (curves, places) => {
    const breaks = linesOf({ curves })[0].vertices.filter(([, y]) => y === null);
    expect(breaks.map(([x]) => x)).toEqual(places.map((x) => expect.closeTo(x, 2)));
  });

  it("stops at its time limit", () => {
    expect(linesOf({ curves: "integrate(sin(exp(x*t)), t, 0, 3)" }, {}, 0.001)[0].isComplete).toBe(false);
  });

  it.each([
    [{ curves: "a*x" }, "no value is given for a"],
    [{ curves: "g(x)", functions: "g" }, "g is an arbitrary function"],
    [{ curves: "x", define: { x: "1" } }, "x is defined by a formula"],
    [{ curves: [{ value: "v" }] }, 'no value has the id "v"'],
    [{ curves: [{ label: "a" }] }, 'a curve needs an "expr" or a "value"'],
    [{ curves: "x", from: "7" }, "no step has that id"],
    [{ curves: "x", at: { x: 1 } }, "runs along the x axis"],
    [{ curves: "x", y: { min: 2, max: 1 } }, '"min" must be less than "max"'],
    [{ curves: "x", y: { min: 0, scale: "log" } }, "positive ends"],
    [{ curves: "x", y: { max: "inf" } }, "a finite number"],
    [{ curves: "x", at: { a: [1, 2, 3, 4, 5], b: [1, 2, 3, 4, 5] } }, "make 25"],
  ])("refuses %j", (plot, message) => {
    expect(() => linesOf(plot)).toThrow(message);
  });
});
