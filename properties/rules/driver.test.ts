import { expect, it } from "vitest";
import * as S from "../../src/algebra/signs.js";
import { IDENTITIES } from "../../src/symbolic/rules/identities.js";
import { checkRule } from "./driver.js";

const { lambertInverse, absOfPositive } = IDENTITIES;

/** Changes the record itself, since the code reads its conditions from there. */
function checkAltered(changes: object): void {
  const original = { ...lambertInverse };
  try {
    checkRule(Object.assign(lambertInverse, changes), () => ({}), { points: 20 });
  } finally {
    Object.assign(lambertInverse, original);
  }
}

it("passes a right record", () => checkAltered({}));

it.each([
  ["a false statement", { statement: "lambertw(w*exp(w)) = abs(w)" }, "'fails'"],
  ["too weak a condition", { conditions: { "w + 1": S.NONZERO } }, "'fails'"],
  ["an idle condition", { conditions: { "w + 1": S.NONNEGATIVE, "w - 9": S.NEGATIVE } }, 'without "w - 9"'],
  ["a proviso that no instance breaks", { provisos: ["w is small"] }, 'without "w is small"'],
])("fails a record with %s", (_, changes, complaint) => expect(() => checkAltered(changes)).toThrow(complaint));

it("fails a record that the code does not use", () => {
  expect(() => checkRule({ ...absOfPositive, name: "a copy" }, () => ({}))).toThrow("the proof of");
});
