import { expect, it } from "vitest";
import { evaluate, formatValues, InputError, values, verifyValues, zeros } from "../../dist/index.js";
import { derivcheck } from "../support/command.js";
import { folderWith } from "../support/folders.js";

const MODEL = `
source: "=cmd|' /C calc'!A0"
assume: [k > 0]
integers: [n]
steps:
  - {id: slip, claim: (k + 1)^2 = k^2 + 1, correction: (k + 1)^2 = k^2 + 2*k + 1}
  - {id: later, claim: 2*k = 0, from: [slip]}
  - {id: fine, claim: k + k = 2*k}
values:
  - {id: half, expr: "root(x^2 - (2 - k)/n, x, 0, inf)", at: {k: [-1, 3/2, 3], n: [2, 0.5]}, from: [fine]}
  - {id: tainted, expr: k, at: {k: 1}, from: [later]}
`;

it("gives a row for every point of a grid, and refuses what rests on a refuted step", async () => {
  const table = await values(folderWith({ "a.yaml": MODEL }), { digits: 3 });
  expect(table.values.map(({ at, status, value }) => [at.k, at.n, value ?? status])).toEqual([
    ["-1", "2", "outside"],
    ["-1", "0.5", "outside"],
    ["3/2", "2", "0.500"],
    ["3/2", "0.5", "outside"],
    ["3", "2", "undefined"],
    ["3", "0.5", "outside"],
    ["1", undefined, "refused"],
  ]);
  expect(table.values[2]).toMatchObject({
    id: "half",
    digits: 3,
    certified: true,
    double: 0.5,
    atDouble: { k: 1.5, n: 2 },
  });
  expect(table.values[6].reason).toContain(
    "step slip (line 6) is refuted; its correction is (k + 1)^2 = k^2 + 2*k + 1",
  );
  expect(formatValues(table, "csv")).toContain(",'=cmd|");
});

it("verifies its own exports, and fails a changed digit", async () => {
  const cwd = folderWith({ "a.yaml": MODEL, "mine.csv": "k;n;half\n1;1;1\n1;2;0,7072\n" });
  for (const file of ["out.csv", "out.json"]) {
    expect(derivcheck(["values", "a.yaml", "--output", file], { cwd }).status).toBe(1);
    const { summary } = await verifyValues(`${cwd}/a.yaml`, `${cwd}/${file}`, { only: ["half"], minDigits: 50 });
    expect(summary).toEqual({ pass: 6, fail: 0, unknown: 0 });
  }
  const { status, stdout } = derivcheck(["values", "a.yaml", "--verify", "mine.csv"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^3 +FAIL +half +k=1 n=2 +3 /m)]);
});

it("locates bad input, and goes on with the other files", () => {
  const grid = `[${Array.from({ length: 100 }, (_, i) => i)}]`;
  const cwd = folderWith({
    "good.yaml": "values: [{id: v, expr: 1/4}]",
    "huge.yaml": `values:\n  - {id: v, expr: a*b*c, at: {a: ${grid}, b: ${grid}, c: ${grid}}}`,
    "loose.yaml": "values:\n  - {id: v, expr: a*b, at: {a: [1, 2]}}",
  });
  const { status, stdout, stderr } = derivcheck(["values", ".", "--format", "json", "--digits", "2"], { cwd });
  expect(status).toBe(2);
  expect(JSON.parse(stdout).values.map(({ value }) => value)).toEqual(["0.25"]);
  expect(stderr).toMatch(
    /huge.yaml:2:5: error: the grids have more .*\nloose.yaml:2:5: error: value v: no value is given for b\n/,
  );
});

it.each([
  [["-pi/2", "--digits", "5"], 0, "-1.5708\n"],
  [["--zeros", "root(x^3 - x, x, -1, inf)", "--digits", "2"], 0, "-1.0\n0\n1.0\n"],
  [["log(0)"], 2, ""],
  [["1", "--digit", "5"], 2, ""],
  [["gamma(1/7)", "--digits", "100000", "--timeout", "0.05"], 3, ""],
])("eval %j ends with %i", (args, status, stdout) => {
  expect(derivcheck(["eval", ...args])).toMatchObject({ status, stdout });
});

it("evaluates formulas in the library", async () => {
  expect(await evaluate("a^b", { at: { a: "2*b", b: 0.5 }, digits: 2 })).toMatchObject({ value: "1.0", double: 1 });
  await expect(evaluate("a + 1")).rejects.toThrow(InputError);
  expect((await zeros("root(sin(x), x, 1, 7)")).zeros.map(({ double }) => double)).toEqual([Math.PI, 2 * Math.PI]);
});
