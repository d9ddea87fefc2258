import { dependsOn, freeSymbols } from "../traverse.js";
import { bind, diff, type Expr, INFINITY, mul, neg, ONE, sym } from "../tree.js";
import { Cursor, type Group, type Item, spell, unbraced } from "./items.js";
import { unknownBounds } from "./operators.js";
import { isBracket, type Reader, SIGNS } from "./reader.js";
import { fullName, letterOf, readName, soleName, startsName } from "./symbol.js";

interface Differential {
  readonly variable: string;
  /** The integrand, if the differential ends it; else the integrand is the term that follows. */
  readonly before?: Item[];
}

/** The variable of a `d x` that starts at `start`, and the index after it. */
function differentialAt(items: readonly Item[], start: number): { variable: string; end: number } | undefined {
  const item = items[start];
  const isArgument =
    /^(?:[_^]|\\frac|\\sqrt)$/.test(items[start - 1]?.text ?? "") || items[start - 2]?.text === "\\frac";
  if (isArgument) return undefined;
  if (item.kind === "group") {
    const inner = item.text === "{" && item.items.length > 1 ? differentialAt(item.items, 0) : undefined;
    if (inner && inner.end === item.items.length) return { ...inner, end: start + 1 };
  }
  if (spell(unbraced(item)) !== "d") return undefined;
  const next = items[start + 1] && unbraced(items[start + 1]);
  if (next && items[start + 1].kind === "group" && soleName(next))
    return { variable: soleName(next) as string, end: start + 2 };
  const cursor = new Cursor(items.slice(start + 1, start + 12), item.offset);
  if (!startsName(cursor.peek()) || letterOf(cursor.peek()) === "d") return undefined;
  const variable = fullName(readName(cursor));
  return cursor.is("^") ? undefined : { variable, end: start + 1 + cursor.at };
}

/** The numerator without its differential, as in `\frac{x\,dx}{1+x^2}`. */
function withoutDifferential(numerator: readonly Item[]): { variable: string; rest: Item[] } | undefined {
  for (let i = 0; i < numerator.length; i++) {
    const found = differentialAt(numerator, i);
    if (!found) continue;
    const rest = numerator.toSpliced(i, found.end - i);
    const isEmpty = rest.every((item) => SIGNS.has(item.text));
    return { variable: found.variable, rest: isEmpty ? [...rest, { ...numerator[i], kind: "atom", text: "1" }] : rest };
  }
  return undefined;
}

/** Takes the differential out of a fraction at `i`, unless the fraction is a derivative. */
function takeFromFraction(items: Item[], i: number, take: boolean): string | undefined {
  const item = items[i];
  if (item.kind !== "group" || item.text !== "{") return undefined;
  const over = item.items.findIndex((inner) => inner.text === "\\over");
  if (over < 0 && items[i - 1]?.text !== "\\frac") return undefined;
  const denominator = over < 0 ? unbraced(items[i + 1] ?? item) : item.items.slice(over + 1);
  if (denominator.length > 1 && differentialAt(denominator, 0)) return undefined;
  const found = withoutDifferential(over < 0 ? item.items : item.items.slice(0, over));
  if (found && take) items[i] = { ...item, items: [...found.rest, ...(over < 0 ? [] : item.items.slice(over))] };
  return found?.variable;
}

/** Finds this integral's differential, past those of the integrals inside it, and removes it. */
function takeDifferential(cursor: Cursor): Differential | undefined {
  const { items, at } = cursor;
  let inner = 0;
  for (let i = at; i < items.length; i++) {
    if (items[i].text === "\\int") inner++;
    const found = differentialAt(items, i);
    if (found && inner-- === 0) {
      if (i > at) cursor.at = found.end;
      else items.splice(i, found.end - i);
      return { variable: found.variable, before: i > at ? items.slice(at, i) : undefined };
    }
    const variable = found ? undefined : takeFromFraction(items, i, inner === 0);
    if (variable !== undefined && inner-- === 0) return { variable };
  }
  return undefined;
}

function readBound(reader: Reader, items: readonly Item[], at: Item): Expr {
  const bound = reader.expr(items.slice(items.findIndex((item) => item.text === "=") + 1), at.offset);
  const sign = signOfInfinity(bound);
  return sign === undefined ? bound : sign > 0 ? INFINITY : neg(INFINITY);
}

/** A substitution may leave a bound such as `(-\infty - \mu)/\sigma`, whose author takes the scale to be positive. */
function signOfInfinity(bound: Expr): number | undefined {
  if (bound === INFINITY) return 1;
  const [sign, other] = /^(?:add|mul)$/.test(bound.kind) ? bound.args.flatMap((arg) => signOfInfinity(arg) ?? []) : [];
  if (sign === undefined || other !== undefined) return undefined;
  const negatives = bound.kind === "mul" ? bound.args.filter((arg) => arg.kind === "num" && arg.value.sign < 0) : [];
  return negatives.length % 2 === 0 ? sign : -sign;
}

/** `\int_a^b f(t)\,d(2t + c)`, as a substitution is shown. The bounds are values of t, the one symbol that they lack. */
function readByFunction(
  reader: Reader,
  cursor: Cursor,
  scripts: readonly (readonly Item[] | undefined)[],
  at: Item,
): Expr {
  const rest = cursor.items.slice(cursor.at);
  const length = rest.findIndex((item, i) => spell(unbraced(item)) === "d" && isBracket(rest[i + 1]));
  const [below, above] = scripts;
  if (length < 1 || !below || !above) cursor.fail("this integral has no differential such as dx", at);
  const bounds = [below, above].map((bound) => readBound(reader, bound, at));
  const body = reader.expr(rest.slice(0, length), at.offset);
  const measure = reader.expr((rest[length + 1] as Group).items, at.offset);
  const [variable, other] = [...freeSymbols(measure)].filter(
    (name) => dependsOn(body, name) && !bounds.some((bound) => dependsOn(bound, name)),
  );
  if (variable === undefined || other !== undefined)
    cursor.fail("it is not stated which symbol in this differential is the variable", at);
  cursor.at += length + 2;
  reader.integrationVariable = variable;
  return bind("integrate", mul(body, diff(measure, variable)), variable, bounds);
}

export function readIntegral(reader: Reader, cursor: Cursor, at: Item): Expr {
  const { below, above } = cursor.scripts();
  const differential = takeDifferential(cursor);
  if (!differential) return readByFunction(reader, cursor, [below, above], at);
  const { variable, before } = differential;
  const hasOperand = before !== undefined || (cursor.peek() !== undefined && !SIGNS.has(cursor.peek()?.text ?? ""));
  if (before && /^\\(?:cdot|times)$/.test(before[before.length - 1].text)) before.pop();
  const body = reader.binding({ name: variable, isIndex: /^[stu]$/.test(variable) }, () =>
    before ? reader.expr(before, at.offset) : hasOperand ? reader.product(cursor) : ONE,
  );
  if (cursor.peek() && differentialAt(cursor.items, cursor.at)) cursor.fail("this differential has no integral");
  reader.integrationVariable = variable;
  if (below && above)
    return bind(
      "integrate",
      body,
      variable,
      [below, above].map((bound) => readBound(reader, bound, at)),
    );
  if (!below && !above) return bind("integrate", body, variable, [sym(variable)]);
  const range = spell(below ?? above ?? []);
  if (below && /^(?:\\mathbb|\\mathbf)R$/.test(range))
    return bind("integrate", body, variable, [neg(INFINITY), INFINITY]);
  return bind("integrate", body, variable, unknownBounds(reader, cursor, range, at));
}
