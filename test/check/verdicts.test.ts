import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { attempt } from "../../src/base/budget.js";
import { sequentsOf } from "../../src/check/prepare.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { prove } from "../../src/symbolic/prove/prover.js";
import { judged, problemFrom } from "./steps.js";

/** Textbook facts and traps, one a line. The labels are model-labelled, from the mathematics and not from the checker. */
const cases = (name: string) =>
  readFileSync(new URL(`cases/${name}.txt`, import.meta.url), "utf8")
    .trim()
    .split("\n");

describe("true steps", () => {
  it.each(cases("true"))("proves %s", (text) => expect(judged(text).verdict).toBe("proved"));
});

describe("false steps", () => {
  it.each(cases("false"))("refutes %s", (text) => expect(judged(text).verdict).toBe("refuted"));

  // The numbers refute a false step before the prover sees it, which would hide an unsound rule.
  it.each(cases("false"))("finds no proof of %s", (text) => {
    const options = { looksFalse: () => false, maySearchWidely: () => true };
    const { sequents } = sequentsOf(elaborate(problemFrom(text)).general);
    expect(sequents.every(({ context, goal }) => attempt(25_000, () => prove(context, goal, options)))).toBe(false);
  });
});

describe("steps with no admissible point", () => {
  it.each(cases("vacuous"))("leaves %s undecided, with a reason", (text) => {
    expect(judged(text)).toMatchObject({
      verdict: "undecided",
      reason: expect.stringMatching(/admissible|evaluated|exceptional/),
    });
  });
});

it("gives up a derivative's formula before it outgrows the stack", () => {
  expect(judged("int n; n >= 0 |- abs(diff(sin(x)/x, x, n)) <= 1").verdict).toBe("supported");
});

it("blames an undefined term, though some points have too many terms to tell", () => {
  expect(judged("int n; n >= 1 |- sum(1/k, k, 0, n) > 0").reason).toContain("division by zero");
});
