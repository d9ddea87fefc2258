import { addAll, apply, bind, call, type Expr, MINUS_ONE, mulAll, neg, pow } from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";
import { exprOf, inverted, negated, type Term, termOf, termsOf } from "./sites.js";

/** Longer runs of terms or factors are bracketed only up to an end. */
const LONGEST_RUN = 4;

const positive = (factors: readonly Expr[]): Expr => exprOf({ isNegative: false, factors });
const joined = (terms: readonly Expr[]): Expr => addAll(terms.flatMap(termsOf));

/** What a factor's last bracket holds, and the factor with something else there. */
function lastBracket(factor: Expr): [inside: Expr, refill: (inside: Expr) => Expr] | undefined {
  const last = factor.args.length - 1;
  if (isReciprocal(factor)) return [factor.args[0], (inside) => pow(inside, factor.args[1])];
  if (factor.kind === "pow") return [factor.args[1], (inside) => pow(factor.args[0], inside)];
  if (factor.kind === "bind") return [factor.body, (inside) => bind(factor.op, inside, factor.variable, factor.args)];
  if (factor.kind === "call" && last >= 0) {
    return [factor.args[last], (inside) => call(factor.name, ...factor.args.with(last, inside))];
  }
  if (factor.kind !== "apply" || last < 0) return undefined;
  return [factor.args[last], (inside) => apply(factor.name, factor.args.with(last, inside), factor.orders)];
}

/** The factor's brackets that end where it ends, outermost first. */
function* closingBrackets(factor: Expr): Generator<[Expr, (inside: Expr) => Expr]> {
  const outer = lastBracket(factor);
  if (!outer) return;
  yield outer;
  if (!isReciprocal(factor)) return;
  for (const [inside, refill] of closingBrackets(outer[0])) yield [inside, (other) => outer[1](refill(other))];
}

/** `a*b + c*d` to `a*(b + c)*d`, with the bracket opening in the first of the terms and closing in the last. */
function* bracketed(terms: readonly Expr[]): Generator<Expr> {
  const [first, last] = [termOf(terms[0]), termOf(terms[terms.length - 1])];
  const middle = terms.slice(1, -1);
  for (let open = 0; open < first.factors.length; open++) {
    const [before, head] = [first.factors.slice(0, open), first.factors.slice(open)];
    for (let close = last.factors.length; close > 0; close--) {
      const [tail, after] = [last.factors.slice(0, close), last.factors.slice(close)];
      const sum = (start: Expr, end: readonly Expr[]): Expr =>
        joined([start, ...middle, exprOf({ isNegative: last.isNegative, factors: end })]);
      const around = (inside: Expr, isNegative = first.isNegative): Expr =>
        exprOf({ isNegative, factors: [...before, inside, ...after] });
      const end = tail[close - 1];
      const isBelow = isReciprocal(head[0]);
      const start = positive(isBelow ? head.with(0, inverted(head[0])) : head);
      const placed = (inside: Expr): Expr => around(isBelow ? inverted(inside) : inside);
      yield placed(sum(start, tail));
      if (isBelow) yield around(sum(positive(head), tail));
      if (open === 0 && first.isNegative) yield around(sum(terms[0], tail), false);
      if (end.kind === "pow" && !isReciprocal(end)) {
        yield placed(pow(sum(start, tail.with(close - 1, end.args[0])), end.args[1]));
      }
      for (const [inside, refill] of closingBrackets(head[0])) {
        const ended =
          head.length === 1
            ? inside
            : addAll(termsOf(inside).with(-1, positive([termsOf(inside).at(-1) as Expr, ...head.slice(1)])));
        yield around(refill(sum(ended, tail)));
      }
    }
  }
}

/** `a*(b + c)*d` to `a*b + c*d`. */
function* unbracketed({ isNegative, factors }: Term): Generator<Expr> {
  for (const [i, factor] of factors.entries()) {
    const split = (head: readonly Expr[], rest: readonly Expr[], finish = (end: Expr): Expr => end): Expr => {
      const end = termOf(rest[rest.length - 1]);
      const tail = end.factors.with(-1, finish(end.factors[end.factors.length - 1]));
      return addAll([
        exprOf({ isNegative, factors: [...factors.slice(0, i), ...head] }),
        ...rest.slice(0, -1),
        exprOf({ isNegative: end.isNegative, factors: [...tail, ...factors.slice(i + 1)] }),
      ]);
    };
    const isPower = factor.kind === "pow" && !isReciprocal(factor);
    const own = termsOf(isPower ? factor.args[0] : factor);
    for (let cut = 1; cut < own.length; cut++) {
      const raised = isPower ? (end: Expr): Expr => pow(end, factor.args[1]) : undefined;
      yield split([addAll(own.slice(0, cut))], own.slice(cut), raised);
      const kept = isPower ? pow(addAll(own.slice(cut)), factor.args[1]) : addAll(own.slice(cut));
      yield addAll([...own.slice(0, cut), exprOf({ isNegative, factors: factors.with(i, kept) })]);
    }
    for (const [inside, refill] of isPower ? closingBrackets(factor.args[0]) : []) {
      const terms = termsOf(inside);
      const raised = (end: Expr): Expr => pow(end, factor.args[1]);
      if (terms.length > 1) yield split([refill(addAll(terms.slice(0, -1)))], terms.slice(-1), raised);
    }
    for (const [inside, refill] of closingBrackets(factor)) {
      const terms = termsOf(inside);
      for (let cut = 1; cut < terms.length; cut++) yield split([refill(addAll(terms.slice(0, cut)))], terms.slice(cut));
    }
  }
}

/** `a/b*c` and `a/(b*c)`, `a*b^2` and `(a*b)^2`, `f(a)*b` and `f(a*b)`: each to the other. */
function* regrouped({ isNegative, factors }: Term): Generator<Expr> {
  const spliced = (start: number, count: number, ...others: Expr[]): Expr =>
    exprOf({ isNegative, factors: factors.toSpliced(start, count, ...others) });
  for (const [i, factor] of factors.entries()) {
    for (const [inside, refill] of closingBrackets(factor)) {
      const inner = termOf(inside);
      for (let end = i + 2; end <= factors.length; end++) {
        const taken = factors.slice(i + 1, end);
        yield spliced(i, end - i, refill(exprOf({ ...inner, factors: [...inner.factors, ...taken] })));
      }
      for (let cut = 1; cut < inner.factors.length; cut++) {
        yield spliced(
          i,
          1,
          refill(exprOf({ ...inner, factors: inner.factors.slice(0, cut) })),
          ...inner.factors.slice(cut),
        );
      }
      if (inside.kind === "pow" && !isReciprocal(inside) && factor.kind !== "pow") {
        yield spliced(i, 1, pow(refill(inside.args[0]), inside.args[1]));
      }
    }
    if (factor.kind !== "pow" || isReciprocal(factor)) continue;
    const [base, exponent] = factor.args;
    for (let start = 0; start < i; start++) {
      yield spliced(start, i - start + 1, pow(positive([...factors.slice(start, i), base]), exponent));
    }
    const inner = termOf(base);
    if (isNegative && i === 0) yield positive(factors.with(0, pow(neg(base), exponent)));
    else if (inner.isNegative) yield negated(spliced(i, 1, pow(positive(inner.factors), exponent)));
    for (let cut = 1; cut < inner.factors.length && !inner.isNegative; cut++) {
      const rest = inner.factors.slice(cut);
      const raised = isReciprocal(rest[0])
        ? inverted(pow(positive(rest.map(inverted)), exponent))
        : pow(positive(rest), exponent);
      yield spliced(i, 1, ...inner.factors.slice(0, cut), raised);
    }
    const [inside, refill] = (base.kind === "pow" ? undefined : lastBracket(base)) ?? [];
    if (!inside || !refill) continue;
    yield spliced(i, 1, refill(pow(inside, exponent)));
    const held = termOf(inside);
    if (held.factors.length < 2) continue;
    const last = held.factors[held.factors.length - 1];
    const raised = isReciprocal(last) ? inverted(pow(last.args[0], exponent)) : pow(last, exponent);
    yield spliced(i, 1, refill(exprOf({ ...held, factors: held.factors.slice(0, -1) })), raised);
  }
  for (const [i, factor] of factors.entries()) {
    const below = isReciprocal(factor) ? factor.args[0] : undefined;
    if (below?.kind !== "pow" || isReciprocal(below)) continue;
    for (let start = 0; start < i; start++) {
      const ratio = positive([...factors.slice(start, i), inverted(below.args[0])]);
      yield spliced(start, i - start + 1, pow(ratio, below.args[1]));
    }
  }
}

/** `(a + b)*c` and `(a + b*c)`, each to the other: the closing bracket has passed one factor, and left its power. */
function* closedElsewhere({ isNegative, factors }: Term): Generator<Expr> {
  const unpowered = (factor: Expr): [base: Expr, raise: (base: Expr) => Expr] =>
    factor.kind === "pow" && !isReciprocal(factor)
      ? [factor.args[0], (base) => pow(base, factor.args[1])]
      : [factor, (base) => base];
  for (const [i, factor] of factors.entries()) {
    const [group, raise] = unpowered(factor);
    const brackets: [Expr, (inside: Expr) => Expr][] = [[group, (inside) => inside], ...closingBrackets(group)];
    for (const [inside, refill] of brackets) {
      if (inside.kind !== "add") continue;
      const last = termOf(inside.args[inside.args.length - 1]);
      const ending = (row: readonly Expr[]): Expr =>
        refill(addAll(inside.args.with(-1, exprOf({ ...last, factors: row }))));
      const moved = last.factors[last.factors.length - 1];
      if (last.factors.length > 1) {
        const outside = isReciprocal(moved) ? inverted(raise(inverted(moved))) : raise(moved);
        yield exprOf({ isNegative, factors: factors.toSpliced(i, 1, ending(last.factors.slice(0, -1)), outside) });
      }
      if (i + 1 === factors.length || group !== factor) continue;
      const [next, raiseAll] = unpowered(factors[i + 1]);
      yield exprOf({ isNegative, factors: factors.toSpliced(i, 2, raiseAll(ending([...last.factors, next]))) });
    }
  }
}

/** The node with one pair of brackets added, removed or moved. */
export function* rebracketings(node: Expr): Generator<Expr> {
  if (node.kind !== "add") {
    yield* unbracketed(termOf(node));
    yield* regrouped(termOf(node));
    yield* closedElsewhere(termOf(node));
    // Brackets around a product mean nothing, until a slip is undone inside them.
    for (const [i, group] of node.kind === "mul" && node.args[0] !== MINUS_ONE ? node.args.entries() : []) {
      if (group.kind === "mul") for (const other of unbracketed(termOf(group))) yield mulAll(node.args.with(i, other));
    }
    return;
  }
  const terms = node.args;
  for (let start = 0; start < terms.length; start++) {
    for (let end = start + 2; end <= terms.length; end++) {
      if (end - start > LONGEST_RUN && end < terms.length && start > 0) continue;
      for (const term of bracketed(terms.slice(start, end))) yield joined(terms.toSpliced(start, end - start, term));
    }
  }
}
