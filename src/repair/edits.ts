import { Rational } from "../base/rational.js";
import { printExpr } from "../expr/plain/print.js";
import { freeSymbols, substitute } from "../expr/traverse.js";
import {
  addAll,
  apply,
  bind,
  call,
  type Expr,
  isOrderTerm,
  MINUS_ONE,
  type Num,
  num,
  ONE,
  pow,
  sym,
} from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";
import { rebracketings } from "./brackets.js";
import { dividedBy, exprOf, inverted, negated, replacedAt, type Site, sitesOf, termOf, termsOf } from "./sites.js";

/** What each kind of slip is called in a description. */
export const EDIT_KINDS = {
  sign: "a sign",
  coefficient: "a coefficient",
  exponent: "an exponent",
  index: "an index",
  symbol: "a swapped symbol",
  function: "a swapped function",
  exchange: "exchanged terms",
  bracket: "a misplaced bracket",
  factor: "a factor",
  term: "a term",
} as const;

export type EditKind = keyof typeof EDIT_KINDS;

/** One change at one site. A cost of 1 is the commonest slip, and one of 3 is far-fetched. */
export interface Change {
  readonly kind: EditKind;
  readonly cost: number;
  readonly replacement: Expr;
}

/** What an edit may bring in. */
export interface Vocabulary {
  readonly symbols: readonly string[];
  /** The user's functions, with their numbers of arguments. */
  readonly functions: ReadonlyMap<string, number>;
}

const LOOKALIKES = [
  ["sin", "cos", "tan"],
  ["sinh", "cosh", "tanh"],
  ["sin", "sinh"],
  ["cos", "cosh"],
  ["asin", "acos", "atan"],
  ["erf", "erfc"],
  ["gamma", "factorial"],
  ["floor", "ceil"],
  ["min", "max"],
  ["besselj", "besseli", "besselk"],
  ["E", "Var"],
];

const change = (kind: EditKind, cost: number, replacement: Expr): Change => ({ kind, cost, replacement });

/** What a change of a number at this site is called. */
export function numberKindAt({ role, parent }: Site): EditKind {
  const place = role === "term" && parent ? parent.role : role;
  return place === "exponent" || place === "index" ? place : "coefficient";
}

/** The node plus a number, which joins the number that it already has. */
export function shifted(node: Expr, by: Rational): Expr {
  const terms = termsOf(node);
  const place = terms.findLastIndex((term) => term.kind === "num");
  if (place < 0) return addAll([...terms, num(by)]);
  const { value, decimal } = terms[place] as Num;
  const total = value.add(by);
  return addAll(total.isZero ? terms.toSpliced(place, 1) : terms.with(place, num(total, decimal)));
}

/** The node times a number, which joins the coefficient that it already has. */
export function scaled(node: Expr, by: Rational): Expr {
  const term = termOf(node);
  const isNegative = term.isNegative !== by.sign < 0;
  const numberIn = (factor: Expr): Rational | undefined => {
    const number = isReciprocal(factor) ? factor.args[0] : factor;
    if (number.kind !== "num" || number.value.isZero) return undefined;
    return number === factor ? number.value : number.value.inv();
  };
  const rest = term.factors.filter((factor) => !numberIn(factor));
  const total = term.factors.reduce((product, factor) => product.mul(numberIn(factor) ?? Rational.ONE), by.abs());
  if (rest.length === 0) return exprOf({ isNegative, factors: [num(total)] });
  return exprOf({ isNegative, factors: dividedBy([num(total.n), ...rest], num(total.d)) });
}

function* numberChanges(site: Site, { value, decimal }: Num): Generator<Change> {
  const kind = numberKindAt(site);
  const { n, d } = value;
  const isOrder = site.parent?.node.kind === "bind" && site.parent.node.op === "diff";
  const others: [number, Rational][] = [
    ...[1n, -1n].map((step): [number, Rational] => [1.1, Rational.of(n + step, d)]),
    ...[2n, -2n].map((step): [number, Rational] => [1.5, Rational.of(n + step, d)]),
    [1.3, Rational.of(2n * n, d)],
    [n % 2n === 0n || d > 1n ? 1.3 : 1.8, Rational.of(n, 2n * d)],
  ];
  if (d > 1n) {
    for (const step of [1n, -1n]) others.push([1.2, Rational.of(n, d + step)], [1.3, value.add(Rational.of(step))]);
  }
  if (d === 1n)
    for (const small of [0, 1, 2, 3, 4, 5, 6])
      others.push([small <= 1 ? 1.6 : 1.8, Rational.of(value.sign < 0 ? -small : small)]);
  if (n !== 0n) others.push([1.7, value.inv()]);
  for (const [cost, other] of others) {
    // A zero would strike out a term or a power, which other edits say better.
    if (!other.isZero || (site.role === "index" && !isOrder) || site.role === "whole")
      yield change(kind, cost, num(other, decimal));
  }
}

function* sizeChanges(site: Site): Generator<Change> {
  const { node, role, parent } = site;
  if (role !== "factor") yield change("sign", node.kind === "add" ? 1.4 : 1, negated(node));
  if (node.kind === "num") {
    yield* numberChanges(site, node);
    return;
  }
  if (role !== "factor") {
    for (const k of [2, 3, 4]) {
      const cost = (k === 2 ? 1.4 : 1.8) + (node.kind === "add" ? 0.2 : 0);
      yield change("coefficient", cost, scaled(node, Rational.of(k)));
      yield change("coefficient", cost + 0.1, scaled(node, Rational.of(1, k)));
    }
  }
  if (isReciprocal(node)) return;
  if (node.kind !== "pow" && role !== "base" && !(node.kind === "mul" && termOf(node).isNegative)) {
    const cost = node.kind === "mul" || role === "exponent" ? 2.2 : 1.4;
    yield change("exponent", cost, pow(node, num(2)));
    yield change("exponent", cost + 0.6, pow(node, num(3)));
    if (node.kind === "call" && node.name === "sqrt") yield change("exponent", 1.6, node.args[0]);
    else yield change("exponent", cost + 0.6, call("sqrt", node));
  }
  if (role === "term") return;
  const isArgument = parent?.node.kind === "call" || parent?.node.kind === "apply";
  const kind = role === "exponent" || role === "index" ? role : isArgument ? "index" : "term";
  for (const step of [1, -1]) yield change(kind, kind === "term" ? 1.9 : 1.3, shifted(node, Rational.of(step)));
}

function* weakerOrders(size: Expr): Generator<Change> {
  if (size.kind !== "pow") return;
  const lower = shifted(size.args[1], Rational.MINUS_ONE);
  yield change("exponent", 2.3, call("O", lower === ONE ? size.args[0] : pow(size.args[0], lower)));
}

function* nameChanges({ node, bound }: Site, { symbols, functions }: Vocabulary): Generator<Change> {
  if (node.kind === "sym") for (const name of [...symbols, ...bound]) yield change("symbol", 1.3, sym(name));
  if (node.kind === "call") {
    for (const name of LOOKALIKES.filter((group) => group.includes(node.name)).flat()) {
      yield change("function", 1.7, call(name, ...node.args));
    }
  }
  if (node.kind === "bind" && node.op === "diff" && node.args[0] === sym(node.variable)) {
    for (const name of freeSymbols(node.body)) {
      yield change("symbol", 1.6, bind("diff", node.body, name, [sym(name), node.args[1]]));
    }
    if (node.args[1] === ONE) yield change("index", 1.8, node.body);
  }
  if (node.kind !== "apply") return;
  for (const [name, arity] of functions) {
    if (arity === node.args.length) yield change("function", 1.5, apply(name, node.args, node.orders));
  }
  for (const step of node.args.length === 1 ? [1, -1] : []) {
    if (node.orders[0] + step >= 0) yield change("index", 1.5, apply(node.name, node.args, [node.orders[0] + step]));
  }
}

function* pairsOf<T>(items: readonly T[]): Generator<[i: number, j: number, swapped: T[]]> {
  for (let j = 1; j < items.length; j++) {
    for (let i = 0; i < j; i++) yield [i, j, items.with(i, items[j]).with(j, items[i])];
  }
}

function* exchanges({ node, parent }: Site): Generator<Change> {
  if (node.kind === "add") {
    const terms = node.args.map(termOf);
    for (const [i, j, swapped] of pairsOf(terms)) {
      if (terms[i].isNegative === terms[j].isNegative) continue;
      const moved = terms.map(({ isNegative }, k) => exprOf({ isNegative, factors: swapped[k].factors }));
      yield change("exchange", terms.length === 2 ? 1.2 : 1.5, addAll(moved));
    }
  } else if (node.kind === "mul") {
    const { isNegative, factors } = termOf(node);
    for (const [i, j] of pairsOf(factors)) {
      if (isReciprocal(factors[i]) === isReciprocal(factors[j])) continue;
      const moved = factors.with(i, inverted(factors[j])).with(j, inverted(factors[i]));
      yield change("exchange", 1.5, exprOf({ isNegative, factors: moved }));
    }
    const below = factors.filter(isReciprocal).map(inverted);
    if (below.length > 0) {
      const above = exprOf({ isNegative: false, factors: factors.filter((factor) => !isReciprocal(factor)) });
      yield change("exchange", 1.4, exprOf({ isNegative, factors: [...below, inverted(above)] }));
    }
    for (let end = 2; end < factors.length; end++) {
      if (!isReciprocal(factors[end]) || end === factors.length - 1) continue;
      const above = exprOf({ isNegative: false, factors: factors.slice(0, end) });
      const moved = [inverted(factors[end]), inverted(above), ...factors.slice(end + 1)];
      yield change("exchange", 1.6, exprOf({ isNegative, factors: moved }));
    }
  } else if (node.kind === "pow" && !isReciprocal(node)) {
    yield change("exchange", 1.9, pow(node.args[1], node.args[0]));
  } else if (node.kind === "call" || node.kind === "apply") {
    for (const [, , args] of pairsOf(node.args)) {
      yield change(
        "exchange",
        1.5,
        node.kind === "call" ? call(node.name, ...args) : apply(node.name, args, node.orders),
      );
    }
  } else if (node.kind === "bind" && node.op === "integrate") {
    yield change("exchange", 1.6, bind(node.op, node.body, node.variable, node.args.toReversed()));
  }
  const names = [...freeSymbols(node)];
  if (parent && names.length > 3) return;
  for (const [i, j] of pairsOf(names)) {
    const swap = new Map([i, j].map((k) => [names[k], sym(names[i + j - k])]));
    yield change("exchange", 2.1, substitute(node, swap));
  }
}

function* surplus({ node, role }: Site): Generator<Change> {
  if (node.kind === "add") for (const i of node.args.keys()) yield change("term", 2, addAll(node.args.toSpliced(i, 1)));
  if (role !== "factor") return;
  yield change("factor", node.kind === "num" ? 1.4 : 2, ONE);
  if (node !== ONE && node !== MINUS_ONE) yield change("factor", 1.7, inverted(node));
}

/** The edits of one site that bring in no more than a small number or a name. Some may repeat, or change nothing. */
export function* changesAt(site: Site, vocabulary: Vocabulary): Generator<Change> {
  const { node, role } = site;
  if (node.kind === "constant" && node.name === "inf") yield change("sign", 1.5, negated(node));
  else if (isOrderTerm(node)) yield* weakerOrders(node.args[0]);
  else if (node.kind !== "list") yield* sizeChanges(site);
  yield* nameChanges(site, vocabulary);
  yield* exchanges(site);
  yield* surplus(site);
  if (role !== "factor") for (const other of rebracketings(node)) yield change("bracket", 1.5, other);
}

/** Shows the change with enough around it to find the place: `an exponent: theta^2 in place of theta`. */
export function describeChange(site: Site, { kind, replacement }: Change, print: (expr: Expr) => string): string {
  let [at, changed] = [site, replacement];
  const isTerse = (): boolean =>
    at.node.kind === "num" || changed === ONE || at.role === "exponent" || (kind === "sign" && at.node.kind === "sym");
  while (at.parent && (isTerse() || isReciprocal(at.node))) [at, changed] = [at.parent, at.inParent(changed)];
  return `${EDIT_KINDS[kind]}: ${print(changed)} in place of ${print(at.node)}`;
}

export interface Edit {
  readonly kind: EditKind;
  readonly cost: number;
  /** The whole tree after the edit. */
  readonly expr: Expr;
  /** In plain text; made when it is read. */
  readonly description: string;
}

/** Each tree that one edit of the given kinds makes of `root`, once, cheapest first. */
export function smallEdits(root: Expr, kinds: readonly EditKind[]): Edit[] {
  const vocabulary = { symbols: [...freeSymbols(root)], functions: new Map() };
  const edits = sitesOf(root).flatMap((site) =>
    [...changesAt(site, vocabulary)]
      .filter(({ kind }) => kinds.includes(kind))
      .map(
        (each): Edit => ({
          kind: each.kind,
          cost: each.cost,
          expr: replacedAt(site, each.replacement),
          get description() {
            return describeChange(site, each, printExpr);
          },
        }),
      ),
  );
  const seen = new Set([root]);
  return edits.sort((a, b) => a.cost - b.cost).filter(({ expr }) => !seen.has(expr) && seen.add(expr));
}
