import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import type { Token } from "./tokens.js";

/** What stands between a pair of brackets or bars, split at its commas. */
export interface Group {
  readonly kind: "group";
  /** The opening bracket or bar. */
  readonly text: string;
  readonly offset: number;
  readonly parts: Item[][];
}

export type Item = Token | Group;

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "|": "|" };

const endsOperand = (item: Item | undefined): boolean =>
  item !== undefined && (item.kind !== "operator" || item.text === "!");

export const tooDeep = (offset: number): InputError =>
  new InputError(`the formula is nested deeper than the limit of ${LIMITS.nesting} levels`, offset);

/** Pairs the brackets. A bar closes the innermost open bar if it follows an operand, and opens one otherwise. */
export function groupTokens(tokens: readonly Token[]): Item[] {
  const whole: Group = { kind: "group", text: "", offset: 0, parts: [[]] };
  const open = [whole];
  for (const token of tokens) {
    const group = open[open.length - 1];
    const items = group.parts[group.parts.length - 1];
    const closesBar = token.text === "|" && group.text === "|" && endsOperand(items.at(-1));
    if (token.kind === "close" || closesBar) {
      if (group === whole) throw new InputError(`this "${token.text}" closes no bracket`, token.offset);
      if (CLOSERS[group.text] !== token.text) throw unclosed(group);
      open.pop();
    } else if (token.kind === "open" || token.text === "|") {
      if (open.length > LIMITS.nesting) throw tooDeep(token.offset);
      const inner: Group = { kind: "group", text: token.text, offset: token.offset, parts: [[]] };
      items.push(inner);
      open.push(inner);
    } else if (token.text !== ",") {
      items.push(token);
    } else if (group === whole) {
      throw new InputError('unexpected ",": join relations with "and", and write decimals with a point', token.offset);
    } else {
      group.parts.push([]);
    }
  }
  if (open.length > 1) throw unclosed(open[open.length - 1]);
  return whole.parts[0];
}

const unclosed = (group: Group): InputError =>
  new InputError(`this "${group.text}" has no closing "${CLOSERS[group.text]}"`, group.offset);
