import { type Generator, type Instance, testRules } from "./driver.js";

/** These rules are cheap enough for each false instance to be searched to the end. RULE_SEED draws other instances. */
export const testExhaustively: typeof testRules = (title, rules, generators) =>
  testRules(title, rules, generators, { rounds: 1, isExhaustive: true });

/** Formulas that take every sign, and are 0 somewhere on the driver's grid. */
export const TERMS = ["x", "x + 1", "2*x - 1", "x - y", "x*y", "1 - x"];
export const ROOTS = ["2", "3", "5"];
export const POSITIVE_FRACTIONS = ["1/2", "1/3", "3/2", "2/5"];

/** Instances in which each of these letters stands for one of its formulas. */
export const drawing =
  (choices: Readonly<Record<string, readonly string[]>>, rest: Instance = {}): Generator =>
  (random) => ({
    ...rest,
    letters: Object.fromEntries(Object.entries(choices).map(([letter, texts]) => [letter, random.pick(texts)])),
  });

export const oneOf =
  (...instances: Instance[]): Generator =>
  () =>
    instances;

/** For a rule in words. In the steps, `#` stands for one whole number from 2 to 6. `flawed` follows the conditions' order. */
export const stepping =
  (conditions: readonly string[], step: string, flawed: readonly string[], at?: Instance["at"]): Generator =>
  (random) => {
    const numeral = random.pick(["2", "3", "4", "5", "6"]);
    const filled = (text: string): string => text.replaceAll("#", numeral);
    return {
      step: filled(step),
      without: Object.fromEntries(flawed.map((text, i) => [conditions[i], filled(text)])),
      at: at?.map((point) => Object.fromEntries(Object.entries(point).map(([name, text]) => [name, filled(text)]))),
    };
  };

/** Generators from a table whose rows are a true step, and then a false one for each of the rule's conditions. */
export function fromSteps(rules, rows: Readonly<Record<string, readonly (string | Instance["at"])[]>>) {
  return Object.fromEntries(
    Object.entries(rows).map(([key, row]) => {
      const [step, ...flawed] = row.filter((entry) => typeof entry === "string");
      const conditions = [...Object.keys(rules[key].conditions), ...rules[key].provisos];
      return [key, stepping(conditions, step, flawed, row.find(Array.isArray))];
    }),
  );
}
