import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/base/text-file.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { compare, compareCell } from "../../src/values/verify/compare.js";
import { readEntries } from "../../src/values/verify/entries.js";

const { values } = loadDerivation(`
values:
  - {id: f, expr: k*theta, at: {k: [1, 2], theta: 3}}
  - {id: g, expr: k + K, at: {k: [1, 2], K: [5, 6]}}`);
const subjects = values.map((request) => ({ path: "a.yaml", request }));

function read(text: string, options = {}, chosen = subjects.slice(0, 1)) {
  const { entries } = readEntries(text, chosen, options, new Set(["f", "g"]));
  return entries.map(({ subject, point, numeral }) =>
    [subject.request.id, ...[...point.values()].map((x) => x.text), numeral].join(" "),
  );
}

describe("reading", () => {
  it.each([
    ["commas", "k,value\n0.5,-1234.5\n"],
    ["semicolons and decimal commas", "k;value\n0,5;-1.234,5\n"],
    ["quoted decimal commas", 'k,value\n"0,5","-1234,5"\n'],
    [
      "a title, blank rows and a footnote",
      "Table 2: the value of f, by k\n\n,,\nK, Value ,\n\n0.5, -1234.5,\nSource: a paper\n",
    ],
    ["a separator line", "sep=;\nvalue;k\n\u22121 234,5;0,5\n"],
    ["tabs, with the id as a header", "k\tf\n0.5\t-1234.5"],
    ["aligned columns", "#  k     f\n  0.5   -1234.5\n".replace("#", " ")],
    ["Markdown", "| k | value |\n|---|---:|\n| 0.5 | -1,234.5 |\n"],
    ["any name for the only other column", "k,mine\n0.5,-1234.5\n"],
    ["rows of other values", "id,k,value\ng,1,7\nf,0.5,-1234.5\n"],
    ["numpy's header", "# saved by a script\n# k value\n0.5 -1234.5\n"],
    ["a header that is a comment", "% k, value\n0.5, -1234.5\n"],
    ["blanks around quotes", '"k" , "value"\n"0.5" , "-1234.5"\n'],
    ["centred Markdown", "| k | value |\n|:-:|-|\n| 0.5 | -1234.5 |\n"],
    ["JSON rows", '[{"k": 0.5, "value": -1234.5}]'],
    ["exported JSON", '{"format": 1, "values": [{"id": "f", "at": {"k": "0.5"}, "value": "-1234.5", "digits": 5}]}'],
  ])("takes %s", (_, text) => expect(read(text)).toEqual(["f 0.5 3 -1234.5"]));

  it("takes UTF-16 with a byte-order mark and a Greek header", () => {
    expect(read(decodeText(Buffer.from("\ufeffk\tθ\tvalue\r\n'-1/2\t2\t1.5D-03\r\n", "utf16le")))).toEqual([
      "f -1/2 2 1.5e-03",
    ]);
  });

  it.each(["#NUM!", "#N/A", "#DIV/0!", "#####", "Err:502", "12%", "not converged"])("fails the row of %s", (cell) => {
    expect(read(`value,k\n1,1\n${cell},2\n`)).toHaveLength(2);
    expect(compareCell(cell, undefined, { status: "ok", value: "1", certified: true }, {}).result).toBe("fail");
  });

  it("keeps a row whose parameter is no number", () => expect(read("k,value\n#N/A,1\n1,1\n")).toHaveLength(2));

  it("keeps every digit of a JSON number", () => {
    expect(read('[{"k": 1, "value": 3.00000000000000000000001}]')).toEqual(["f 1 3 3.00000000000000000000001"]);
  });

  it("takes a column for each value, and tells k from K", () => {
    expect(read("K,k,f,g\n5,1,3,6\n6,2,,8\n", {}, subjects)).toEqual(["f 1 3 3", "g 1 5 6", "g 2 6 8"]);
  });

  it("reads 1,234 as it is told to", () => {
    expect(read("k;value\n1;1,234\n", { decimal: "comma" })).toEqual(["f 1 3 1.234"]);
    expect(read("k;value\n1;1,234\n", { decimal: "point" })).toEqual(["f 1 3 1234"]);
  });

  it.each([
    ["k;value\n1;1,234\n", 2, "--decimal"],
    ["k;value\n0,5;2\n1.000;3\n", 3, "--decimal"],
    ["k;value\n0.5;2\n1;3,5\n", 3, "decimal comma"],
    ["k,value\n0,5,1,5\n", 2, "more cells"],
    ["k,value\n02-Mar,1\n", 2, "date"],
    ["k,value\nabc,1\n", 2, "not a number"],
    ["theta,value\n1,2\n", 2, "no value of k"],
    ["id,k,value\nff,1,2\n", 2, 'id "ff"'],
    ["k,value,value\n1,2,3\n", 1, "two columns"],
    ["k,a,b\n1,2,3\n", 1, "--column"],
    ["1,2\n3,4\n", 1, "no header"],
    ["k,value\n", 1, "no rows"],
  ])("refuses %j at line %i", (text, line, cause) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(cause) }));
  });
});

describe("comparing", () => {
  const pi = { value: "3.141592653589793238463", certified: true, status: "ok" } as const;

  it.each([
    ["3.142", "pass", 4],
    ["3.141", "fail", 3],
    ["3.1400", "fail", 3],
    ["3.141592653589793", "pass", 16],
    ["-3.14", "fail", 0],
    ["0", "fail", 0],
    ["3e999999999", "fail", 0],
  ])("%s would %s as pi, with %i correct digits", (numeral, result, correctDigits) => {
    expect(compare(numeral, pi, {})).toMatchObject({ result, correctDigits });
  });

  it("measures a double in ulps", () => {
    // Math.PI is too small by sin(Math.PI), and an ulp there is 2^-51.
    const ulps = Math.sin(Math.PI) * 2 ** 51;
    expect(compare(`${Math.PI}`, pi, {}).ulps).toBeCloseTo(ulps, 2);
    const above = `${Math.PI + 3 * 2 ** -51}`;
    expect(compare(above, pi, { maxUlps: 3 })).toMatchObject({ result: "pass", ulps: expect.closeTo(3 - ulps, 1) });
    expect(compare(above, pi, { maxUlps: 2 }).result).toBe("fail");
  });

  it("applies the least number of digits", () => {
    expect([4, 5].map((minDigits) => compare("3.142", pi, { minDigits }).result)).toEqual(["pass", "fail"]);
  });

  it("wants a number exactly where there is a value", () => {
    const none = { certified: false, status: "undefined", reason: "a pole" } as const;
    const results = [compare(undefined, none, {}), compare("1", none, {}), compare(undefined, pi, {})];
    expect(results.map(({ result }) => result)).toEqual(["pass", "fail", "fail"]);
  });
});
