import { evaluateConstant, holds } from "./decide.js";
import type { Instance, Need } from "./instance.js";
import { absent, type Computed } from "./table.js";

/** A need that fails, or else one that may. */
function unmet(needs: readonly Need[]): { text: string; fails: boolean } | undefined {
  const verdicts = needs.map(({ parts }) => parts.map(holds));
  const failing = verdicts.findIndex((each) => each.includes(false));
  const index = failing >= 0 ? failing : verdicts.findIndex((each) => each.includes(undefined));
  return index < 0 ? undefined : { text: needs[index].text, fails: failing >= 0 };
}

/** Why the formula has no value at its point, if that shows before it is evaluated. */
export function refusalOf({ point, assumed, required }: Instance): Computed | undefined {
  for (const [name, value] of point) {
    const result = evaluateConstant(value, 64);
    if (result.kind === "undefined") return absent("undefined", `${name} has no value: ${result.reason}`);
  }
  const assumption = unmet(assumed);
  if (assumption?.fails) return absent("outside", `the point breaks the assumption ${assumption.text}`);
  if (assumption) return absent("unknown", `it is not known whether the point meets the assumption ${assumption.text}`);
  const condition = unmet(required);
  if (condition?.fails) return absent("undefined", `it needs ${condition.text}`);
  return condition && absent("unknown", `it needs ${condition.text}, which may not hold`);
}
