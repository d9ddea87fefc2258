import { attempt } from "../base/budget.js";
import { Rational, simplestBetween } from "../base/rational.js";
import type { Elaborated } from "../elaborate/problem.js";
import { printExpr, printFormula } from "../expr/plain/print.js";
import { power, product, sum } from "../expr/tidy.js";
import { freeSymbols, relationsIn, rewrite, sidesOf, substitute, symbolsOf } from "../expr/traverse.js";
import { type Expr, num, sym } from "../expr/tree.js";
import { approximate } from "../numeric/decimal.js";
import { closedForm } from "../symbolic/constants.js";
import { type Side, truthAt } from "./comparison.js";
import { type Instance, PARAMETER } from "./concrete-functions.js";
import { SIMPLE } from "./draw.js";
import type { Witness } from "./judgement.js";
import type { Point } from "./point.js";
import { BOUNDED } from "./rewriting/bounded-factors.js";
import type { Counterexample, Survey } from "./survey.js";

const SHOWN_DIGITS = 20;
const LONGEST_FRACTION = 200;

const rankOf = (x: Rational): number => {
  const place = SIMPLE.findIndex((simple) => simple.equals(x));
  return place >= 0 ? place : SIMPLE.length + x.size;
};

/** Rounder numbers near x, coarsest first. */
function rounded(x: Rational): Rational[] {
  const decade =
    Number.isFinite(x.toNumber()) && x.toNumber() !== 0
      ? [
          Rational.of(10)
            .pow(Math.round(Math.log10(Math.abs(x.toNumber()))))
            .mul(Rational.of(x.sign)),
        ]
      : [];
  const near = [2, 10, 100, 10 ** 3, 10 ** 4, 10 ** 6, 10 ** 9].map((parts) => {
    const slack = x.abs().div(Rational.of(parts));
    return simplestBetween(x.sub(slack), x.add(slack));
  });
  return [...decade, ...near];
}

/** A strict claim can fail with equal sides, which is the less telling way. */
function isTie({ sides: [a, b] }: Counterexample["failure"]): boolean {
  if (typeof a === "number" || typeof b === "number") return a === b;
  return a.exact && b.exact ? a.exact.equals(b.exact) : a.ball.overlaps(b.ball);
}

/** Tries simpler values one symbol at a time, keeping each change under which the claim still fails. */
export function simplest(survey: Survey, found: Counterexample, coefficients: ReadonlySet<string>): Counterexample {
  let best = found;
  const { family } = found;
  const care = { ...survey.ordinary, exact: true, fuel: 100_000 };
  const accept = (free: ReadonlyMap<string, Rational>): boolean =>
    family.complete(free).some((point) => {
      const failure = survey.confirm(point, care);
      if (
        !failure ||
        failure.extrapolated ||
        (best.failure.certified && !failure.certified) ||
        (isTie(failure) && !isTie(best.failure))
      )
        return false;
      best = { family, point, failure };
      return true;
    });
  attempt(survey.costly ? 600_000 : 250_000, () => {
    const plainest = new Map(
      family.free.map((name) => [
        name,
        coefficients.has(name) ? (best.point.free.get(name) as Rational) : Rational.ONE,
      ]),
    );
    if (family.free.length > 1) accept(plainest);
    for (const name of [...family.free, ...family.free].sort(
      (a, b) => Number(coefficients.has(b)) - Number(coefficients.has(a)),
    )) {
      const current = best.point.free.get(name) as Rational;
      const options = [...SIMPLE.slice(0, survey.costly ? 6 : undefined), ...rounded(current)].filter(
        (x) => rankOf(x) < rankOf(current),
      );
      const tried = coefficients.has(name) ? (current.isZero ? [] : [Rational.ZERO, ...options]) : options;
      tried.some((x) => accept(new Map(best.point.free).set(name, x)));
    }
  });
  return best;
}

export function sideText(side: Side, digits: number): string {
  if (typeof side === "number") return side > 0 ? "inf" : "-inf";
  return side.exact && side.exact.size <= LONGEST_FRACTION ? `${side.exact}` : approximate(side.ball, digits);
}

/** With enough digits to tell unequal sides apart. */
function sideTexts(survey: Survey, { point, failure }: Counterexample): string[] {
  if (failure.imperceptibly) return sidesOf(failure.relation).map((side) => valueText(point.exactly(side)));
  const [a, b] = failure.sides;
  if (typeof a === "number" || typeof b === "number") return failure.sides.map((side) => sideText(side, SHOWN_DIGITS));
  const gap = a.exact && b.exact ? a.exact.sub(b.exact) : undefined;
  const scale = Math.max(a.ball.log2Magnitude(), b.ball.log2Magnitude());
  const distance = gap ? gap.n.toString(2).length - gap.d.toString(2).length : a.ball.sub(b.ball, 64).log2Magnitude();
  const tied = isTie(failure);
  const digits = tied
    ? SHOWN_DIGITS
    : Math.min(10_000, Math.max(SHOWN_DIGITS, Math.ceil((scale - distance) * Math.log10(2)) + 6));
  const care = { precisions: [Math.ceil(3.33 * digits) + 40], digits, exact: survey.costly, fuel: 100_000 };
  const finer =
    tied || (survey.costly && !failure.certified)
      ? undefined
      : attempt(300_000, () => truthAt(point, failure.relation, care));
  const texts = (finer?.kind === "fails" ? finer : failure).sides.map((side) => sideText(side, digits));
  return tied ? [texts[b.exact ? 1 : 0], texts[b.exact ? 1 : 0]] : texts;
}

function valueText(value: Expr): string {
  const round = value.kind === "num" && /^(-?)(1\/)?1(0{7,})$/.exec(`${value.value}`);
  if (round) return `${round[1]}10^${round[2] ? `(-${round[3].length})` : round[3].length}`;
  return [value, closedForm(value)].map(printExpr).sort((a, b) => a.length - b.length)[0];
}

/** ` at x = 1, y = 2`, for a reason that is no witness. */
export function placeOf({ values }: Point, { coefficients }: Instance): string {
  const named = [...values].filter(([name]) => !coefficients.has(name)).sort(([a], [b]) => (a < b ? -1 : 1));
  return named.length === 0 ? "" : ` at ${named.map(([name, value]) => `${name} = ${valueText(value)}`).join(", ")}`;
}

const folded = (expr: Expr): Expr =>
  rewrite(expr, (node) =>
    node.kind === "add"
      ? sum(...node.args)
      : node.kind === "mul"
        ? product(...node.args)
        : node.kind === "pow"
          ? power(...node.args)
          : node,
  );

/** The symbols that the failure or the premises depend on, and those that other hypotheses tie to them. */
function relevantSymbols({ context, goal, unusable = [] }: Instance, mentioned: ReadonlySet<string>): Set<string> {
  const relevant = new Set([...mentioned, ...symbolsOf([goal])]);
  const groups = [...context.hypotheses, ...unusable].map((formula) => [...symbolsOf([formula])]);
  for (const name of relevant)
    for (const group of groups) if (group.includes(name)) for (const other of group) relevant.add(other);
  return relevant;
}

export function witnessOf(
  survey: Survey,
  instance: Instance,
  found: Counterexample,
  { chosenLaws: laws, mentioned, isMadeUp }: Elaborated,
): Witness {
  const { point, failure } = found;
  const { values } = point;
  const all = survey.sampler.symbols.filter((name) => !instance.coefficients.has(name)).sort();
  const relevant = relevantSymbols(instance, mentioned);
  const names = all.filter((name) => relevant.has(name) && !isMadeUp(name));
  const others = all.filter((name) => !names.includes(name));
  const textsOf = (symbols: readonly string[]): Record<string, string> =>
    Object.fromEntries(symbols.map((name) => [name, valueText(values.get(name) as Expr)]));
  const decimals = names.flatMap((name) => {
    const value = values.get(name)?.kind === "num" ? undefined : point.evaluate(sym(name), 128);
    return value?.kind === "value" ? [[name, approximate(value.ball, 30)]] : [];
  });
  const known = new Map([...[...instance.coefficients].map((name): [string, Expr] => [name, num(0)]), ...values]);
  const plainly = (expr: Expr): string => printExpr(folded(substitute(expr, known))).replaceAll(PARAMETER, "");
  const functions = [
    ...instance.functions.map(([head, formula]) => [plainly(head), plainly(formula)]),
    ...[...(laws ?? [])].map(([name, law]) => [name, plainly(law)]),
  ];
  const isInvented = (formula: Expr): boolean =>
    [...freeSymbols(formula)].some((name) => instance.coefficients.has(name));
  const invented = [
    ...instance.functions.flatMap(([head, formula]) => (isInvented(formula) ? plainly(head) : [])),
    ...(laws?.keys() ?? []),
  ];
  const [lhs, rhs] = sideTexts(survey, found);
  const hasSeveral = relationsIn(instance.goal).length > 1 && instance.functions.length === 0;
  const relation = instance.labels?.get(failure.relation) ?? (hasSeveral ? printFormula(failure.relation) : undefined);
  return {
    at: textsOf(names),
    lhs,
    rhs,
    certified: failure.certified,
    ...(relation && { relation }),
    ...(decimals.length > 0 && { decimals: Object.fromEntries(decimals) }),
    ...(functions.length > 0 && { functions: Object.fromEntries(functions) }),
    ...(invented.length > 0 && { invented }),
    ...(others.length > 0 && { others: textsOf(others) }),
  };
}

/** The reason for the verdict `refuted`, which says what the checker supplied itself. */
export function reasonFor({ at, invented = [] }: Witness): string {
  const where = Object.keys(at).length > 0 ? " at a point that satisfies the premises" : "";
  const madeUp = invented.map((head) => (head.includes("(") ? `the function ${head}` : `the law of ${head}`));
  const factors = Object.keys(at).filter((name) => name.startsWith(BOUNDED));
  return [
    `the claim fails${where}`,
    ...(madeUp.length > 0 ? [`the checker made up ${madeUp.join(" and ")}`] : []),
    ...(factors.length > 0 ? [`the bounded factors of its O terms and waves are named ${factors.join(", ")}`] : []),
  ].join("; ");
}
