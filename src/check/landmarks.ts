import { attempt } from "../base/budget.js";
import { Rational, simplestBetween } from "../base/rational.js";
import { freeSymbols, hasBinder, relationsIn, sidesOf, subterms } from "../expr/traverse.js";
import { and, type Expr, type Formula, num, relation, sub, sym, ZERO } from "../expr/tree.js";
import { derivative } from "../functions/derivative.js";
import { infiniteSign, ownDomain } from "../functions/domain.js";
import { ownBreaks } from "../functions/smoothness.js";
import { assuming, definedSubterms } from "../symbolic/field/context.js";
import type { Point } from "./point.js";
import { type Family, Sampler } from "./sampler.js";
import type { Survey } from "./survey.js";

const LANDMARK_FUEL = 50_000;

/** Expressions whose zeros are kinks, jumps and poles. With `onlyInside`, most of those outside the domain are left out. */
export function breaksIn(roots: readonly Expr[], onlyInside = false): Expr[] {
  const isOutside = (node: Expr): boolean =>
    ownDomain(node).some((need) => need.kind === "relation" && (need.op === "!=" || need.op === ">"));
  return [...definedSubterms(roots)]
    .filter((node) => !(onlyInside && isOutside(node)))
    .flatMap(ownBreaks)
    .flatMap(({ expr, at }) => (at === "zero" ? [expr] : [expr, sub(expr, num(at === "pole" ? -1 : 1))]));
}

/** Expressions at whose zeros an integral has no length, or a sum has one term or none. */
export function emptyRangesIn(roots: readonly Expr[]): Expr[] {
  return [...definedSubterms(roots)].flatMap((node) => {
    if (node.kind !== "bind" || node.args.length !== 2 || node.op === "diff" || node.args.some(infiniteSign)) return [];
    const gap = sub(node.args[0], node.args[1]);
    return node.op === "sum" || node.op === "product" ? [gap, sub(gap, num(1))] : gap;
  });
}

/** Formulas, alone or together, whose zeros are where something changes: kinks, poles, ends of ranges, and equality in the goal. */
function landmarks({ sequent: { context, goal } }: Survey): Expr[][] {
  const gaps = (formula: Formula): Expr[] =>
    relationsIn(formula)
      .filter((part) => part.op !== "=" && !sidesOf(part).some(infiniteSign))
      .map(({ lhs, rhs }) => sub(lhs, rhs));
  const gradients = gaps(goal).flatMap((gap) =>
    hasBinder(gap) ? [] : [[...freeSymbols(gap)].slice(0, 3).map((name) => derivative(gap, name))],
  );
  const factors = context.hypotheses
    .flatMap((formula) => subterms(...sidesOf(formula)))
    .flatMap((node) => (node.kind === "mul" ? node.args : []));
  const all = [
    ...gaps(goal),
    ...breaksIn(context.defined),
    ...context.hypotheses.flatMap(gaps),
    ...emptyRangesIn(context.defined),
    ...gradients.flat(),
    ...factors,
  ];
  const single = [...new Set(all)].filter((expr) => freeSymbols(expr).size > 0 && !hasBinder(expr));
  return [...gradients.filter((gradient) => gradient.length > 1), ...single.slice(0, 24).map((expr) => [expr])];
}

/** Rational points on either side of a point, in the symbols that a landmark fixed. */
function* around(survey: Survey, family: Family, point: Point): Generator<Map<string, Rational>> {
  for (const gap of [Rational.of(1, 10), Rational.of(1, 10 ** 4), Rational.of(1, 10 ** 12)]) {
    for (const side of [gap, gap.neg()]) {
      const values = family.free.flatMap((name) => {
        const value = point.evaluate(sym(name), 128);
        if (value.kind !== "value" || Math.abs(value.ball.isZero ? 0 : value.ball.log2Magnitude()) > 4000) return [];
        const x = value.exact ?? value.ball.midpoint();
        if (point.free.has(name)) return [[name, x] as const];
        if (survey.sampler.integers.has(name))
          return [[name, Rational.of(side.sign > 0 ? x.floor() + 1n : x.ceil() - 1n)] as const];
        const ends = [x.add(side), x.add(side.mul(Rational.HALF))].sort((a, b) => a.compare(b));
        return [[name, simplestBetween(ends[0], ends[1])] as const];
      });
      if (values.length === family.free.length) yield new Map(values);
    }
  }
}

/** Visits points on each landmark, and on both sides of it. True once a counterexample is known. */
export function nearLandmarks(survey: Survey, seed: number): boolean {
  const { context } = survey.sequent;
  const base = survey.agreeing[0]?.family ?? survey.sampler.family(0);
  const visitAround = (points: readonly Point[]): boolean =>
    base !== undefined &&
    !survey.costly &&
    points.some((point) => [...around(survey, base, point)].some((values) => survey.visit(base, values)));
  const onLandmark = (landmark: Formula, index: number, fuel: number): boolean => {
    const care = { ...survey.ordinary, exact: true, fuel };
    const known = survey.admissible.length;
    for (const family of new Sampler(assuming(context, landmark), seed, `landmark ${index}`).families(
      landmark.kind === "and" ? 9 : 4,
    )) {
      if (survey.sample(family, ["small", "generic"], 2, 10, care)) return true;
    }
    if (survey.admissible.length > known)
      return visitAround(survey.admissible.slice(known, known + 2).map(({ point }) => point));
    // The formulas may be undefined on the landmark, and their domain must not keep the points away from it.
    const anywhere = { ...context, hypotheses: [], defined: survey.sampler.symbols.map(sym) };
    for (const family of new Sampler(assuming(anywhere, landmark), seed).families(3)) {
      const start = base?.draw("small");
      if (visitAround(family.complete(new Map(family.free.map((name) => [name, start?.get(name) ?? Rational.ONE])))))
        return true;
    }
    return false;
  };
  return landmarks(survey).some((gaps, index) => {
    const landmark = and(gaps.map((gap) => relation(gap, "=", ZERO)));
    const look = (fuel: number): boolean | undefined => attempt(LANDMARK_FUEL, () => onLandmark(landmark, index, fuel));
    // A series is slowest where it jumps. If the numbers take all the work there, cut them short for a closed form.
    return look(survey.ordinary.fuel) ?? (survey.costly && look(LANDMARK_FUEL / 5));
  });
}
