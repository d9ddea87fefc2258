import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { evaluate } from "../../evaluate/evaluate.js";
import { difference, power, product, sum } from "../../expr/tidy.js";
import { dependsOn, hasBinder, replaceSymbol, sidesOf, substituteIn, subterms } from "../../expr/traverse.js";
import { type Bind, bind, call, type Expr, HALF, PI, sym } from "../../expr/tree.js";
import { derivative, resolveDerivatives } from "../../functions/derivative.js";
import { infiniteSign } from "../../functions/domain.js";
import { holdsNearby } from "../field/context.js";
import type { Field } from "../field/field.js";
import { ofDefined } from "../field/logic.js";
import { Contradiction, Stuck, tried } from "../field/stuck.js";
import type { Rule } from "../kernel/rule.js";
import { convergenceOf, sumConvergence } from "./convergence.js";
import {
  type Extension,
  freshVariable,
  insistOnSign,
  isClosed,
  isFiniteEnd,
  orientation,
  rangeOf,
  reversed,
  type Span,
  spanOf,
  within,
} from "./inner.js";
import { closedIntegral } from "./integral.js";
import { isContinuous } from "./limit.js";
import { limitAsBinder } from "./limit-as-binder.js";
import { byLinearity, relatedIntegral, relatedSum, signsFromBody } from "./opaque.js";
import { DIFFERENTIATION, RELATIONS } from "./rules/methods.js";
import { sideLimits } from "./sequence.js";
import { squeezedLimit } from "./squeeze.js";
import { closedProduct, closedSum } from "./sum.js";
import { MOST_UNROLLED, writtenOut } from "./unroll.js";
import { type Evaluated, note } from "./workings.js";

const BINDER_FUEL = 700_000;

/** A binder that does not exist empties a context that says it does. */
function refuse(field: Field, node: Bind): never {
  throw field.trusted.has(node) ? new Contradiction() : new Stuck(`this ${node.op} does not exist`);
}

function opaque(field: Field, node: Bind, exists: boolean, signs?: S.Signs): Fraction {
  if (!exists && !field.trusted.has(node)) throw new Stuck(`the existence of this ${node.op}`);
  if (!exists) field.takenToExist.add(node);
  return Fraction.variable(field.addAtom({ name: node.op, args: [], expr: node, signs }));
}

function closedValue(field: Field, node: Bind, find: () => Evaluated | undefined): Fraction | undefined {
  return tried(BINDER_FUEL, () => {
    const found = find();
    if (!found) return undefined;
    if (typeof found.value === "number") refuse(field, node);
    const value = field.of(found.value);
    note(field, found.workings);
    return value;
  });
}

/** A binder over arbitrary functions, or with another inside, is split into the same few atoms as its neighbours. */
const isWorthSplitting = ({ body, variable }: Bind): boolean =>
  hasBinder(body) || subterms(body).some((part) => part.kind === "apply" && dependsOn(part, variable));

/** A part may be known to exist only because the step mentions it, so the smaller binders become atoms first. */
function readSmaller(field: Field, node: Bind): void {
  const size = subterms(node.body).length;
  for (const other of [...field.trusted]) {
    if (other.kind === "bind" && other.op === node.op && subterms(other.body).length < size)
      tried(BINDER_FUEL, () => field.of(other));
  }
}

function inParts(field: Field, node: Bind, span: Span, range: Extension, signs: S.Signs): Fraction | undefined {
  return tried(BINDER_FUEL, () => {
    const value = byLinearity(field, node, span, range, (part) => normaliseBinder(field, part, false));
    if (value && signs !== S.ANY) field.signs.assume(value, signs);
    return value;
  });
}

function ofIntegral(field: Field, node: Bind, maySplit: boolean): Fraction {
  const span = spanOf(field, node);
  const direction = orientation(field, span);
  // Where the order of the ends is open, integrands are compared on the whole line.
  const range = { ...rangeOf(span, "open"), ...(direction !== S.POSITIVE && { hypotheses: [] }) };
  const known =
    closedValue(field, node, () => closedIntegral(field, span)) ??
    tried(BINDER_FUEL, () => relatedIntegral(field, node, span, range));
  if (known) return known;
  const isOrdered = direction === S.POSITIVE || direction === S.NEGATIVE;
  const forward = direction === S.NEGATIVE ? reversed(span) : span;
  const signs = isOrdered
    ? S.multiply(direction, tried(BINDER_FUEL, () => signsFromBody(field, forward, "open")) ?? S.ANY)
    : S.ANY;
  if (signs !== S.ANY) note(field, [{ rule: RELATIONS.signs, subject: node }]);
  const split = maySplit ? inParts(field, node, span, range, signs) : undefined;
  if (split) return split;
  const convergence = isOrdered ? tried(BINDER_FUEL, () => convergenceOf(field, forward)) : undefined;
  if (typeof convergence === "number") refuse(field, node);
  const isTameEverywhere = (): boolean =>
    tried(BINDER_FUEL, () =>
      within(
        field,
        { variable: span.t, hypotheses: [] },
        (inner) => inner.of(span.body) && isContinuous(inner, span.body, span.t),
      ),
    ) === true;
  const exists = convergence === "converges" || (isFiniteEnd(span.lo) && isFiniteEnd(span.hi) && isTameEverywhere());
  return opaque(field, node, exists, signs);
}

const hasDefinedTerms = (field: Field, span: Span): boolean =>
  tried(BINDER_FUEL, () =>
    within(field, rangeOf({ ...span, trusted: false }, "integers"), (inner) => inner.of(span.body)),
  ) !== undefined;

function ofSumOrProduct(field: Field, node: Bind, maySplit: boolean): Fraction {
  const span = spanOf(field, node);
  const { lo, hi, trusted } = span;
  const ends = [lo, hi].filter(isFiniteEnd).map((end) => field.of(end));
  if (!trusted && !ends.every((end) => field.isInteger(end))) throw new Stuck("bounds that may not be integers");
  if (infiniteSign(lo) > 0 || infiniteSign(hi) < 0) throw new Stuck("a range that runs backwards from infinity");
  const count = ends.length === 2 ? field.flatten(ends[1].sub(ends[0]).plus(1)) : undefined;
  if (count && field.is(count, S.NONPOSITIVE)) return node.op === "sum" ? Fraction.ZERO : Fraction.ONE;
  if (count?.rational && count.rational.n <= MOST_UNROLLED) {
    const terms = writtenOut(node, Number(count.rational.n));
    return trusted ? ofDefined(field, terms) : field.of(terms);
  }
  const isFilled = !count || field.is(count, S.POSITIVE);
  // A product's closed form is 1 where its range just becomes empty.
  const hasFormula = isFilled || (node.op === "product" && field.is(count, S.NONNEGATIVE));
  const known =
    (hasFormula
      ? closedValue(field, node, () => (node.op === "sum" ? closedSum : closedProduct)(field, span))
      : undefined) ?? tried(BINDER_FUEL, () => relatedSum(field, node, span));
  if (known) return known;
  if (count) field.suggest(count, [S.POSITIVE, S.NONPOSITIVE]);
  const own = tried(BINDER_FUEL, () => signsFromBody(field, span, "integers")) ?? S.ANY;
  const productSigns = !S.within(own, S.NONNEGATIVE) ? S.ANY : count ? own | S.POSITIVE : S.NONNEGATIVE;
  const signs = node.op === "sum" ? own | (isFilled ? 0 : S.ZERO) : productSigns;
  if (signs !== S.ANY) note(field, [{ rule: RELATIONS.signs, subject: node }]);
  const split = maySplit && inParts(field, node, span, rangeOf(span, "integers"), signs);
  if (split) return split;
  const convergence = !count && node.op === "sum" && isFiniteEnd(lo) ? sumConvergence(field, span) : undefined;
  if (convergence !== undefined && convergence !== "converges") refuse(field, node);
  const exists = (count !== undefined || convergence === "converges") && hasDefinedTerms(field, span);
  return opaque(field, node, exists, signs);
}

function ofLimit(field: Field, node: Bind): Fraction {
  const value = closedValue(field, node, () => {
    const sides = sideLimits(field, node);
    const values = sides.flatMap(({ value }) => (typeof value === "number" ? [] : [value]));
    if (sides.length === 0 || values.length < sides.length) refuse(field, node);
    const gap = field.of(difference(values[0], values[values.length - 1]));
    if (field.is(gap, S.NONZERO)) refuse(field, node);
    insistOnSign(field, gap, S.ZERO);
    return sides[0];
  });
  const isSequential = infiniteSign(node.args[0]) > 0;
  const asBinder = (): Fraction | undefined => closedValue(field, node, () => limitAsBinder(field, node));
  const squeezed = (): Fraction | undefined => closedValue(field, node, () => squeezedLimit(field, node));
  return value ?? (isSequential ? (asBinder() ?? squeezed()) : undefined) ?? opaque(field, node, false);
}

function derived(field: Field, subject: Bind, rule: Rule, value: Expr): Fraction {
  const form = field.of(value);
  note(field, [{ rule, subject, value }]);
  return form;
}

/** Each derivative of a sine or cosine of `a*t + b` scales it by a and turns it by a right angle. */
function ofWave(field: Field, node: Bind): Fraction | undefined {
  const { body, variable } = node;
  const [point, order] = node.args;
  if (body.kind !== "call" || !["sin", "cos"].includes(body.name)) return undefined;
  const [angle] = body.args;
  const slope = derivative(angle, variable);
  if (dependsOn(slope, variable)) return undefined;
  const turned = sum(replaceSymbol(angle, variable, point), product(HALF, PI, order));
  return derived(field, node, DIFFERENTIATION.wave, product(power(slope, order), call(body.name, turned)));
}

/**
 * A derivative with no formula, of something that has a closed form. That form has to hold around the point, so it is
 * sought under those hypotheses only that are strict inequalities between smooth functions: they hold nearby too.
 */
function ofDerivative(field: Field, node: Bind): Fraction {
  const trusted = field.trusted.has(node);
  const resolved = resolveDerivatives(node);
  if (resolved !== node) return trusted ? ofDefined(field, resolved) : field.of(resolved);
  const [point, order] = node.args;
  const cyclic = trusted ? tried(BINDER_FUEL, () => ofWave(field, node)) : undefined;
  if (cyclic) return cyclic;
  const closed = tried(BINDER_FUEL, () => {
    const t = freshVariable(field, node, node.body);
    const body = replaceSymbol(node.body, node.variable, sym(t));
    const around =
      point.kind === "sym"
        ? field.context.hypotheses
            .filter((formula) => holdsNearby(formula, point.name) && !sidesOf(formula).some(hasBinder))
            .map((formula) => substituteIn(formula, new Map([[point.name, sym(t)]])))
        : [];
    const form = within(field, { variable: t, hypotheses: around, defined: trusted ? [body] : [] }, (inner) =>
      inner.exprOf(inner.of(body)),
    );
    const slope = resolveDerivatives(bind("diff", form, t, [point, order]));
    return hasBinder(slope) ? undefined : derived(field, node, DIFFERENTIATION.closedForm, slope);
  });
  return closed ?? opaque(field, node, false);
}

function isEnclosed(node: Bind): boolean {
  const value = isClosed(node)
    ? tried(BINDER_FUEL, () => evaluate(node, new Map(), 64, { rigorous: true }))
    : undefined;
  return value?.kind === "value" && value.certified;
}

/** Binders are equal if they differ only in the name of their variable. */
function twinOf(field: Field, node: Bind): Fraction | undefined {
  const body = replaceSymbol(node.body, node.variable, sym("twin#"));
  const twin = field.named(node.op).find((v) => {
    const other = field.atoms[v].expr as Bind;
    return (
      other.args.length === node.args.length &&
      other.args.every((arg, i) => arg === node.args[i]) &&
      replaceSymbol(other.body, other.variable, sym("twin#")) === body
    );
  });
  return twin === undefined ? undefined : Fraction.variable(twin);
}

/** `isWhole` is false for a part that linearity has split off, which is not split again. */
export function normaliseBinder(field: Field, node: Bind, isWhole = true): Fraction {
  const maySplit = isWhole && (node.op === "sum" || node.op === "integrate") && isWorthSplitting(node);
  if (maySplit) readSmaller(field, node);
  const twin = twinOf(field, node);
  if (twin) return twin;
  if (node.op === "integrate" && node.args.length === 2) return ofIntegral(field, node, maySplit);
  if (node.op === "sum" || node.op === "product") return ofSumOrProduct(field, node, maySplit);
  if (node.op === "limit") return ofLimit(field, node);
  if (node.op === "diff") return ofDerivative(field, node);
  return opaque(field, node, node.op === "root" && isEnclosed(node));
}

/** The sign of the infinity that an integral, a sum or a limit tends to, if it is shown to tend to one. */
export function infiniteValueOf(field: Field, node: Bind): number | undefined {
  return tried(BINDER_FUEL, () => {
    if (node.op === "limit") {
      const [first, ...others] = sideLimits(field, node).map(({ value }) => value);
      return typeof first === "number" && others.every((other) => other === first) ? first : undefined;
    }
    if (node.args.length !== 2 || (node.op !== "integrate" && node.op !== "sum")) return undefined;
    const span = { ...spanOf(field, node), trusted: false };
    if (node.op === "sum") {
      const behaviour = isFiniteEnd(span.lo) && infiniteSign(span.hi) > 0 ? sumConvergence(field, span) : undefined;
      return typeof behaviour === "number" ? behaviour : undefined;
    }
    const value = closedIntegral(field, span)?.value;
    if (value !== undefined || orientation(field, span) !== S.POSITIVE)
      return typeof value === "number" ? value : undefined;
    const behaviour = convergenceOf(field, span);
    return typeof behaviour === "number" && signsFromBody(field, span, "open") !== S.ANY ? behaviour : undefined;
  });
}
