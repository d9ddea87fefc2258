import { expect, it } from "vitest";
import { latexOfFormula } from "../../src/expr/latex/print.js";
import { readFormula } from "../../src/expr/plain/read.js";
import { markDifference } from "../../src/report/html/latex-diff.js";
import { Reading } from "../../src/report/html/readings.js";
import { reportOf } from "../../src/run/check.js";
import { writeReport } from "../../src/run/formats.js";
import { derivcheck } from "../support/command.js";
import { folderWith } from "../support/folders.js";
import { stepReport } from "../support/reports.js";

const bodyOf = (page: string) => page.slice(page.indexOf("<body"), page.indexOf("<script>"));

it.each([
  ["y = a - b", "y = a + b", ["-"], ["+"]],
  ["y = k*theta", "y = k*theta^2", [], ["2"]],
  ["y = (a + 12*b)/(c + 1)", "y = (a + 13*b)/(c + 1)", ["12"], ["13"]],
  ["y = sqrt(x^2 + x^3)", "y = sqrt(x^2 + x^4)", ["3"], ["4"]],
  ["y = a*c", "y = a*b*c", [], ["b"]],
  ["y = a + b + z", "y = c + d + z", ["a+b"], ["c+d"]],
  ["M = [[1, 2], [3, 4]]", "M = [[1, 5], [6, 4]]", ["2", "3"], ["5", "6"]],
  ["x < y", "x < y", [], []],
])("marks what differs between %s and %s", (before, after, removed, added) => {
  const [a, b] = [before, after].map((text) => latexOfFormula(readFormula(text)));
  const marks = (latex: string) =>
    [...latex.replaceAll(" ", "").matchAll(/htmlClass\{\w+\}\{(.*?)\}/g)].map(([, inner]) => inner);
  expect(markDifference(a, b).map(marks)).toEqual([removed, added]);
});

it("does not typeset a merged report's formula if it may be misread", () => {
  expect(new Reading().latexOf("y = 2^f(x + 1)")).toBeUndefined();
  expect(new Reading().latexOf("y = f(x + 1)")).toBe("y = f\\left(x + 1\\right)");
});

it("gives each step its own address, whatever the ids and the files are called", async () => {
  const steps = ["a b", "a_b", "a_b_2", "α", "β"].map((id) => stepReport(id, "proved"));
  const page = await writeReport(
    reportOf(["x/steps.yaml", "y/steps.yaml"].map((path) => ({ path, steps }))),
    "html",
    new Map(),
    {},
  );
  const ids = [...bodyOf(page).matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
  expect(ids.filter((id) => id.startsWith("step-"))).toHaveLength(10);
  expect(new Set(ids).size).toBe(ids.length);
});

it("shows bad input and a plot's fault in the page, and on standard error", () => {
  const cwd = folderWith({
    "bad.yaml": "steps:\n  - claim: x <b> +\n",
    "plot.yaml": "plots:\n  - x: {symbol: x, min: 0, max: 1}\n    curves: a*x\n",
  });
  const { status, stdout, stderr } = derivcheck(["check", ".", "--format", "html", "--jobs", "1"], { cwd });
  expect(status).toBe(2);
  expect(bodyOf(stdout)).toMatch(/bad\.yaml:2:\d+: error.*claim: x &lt;b&gt; \+/s);
  expect(bodyOf(stdout)).toContain("no value is given for a");
  expect(stderr).toMatch(/plot\.yaml:2:5: warning: "a\*x" is not drawn: no value is given for a/);
});
