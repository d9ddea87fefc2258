import { Fraction } from "../../algebra/fraction.js";
import { collect } from "../../algebra/linear.js";
import * as S from "../../algebra/signs.js";
import { difference, sum } from "../../expr/tidy.js";
import { replaceSymbol } from "../../expr/traverse.js";
import { type Bind, bind, type Expr, ONE, sym } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { ofDefined } from "../field/logic.js";
import { unlessStuck } from "../field/stuck.js";
import type { Rule } from "../kernel/rule.js";
import { constantRatio, type Extension, isFiniteEnd, rangeOf, type Span, sameEnd, separate, within } from "./inner.js";
import { RELATIONS } from "./rules/methods.js";
import { writtenOut } from "./unroll.js";
import { note } from "./workings.js";

/** Binders with no closed form are atoms. These relate a new one to those already there, which are known to exist. */

const othersLike = (field: Field, { op }: Bind): { atom: Fraction; node: Bind }[] =>
  field.named(op).map((v) => ({ atom: Fraction.variable(v), node: field.atoms[v].expr as Bind }));

const bodyIn = (node: Bind, t: string): Expr => replaceSymbol(node.body, node.variable, sym(t));

function noted(field: Field, rule: Rule, subject: Bind, value: Fraction): Fraction {
  note(field, [{ rule, subject, value: field.exprOf(value) }]);
  return value;
}

/** The body over the other body, if that is free of the variable. The other must be defined throughout the range. */
function multipleOf(field: Field, { body, t }: Span, range: Extension, other: Expr): Fraction | undefined {
  return unlessStuck(() => {
    const defined = [...(range.defined ?? []), other];
    const ratio = within(field, { ...range, defined }, (inner) => constantRatio(inner, body, other, t));
    return ratio && field.of(ratio);
  });
}

/** Whether the two are the same function of t, wherever they are defined. */
function isSameFunction(field: Field, a: Expr, b: Expr, t: string): boolean {
  const whole = { variable: t, hypotheses: [], defined: [a, b] };
  return a === b || unlessStuck(() => within(field, whole, (inner) => inner.same(inner.of(a), inner.of(b)))) === true;
}

/** A multiple of another integral over the same range, or a chain of integrals of the same function. */
export function relatedIntegral(field: Field, node: Bind, span: Span, range: Extension): Fraction | undefined {
  const others = othersLike(field, node).filter((other) => other.node.args.length === 2);
  for (const other of others) {
    if (!other.node.args.every((end, i) => sameEnd(field, end, node.args[i]))) continue;
    const ratio = multipleOf(field, span, range, bodyIn(other.node, span.t));
    if (ratio) return noted(field, RELATIONS.multiple, node, ratio.mul(other.atom));
  }
  const alike = others.filter((other) =>
    span.trusted
      ? isSameFunction(field, span.body, bodyIn(other.node, span.t), span.t)
      : span.body === bodyIn(other.node, span.t),
  );
  // A chain may leave this integral's range, where the others have to agree among themselves.
  const bodies = alike.map((other) => bodyIn(other.node, span.t));
  if (!bodies.every((a, i) => bodies.slice(0, i).every((b) => isSameFunction(field, a, b, span.t)))) return undefined;
  const links = alike.flatMap(({ atom, node: { args } }) => [
    { from: args[0], to: args[1], value: atom },
    { from: args[1], to: args[0], value: atom.neg() },
  ]);
  const walk = (from: Expr, left: typeof links): Fraction | undefined => {
    if (sameEnd(field, from, span.hi)) return Fraction.ZERO;
    for (const link of left.filter((candidate) => sameEnd(field, candidate.from, from))) {
      const rest = walk(
        link.to,
        left.filter((other) => other.value.variables[0] !== link.value.variables[0]),
      );
      if (rest) return rest.add(link.value);
    }
    return undefined;
  };
  const chain = walk(span.lo, links);
  return chain && noted(field, RELATIONS.chain, node, chain);
}

/** Another sum or product of the same terms, whose bounds differ by a few terms. */
export function relatedSum(field: Field, node: Bind, span: Span): Fraction | undefined {
  const { t, lo, hi } = span;
  const isOrdered = (from: Expr, to: Expr): boolean =>
    !isFiniteEnd(from) || !isFiniteEnd(to) || field.is(field.of(difference(to, from)).plus(1), S.NONNEGATIVE);
  const shiftOf = (own: Expr, other: Expr): number | undefined =>
    isFiniteEnd(own) && isFiniteEnd(other)
      ? field.shiftBetween(field.of(own), field.of(other))
      : sameEnd(field, own, other)
        ? 0
        : undefined;
  for (const other of othersLike(field, node)) {
    const [from, to] = other.node.args;
    const [down, up] = [shiftOf(from, lo), shiftOf(hi, to)];
    if (down === undefined || up === undefined) continue;
    const theirs = bodyIn(other.node, t);
    if (down === 0 && up === 0) {
      const ratio = multipleOf(field, span, rangeOf(span, "integers"), theirs);
      if (ratio && (node.op === "sum" || ratio.rational?.isOne))
        return noted(field, RELATIONS.multiple, node, ratio.mul(other.atom));
    }
    if (!(span.trusted ? isSameFunction(field, span.body, theirs, t) : span.body === theirs)) continue;
    const isNested = (down >= 0 && up >= 0) || (down <= 0 && up <= 0);
    if (!isOrdered(lo, hi) || !isOrdered(from, to) || (!isNested && !(isOrdered(lo, to) && isOrdered(from, hi))))
      continue;
    /** Terms that only this binder has (count > 0), or that only the other has. */
    const edge = (start: Expr, count: number): Fraction => {
      const terms = writtenOut(bind(node.op, count > 0 ? span.body : theirs, t, [start]), Math.abs(count));
      return count < 0 || span.trusted ? ofDefined(field, terms) : field.of(terms);
    };
    const edges = [
      [down > 0 ? lo : from, down],
      [sum(up > 0 ? to : hi, ONE), up],
    ] as const;
    const value = unlessStuck(() =>
      edges.reduce((soFar, [start, count]) => {
        if (count === 0) return soFar;
        if (node.op === "sum") return soFar.add(edge(start, count).times(Math.sign(count)));
        return count > 0 ? soFar.mul(edge(start, count)) : field.quotient(soFar, edge(start, count));
      }, other.atom),
    );
    if (value) return noted(field, RELATIONS.edges, node, value);
    if (node.op === "product" && down <= 0 && up <= 0) {
      // A factor may be zero, so the longer product gives way to the shorter one.
      const shorter = Fraction.variable(field.addAtom({ name: node.op, args: [], expr: node }));
      field.retire(
        other.atom.asVariable as number,
        edges.reduce((soFar, [start, count]) => (count ? soFar.mul(edge(start, count)) : soFar), shorter),
      );
      return noted(field, RELATIONS.edges, node, shorter);
    }
  }
  return undefined;
}

/** The signs of an integral or a sum over a range that runs forwards, from those of its body. */
export function signsFromBody(field: Field, span: Span, kind: "open" | "integers"): S.Signs {
  const signs =
    unlessStuck(() => within(field, rangeOf(span, kind), (inner) => inner.sign(inner.of(span.body)))) ?? S.ANY;
  if (!S.isOneSided(signs) || signs === 0) return S.ANY;
  field.use(RELATIONS.signs);
  return signs;
}

/**
 * The body as a sum of multiples of monomials in the functions of the variable, each of which is made a binder of its
 * own by `ofPart`. That must get stuck unless the part exists.
 */
export function byLinearity(
  field: Field,
  node: Bind,
  { body, t }: Span,
  range: Extension,
  ofPart: (part: Bind) => Fraction,
): Fraction | undefined {
  const terms = within(field, range, (inner) => {
    const { fixed, varying } = separate(inner, inner.of(body), t);
    return [...collect(varying.numerator, (v) => inner.varies(v, t)).values()].map(({ monomial, value }) => [
      inner.exprOf(Fraction.of(value).mul(fixed)),
      inner.exprOf(Fraction.of(monomial).mul(varying.reciprocalDenominator)),
    ]);
  });
  if (terms.length === 1 && terms[0][0] === ONE) return undefined;
  const parts = terms.map(([weight, part]) => field.of(weight).mul(ofPart(bind(node.op, part, t, node.args))));
  return noted(field, RELATIONS.linearity, node, field.reduce(Fraction.sum(parts)));
}
