import { didYouMean } from "../../base/suggest.js";
import type { JudgeOptions } from "../../check/judgement.js";
import { Machine, sizeOf } from "../../evaluate/float/machine.js";
import { sidesOf, subterms } from "../../expr/traverse.js";
import type { Expr, Formula } from "../../expr/tree.js";
import type { Files } from "../../sources/files.js";
import { formulaOf } from "../read/chains.js";
import { isInMatrices, type Link, type Side } from "../read/link.js";
import { assumptionsAt } from "./assumptions.js";
import { type Background, Decider, type Decision } from "./decide.js";
import { inJointDensities } from "./densities.js";
import { type Fact, Facts, type Premise, subjectOf } from "./facts.js";
import { guarded } from "./guarded.js";
import { inNormalForms } from "./matrices.js";
import { inOrderOfProof } from "./order.js";
import { type Judge, Prover } from "./prover.js";
import { Worlds } from "./worlds.js";

const LINKS_BETWEEN_PAUSES = 50;

/** Goes through the links, deciding each from those before it. */
class Inference {
  /** Only for the links that the report shows. */
  readonly decisions = new Map<Link, Decision>();
  private machine = new Machine();
  private prover: Prover;
  private readonly worlds: Worlds;
  private readonly facts = new Facts();
  private readonly contradictions = new Map<string, boolean>();
  /** The sides in which a slip was found, as they should be. */
  private readonly mended = new Map<Side, readonly Expr[]>();
  /** For each chain of equations, what ties its head to its latest side. */
  private readonly paths = new Map<readonly Link[], { end: Side; formula: Formula; premises: readonly Premise[] }>();

  constructor(
    private readonly files: Files,
    links: readonly Link[],
    private readonly options: JudgeOptions,
    private readonly judge: Judge,
  ) {
    this.prover = new Prover(judge, options, this.machine);
    this.worlds = new Worlds(links);
  }

  /** A machine keeps every tree that it has evaluated, and most are edits that were tried once. */
  forgetCompiled(): void {
    this.machine = new Machine();
    this.prover = new Prover(this.judge, this.options, this.machine);
  }

  take(link: Link, formula: Formula): void {
    const decision = guarded(link, this.decide(link, formula));
    const isReported = link.isDisplay || link.hint?.kind === "from" || decision.verdict !== "assumed";
    if (isReported) this.decisions.set(link, decision);
    const { ruling, world, mending } = decision;
    if (world && ruling) this.worlds.settle(world, ruling.problem.scope.random.keys(), link.setting);
    if (mending) this.mended.set(mending.side, mending.values);
    if (formula.kind === "predicate" || (link.isDoubtful && decision.verdict === "assumed" && !link.isDisplay)) return;
    // Later steps build on the formula as it stands.
    if (decision.isRewritten) this.record(link, { verdict: decision.verdict, formula }, false);
    else this.record(link, decision, isReported);
  }

  private valuesOf(side: Side): readonly Expr[] {
    return this.mended.get(side) ?? (side.values as readonly Expr[]);
  }

  /** Later steps may build on the formula as printed or as it should be. */
  private record(link: Link, { formula, verdict, ruling, mending }: Decision, isStep: boolean): void {
    const { left, right, op = "=", chain } = link;
    const isCarried = verdict === "assumed" && this.mended.has(left);
    const meant = mending?.formula ?? (isCarried ? formulaOf(this.valuesOf(left), op, this.valuesOf(right)) : formula);
    const premise: Premise = { link, formula: meant, isStep: isStep && meant === formula };
    const isIdentity =
      ruling?.premises.length === 0 &&
      ruling.problem.scope.definitions.size === 0 &&
      ruling.problem.scope.random.size === 0;
    if (mending) this.facts.add(formula, [{ link, formula, isStep }], link);
    if (formula !== link.formula && link.formula && chain[0] === link)
      this.facts.add(link.formula, [{ link, formula: link.formula, isStep: false }], link);
    const path = this.paths.get(chain);
    if (op !== "=" || path?.end !== left) {
      this.facts.add(meant, [premise], link);
      if (op === "=") this.paths.set(chain, { end: right, formula: meant, premises: [premise] });
    } else {
      const head = this.valuesOf(path.premises[0].link.left);
      const whole = formulaOf(head, op, this.valuesOf(right));
      // The checker redoes plain algebra more easily than it sorts through extra premises.
      const isRoutine = isIdentity && !subterms(...sidesOf(meant)).some((node) => node.kind === "bind");
      const premises = isRoutine && !mending ? path.premises : [...path.premises, premise];
      if (isIdentity) this.facts.retract(link, path.formula);
      if (!isRoutine) this.facts.add(meant, [premise], link);
      this.facts.add(whole, premises, link);
      this.paths.set(chain, { end: right, formula: whole, premises });
    }
    const start = this.paths.get(chain)?.premises[0].link.left;
    const heads = op === "=" && start && !link.isSpecialCase ? new Set([start, left]) : [];
    for (const head of heads) this.worlds.learn(link, this.valuesOf(head)[0], this.valuesOf(right)[0]);
  }

  private background(link: Link, formula: Formula, pool: readonly Fact[]): Background {
    const nearby = [formula, ...pool.slice(0, 4).map((fact) => fact.formula)].flatMap(sidesOf);
    return {
      worlds: this.worlds.at(link.setting, nearby),
      assumptions: assumptionsAt(link, this.machine, this.contradictions),
      pool,
    };
  }

  private decider(link: Link, formula: Formula, pool: readonly Fact[] = this.facts.near(link, formula)): Decider {
    return new Decider(this.machine, this.prover, link, formula, this.background(link, formula, pool));
  }

  private decide(link: Link, formula: Formula): Decision {
    if (link.hint?.kind === "given") return { verdict: "assumed", formula, reason: "a hint says that it is given" };
    if (formula.kind === "predicate")
      return { verdict: "assumed", formula, reason: "a statement of distribution is not checked" };
    if (link.hint?.kind === "from") return this.decideFromHint(link, formula, link.hint.names, link.hint.offset);
    // Most inline formulas are conditions and restatements, which are no steps.
    const isPassing =
      !link.isDisplay &&
      (link.op !== "=" || this.facts.states(formula) || sidesOf(formula).every((side) => sizeOf(side) < 3));
    if (isPassing) return { verdict: "assumed", formula };
    const pool = this.facts.near(link, formula);
    const decider = this.decider(link, formula, pool);
    // A condition that the prose introduces may still be worked on in the rows below it.
    const isLaterRow = pool.some((fact) => fact.link.display === link.display);
    const direct = decider.follow(
      (link.isDisplay && (link.op === "=" || link.cue !== "defining" || isLaterRow)) || link.cue === "deriving",
    );
    const found = direct ?? (decider.hasStalled ? undefined : this.followRewritten(link, formula, pool));
    if (found) return found;
    if (isInMatrices(link)) return decider.assume();
    if (this.mended.has(link.left)) return { verdict: "assumed", formula, reason: "its left side is suspect" };
    const outright = decider.refuteOutright();
    const slip = outright?.verdict === "assumed" ? undefined : decider.suspect(this.blamedSide(link));
    return outright ? { ...outright, mending: slip?.mending } : (slip ?? decider.assume());
  }

  private followRewritten(link: Link, formula: Formula, facts: readonly Fact[]): Decision | undefined {
    if (link.op !== "=" || (!link.isDisplay && link.cue !== "deriving")) return undefined;
    const ways = [inJointDensities(formula, facts), isInMatrices(link) ? inNormalForms(link, formula, facts) : []];
    for (const rewritings of ways) {
      for (const { claim, pool, definers, note } of rewritings) {
        const decider = this.decider(link, claim, pool);
        const found = decider.follow(true);
        if (!found && decider.hasStalled) return undefined;
        if (!found?.ruling) continue;
        const reason = [found.reason, note].filter(Boolean).join("; ") || undefined;
        const ruling = { ...found.ruling, definers: [...found.ruling.definers, ...definers] };
        return { ...found, reason, ruling, isRewritten: true };
      }
    }
    return undefined;
  }

  /** A side that another link confirms is probably right. */
  private blamedSide(link: Link): Side {
    const index = link.chain.indexOf(link);
    const [previous, next] = [link.chain[index - 1], link.chain[index + 1]];
    if (previous && this.decisions.get(previous)?.ruling) return link.right;
    return next?.formula && this.decider(next, next.formula).seemsToFollow(next.formula, 6) ? link.left : link.right;
  }

  private decideFromHint(link: Link, formula: Formula, names: readonly string[], offset: number): Decision {
    for (const name of names.filter((each) => this.facts.named([each]).length === 0)) {
      const guess = didYouMean(name, this.facts.names());
      throw this.files.fault(
        `in this hint: no earlier equation that was read has the number or label "${name}"${guess}`,
        offset,
      );
    }
    const cited = this.facts.named(names);
    const near = this.facts.near(link, formula);
    const own = near.filter((fact) => fact.link.display === link.display);
    const definitions = near.filter(
      (fact) => fact.link.cue === "defining" && subjectOf(fact.formula) && !fact.link.isSpecialCase,
    );
    const pool = [...new Set([...cited, ...own, ...definitions])];
    const mentioned = new Set(subterms(...[formula, ...cited.map((fact) => fact.formula)].flatMap(sidesOf)));
    const used = pool.filter(
      (fact) => !definitions.includes(fact) || cited.includes(fact) || mentioned.has(subjectOf(fact.formula) as Expr),
    );
    const decider = this.decider(link, formula, pool);
    const found = decider.follow(true) ?? this.followRewritten(link, formula, pool);
    if (found || !isInMatrices(link)) return found ?? decider.judgeFrom(used, this.blamedSide(link));
    // A counterexample with arbitrary functions in place of products is none to the matrices.
    return { verdict: "undecided", formula, reason: "no proof was found, and a step in matrices is never refuted" };
  }
}

/**
 * A decision for each link that is a step. It pauses after every few links. Throws InputError for a hint that names no
 * equation.
 */
export function* infer(
  files: Files,
  links: readonly Link[],
  options: JudgeOptions,
  judge: Judge,
): Generator<void, ReadonlyMap<Link, Decision>> {
  const kept = links.filter((link) => link.hint?.kind !== "skip");
  const inference = new Inference(files, kept, options, judge);
  for (const [i, link] of inOrderOfProof(kept).entries()) {
    if (link.formula) inference.take(link, link.formula);
    if (i % LINKS_BETWEEN_PAUSES < LINKS_BETWEEN_PAUSES - 1) continue;
    inference.forgetCompiled();
    yield;
  }
  return inference.decisions;
}
