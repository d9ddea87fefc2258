import { spend } from "../base/budget.js";
import { difference, negative, power, product, sum } from "../expr/tidy.js";
import { dependsOn, type Lambda, mapSides, sidesOf, substitute, subterms } from "../expr/traverse.js";
import { type Apply, apply, call, type Expr, type Formula, num, type Relation, sym, TWO } from "../expr/tree.js";
import { derivative, resolveDerivatives } from "../functions/derivative.js";
import { infiniteSign } from "../functions/domain.js";
import { definedSubterms } from "../symbolic/field/context.js";
import type { Sequent } from "./sequent.js";

/** Arbitrary functions replaced by families of concrete ones, whose coefficients are sampled like any symbol. */
export interface Instance extends Sequent {
  /** Each function applied to its parameters, with its formula. */
  readonly functions: readonly (readonly [Apply, Expr])[];
  readonly coefficients: ReadonlySet<string>;
}

/** Ends the names of a function's parameters, to keep them apart from the step's symbols. */
export const PARAMETER = "#";

/** The exponents of all monomials up to a total degree. */
const exponentsUpTo = (count: number, degree: number): number[][] =>
  count === 0
    ? [[]]
    : Array.from({ length: degree + 1 }, (_, k) =>
        exponentsUpTo(count - 1, degree - k).map((rest) => [k, ...rest]),
      ).flat();

/** The functions in the form that `substitute` takes. */
export function lambdasOf(functions: Instance["functions"]): Map<string, Lambda> {
  const lambdas = functions.map(([head, body]): [string, Lambda] => {
    const parameters = head.args.map((parameter) => (parameter.kind === "sym" ? parameter.name : ""));
    const known = new Map<string, Expr>();
    const formula = (orders?: readonly number[]): Expr => {
      if (!orders) return body;
      spend(subterms(body).length);
      const steps = parameters.flatMap((name, i) => new Array<string>(orders[i]).fill(name));
      const derived = known.get(`${orders}`) ?? steps.reduce(derivative, body);
      known.set(`${orders}`, derived);
      return derived;
    };
    return [head.name, { kind: "lambda", parameters, formula }];
  });
  return new Map(lambdas);
}

const parametersFor = ({ args }: Apply): Expr[] =>
  args.map((_, i) => sym(`${args.length <= 3 ? "xyz"[i] : `x_${i + 1}`}${PARAMETER}`));

/** The functions for which a premise such as `f(x) = x^2` gives a formula. It binds them at one point only. */
export function statedFunctions({ context }: Sequent): Instance["functions"] {
  return context.hypotheses.flatMap((premise) => {
    if (premise.kind !== "relation" || premise.op !== "=") return [];
    const [head, body] = premise.lhs.kind === "apply" ? [premise.lhs, premise.rhs] : [premise.rhs, premise.lhs];
    if (head.kind !== "apply" || head.orders.some(Boolean) || subterms(body).some(({ kind }) => kind === "apply"))
      return [];
    const parameters = parametersFor(head);
    const values = new Map(
      head.args.flatMap((arg, i) => (arg.kind === "sym" ? [[arg.name, parameters[i]] as const] : [])),
    );
    const isFormula = values.size === parameters.length && [...values.keys()].some((name) => dependsOn(body, name));
    return isFormula ? [[apply(head.name, parameters), substitute(body, values)] as const] : [];
  });
}

export function instantiate(sequent: Sequent, stated: Instance["functions"] = []): Instance {
  const nodes = subterms(...sequent.context.defined, ...(sequent.unusable ?? []).flatMap(sidesOf));
  const uses = nodes.filter((node): node is Apply => node.kind === "apply");
  if (uses.length === 0) return { ...sequent, functions: [], coefficients: new Set() };
  // A polynomial cannot be integrated or summed to infinity.
  const mustDecay = nodes.some(
    (node) =>
      node.kind === "bind" && node.args.some(infiniteSign) && subterms(node.body).some((part) => part.kind === "apply"),
  );
  const outside = definedSubterms(sequent.context.defined);
  const isConstrained = sequent.context.hypotheses.some((formula) =>
    subterms(...sidesOf(formula)).some((node) => node.kind === "apply"),
  );
  const coefficients = new Set<string>();
  const families = new Map<string, readonly [Apply, Expr]>(stated.map((entry) => [entry[0].name, entry]));
  for (const first of uses) {
    const { name, args } = first;
    if (families.has(name)) continue;
    const own = uses.filter((use) => use.name === name);
    const highest = Math.max(...own.map(({ orders }) => orders.reduce((a, b) => a + b)));
    const degree =
      args.length === 1
        ? Math.min(8, Math.max(4, highest + 1, own.length))
        : Math.max(args.length > 2 ? 2 : 3, highest);
    const parameters = parametersFor(first);
    // Around a point at which it is used, each derivative is one coefficient, so premises about them are easy to meet.
    const centre = own.find((use) => outside.has(use) && !subterms(...use.args).some((part) => part.kind === "apply"));
    const offsets = parameters.map((x, i) => (centre && isConstrained ? difference(x, centre.args[i]) : x));
    const terms = exponentsUpTo(args.length, degree).map((exponents) => {
      const coefficient = `${name}#${exponents.join("_")}`;
      coefficients.add(coefficient);
      return product(sym(coefficient), ...exponents.map((k, i) => power(offsets[i], num(k))));
    });
    const envelope = mustDecay ? [call("exp", negative(sum(...parameters.map((x) => power(x, TWO)))))] : [];
    families.set(name, [apply(name, parameters), product(sum(...terms), ...envelope)]);
  }
  const lambdas = lambdasOf([...families.values()]);
  const concrete = (expr: Expr): Expr => resolveDerivatives(substitute(expr, lambdas));
  const labels = new Map<Relation, string>();
  const inGoal = (formula: Formula): Formula => {
    if (formula.kind === "and" || formula.kind === "or")
      return { kind: formula.kind, parts: formula.parts.map(inGoal) };
    const mapped = mapSides(formula, concrete);
    const label = sequent.labels?.get(formula as Relation);
    if (label) labels.set(mapped as Relation, label);
    return mapped;
  };
  const { integers, hypotheses, defined } = sequent.context;
  return {
    ...sequent,
    context: {
      integers,
      hypotheses: hypotheses.map((formula) => mapSides(formula, concrete)),
      defined: defined.map(concrete),
    },
    unusable: sequent.unusable?.map((formula) => mapSides(formula, concrete)),
    goal: inGoal(sequent.goal),
    labels,
    functions: [...families.values()],
    coefficients,
  };
}
