import { attempt } from "../base/budget.js";
import type { Style } from "../check/draw.js";
import { type Witness, wholePointOf } from "../check/judgement.js";
import type { Point } from "../check/point.js";
import { Sampler } from "../check/sampler.js";
import { hasPredicate } from "../elaborate/lowering.js";
import { hasOrderTerm } from "../elaborate/order-terms.js";
import type { Problem } from "../elaborate/problem.js";
import { readExpr } from "../expr/plain/read.js";
import { conjuncts, hasBinder, relationsIn, sidesOf, subterms } from "../expr/traverse.js";
import { type Expr, type Formula, formulaKey, isAntiderivative, sym } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { CoreTrees, unlessIllFormed } from "./core-trees.js";
import { Bench, Sample } from "./sample.js";

const SAMPLING_FUEL = 200_000;

const usesLaws = (formula: Formula): boolean =>
  formula.kind === "predicate" ? formula.name === "~" : formula.kind !== "relation" && formula.parts.some(usesLaws);

/** A `scalar` conjunct is evaluated as written, which is fastest. The others have to be elaborated first. */
type Route = "scalar" | "matrix" | "step";

interface Part {
  readonly formula: Formula;
  readonly isCore: boolean;
}

/** The numeric filter for candidate repairs: a few points on the step's premises, in doubles. It certifies nothing. */
export class Screen {
  readonly trees: CoreTrees;
  /** Those at which a candidate last failed come first. */
  readonly samples: Sample[] = [];
  /** Not on the premises. Formulas that agree here are, most likely, one formula in two spellings. */
  readonly anywhere: Sample;
  private readonly bench: Bench;
  private readonly sampler: Sampler;
  private readonly failing = new Set<Sample>();
  private readonly routes: readonly Route[];
  private readonly original: readonly Part[] | undefined;

  constructor(
    private readonly problem: Problem,
    seed: number,
  ) {
    this.trees = new CoreTrees(problem);
    this.bench = new Bench(this.trees);
    this.sampler = new Sampler(this.trees.instance.context, seed);
    this.anywhere = new Sample(this.bench, new Map(), "generic", -1);
    this.routes = conjuncts(problem.claim).map((part) => this.routeFor(part));
    this.original = this.partsOf(problem.claim);
    this.bench.needsBalls = sidesOf(problem.claim).some(infiniteSign);
  }

  /** Doubles cannot manage the step, so each point takes milliseconds. */
  get isSlow(): boolean {
    return this.bench.needsBalls && this.trees.instance.context.defined.some(hasBinder);
  }

  failsAt(sample: Sample): boolean {
    return this.failing.has(sample);
  }

  holdsAt(sample: Sample): boolean {
    return !this.failsAt(sample) && this.original !== undefined && this.truthAt(sample, this.original) === true;
  }

  /** Draws up to `count` more points, in the styles in turn. */
  draw(styles: readonly Style[], count: number): void {
    const wanted = this.samples.length + count;
    attempt(SAMPLING_FUEL, () => {
      let tries = 0;
      for (const family of this.sampler.families(6)) {
        // The first family is the general solution of the premises, and the others are its special cases.
        const share = tries === 0 ? wanted - Math.floor(count / 4) : wanted;
        for (let i = 0; i < (family.free.length === 0 ? 1 : 2 * count + 4) && this.samples.length < share; i++) {
          const style = styles[tries++ % styles.length];
          const free = family.draw(style);
          const kind = style === "generic" || style === "positive" ? "generic" : "special";
          for (const point of free ? family.complete(free) : []) this.add(this.doublesOf(point), kind);
        }
        if (this.samples.length >= wanted) return;
      }
    });
  }

  /** A witness with functions or laws of its own choosing is no point of this screen. */
  addWitness(witness: Witness): void {
    if (witness.functions) return;
    const values = Object.entries(wholePointOf(witness)).map(([name, text]): [string, number] => {
      const tree = unlessIllFormed(() => readExpr(text));
      return [name, tree ? this.anywhere.estimate(tree, true).value : Number.NaN];
    });
    this.add(new Map(values), "witness");
  }

  /**
   * The share of the points at which the claim holds, if it fails at none and mends some point where the step fails.
   * A claim that is merely undefined where the step fails has mended nothing.
   */
  share(claim: Formula): number | undefined {
    const parts = this.partsOf(claim);
    if (!parts) return undefined;
    let [holding, mended, unknown] = [0, 0, 0];
    for (const [i, sample] of this.samples.entries()) {
      const truth = this.truthAt(sample, parts);
      if (truth === false) {
        this.samples.unshift(...this.samples.splice(i, 1));
        return undefined;
      }
      holding += Number(truth === true);
      mended += Number(truth === true && this.failsAt(sample));
      if (truth === undefined && ++unknown > 4 && holding === 0) return undefined;
    }
    return mended > 0 ? holding / this.samples.length : undefined;
  }

  /** How loosely the claim's new inequalities hold, from 0 to 1. A bound in a derivation is usually a sharp one. */
  looseness(claim: Formula): number {
    const old = new Set(this.original?.map(({ formula }) => formulaKey(formula)));
    const slacks = (this.partsOf(claim) ?? [])
      .filter(({ formula }) => !old.has(formulaKey(formula)))
      .flatMap(({ formula, isCore }) =>
        relationsIn(formula)
          .filter(({ op }) => op !== "=")
          .flatMap((part) => this.samples.map((sample) => sample.slack(part, isCore))),
      )
      .filter(Number.isFinite);
    return slacks.length === 0 ? 0 : (Math.min(...slacks) + slacks.reduce((a, b) => a + b) / slacks.length) / 2;
  }

  /** The places among the claim's conjuncts of those that fail somewhere. */
  failingParts(): number[] {
    const fails = ({ formula, isCore }: Part): boolean =>
      [...this.failing].some((sample) => sample.truth(formula, isCore) === false);
    return (this.original ?? []).flatMap((part, i) => (fails(part) ? [i] : []));
  }

  private truthAt(sample: Sample, parts: readonly Part[]): boolean | undefined {
    let truth: boolean | undefined = true;
    for (const { formula, isCore } of parts) {
      const own = sample.truth(formula, isCore);
      if (own === false) return own;
      if (own === undefined) truth = undefined;
    }
    return truth;
  }

  /** An edit changes no conjunct's place, and leaves most as they were. */
  private partsOf(claim: Formula): Part[] | undefined {
    const written = conjuncts(this.problem.claim);
    const parts = conjuncts(claim).map((part, i): Part | undefined => {
      if (this.original && formulaKey(part) === formulaKey(written[i])) return this.original[i];
      const route = this.routes[i];
      const formula = route === "scalar" ? part : route === "matrix" ? this.trees.formula(part) : this.trees.goal(part);
      return formula && { formula, isCore: route !== "scalar" };
    });
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }

  private routeFor(claim: Formula): Route {
    const cores = sidesOf(claim).map(this.trees.general);
    const needsStep = (core: Expr | undefined): boolean =>
      !core || hasOrderTerm(core) || subterms(core).some(isAntiderivative);
    const isAveragedInfinity = this.problem.scope.random.size > 0 && sidesOf(claim).some(infiniteSign);
    if (usesLaws(claim) || isAveragedInfinity || cores.some(needsStep)) return "step";
    const isMatrix = (node: Expr): boolean => this.trees.general(node)?.kind === "list";
    const hasMatrix = (node: Expr): boolean =>
      node.kind === "add" || node.kind === "mul" || node.kind === "pow" ? node.args.some(hasMatrix) : isMatrix(node);
    return hasPredicate(claim) || sidesOf(claim).some(hasMatrix) ? "matrix" : "scalar";
  }

  private doublesOf(point: Point): Map<string, number> {
    const values = new Map([...point.free].map(([name, value]) => [name, value.toNumber()]));
    for (const [name] of point.bound) {
      const value = point.evaluate(sym(name), 80);
      values.set(name, value.kind === "value" ? value.ball.toNumber() : Number.NaN);
    }
    return values;
  }

  private add(values: ReadonlyMap<string, number>, kind: Sample["kind"]): void {
    if (!this.original || ![...values.values()].every(Number.isFinite)) return;
    const { bench } = this;
    const { integers, hypotheses } = this.trees.instance.context;
    if ([...integers].some((name) => !Number.isInteger(values.get(name) ?? 0))) return;
    const sample = new Sample(bench, values, kind, this.samples.length);
    bench.mayUseBalls = true;
    const usedBefore = bench.needsBalls;
    const isAdmissible = hypotheses.every((hypothesis) => sample.truth(hypothesis, true));
    bench.needsBalls = usedBefore;
    if (isAdmissible && this.truthAt(sample, this.original) === false) {
      this.failing.add(sample);
      this.samples.unshift(sample);
    } else if (isAdmissible) this.samples.push(sample);
    // Balls are too slow for every edit that makes an integral diverge, unless the step itself needs them.
    bench.mayUseBalls = bench.needsBalls;
  }
}
