import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { difference, sum } from "../../expr/tidy.js";
import { replaceSymbol } from "../../expr/traverse.js";
import { type Bind, bind, type Expr, ONE, sym } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { ofDefined } from "../field/logic.js";
import { unlessStuck } from "../field/stuck.js";
import { isFiniteEnd, rangeOf, type Span, within } from "./inner.js";
import { constantRatio, sameEnd } from "./representations.js";
import { writtenOut } from "./unroll.js";

/** Binders with no closed form are atoms. These relate a new one to those already there, which are known to exist. */

const othersLike = (field: Field, { op }: Bind): { atom: Fraction; node: Bind }[] =>
  field.named(op).map((v) => ({ atom: Fraction.variable(v), node: field.atoms[v].expr as Bind }));

const bodyIn = (node: Bind, t: string): Expr => replaceSymbol(node.body, node.variable, sym(t));

/** Whether the two are the same function of t, wherever they are defined. */
function isSameFunction(field: Field, a: Expr, b: Expr, t: string): boolean {
  const whole = { variable: t, hypotheses: [], defined: [a, b] };
  return a === b || unlessStuck(() => within(field, whole, (inner) => inner.same(inner.of(a), inner.of(b)))) === true;
}

/** A multiple of another integral over the same range, or a chain of integrals of the same function. */
export function relatedIntegral(field: Field, node: Bind, span: Span, isForward: boolean): Fraction | undefined {
  const others = othersLike(field, node).filter((other) => other.node.args.length === 2);
  for (const other of isForward ? others : []) {
    if (!other.node.args.every((end, i) => sameEnd(field, end, node.args[i]))) continue;
    const ratio = unlessStuck(() => {
      const found = constantRatio(field, span, "open", bodyIn(other.node, span.t));
      return found && field.of(found);
    });
    if (ratio) return ratio.mul(other.atom);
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
  return walk(span.lo, links);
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
      const ratio = unlessStuck(() => constantRatio(field, span, "integers", theirs));
      const scale = ratio && (node.op === "sum" || ratio === ONE) ? unlessStuck(() => field.of(ratio)) : undefined;
      if (scale) return scale.mul(other.atom);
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
    if (value) return value;
    if (node.op === "product" && down <= 0 && up <= 0) {
      // A factor may be zero, so the longer product gives way to the shorter one.
      const shorter = Fraction.variable(field.addAtom({ name: node.op, args: [], expr: node }));
      field.retire(
        other.atom.asVariable as number,
        edges.reduce((soFar, [start, count]) => (count ? soFar.mul(edge(start, count)) : soFar), shorter),
      );
      return shorter;
    }
  }
  return undefined;
}

/** The signs of an integral or a sum over a range that runs forwards, from those of its body. */
export function signsFromBody(field: Field, span: Span, kind: "open" | "integers"): S.Signs {
  const signs =
    unlessStuck(() => within(field, rangeOf(span, kind), (inner) => inner.sign(inner.of(span.body)))) ?? S.ANY;
  return S.isOneSided(signs) && signs !== 0 ? signs : S.ANY;
}
