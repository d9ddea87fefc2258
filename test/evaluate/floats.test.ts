import { expect, it } from "vitest";
import { FAST_FUNCTIONS } from "../../src/evaluate/float/floats.js";

// The values are mpmath's.
it.each([
  ["erfc", [-2], 1.9953222650189528],
  ["erfc", [1.4], 0.0477148802373512],
  ["erfc", [1.6], 0.023651616655355985],
  ["erfc", [3], 2.209049699858544e-5],
  ["erfc", [6], 2.1519736712498913e-17],
  ["erfc", [26], 5.663192408856143e-296],
  ["loggamma", [1.0000000009313226], -5.375739784311044e-10],
  ["loggamma", [1.9999999990686774], -3.9374859519130207e-10],
  ["loggamma", [1.004], -0.002295728761894932],
  ["gamma", [-2.9999999999990905], -183251937962.876],
  ["beta", [200, 300], 1.6485491608664747e-147],
  ["beta", [-0.5, 400], -70.8316627743128],
  ["binomial", [400, 2.5], 958373.0963825292],
])("keeps the digits of %s at %j in doubles", (name, args, expected) => {
  expect(Math.abs((FAST_FUNCTIONS.get(name)?.(...args) ?? 0) / expected - 1)).toBeLessThan(1e-11);
});
