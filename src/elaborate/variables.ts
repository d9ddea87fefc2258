import { freeSymbols, freshName, sidesOf, subterms } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import { Context } from "./context.js";
import { declaredLaw } from "./declared-laws.js";
import { parametersOf, type Unfolder } from "./definitions.js";
import type { Distribution } from "./distribution.js";
import { Facts } from "./facts.js";
import { type Averages, Lowering } from "./lowering.js";
import { type Law, Unsupported } from "./problem.js";

function refuseAverage(): never {
  throw new Unsupported("a law's parameter cannot hold an expectation: write out its value");
}

const NO_AVERAGES: Averages = {
  variables: { has: () => false, isParameter: () => false },
  mean: refuseAverage,
  covariance: refuseAverage,
};

/** The random variables of one step, and the source of new names for it. */
export class Variables {
  private readonly resolved = new Map<string, Distribution>();
  private readonly parameters = new Map<string, readonly Expr[]>();
  private readonly madeUp = new Set<string>();
  private taken?: Set<string>;

  constructor(
    private readonly laws: ReadonlyMap<string, Law>,
    /** Those that a premise introduced, without saying that they are independent of the others. */
    private readonly unrelated: ReadonlySet<string>,
    private readonly unfolder: Unfolder,
    /** Every tree of the step, whose names a new one must avoid. */
    private readonly trees: readonly Expr[],
  ) {
    for (const [name, law] of laws) {
      this.parameters.set(
        name,
        parametersOf(law).map((parameter) => unfolder.expr(parameter)),
      );
    }
  }

  get isEmpty(): boolean {
    return this.laws.size === 0;
  }

  has(name: string): boolean {
    return this.laws.has(name) || this.resolved.has(name);
  }

  isParameter(name: string): boolean {
    return !this.has(name) && [...this.parameters.values()].flat().some((tree) => freeSymbols(tree).has(name));
  }

  /** Adds variables, or gives existing ones another law. */
  set(law: Distribution): void {
    for (const name of law.names) this.resolved.set(name, law);
  }

  lawOf(name: string): Distribution {
    const known = this.resolved.get(name);
    if (known) return known;
    const lower = (parameter: Expr): Expr => {
      const tree = this.unfolder.expr(parameter);
      const symbols = [...freeSymbols(tree)];
      const random = symbols.find(
        (other) => this.has(other) && (other !== name || this.laws.get(name)?.kind !== "density"),
      );
      if (random) {
        throw new Unsupported(
          `the law of ${name} depends on the random ${random}: write ${name} as a function of independent variables`,
        );
      }
      return new Context(new Facts()).carrying(symbols, (inner) => new Lowering(NO_AVERAGES).expr(tree, inner));
    };
    const law = declaredLaw(name, this.laws, lower);
    this.set(law);
    return law;
  }

  lawsIn(...exprs: readonly Expr[]): Distribution[] {
    const names = exprs.flatMap((expr) => [...freeSymbols(expr)]).filter((name) => this.has(name));
    return [...new Set(names.map((name) => this.lawOf(name)))];
  }

  /** What the laws require of these symbols. A law that is beyond the checker troubles only the steps that use it. */
  requirementsOn(symbols: ReadonlySet<string>): Formula[] {
    const mentions = (trees: readonly Expr[]): boolean =>
      trees.some((tree) => [...freeSymbols(tree)].some((name) => symbols.has(name)));
    const laws = [...this.parameters].flatMap(([name, parameters]) => {
      if (!mentions(parameters)) return [];
      try {
        return [this.lawOf(name)];
      } catch (error) {
        if (error instanceof Unsupported) return [];
        throw error;
      }
    });
    return [...new Set(laws)].flatMap((law) => law.requirements).filter((need) => mentions(sidesOf(need)));
  }

  checkIndependent(laws: readonly Distribution[]): void {
    const name = laws.flatMap((law) => law.names).find((member) => this.unrelated.has(member));
    if (name && laws.length > 1) {
      throw new Unsupported(
        `"${name} ~ ..." does not say that ${name} is independent of the others: declare it under "random"`,
      );
    }
  }

  isMadeUp(name: string): boolean {
    return this.madeUp.has(name);
  }

  freshName(base: string): string {
    this.taken ??= new Set(
      subterms(...this.trees, ...[...this.parameters.values()].flat()).flatMap((node) =>
        node.kind === "sym" || node.kind === "apply" ? [node.name] : node.kind === "bind" ? [node.variable] : [],
      ),
    );
    const { taken } = this;
    const name = freshName(base, (candidate) => taken.has(candidate) || this.has(candidate));
    taken.add(name);
    this.madeUp.add(name);
    return name;
  }
}
