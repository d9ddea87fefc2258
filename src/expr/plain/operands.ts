import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { didYouMean } from "../../base/suggest.js";
import { PREDICATES } from "../extended-names.js";
import { builtInArity, builtInNames, isLetterName, type Names, SCALAR_FUNCTIONS } from "../names.js";
import { type Group, type Item, tooDeep } from "./groups.js";
import type { Token } from "./tokens.js";

export interface Application {
  readonly kind: "application";
  readonly text: string;
  readonly offset: number;
  readonly primes: number;
  readonly args: readonly Item[][];
}

export type Operand = Token | Group | Application;

/** A run of items with each operand as a placeholder and each product explicit, so that mathjs has nothing to guess. */
export interface Skeleton {
  /** Operand number i is written `_i`. */
  readonly text: string;
  readonly operands: readonly Operand[];
}

const MATHJS_OPERATORS: ReadonlyMap<string, string> = new Map([
  ["=", "=="],
  ["~", "|"],
]);

const isRelational = (item: Item): boolean =>
  item.kind === "group" ? item.parts.flat().some(isRelational) : item.kind === "operator" && /[=<>]/.test(item.text);

const isSymbolic = (name: string, names: Names): boolean => isLetterName(name) || names.symbols?.has(name) === true;

/** Whether `name(...)` applies a function. If not, it is a product. */
function isApplied({ text: name, offset }: Token, group: Group, names: Names): boolean {
  if (names.functions?.has(name)) return true;
  if (name === "P" && isEvent(group.parts[0])) return true;
  const arity = builtInArity(name) ?? PREDICATES.get(name);
  const [[index, ...more], ...others] = group.parts;
  if (!arity && group.text === "[" && index && index.kind !== "group" && more.length + others.length === 0) {
    const cure = `write ${name}_${index.text} for a symbol, entry(${name}, ${index.text}) for an entry, or * for a product`;
    throw new InputError(`square brackets do not index: ${cure}`, group.offset);
  }
  if (group.parts.length === 1 && names.symbols?.has(name)) {
    // A declared symbol hides a built-in name, except that gamma(x) always means the gamma function.
    return SCALAR_FUNCTIONS.has(name) && arity?.[0] === 1 && name !== "O";
  }
  if (arity) return true;
  if (group.parts.length === 1 && isLetterName(name)) return false;
  const guess = isLetterName(name) ? "" : didYouMean(name, [...(names.functions ?? []), ...builtInNames()]);
  const product = group.parts.length === 1 ? `, or write ${name}*(...) for a product` : "";
  throw new InputError(
    `unknown function "${name}"${guess || `: list it under "functions" or "define"${product}`}`,
    offset,
  );
}

/** A relation, perhaps in brackets, but not one that is the argument of some inner function. */
const isEvent = (items: readonly Item[]): boolean =>
  items.some((item, i) => isRelational(item) && (item.kind !== "group" || items[i - 1]?.kind !== "name"));

/** The operand that starts at `start`, and the index after it. */
function operandAt(items: readonly Item[], start: number, names: Names): [Operand, number] {
  const item = items[start];
  if (item.text === "√") {
    if ((items[start + 1]?.kind ?? "operator") === "operator") throw new InputError("write sqrt(...)", item.offset);
    const end = operandAt(items, start + 1, names)[1];
    return [{ ...item, kind: "application", text: "sqrt", primes: 0, args: [items.slice(start + 1, end)] }, end];
  }
  if (item.kind !== "name") return [item, start + 1];
  let next = start + 1;
  while (items[next]?.text === "'") next++;
  const primes = next - start - 1;
  const group = items[next];
  const isBracket = group?.kind === "group" && group.text !== "|";
  if (primes > 0 && !(isBracket && names.functions?.has(item.text))) {
    const cure = `list "${item.text}" under "functions" and write ${item.text}'(x), or name the symbol ${item.text}_prime`;
    throw new InputError(`a prime needs a declared function and its argument: ${cure}`, item.offset);
  }
  if (!isBracket || !isApplied(item, group, names)) return [item, start + 1];
  return [{ ...item, kind: "application", primes, args: group.parts }, next + 1];
}

/** Refuses the juxtapositions that are more often slips than products. `factor` holds what came since the last `*`. */
function checkImplicitProduct(factor: readonly Operand[], next: Operand, afterSlash: boolean, names: Names): void {
  if (next.kind === "number") throw new InputError(`an operator is missing before ${next.text}`, next.offset);
  if (afterSlash) {
    throw new InputError("a product without * after a / is ambiguous: write a/(b*c) or (a/b)*c", next.offset);
  }
  const word = [factor[0], next.kind === "name" && factor[0].kind !== "number" ? next : undefined].find(
    (operand) => operand?.kind === "name" && !isSymbolic(operand.text, names),
  );
  if (!word) return;
  const name = word.text;
  if (builtInArity(name) || names.functions?.has(name)) {
    throw new InputError(`"${name}" needs its argument in brackets straight after it: ${name}(x)^2`, word.offset);
  }
  throw new InputError(`an operator is missing beside "${name}": write * if it is a factor`, word.offset);
}

export function skeletonOf(items: readonly Item[], offset: number, names: Names): Skeleton {
  const operands: Operand[] = [];
  let text = "";
  let factor: Operand[] = [];
  let afterOperand = false;
  let afterSlash = false;
  // Signs and powers nest to the right; they are counted here so that the parser's stack is safe.
  let nested = 0;
  for (let i = 0; i < items.length; ) {
    const item = items[i];
    if (item.kind !== "operator" || item.text === "√") {
      const [operand, next] = operandAt(items, i, names);
      if (afterOperand) {
        checkImplicitProduct(factor, operand, afterSlash, names);
        [text, factor, nested] = [`${text} *`, [], 0];
      }
      text += ` _${operands.length}`;
      operands.push(operand);
      factor.push(operand);
      [afterOperand, i] = [true, next];
      continue;
    }
    if (item.text === "'") throw new InputError("a prime may only follow a function's name", item.offset);
    if (item.text === "!" && items[i - 1]?.text === "!") {
      throw new InputError("the double factorial is not supported: write it with gamma or product", item.offset);
    }
    if (!afterOperand && item.text !== "-" && item.text !== "+") {
      throw new InputError(`a value is missing before "${item.text}"`, item.offset);
    }
    if (afterOperand && item.text !== "^" && item.text !== "!")
      [factor, afterSlash, nested] = [[], item.text === "/", 0];
    else if (++nested > LIMITS.nesting) throw tooDeep(item.offset);
    text += ` ${MATHJS_OPERATORS.get(item.text) ?? item.text}`;
    afterOperand = item.text === "!";
    i++;
  }
  const last = items.at(-1);
  if (!last) throw new InputError("a value is missing", offset);
  if (!afterOperand) throw new InputError(`a value is missing after "${last.text}"`, last.offset);
  return { text, operands };
}
