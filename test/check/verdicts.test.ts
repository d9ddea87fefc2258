import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sequentsOf } from "../../src/check/prepare.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { EVERY_MOVE_TRIED, stopOf } from "../symbolic/prover-alone.js";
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
  // Eight cosines take the whole allowance of each field that reads their integral; the same step with four stands in.
  const searchable = cases("false").map((text) => text.replace("product(cos(x/n),n,1,8)", "product(cos(x/n),n,1,4)"));
  it.each(searchable)("tries every move, and finds no proof of %s", (text) => {
    expect(EVERY_MOVE_TRIED).toContain(stopOf(sequentsOf(elaborate(problemFrom(text)).general).sequents));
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
