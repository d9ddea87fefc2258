import { dependsOn } from "../traverse.js";
import { bind, type Expr, INFINITY, MINUS_ONE, mul, neg, ONE, sym } from "../tree.js";
import { Cursor, type Item, spell, splitAt, unbraced } from "./items.js";
import { isBracket, type Reader, SIGNS } from "./reader.js";
import { fullName, letterOf, readName, soleName, startsName } from "./symbol.js";

/** Sums, products, limits and integrals. */

/**
 * Bounds for a range that a document names but does not spell out. As nothing else mentions them, only what holds
 * term by term can be proved.
 */
function unknownBounds(reader: Reader, cursor: Cursor, range: string, at: Item): Expr[] {
  if (!reader.vocabulary.open) cursor.fail(`${at.text} needs a lower and an upper bound`, at);
  reader.doubt();
  const name = range
    .replace(/\\math(?:cal|bb)/g, "")
    .replace(/[^A-Za-z\d]/g, "")
    .toLowerCase();
  const kind = at.text === "\\int" ? ["start", "end"] : ["first", "last"];
  return kind.map((end) => sym(`${end}_${name}`));
}

/** The term that an operator acts on. A sign may lead it, as in `\lim -x`. */
function operand(reader: Reader, cursor: Cursor): Expr {
  const lead = cursor.peek();
  if (lead?.kind === "group" && lead.text === "{" && !cursor.peek(1))
    return reader.expr(cursor.argument(), lead.offset);
  return lead?.text === "-" && cursor.accept("-") ? neg(reader.product(cursor)) : reader.product(cursor);
}

export function readSum(reader: Reader, cursor: Cursor, at: Item): Expr {
  const { below, above } = cursor.scripts();
  if (!below) cursor.fail(`${at.text} needs its index and bounds`, at);
  const parts = splitAt(below, (item) => /^(?:=|\\le|\\ge|\\in)$/.test(item.text));
  const form = below.flatMap((item) => (/^(?:=|\\le|\\ge|\\in)$/.test(item.text) ? [item.text] : [])).join("");
  const name = soleName(parts[form === "\\le\\le" ? 1 : 0]);
  const read = (items: readonly Item[]): Expr => reader.expr(items, at.offset);
  if (name === undefined) cursor.fail(`the range of this ${at.text} is not of the form i = a to b`, at);
  let bounds: Expr[];
  if (form === "=" && above) bounds = [read(parts[1]), read(above)];
  else if (form === "\\ge") bounds = [read(parts[1]), above ? read(above) : INFINITY];
  else if (form === "\\le\\le" && !above) bounds = [read(parts[0]), read(parts[2])];
  else if (form === "" || form === "\\in")
    bounds = unknownBounds(reader, cursor, spell([...(parts[1] ?? below), ...(above ?? [])]), at);
  else cursor.fail(`the range of this ${at.text} is not of the form i = a to b`, at);
  const [start, isBracketed] = [cursor.at, isBracket(cursor.peek())];
  const body = reader.binding({ name, isIndex: true }, () => operand(reader, cursor));
  if (at.text === "\\sum") return bind("sum", body, name, bounds);
  // A constant factor is the same inside a sum and outside it, but not so with a product.
  const [first, ...rest] = body.kind === "mul" && isBracketed && cursor.at > start + 1 ? body.args : [body];
  const isOutside = rest.length > 0 && dependsOn(first, name) && !rest.some((factor) => dependsOn(factor, name));
  if (isOutside && !reader.vocabulary.open)
    cursor.fail("the last factors may be inside this product or outside it: add brackets", at);
  reader.doubt();
  return isOutside ? mul(bind("product", first, name, bounds), ...rest) : bind("product", body, name, bounds);
}

export function readLimit(reader: Reader, cursor: Cursor, at: Item): Expr {
  const below = cursor.scripts().below ?? [];
  const isArrow = (item: Item): boolean => /^\\(?:to|(?:up|down|ne|se)arrow)$/.test(item.text);
  const [variable, target, extra] = splitAt(below, isArrow);
  const name = soleName(variable);
  if (name === undefined || !target || extra) cursor.fail("write a limit as \\lim_{x \\to a}", at);
  const arrow = below.find(isArrow)?.text ?? "";
  let side = /down|\\se/.test(arrow) ? "+" : /up|\\ne/.test(arrow) ? "-" : "";
  const last = spell(target.slice(-1));
  if (target.length > 1 && /^[-+]$/.test(last)) {
    side = last;
    target.splice(/^[_^]$/.test(target[target.length - 2].text) ? -2 : -1);
  }
  const point = reader.expr(target, at.offset);
  const body = reader.binding({ name, isIndex: true }, () => operand(reader, cursor));
  return bind("limit", body, name, side === "" ? [point] : [point, side === "+" ? ONE : MINUS_ONE]);
}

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
    if (inner && inner.end === (item as { items: readonly Item[] }).items.length) return { ...inner, end: start + 1 };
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

export function readIntegral(reader: Reader, cursor: Cursor, at: Item): Expr {
  const { below, above } = cursor.scripts();
  const differential = takeDifferential(cursor) ?? cursor.fail("this integral has no differential such as dx", at);
  const { variable, before } = differential;
  const hasOperand = before !== undefined || (cursor.peek() !== undefined && !SIGNS.has(cursor.peek()?.text ?? ""));
  if (before && /^\\(?:cdot|times)$/.test(before[before.length - 1].text)) before.pop();
  const body = reader.binding({ name: variable, isIndex: /^[stu]$/.test(variable) }, () =>
    before ? reader.expr(before, at.offset) : hasOperand ? reader.product(cursor) : ONE,
  );
  if (cursor.peek() && differentialAt(cursor.items, cursor.at)) cursor.fail("this differential has no integral");
  reader.integrationVariable = variable;
  const bound = (items: readonly Item[]): Expr =>
    reader.expr(items.slice(items.findIndex((item) => item.text === "=") + 1), at.offset);
  if (below && above) return bind("integrate", body, variable, [bound(below), bound(above)]);
  if (!below && !above) return bind("integrate", body, variable, [sym(variable)]);
  const range = spell(below ?? above ?? []);
  if (below && /^(?:\\mathbb|\\mathbf)R$/.test(range))
    return bind("integrate", body, variable, [neg(INFINITY), INFINITY]);
  return bind("integrate", body, variable, unknownBounds(reader, cursor, range, at));
}
