import { printExpr } from "../expr/plain/print.js";
import { product, sum } from "../expr/tidy.js";
import { dependsOn } from "../expr/traverse.js";
import { call, type Expr, sym } from "../expr/tree.js";
import type { Context } from "./context.js";
import type { Distribution } from "./distribution.js";
import { keyOfMonomial, type Monomial, treeOfMonomial } from "./expansion.js";
import { smallCount } from "./moment-table.js";
import { Unsupported } from "./problem.js";

/** The expectation of a monomial of degree 1 or 2 in variables that were declared by their moments. */
export function declaredMoment(monomial: Monomial, given: Distribution): Expr | undefined {
  const law = given.kind === "finite" ? given.instanceOf : given;
  if (law?.kind !== "moments") return undefined;
  const indices: number[] = [];
  for (const [base, exponent] of monomial) {
    const count = smallCount(exponent);
    if (base.kind !== "sym" || count === undefined) return undefined;
    indices.push(...Array.from({ length: count }, () => law.names.indexOf(base.name)));
  }
  const [i, j] = indices;
  if (indices.length !== 2) return indices.length === 1 ? law.means[i] : undefined;
  const covariance = law.covariances[i][j];
  return covariance && sum(covariance, product(law.means[i], law.means[j]));
}

export interface UnknownMoment {
  readonly symbol: Expr;
  readonly monomial: Monomial;
  readonly laws: readonly Distribution[];
}

/** Gives a symbol to each expectation that the declared moments do not determine. */
export class UnknownMoments {
  private readonly known = new Map<string, UnknownMoment>();
  private isClosed = false;
  /** How many times a symbol was handed out. */
  uses = 0;

  get all(): UnknownMoment[] {
    return [...this.known.values()];
  }

  /** The moments that the step names exist where it is defined. Of any other, that is not known. */
  close(): void {
    this.isClosed = true;
  }

  valueOf(monomial: Monomial, laws: readonly Distribution[], context: Context): Expr {
    const tree = treeOfMonomial(monomial);
    const name = printExpr(call("E", tree));
    const inputs = [tree, ...laws.flatMap((law) => law.parameters)];
    const varying = context.bound.find((variable) => inputs.some((input) => dependsOn(input, variable)));
    if (varying) {
      throw new Unsupported(`the declared moments do not say how ${name} varies with ${varying}: declare a full law`);
    }
    const key = keyOfMonomial(monomial);
    const moment = this.known.get(key) ?? (this.isClosed ? undefined : { symbol: sym(name), monomial, laws });
    if (!moment) throw new Unsupported(`${name} may not exist`);
    this.known.set(key, moment);
    this.uses++;
    return moment.symbol;
  }
}
