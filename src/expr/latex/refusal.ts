import { InputError } from "../../base/input-error.js";
import type { Item } from "./items.js";

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^\\[vd]?dots$/, "dots leave terms to be guessed: write a sum or a product"],
  [/^\\approx$/, "an approximation states no error bound, so it cannot be checked"],
  [/^\\propto$/, "a proportion does not say what its constant may depend on"],
  [/^\\to$/, "an arrow is read only under \\lim"],
  [/^(?:=|<|>|\\le|\\ge|\\ne)$/, "a value is expected here, not a relation"],
  [/^[,;]$/, "a list or a pair is not a value"],
  [/^\\(?:begin|end)$/, "a matrix or an array is not read"],
  [/^\\(?:nabla|det|otimes|\|)$/, "vector and matrix notation is not read"],
  [/^\\langle$/, "angle brackets may be a mean, an inner product or a state"],
  [/^\\(?:cup|cap|setminus|subset\w*|supset\w*|in|notin|emptyset|bigcup|bigcap)$/, "set notation is not read"],
  [/^\\(?:[pb]?mod|equiv)$/, "a congruence is not read"],
  [/^\\\\$/, "a line break may end the formula or not"],
  [/^[_^]$/, "a subscript or superscript has nothing to stand on here"],
  [/^(?:[-+*/]|\\cdot|\\times)$/, "a value is missing before this operator"],
];

export class UnknownCommand extends InputError {
  constructor(
    readonly command: string,
    offset: number,
  ) {
    super(`unknown command ${command}`, offset);
  }
}

/** Why the item cannot stand in a value. */
export function refusal(item: Item): InputError {
  const { text, offset } = item;
  const known = REASONS.find(([pattern]) => pattern.test(text))?.[1];
  if (item.kind === "atom" && item.upright)
    return new InputError(`the words "${text.trim()}" are not part of a formula`, offset);
  if (known === undefined && /^\\[a-zA-Z]/.test(text)) return new UnknownCommand(text, offset);
  return new InputError(known ?? `unexpected ${/\p{C}/u.test(text) ? "a control character" : text}`, offset);
}
