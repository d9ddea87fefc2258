import { InputError } from "../base/input-error.js";
import { type Instance, instantiate, lambdasOf } from "../check/concrete-functions.js";
import { prepare } from "../check/prepare.js";
import { Context } from "../elaborate/context.js";
import { Unfolder } from "../elaborate/definitions.js";
import { elaborate } from "../elaborate/elaborate.js";
import { Facts } from "../elaborate/facts.js";
import { isCoreFormula, type Lowering } from "../elaborate/lowering.js";
import { type Problem, Unsupported } from "../elaborate/problem.js";
import { resolveRandomPremises } from "../elaborate/random-premises.js";
import { toolsFor } from "../elaborate/tools.js";
import { Variables } from "../elaborate/variables.js";
import { conjuncts, mapSides, memoised, type Replacements, sidesOf, substitute } from "../expr/traverse.js";
import { and, type Expr, type Formula, relation, sym, ZERO } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { isInteger } from "../functions/entry.js";
import { unrolled } from "../symbolic/calculus/unroll.js";

/** An edit may well make a formula ill formed. */
export function unlessIllFormed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** Elaborates parts of edited claims in the setting of one step, whose premises are elaborated only once. */
export class CoreTrees {
  /** The step itself, with concrete functions in place of the arbitrary ones. */
  readonly instance: Instance;
  private readonly unfolder: Unfolder;
  private readonly chosenFunctions: Replacements;
  private readonly given: readonly Formula[];
  private readonly lowering: Lowering;
  private readonly context: Context;
  private readonly hasRandomPremises: boolean;

  /** Throws as `elaborate` does. */
  constructor(private readonly problem: Problem) {
    const { scope, assumptions, premises } = problem;
    const { general } = elaborate(problem);
    const [sequent] = prepare(general);
    if (!sequent) throw new Unsupported("the step has no admissible point");
    this.instance = instantiate(sequent);
    this.chosenFunctions = lambdasOf(this.instance.functions);
    this.unfolder = new Unfolder(scope);
    this.given = [...assumptions, ...premises].flatMap((formula) => conjuncts(this.unfolder.formula(formula)));
    const step = resolveRandomPremises(scope, this.unfolder, this.given, this.unfolder.formula(problem.claim));
    this.hasRandomPremises = step.given.length < this.given.length;
    const trees = [...step.given, step.claim].flatMap(sidesOf);
    const variables = new Variables(step.laws, step.introduced, this.unfolder, trees);
    const requirements = variables.lawsIn(...trees).flatMap((law) => law.requirements);
    const wholes = [...scope.integers].map((name) => isInteger(sym(name)));
    this.lowering = toolsFor(variables).lowering;
    this.context = new Context(new Facts().with([...requirements, ...wholes, ...step.given.filter(isCoreFormula)]));
  }

  /** With its arbitrary functions left as they are. A matrix stays a list. */
  readonly general: (written: Expr) => Expr | undefined = memoised((written) =>
    unlessIllFormed(() => {
      const [unfolded] = sidesOf(this.unfolded(relation(written, "=", ZERO)));
      return resolveDerivatives(unrolled(this.lowering.expr(unfolded, this.context)));
    }),
  );

  readonly concrete: (written: Expr) => Expr | undefined = memoised((written) => {
    const tree = this.general(written);
    return tree && unlessIllFormed(() => this.withChosenFunctions(tree));
  });

  /** For relations between matrices, and `stable`. */
  formula(written: Formula): Formula | undefined {
    return unlessIllFormed(() =>
      mapSides(this.lowering.formula(this.unfolded(written), this.context), (side) =>
        this.withChosenFunctions(resolveDerivatives(unrolled(side))),
      ),
    );
  }

  /** The slow way, for claims that only the whole step gives a meaning: `~`, O terms and antiderivatives. */
  goal(claim: Formula): Formula | undefined {
    return unlessIllFormed(() => {
      const sequents = prepare(elaborate({ ...this.problem, claim }).general);
      return mapSides(and(sequents.slice(0, 1).map(({ goal }) => goal)), (side) => this.withChosenFunctions(side));
    });
  }

  private withChosenFunctions(tree: Expr): Expr {
    return this.instance.functions.length === 0 ? tree : resolveDerivatives(substitute(tree, this.chosenFunctions));
  }

  private unfolded(written: Formula): Formula {
    const formula = this.unfolder.formula(written);
    if (!this.hasRandomPremises) return formula;
    return resolveRandomPremises(this.problem.scope, this.unfolder, this.given, formula).claim;
  }
}
