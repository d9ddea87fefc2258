import { bind, call, type Expr, type Formula, ONE, relation, sym, ZERO } from "../expr/tree.js";
import { isNonnegative } from "../functions/entry.js";
import { supportOf } from "./declared-laws.js";
import type { Distribution, Explicit } from "./distribution.js";
import type { Facts } from "./facts.js";
import type { Variables } from "./variables.js";

export const isUserDensity = (law: Distribution): law is Explicit => law.kind === "continuous" && !law.family;

const densityOf = ({ names: [name], density }: Explicit): Expr => density(sym(name));

const overSupport = (body: Expr, { names: [name], lower, upper }: Explicit): Expr =>
  bind("integrate", body, name, [lower, upper]);

const isPlainlyNonnegative = (law: Explicit, facts: Facts): boolean =>
  facts.with(supportOf(law)).isNonnegative(densityOf(law));

export const integratesToOne = (law: Explicit): Formula => relation(overSupport(densityOf(law), law), "=", ONE);

/** That it is a density, as part of a claim. The range of a new symbol that this needs is added to `ranges`. */
export function densityClaims(law: Explicit, variables: Variables, facts: Facts, ranges: Formula[]): Formula[] {
  if (isPlainlyNonnegative(law, facts)) return [integratesToOne(law)];
  const name = variables.freshName("x");
  ranges.push(...supportOf({ ...law, names: [name] }));
  return [integratesToOne(law), isNonnegative(law.density(sym(name)))];
}

/** The same with no new symbol, so that it can be tested at a point. */
export function densityNeeds(law: Explicit, facts: Facts): Formula[] {
  if (isPlainlyNonnegative(law, facts)) return [integratesToOne(law)];
  return [integratesToOne(law), isNonnegative(overSupport(call("min", densityOf(law), ZERO), law))];
}
