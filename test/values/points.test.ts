import { expect, it } from "vitest";
import { loadDerivation } from "../../src/derivation/load.js";
import { gridOf, requestAt } from "../../src/values/grid.js";
import { valueTask } from "../../src/values/tasks.js";

/** The double at each point of the grid, or why there is none. */
function column(entry: string) {
  const [request] = loadDerivation(`values: [{${entry}}]`).values;
  return gridOf(request).map((point) => {
    const { double, status } = valueTask({ ...requestAt(request, point), digits: 20, timeoutSeconds: 60 });
    return double ?? status;
  });
}

const meanSizeOfNormal = expect.closeTo(Math.sqrt(2 / Math.PI), 14);

it.each([
  [
    "a coordinate that does not exist",
    "random: {X: Pareto(1, b)}, expr: a, at: {a: E(X), b: [1/2, 2]}",
    ["undefined", 2],
  ],
  [
    "assumptions that the point does not decide",
    "assume: [a > b, b > 0], random: {X: Exponential(1)}, expr: E(abs(a*X)), at: {a: -1}",
    [1],
  ],
  [
    "an assumption that cuts into a law",
    "assume: X > 0, random: {X: Normal(0, 1)}, expr: E(abs(X))",
    [meanSizeOfNormal],
  ],
  [
    "an assumption that completes a law",
    "assume: X > 0, random: {X: {mean: m}}, expr: E(abs(X)), at: {m: [-1, 2]}",
    ["undefined", 2],
  ],
  ["an outcome beside an expectation", "random: {X: Normal(5, 1)}, expr: X - E(X), at: {X: 1}", [-4]],
  ["an exponent inside a definition", "define: {P: '[[1, 1], [1, 0]]^n'}, expr: entry(P, 1, 2), at: {n: 10}", [55]],
])("gives the right value with %s", (_, entry, expected) => {
  expect(column(entry)).toEqual(expected);
});
