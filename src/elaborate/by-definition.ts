import { spend } from "../base/budget.js";
import { substitute, subterms } from "../expr/traverse.js";
import { addAll, bind, type Expr, mul, sub, sym, ZERO } from "../expr/tree.js";
import type { Context } from "./context.js";
import type { Distribution } from "./distribution.js";
import type { Averages } from "./lowering.js";
import { Unsupported } from "./problem.js";
import type { Variables } from "./variables.js";

function averaged(body: Expr, law: Distribution): Expr {
  if (law.kind === "moments") throw new Unsupported(`the law of ${law.names.join(", ")} is known only by its moments`);
  if (law.kind !== "finite") {
    const [x] = law.names;
    const op = law.kind === "continuous" ? "integrate" : "sum";
    return bind(op, mul(body, law.density(sym(x))), x, [law.lower, law.upper]);
  }
  const possible = law.outcomes.filter(({ probability }) => probability !== ZERO);
  spend(possible.length * subterms(body).length);
  return addAll(
    possible.map(({ values, probability }) =>
      mul(probability, substitute(body, new Map(law.names.map((name, i) => [name, values[i]])))),
    ),
  );
}

/** Expectations as integrals and sums against their laws, with no use of linearity, independence or a table. */
export class AveragesByDefinition implements Averages {
  constructor(readonly variables: Variables) {}

  mean(operand: Expr, context: Context): Expr {
    const laws = this.variables.lawsIn(operand);
    for (const law of laws) context.require(...law.requirements);
    // With the finite laws innermost, the whole is one integral, which can be compared with inf.
    return laws.sort((a, b) => Number(b.kind === "finite") - Number(a.kind === "finite")).reduce(averaged, operand);
  }

  covariance(a: Expr, b: Expr, context: Context): Expr {
    return sub(this.mean(mul(a, b), context), mul(this.mean(a, context), this.mean(b, context)));
  }
}
