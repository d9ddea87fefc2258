import { satisfy } from "../algebra/cells.js";
import { variablesOf } from "../algebra/poly.js";
import type { Constraint } from "../algebra/sections.js";
import { attempt, startMeter } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { negation } from "../expr/negation.js";
import { conjuncts, hasBinder, relationsIn, sidesOf, subterms } from "../expr/traverse.js";
import { and, type Formula, sym } from "../expr/tree.js";
import { ELEMENTARY } from "../functions/elementary.js";
import { withoutBinders } from "../symbolic/calculus/inner.js";
import { tentatively } from "../symbolic/constants.js";
import { assuming } from "../symbolic/field/context.js";
import { openField } from "../symbolic/normal-form.js";
import { atSimpleAngles } from "./angles.js";
import { alongBoundaries } from "./boundaries.js";
import { type Doubles, decimalsOf, descend, doublesOf, marginAt } from "./climb.js";
import { combinations, SIMPLE, type Style } from "./draw.js";
import { searchInDoubles } from "./float-search.js";
import { nearLandmarks } from "./landmarks.js";
import type { Family } from "./sampler.js";
import { bitsFor, type Survey } from "./survey.js";

const MOST_FAMILIES = 12;
/** With this much work done, two agreeing points are enough for a first look. */
const FIRST_LOOK_FUEL = 3000;
const MIXED: readonly Style[] = ["positive", "generic", "small", "generic", "small", "wide"];

/** A few points, which refute most wrong steps. It can be brief where a proof's check or a longer search will follow. */
export function firstLook(survey: Survey, isBrief = false): void {
  const wanted = survey.costly ? 1 : isBrief ? 4 : 6;
  // Where the numbers come slowly, a closed form stands in for them.
  const care = survey.costly ? { ...survey.ordinary, exact: true, fuel: 150_000 } : survey.ordinary;
  const [first] = survey.costly ? survey.sampler.families(1) : [];
  if (first && attempt(60_000, () => survey.sample(first, MIXED, isBrief ? 2 : 5, 10, { ...care, exact: false })))
    return;
  const meter = startMeter();
  const isEnough = (): boolean =>
    survey.admissible.length >= (meter() > FIRST_LOOK_FUEL ? Math.min(2, wanted) : wanted);
  for (const family of survey.sampler.families(MOST_FAMILIES)) {
    if (survey.sample(family, MIXED, isEnough, 4 * wanted + 6, care) || isEnough()) return;
    if (survey.obscure.length > (survey.costly ? 1 : 10)) return;
  }
}

/** All combinations of the simplest values, where zeros and coincidences are. */
function onGrid(survey: Survey, family: Family): boolean {
  const count = family.free.length;
  const budget = survey.costly || family.plan.residuals.length > 0 ? 8 : 400;
  const width = Math.min(SIMPLE.length, Math.floor(budget ** (1 / count)));
  if (width < 2) return false;
  for (const values of combinations(SIMPLE, width, count))
    if (survey.visit(family, new Map(family.free.map((name, i) => [name, values[i]])))) return true;
  return false;
}

/** A solution of the polynomial facts together with `extra`, by cylindrical decomposition. */
function algebraicPoint(survey: Survey, extra: readonly Formula[]): boolean {
  const values = tentatively(500_000, () => {
    const field = openField(assuming(withoutBinders(survey.sequent.context), ...extra));
    const isPlain = ({ poly }: Constraint): boolean => variablesOf(poly).every((v) => field.atoms[v].name === "symbol");
    const found = satisfy(field.signs.facts.all.filter(isPlain));
    const entries = found.kind === "possible" ? [...(found.point ?? [])] : [];
    return new Map(entries.map(([v, x]) => [field.atoms[v].expr, x]));
  });
  return (
    Boolean(values?.size) &&
    [...survey.sampler.families(4)].some((family) =>
      survey.visit(family, new Map(family.free.map((name) => [name, values?.get(sym(name)) ?? Rational.ONE]))),
    )
  );
}

/** Follows the margin of a formula downhill from a few starts, within the hypotheses. */
function downhill(
  survey: Survey,
  family: Family,
  formula: Formula,
  starts: readonly ReadonlyMap<string, Rational>[],
  constrained: boolean,
): boolean {
  const hypotheses = and([...survey.sequent.context.hypotheses]);
  return starts.map(doublesOf).some((start, index) => {
    if (![...start.values()].every(Number.isFinite)) return false;
    const objective = (values: Doubles): number => {
      const [point] = family.complete(decimalsOf(values));
      return !point || (constrained && !(marginAt(point, hypotheses, true) >= 0))
        ? Number.NaN
        : marginAt(point, formula, index % 2 === 0);
    };
    const end = attempt(survey.costly ? 600_000 : 60_000, () =>
      descend(start, survey.sampler.integers, objective, survey.costly ? 10 : 70),
    );
    return end !== undefined && survey.visit(family, decimalsOf(end));
  });
}

const hasInequality = ({ sequent }: Survey): boolean =>
  relationsIn(sequent.goal).some(({ op }) => op !== "=" && op !== "!=");

function minimise(survey: Survey): boolean {
  const { goal } = survey.sequent;
  if (!hasInequality(survey)) return false;
  const ranked = survey.agreeing
    .filter(({ family }) => family.free.length > 0 && family.plan.residuals.length === 0)
    .slice(0, 60)
    .map((entry) => ({ ...entry, margin: marginAt(entry.point, goal, true) }))
    .sort((a, b) => a.margin - b.margin);
  const chosen = [
    ...ranked.slice(0, 2),
    ...survey.agreeing.slice(0, survey.costly ? 0 : 3).filter(({ family }) => family.plan.residuals.length === 0),
  ];
  return chosen.some(({ family, point }) => downhill(survey, family, goal, [point.free, point.free], true));
}

/** Looks for an admissible point, where the first look found none or none that is good enough. */
export function seekAdmissible(survey: Survey, isGoodEnough = (): boolean => true): void {
  const { context } = survey.sequent;
  const known = survey.admissible.length;
  const isDone = (): boolean =>
    survey.counterexample !== undefined || (survey.admissible.length > known && isGoodEnough());
  const exact = { ...survey.ordinary, exact: true };
  const outside = negation(
    and(
      [...context.hypotheses, ...survey.sampler.domain]
        .flatMap(conjuncts)
        .filter((formula) => formula.kind === "relation" && formula.op !== "=" && formula.op !== "!="),
    ),
  );
  const ways = [
    () => survey.obscure.slice(0, 3).some(({ family, point }) => survey.visit(family, point.free, exact) || isDone()),
    () =>
      [...survey.sampler.families(MOST_FAMILIES)].some(
        (family) =>
          survey.sample(family, ["small", "wide", "generic", "edge", "extreme"], 1, 60, exact) ||
          isDone() ||
          onGrid(survey, family) ||
          isDone(),
      ),
    () => algebraicPoint(survey, []),
    () =>
      [...survey.sampler.families(3)].some((family) => {
        const starts = [Rational.ONE, Rational.HALF, Rational.of(-2), Rational.of(7)].map(
          (x) => new Map(family.free.map((name) => [name, x])),
        );
        return downhill(survey, family, outside, starts, false) || isDone();
      }),
  ];
  for (const way of ways) if (!isDone()) attempt(3_000_000, way);
}

function runStages(survey: Survey, fuel: number, stages: readonly (() => unknown)[]): void {
  for (const stage of stages) if (!survey.counterexample) attempt(fuel, stage);
}

function acrossFamilies(survey: Survey, styles: readonly Style[], points: number): boolean {
  return [...survey.sampler.families(MOST_FAMILIES)].some((family, _, all) => {
    const share = Math.ceil(points / all.length / (survey.costly ? 8 : family.plan.residuals.length > 0 ? 6 : 1));
    return survey.sample(family, styles, share, 3 * share);
  });
}

const FAR: readonly Style[] = ["wide", "edge", "extreme"];

/** More of the same, cheap enough to come before a long attempt at a proof. */
export function searchBroadly(survey: Survey, seed: number): void {
  const isStrict = relationsIn(survey.sequent.goal).some(({ op }) => op === "<" || op === ">" || op === "!=");
  runStages(survey, 30_000, [
    () => !survey.costly && hasInequality(survey) && searchInDoubles(survey),
    () => acrossFamilies(survey, MIXED, 24),
    () => acrossFamilies(survey, FAR.slice(0, survey.costly ? 1 : 3), 18),
    () => [...survey.sampler.families(4)].some((family) => onGrid(survey, family)),
    // A strict claim often fails at one point only, where its sides touch or its range ends.
    () => isStrict && !survey.costly && nearLandmarks(survey, seed),
  ]);
}

/** A grid of costly points is coarse, so this tries plain values one symbol at a time. */
function nearBoundaries(survey: Survey): void {
  const [start] = survey.agreeing;
  if (!start) return;
  const { context, goal } = survey.sequent;
  const care = { ...survey.ordinary, exact: true, fuel: 20_000 };
  alongBoundaries(start.family, start.point.free, context.hypotheses, goal, (values) => {
    const known = survey.admissible.length;
    if (survey.visit(start.family, values, care)) return "stop";
    return survey.admissible.length > known ? "inside" : "outside";
  });
}

/** Everything else that may expose a step for which no proof was found. */
export function searchDeeply(survey: Survey, seed: number): void {
  const { costly, sequent } = survey;
  runStages(survey, costly ? 400_000 : 200_000, [
    () => acrossFamilies(survey, MIXED, 24),
    () => [...survey.sampler.families(4)].some((family) => onGrid(survey, family)),
    () => acrossFamilies(survey, FAR.slice(0, costly ? 2 : 3), costly ? 24 : 72),
    () => costly && survey.sampler.integers.size > 0 && acrossFamilies(survey, ["extreme"], 24),
    () => nearLandmarks(survey, seed),
    () => atSimpleAngles(survey),
    () => costly && nearBoundaries(survey),
    () =>
      conjuncts(sequent.goal).some(
        (part) => !sidesOf(part).some(hasBinder) && algebraicPoint(survey, [negation(part)]),
      ),
    () => minimise(survey),
  ]);
}

/** Looks again at some points where the sides were too close to tell apart, with many more digits. */
export function lookCloser(survey: Survey, digits: number): void {
  const nodes = subterms(...survey.sequent.context.defined);
  const isElementary = nodes.every(
    (node) => node.kind !== "call" || node.name in ELEMENTARY || node.name.startsWith("erf"),
  );
  // Gauss's nodes at 1,600 bits take seconds to compute.
  const hasIntegral = nodes.some((node) => node.kind === "bind" && node.op === "integrate");
  const isConstant = survey.sampler.symbols.length === 0;
  const ladders = survey.costly
    ? [[bitsFor(digits)], ...(isConstant ? [[400], [hasIntegral ? 760 : 1600]] : [])]
    : isElementary
      ? [[1200, 6000], [40_000]]
      : [[1200]];
  const exact = new Set(survey.agreeing.filter((entry) => !Number.isFinite(entry.digits)).map(({ point }) => point));
  const close = survey.admissible.filter(({ point }) => !exact.has(point));
  for (const [round, precisions] of ladders.entries()) {
    const meter = startMeter();
    for (const { family, point } of close.slice(0, round === 0 ? 3 : 1)) {
      const care = { precisions, digits: precisions[0] > bitsFor(digits) ? 1e5 : digits, exact: true, fuel: 300_000 };
      if (attempt(1_500_000, () => survey.visit(family, point.free, care)) !== false) return;
    }
    // The next round would cost several times as much, and run out of work.
    if (round > 0 && meter() > 200_000) return;
  }
}
