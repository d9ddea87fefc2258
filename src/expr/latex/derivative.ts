import { InputError } from "../../base/input-error.js";
import { dependsOn, freeSymbols, replaceSymbol, substitute, subterms } from "../traverse.js";
import { addAll, apply, bind, diff, div, type Expr, INFINITY, mul, ONE, sub, sym, TWO } from "../tree.js";
import { Cursor, type Item, spell, splitAt, unbraced } from "./items.js";
import { hasTerms, isBracket, type Reader, startsFactor } from "./reader.js";
import { fullName, mentions, readName, soleName, startsName } from "./symbol.js";

const isD = (item: Item | undefined): boolean => item !== undefined && /^(?:d|\\partial)$/.test(spell(unbraced(item)));

interface Variable {
  readonly name: string;
  readonly order: Expr;
}

/** The variables of a denominator such as `dx^2` or `\partial x\,\partial y`. */
function variablesOf(reader: Reader, denominator: readonly Item[], offset: number): Variable[] | undefined {
  const cursor = new Cursor(denominator, offset);
  const variables: Variable[] = [];
  while (isD(cursor.peek())) {
    cursor.at++;
    const early = cursor.accept("^") ? cursor.argument() : undefined;
    const next = cursor.peek();
    if (next?.kind === "group" && next.text === "{") cursor.items.splice(cursor.at, 1, ...next.items);
    if (!startsName(cursor.peek())) return undefined;
    const name = fullName(readName(cursor));
    const order = cursor.accept("^") ? cursor.argument() : early;
    variables.push({ name, order: order ? reader.expr(order, offset) : ONE });
  }
  return variables.length > 0 && !cursor.peek() ? variables : undefined;
}

/** The y and the x of a fraction `dy/dx`. */
export function dependenceIn(fraction: readonly Item[]): [dependent: string, variable: string] | undefined {
  const [dependent, variable] = fraction.map(unbraced).map(([d, ...rest]) => (isD(d) ? soleName(rest) : undefined));
  return dependent === undefined || variable === undefined ? undefined : [dependent, variable];
}

/** The derivative that a fraction stands for, if it is one. */
export function readDerivative(
  reader: Reader,
  cursor: Cursor,
  [numerator, denominator]: readonly (readonly Item[])[],
  at: Item,
): Expr | undefined {
  if (!isD(numerator[0]) || !isD(denominator[0]) || denominator.length < 2) return undefined;
  if (numerator[1]?.text === "_" || denominator[1].text === "_") return undefined;
  const variables = variablesOf(reader, denominator, at.offset);
  if (!variables) {
    const isLetter = denominator[0].kind === "atom" && denominator[0].text === "d" && !denominator[0].upright;
    if ((isLetter && hasTerms(denominator)) || (reader.vocabulary.symbols?.has("d") && !startsName(denominator[1])))
      return undefined;
    return cursor.fail("a derivative is read only with respect to a symbol", at);
  }
  const top = new Cursor(numerator.slice(1), at.offset);
  const order = top.accept("^") ? reader.expr(top.argument(), at.offset) : ONE;
  const total = variables.map((variable) => variable.order);
  const agrees = total.every((part) => part.kind === "num")
    ? order.kind === "num" && order.value.toNumber() === total.reduce((sum, part) => sum + part.value.toNumber(), 0)
    : order === addAll(total);
  const isByVariance = order === ONE && variables.length === 1 && total[0] === TWO && /^sigma/.test(variables[0].name);
  if (!agrees && !isByVariance) cursor.fail("the orders above and below this derivative differ", at);
  const body = top.peek() ? reader.expr(top.items.slice(top.at), at.offset) : readOperand(reader, cursor, variables);
  const [{ name }] = variables;
  const point = variables.length === 1 ? pointIn(body, name) : undefined;
  const general = point ? replaceSymbol(body, point, sym(name)) : body;
  const slope = isByVariance
    ? div(differentiate(reader, general, [{ name, order }], at), mul(TWO, sym(name)))
    : differentiate(reader, general, variables, at);
  return point ? bind("subs", slope, name, [sym(point)]) : slope;
}

/** The place of the derivative in `df(\hat{x})/dx` and `df(x_0)/dx`. */
function pointIn(body: Expr, variable: string): string | undefined {
  if (body.kind !== "apply" || dependsOn(body, variable)) return undefined;
  const isMarked = (name: string): boolean =>
    name === `${variable}_0` || name.replace(/_(?:hat|star|bar|tilde)(?=_|$)/, "") === variable;
  const [point, other] = [...freeSymbols(body)].filter(isMarked);
  return other === undefined ? point : undefined;
}

/** `\partial_x f`. */
export function readPartial(reader: Reader, cursor: Cursor, at: Item): Expr {
  const { below, above } = cursor.scripts();
  const name = (below && soleName(below)) ?? cursor.fail("\\partial is read only in a fraction or as \\partial_x", at);
  const variables = [{ name, order: above ? reader.expr(above, at.offset) : ONE }];
  return differentiate(reader, readOperand(reader, cursor, variables), variables, at);
}

/** An operator acts on a bracket that follows it directly, and otherwise on the whole term. */
function readOperand(reader: Reader, cursor: Cursor, variables: readonly Variable[]): Expr {
  const inBracket = isBracket(cursor.peek());
  const start = cursor.at;
  const first = reader.factor(cursor);
  const goesOn = startsFactor(cursor) || /^(?:\\cdot|\\times|\/)$/.test(cursor.peek()?.text ?? "");
  if (!goesOn) return first;
  reader.doubt();
  const varies = variables.some(({ name }) => dependsOn(first, name));
  if (inBracket && varies) {
    const next = cursor.items.slice(cursor.at, cursor.at + 3);
    if (cursor.is("\\cdot") || !variables.some(({ name }) => mentions(next, name))) return first;
    cursor.fail("this factor may be inside the derivative or outside it: add brackets");
  }
  cursor.at = start;
  return reader.product(cursor);
}

/** `dy/dx` says that y depends on x, so a body without x must not be read as a constant. */
function differentiate(reader: Reader, body: Expr, variables: readonly Variable[], at: Item): Expr {
  const { symbols, functions, open, dependents } = reader.vocabulary;
  const names = [...new Set(variables.map((variable) => variable.name))];
  const args = names.map((name) => sym(name));
  const varying = names.flatMap((name) => [...(dependents?.get(name) ?? [])]).filter((name) => !names.includes(name));
  let result = substitute(body, new Map(varying.map((name) => [name, apply(dependentName(name, names), args)])));
  const isFunction = body.kind === "sym" && !names.includes(body.name) && (open || functions?.has(body.name));
  if (isFunction) {
    result = apply(open ? dependentName(body.name, names) : body.name, args);
  } else if (!names.every((name) => dependsOn(result, name))) {
    const hidden = [...freeSymbols(body)].find((name) => open || !symbols?.has(name));
    const hint = open ? "" : `: write ${hidden}(${names}) and list it under "functions"`;
    if (hidden) throw new InputError(`it is not stated how ${hidden} depends on ${names.join(", ")}${hint}`, at.offset);
  }
  return variables.reduceRight((inner, { name, order }) => diff(inner, name, order), result);
}

/** y as a function of x is not y as a function of t. */
export const dependentName = (name: string, variables: readonly string[]): string =>
  [name, "by", ...variables].join("_").replace(/[^A-Za-z\d_]/g, "");

/** `[F]_a^b`, `F|_a^b` and `F|_{x=a}`; the cursor is at the scripts. */
export function readEvaluation(reader: Reader, cursor: Cursor, body: Expr, at: Item): Expr {
  const { below, above } = cursor.scripts();
  const ends = [above, below].flatMap((script) =>
    script ? [splitAt(script, (item) => /^(?:=|\\to)$/.test(item.text))] : [],
  );
  const named = ends.find((end) => end.length === 2);
  if (!below || ends.some((end) => end.length > 2) || (!above && !named)) {
    cursor.fail("a subscript on a bracket or bar is read only as an evaluation, from a to b or at x = a", at);
  }
  const free = [...freeSymbols(body)];
  const recent = reader.integrationVariable;
  const implied = recent !== undefined && free.includes(recent) ? recent : free.length === 1 ? free[0] : undefined;
  const variable = named ? soleName(named[0]) : implied;
  if (variable === undefined) cursor.fail("it is not stated which variable takes these values: write x = a", at);
  const values = ends.map((end) => {
    const point = reader.expr(end[end.length - 1], at.offset);
    return bind(subterms(point).includes(INFINITY) ? "limit" : "subs", body, variable, [point]);
  });
  return values.length === 2 ? sub(values[0], values[1]) : values[0];
}
