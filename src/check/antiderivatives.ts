import { Unsupported } from "../elaborate/problem.js";
import {
  conjuncts,
  dependsOn,
  mapSides,
  replaceSymbol,
  rewrite,
  sidesOf,
  subterms,
  symbolsOf,
} from "../expr/traverse.js";
import {
  and,
  type Bind,
  type Expr,
  type Formula,
  isAntiderivative,
  type Relation,
  relation,
  sym,
} from "../expr/tree.js";
import { derivative } from "../functions/derivative.js";
import { tentatively } from "../symbolic/constants.js";
import { type Context, defining } from "../symbolic/field/context.js";
import { openField } from "../symbolic/normal-form.js";
import { coreOf } from "../symbolic/prove/goal-forms.js";
import { solve } from "../symbolic/prove/solve.js";
import type { Sequent } from "./sequent.js";

/**
 * An antiderivative is known up to a constant, so its value at a point is a free symbol. A claim that does not depend on
 * that symbol stays as it is. One that does holds for some choice of the constant: solved for the antiderivative, it
 * must have the integrand as its derivative.
 */
export function withoutAntiderivatives(sequent: Sequent): Sequent {
  const nodes = subterms(...sequent.context.defined).filter(isAntiderivative);
  if (nodes.length === 0) return sequent;
  const names = new Map(nodes.map((node, i) => [node as Expr, `antiderivative_${i + 1}`]));
  const named = (expr: Expr): Expr =>
    rewrite(expr, (node) => (names.has(node) ? sym(names.get(node) as string) : node));
  const integrandOf = (node: Bind): Expr => replaceSymbol(node.body, node.variable, node.args[0]);
  const isNested = subterms(...sequent.context.defined).some(
    (node) => node.kind === "bind" && subterms(node.body).some(isAntiderivative),
  );
  if (isNested)
    throw new Unsupported("an antiderivative inside another integral or sum has no single value; give it bounds");
  const context: Context = {
    integers: sequent.context.integers,
    hypotheses: sequent.context.hypotheses.map((formula) => mapSides(formula, named)),
    defined: [...sequent.context.defined.map(named), ...nodes.map(integrandOf)],
  };
  const fixed = symbolsOf(context.hypotheses);
  const labels = new Map<Relation, string>();

  const differentiate = (part: Formula): Formula => {
    const renamed = mapSides(part, named);
    const own = subterms(...sidesOf(part))
      .filter(isAntiderivative)
      .filter((node) => !fixed.has(names.get(node) as string));
    if (own.length === 0) return renamed;
    if (renamed.kind !== "relation")
      throw new Unsupported("antiderivatives in alternatives cannot be compared; give them bounds");
    const core = tentatively(200_000, () => {
      const field = openField(context);
      return field.exprOf(coreOf(field, renamed).core);
    });
    const node = own.find((candidate) => !core || dependsOn(core, names.get(candidate) as string));
    if (!node) return renamed;
    const [point] = node.args;
    const [value, another] = renamed.op === "=" ? solve(context, renamed, names.get(node) as string) : [];
    if (!value || another || point.kind !== "sym")
      throw new Unsupported("the claim depends on a constant of integration; give the integral bounds");
    const restored = nodes.reduce((expr, other) => replaceSymbol(expr, names.get(other) as string, other), value);
    const slopes = relation(integrandOf(node), "=", named(derivative(restored, point.name)));
    labels.set(slopes, `the derivatives of both sides in ${point.name}`);
    return slopes;
  };

  const goal = and(conjuncts(sequent.goal).map(differentiate));
  const weakened = [...names.values()].some((name) => fixed.has(name))
    ? "a premise holds an antiderivative, which one point cannot pin down"
    : sequent.weakened;
  return { context: defining(context, ...sidesOf(goal)), goal, labels, weakened };
}
