import { Rational } from "../base/rational.js";
import { Machine } from "../evaluate/float/machine.js";
import { product } from "../expr/tidy.js";
import { freeSymbols, sidesOf, substitute, subterms } from "../expr/traverse.js";
import { and, num, PI, sym } from "../expr/tree.js";
import { combinations } from "./draw.js";
import type { Binding } from "./point.js";
import { Family } from "./sampler.js";
import type { Survey } from "./survey.js";

const PERIODIC = new Set(["sin", "cos", "tan"]);
/** Multiples of pi/12, the likeliest first, as a grid in many symbols takes only the first few. */
const TWELFTHS = [0, 6, 12, 4, 3, -6, 2, 8, -12, 9, 10, 18, 24, -4, -3, -2, -8, -9, -10, 16, 1, 5];
const MOST_SCREENED = 2000;
const MOST_EXAMINED = 6;

/** The family's free real symbols that move the argument of a periodic function. */
function anglesOf({ sequent: { context, goal }, sampler }: Survey, family: Family): string[] {
  const bound = new Map(family.plan.bindings);
  const names = subterms(...[goal, ...context.hypotheses].flatMap(sidesOf))
    .filter((node) => node.kind === "call" && PERIODIC.has(node.name))
    .flatMap((node) => [...freeSymbols(substitute(node, bound))]);
  return family.free.filter((name) => names.includes(name) && !sampler.integers.has(name));
}

/**
 * Tries simple multiples of pi, where periodic functions have their zeros and extremes and which no rational point
 * meets. Doubles only choose the points to examine. True once a counterexample is known.
 */
export function atSimpleAngles(survey: Survey): boolean {
  const known = survey.admissible.find(({ family }) => family.plan.residuals.length === 0);
  const angles = known && !survey.costly ? anglesOf(survey, known.family) : [];
  if (!known || angles.length === 0) return false;
  const { plan } = known.family;
  const { context, goal } = survey.sequent;
  const hypotheses = and(context.hypotheses);
  const others = new Map([...known.point.free].filter(([name]) => !angles.includes(name)));
  const machine = new Machine();
  for (const [name, x] of others) machine.assign(sym(name), x.toNumber());
  let examined = 0;
  const width = Math.min(TWELFTHS.length, Math.floor(MOST_SCREENED ** (1 / angles.length)));
  for (const twelfths of combinations(TWELFTHS, width, angles.length)) {
    const own = angles.map((name, i): Binding => [name, product(num(Rational.of(twelfths[i], 12)), PI)]);
    const bindings = [...own, ...plan.bindings];
    for (const [name, expr] of bindings) machine.assign(sym(name), machine.value(expr));
    if (!machine.truth(hypotheses) || machine.truth(goal) !== false) continue;
    const family = new Family({ ...plan, bindings }, survey.sampler, `angles ${twelfths}`);
    if (survey.visit(family, others, { ...survey.ordinary, exact: true })) return true;
    if (++examined === MOST_EXAMINED) break;
  }
  return false;
}
