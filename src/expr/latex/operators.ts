import { dependsOn } from "../traverse.js";
import { addAll, type Bind, bind, type Expr, INFINITY, MINUS_ONE, mul, mulAll, neg, ONE, sym } from "../tree.js";
import { type Cursor, type Item, spell, splitAt } from "./items.js";
import { isBracket, type Reader } from "./reader.js";
import { soleName } from "./symbol.js";

/**
 * Bounds for a range that a document names but does not spell out. As nothing else mentions them, only what holds
 * term by term can be proved.
 */
export function unknownBounds(reader: Reader, cursor: Cursor, range: string, at: Item): Expr[] {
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

/** Whether a set lists consecutive integers: `0, 1` or `1, 2, \dots, n`. */
function isRun(members: readonly (readonly Item[])[]): boolean {
  const texts = members.map(spell);
  const listed = texts.at(-2) === "\\dots" ? texts.slice(0, -2) : texts;
  return listed.length > 0 && listed.every((text, i) => /^\d+$/.test(text) && Number(text) === Number(listed[0]) + i);
}

export function readSum(reader: Reader, cursor: Cursor, at: Item): Expr {
  const { below, above } = cursor.scripts();
  if (!below) cursor.fail(`${at.text} needs its index and bounds`, at);
  const parts = splitAt(below, (item) => /^(?:=|\\le|\\ge|\\in)$/.test(item.text));
  const form = below.flatMap((item) => (/^(?:=|\\le|\\ge|\\in)$/.test(item.text) ? [item.text] : [])).join("");
  const name = soleName(parts[form === "\\le\\le" ? 1 : 0]);
  const read = (items: readonly Item[]): Expr => reader.expr(items, at.offset);
  if (name === undefined) cursor.fail(`the range of this ${at.text} is not of the form i = a to b`, at);
  const [set, extra] = form === "\\in" && !above ? parts[1] : [];
  const members = isBracket(set) && set.text === "\\{" && !extra ? splitAt(set.items, ({ text }) => text === ",") : [];
  let bounds: Expr[];
  if (isRun(members)) bounds = [read(members[0]), read(members[members.length - 1])];
  else if (form === "=" && above) bounds = [read(parts[1]), read(above)];
  else if (form === "\\ge") bounds = [read(parts[1]), above ? read(above) : INFINITY];
  else if (form === "\\le\\le" && !above) bounds = [read(parts[0]), read(parts[2])];
  else if (form === "" || form === "\\in")
    bounds = unknownBounds(reader, cursor, spell([...(parts[1] ?? below), ...(above ?? [])]), at);
  else cursor.fail(`the range of this ${at.text} is not of the form i = a to b`, at);
  const isEnclosed = isBracket(cursor.peek()) || (cursor.is("\\frac") && cursor.is("\\cdot", 3));
  const start = cursor.at;
  const body = reader.binding({ name, isIndex: true }, () => operand(reader, cursor));
  if (at.text === "\\sum") return bind("sum", body, name, bounds);
  // A constant factor is the same inside a sum and outside it, but not so with a product.
  reader.doubt();
  const factors = body.kind === "mul" && cursor.at > start + 1 ? body.args : [body];
  const next = factors.findIndex((factor, i) => i > 0 && startsWithProductOver(factor, name));
  const [first, ...rest] = next < 0 ? factors : factors.slice(0, next);
  const isOutside =
    isEnclosed && rest.length > 0 && dependsOn(first, name) && !rest.some((each) => dependsOn(each, name));
  if (isOutside && !reader.vocabulary.open)
    cursor.fail("the last factors may be inside this product or outside it: add brackets", at);
  const count = isOutside ? 1 : rest.length + 1;
  return mul(bind("product", mulAll(factors.slice(0, count)), name, bounds), ...factors.slice(count));
}

/** A second product over the same index stands beside the first, not inside it. */
const startsWithProductOver = (factor: Expr, index: string): boolean =>
  factor.kind === "mul"
    ? startsWithProductOver(factor.args[0], index)
    : factor.kind === "bind" && factor.op === "product" && factor.variable === index;

export interface Term {
  readonly value: Expr;
  readonly start: Item | undefined;
}

/** The sum, product or limit that ends a term. */
function lastOperator(term: Expr): Bind | undefined {
  if (term.kind === "mul") return lastOperator(term.args[term.args.length - 1]);
  return term.kind === "bind" && /^(?:sum|product|limit)$/.test(term.op) ? term : undefined;
}

/** An operator covers one term. A later term with its variable in it shows that the author meant more. */
export function sumOfTerms(reader: Reader, cursor: Cursor, terms: readonly Term[]): Expr {
  const values = terms.map(({ value }) => value);
  for (const [i, { value, start }] of terms.entries()) {
    const operator = lastOperator(value);
    if (!operator || reader.bound.some(({ name }) => name === operator.variable)) continue;
    const stray = terms.find((term, j) => j > i && dependsOn(term.value, operator.variable));
    if (!stray) continue;
    // Only under a limit is it the same whether the terms without the variable are inside or outside.
    const coversAll = i === 0 && operator === value && start?.text === "\\lim" && !values.slice(1).some(lastOperator);
    reader.doubt();
    if (coversAll) return bind("limit", addAll(values.with(0, operator.body)), operator.variable, operator.args);
    cursor.fail(
      `this term has ${operator.variable} in it, so it may belong to the operator before it: add brackets`,
      stray.start,
    );
  }
  return addAll(values);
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
