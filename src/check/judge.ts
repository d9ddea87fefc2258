import { attempt, startMeter, TimeLimit, TooLarge, unmetered, withDeadline } from "../base/budget.js";
import { elaborate } from "../elaborate/elaborate.js";
import { type Elaborated, type Problem, Unsupported } from "../elaborate/problem.js";
import { type Formula, or } from "../expr/tree.js";
import type { Context } from "../symbolic/field/context.js";
import { proveEach, type Theorem } from "../symbolic/kernel/theorem.js";
import { type Expander, expandWithNerdamer } from "../symbolic/nerdamer.js";
import { prove } from "../symbolic/prove/prover.js";
import { type Instance, instantiate, statedFunctions } from "./concrete-functions.js";
import { conditionsOf, existenceOf } from "./conditions.js";
import { doubtedAt, fault, supportedBy, undecided, uninhabited } from "./inconclusive.js";
import type { Judgement, JudgeOptions } from "./judgement.js";
import { Original } from "./original/original.js";
import type { Outcome } from "./original/outcome.js";
import { sequentsOf } from "./prepare.js";
import { probeSequent } from "./probe.js";
import { reviewOf } from "./review.js";
import { firstLook, lookCloser, searchBroadly, searchDeeply, seekAdmissible } from "./search.js";
import type { Sequent } from "./sequent.js";
import { type Place, Survey } from "./survey.js";
import { placeOf, reasonFor, simplest, witnessOf } from "./witness.js";

const PROOF_FUEL = { quick: 300_000, full: 2_500_000 };
const WIDE_FUEL = 1_000_000;
const HINT_FUEL = 30_000;

const AS_WRITTEN: Readonly<Record<Outcome["kind"], string>> = {
  holds: "holds",
  fails: "fails",
  outside: "has a false premise",
  undefined: "is undefined",
  unknown: "has no known value",
};

interface Case {
  readonly sequent: Sequent;
  readonly instance: Instance;
  readonly survey: Survey;
}

/** The work on one step: try to refute it cheaply, then to prove it, then to refute it thoroughly. */
class Trial {
  private readonly sequents: readonly Sequent[];
  private readonly surveys: readonly Case[];
  /** The sequents leave out some points, so proofs of them would prove nothing. */
  private readonly isIncomplete: boolean;
  private readonly isQuick: boolean;
  private stagesSearched = 0;

  constructor(
    private readonly elaborated: Elaborated,
    private readonly options: JudgeOptions,
    private readonly expand: Expander,
  ) {
    const { general, concrete = general } = elaborated;
    this.isQuick = options.effort === "quick";
    const cases = sequentsOf(general);
    ({ sequents: this.sequents, isIncomplete: this.isIncomplete } = cases);
    this.surveys = (concrete === general ? cases : sequentsOf(concrete)).searched.map((sequent) =>
      this.caseOf(sequent),
    );
  }

  run(): Judgement {
    // A special case often has no points at all, which the prover sees sooner.
    this.eachSurvey((survey) =>
      attempt(survey.sequent.isSpecial ? HINT_FUEL : Number.POSITIVE_INFINITY, () => firstLook(survey, !this.isQuick)),
    );
    if (this.failed()?.survey.counterexample?.failure.certified) return this.refutation();
    const proofs = this.isIncomplete ? undefined : this.proofs((sequent) => sequent.goal);
    if (proofs) return this.withProofs(proofs);
    if (!this.isQuick) this.survivesSearch(3);
    if (this.failed()) return this.refutation();
    return this.doubted() ?? (this.agreeing.length > 0 ? this.supported() : this.uninhabited());
  }

  private withProofs(proofs: readonly Theorem[]): Judgement {
    if (!this.failed() && !this.isInhabited()) {
      this.eachSurvey((survey) => seekAdmissible(survey, () => survey.isInhabited()));
    }
    const isAccidental = ({ instance, survey }: Case): boolean =>
      !instance.isSpecial && survey.existsOnlyByAccident(instance.coefficients);
    if (!this.failed() && this.surveys.some(isAccidental)) {
      return undecided(
        "an integral, sum or limit exists only at exceptional values of the symbols; check it, or assume those values",
        ["numeric"],
      );
    }
    if (this.failed()) return fault("the symbolic and the numeric engine disagree", ["kernel", "numeric"]);
    const doubted = this.doubted();
    if (doubted) return doubted;
    if (!this.isInhabited()) {
      const lack = "it follows wherever its integrals, sums and limits exist, but only an estimate says that they do";
      return this.agreeing.length > 0 && this.surveys.some(({ survey }) => survey.costly)
        ? { ...supportedBy(this.agreeing, this.options.digits, lack), conditions: this.conditions(proofs) }
        : this.uninhabited();
    }
    const { instance, survey } = this.surveys.find((each) => each.survey.inhabitant) as Case;
    const objection = this.originalFor(instance)?.objectionAround(survey.inhabitant as Place);
    if (!objection) return this.proved(proofs);
    const finding = `the step as written ${AS_WRITTEN[objection.problem]}${placeOf(objection.point, instance)}`;
    return fault(`a rewriting of it was proved, but ${finding}`, ["kernel", "numeric"]);
  }

  private originalFor(instance: Instance): Original | undefined {
    const written = this.elaborated.asWritten();
    return written && new Original(written, instance, this.options.seed, this.elaborated.hasExpectations);
  }

  private doubted(): Judgement | undefined {
    const found = this.surveys.find(({ survey }) => survey.doubt);
    return found?.survey.doubt && doubtedAt(found.survey.doubt, found.instance);
  }

  /** What can be said when the time is up. */
  soFar(): Judgement | undefined {
    return !this.failed() && !this.doubted() && this.agreeing.length >= 5
      ? supportedBy(this.agreeing, this.options.digits)
      : undefined;
  }

  /** Carries the search on to the given stage. */
  private survivesSearch(stage: number): boolean {
    const { seed, digits } = this.options;
    const stages = [
      (survey: Survey) => searchBroadly(survey, seed),
      (survey: Survey) => searchDeeply(survey, seed),
      (survey: Survey) => lookCloser(survey, digits),
    ];
    unmetered(() => {
      if (this.stagesSearched === 0 && this.agreeing.length === 0) this.eachSurvey((survey) => seekAdmissible(survey));
      while (this.stagesSearched < stage) this.eachSurvey(stages[this.stagesSearched++]);
    });
    return !this.failed();
  }

  private eachSurvey(work: (survey: Survey) => void): void {
    for (const { survey } of this.surveys) if (!this.failed()) work(survey);
  }

  private failed(): Case | undefined {
    return this.surveys.find(({ survey }) => survey.counterexample);
  }

  private get agreeing(): Survey["agreeing"] {
    return this.surveys.flatMap(({ survey }) => survey.agreeing);
  }

  private isInhabited(): boolean {
    return this.surveys.some(({ survey }) => survey.isInhabited());
  }

  private proofs(
    goalOf: (sequent: Sequent) => Formula,
    quick = this.isQuick || this.failed() !== undefined,
  ): Theorem[] | undefined {
    const looksFalse = (context: Context, goal: Formula): boolean =>
      attempt(HINT_FUEL, () => probeSequent({ context, goal }, { seed: this.options.seed, points: 8 })) === "fails";
    let meter: (() => number) | undefined;
    // A search for a counterexample is cheaper than a long attempt at a proof, so the two take turns.
    const maySearchWidely = (isLong: boolean): boolean => {
      if (quick) return false;
      meter ??= startMeter();
      return meter() < WIDE_FUEL && this.survivesSearch(isLong || meter() > WIDE_FUEL / 2 ? 2 : 1);
    };
    return attempt(this.options.proofFuel ?? PROOF_FUEL[quick ? "quick" : "full"], () =>
      proveEach(this.sequents, (sequent) => prove(sequent.context, goalOf(sequent), { looksFalse, maySearchWidely })),
    );
  }

  private conditions(proofs: readonly Theorem[] = []): string[] {
    const unproven = proofs.flatMap(({ field }) => [...(field?.takenToExist ?? [])]);
    const stated = this.sequents
      .slice(0, 1)
      .flatMap(({ context }) => conditionsOf(context, this.elaborated.general.conditions));
    const provisos = this.sequents.flatMap(({ proviso }) => proviso ?? []);
    return [...new Set([...stated, ...provisos, ...unproven.map(existenceOf)])];
  }

  private proved(proofs: readonly Theorem[]): Judgement {
    const { opinion, proof } = reviewOf(proofs, this.options, this.expand, this.elaborated.general);
    if (opinion === "disagrees") {
      return undecided(
        "nerdamer does not confirm an identity or a derivative in the proof, so one of the engines is at fault; please report this step",
        ["kernel", "nerdamer", "numeric"],
      );
    }
    return {
      verdict: "proved",
      engines: opinion === "confirms" ? ["kernel", "nerdamer", "numeric"] : ["kernel", "numeric"],
      conditions: this.conditions(proofs),
      ...(proof && { proof }),
    };
  }

  private caseOf(sequent: Sequent, stated?: Instance["functions"]): Case {
    const instance = instantiate(sequent, stated);
    return { sequent, instance, survey: new Survey(instance, this.options.seed, this.options.digits) };
  }

  /** A counterexample with the text's own functions says more than one with invented ones. */
  private withStatedFunctions(failed: Case): Case {
    const stated = this.isQuick ? [] : statedFunctions(failed.sequent);
    if (stated.length === 0) return failed;
    const own = this.caseOf(failed.sequent, stated);
    attempt(PROOF_FUEL.quick, () => firstLook(own.survey));
    return own.survey.counterexample ? own : failed;
  }

  private refutation(): Judgement {
    const { instance, survey } = this.withStatedFunctions(this.failed() as Case);
    const found = survey.counterexample as NonNullable<Survey["counterexample"]>;
    const best = this.isQuick ? found : simplest(survey, found, instance.coefficients);
    const outcome = this.originalFor(instance)?.atWitness(best) ?? "unknown";
    if (instance.weakened && outcome !== "fails") {
      return undecided(`no proof was found, and a counterexample cannot be checked: ${instance.weakened}`, ["numeric"]);
    }
    if (outcome !== "fails" && outcome !== "unknown") {
      const finding = `the step as written ${AS_WRITTEN[outcome]} there`;
      return fault(`a rewriting of it fails${placeOf(best.point, instance)}, but ${finding}`, ["numeric"]);
    }
    const witness = witnessOf(survey, instance, best, this.elaborated);
    return {
      verdict: "refuted",
      reason: reasonFor(witness),
      engines: ["numeric"],
      conditions: this.isQuick ? [] : this.conditions(),
      witness,
    };
  }

  private supported(): Judgement {
    return { ...supportedBy(this.agreeing, this.options.digits), conditions: this.isQuick ? [] : this.conditions() };
  }

  private uninhabited(): Judgement {
    const isContradictory = (): boolean => this.proofs(() => or([]), true) !== undefined;
    return uninhabited(
      this.surveys.map(({ survey }) => survey),
      isContradictory,
    );
  }
}

/** Decides one step. Throws InputError if it is ill-formed. `expand` stands in for nerdamer in tests of a faulty one. */
export function judge(problem: Problem, options: JudgeOptions, expand: Expander = expandWithNerdamer): Judgement {
  let trial: Trial | undefined;
  try {
    return withDeadline(1000 * options.timeoutSeconds, () => {
      trial = new Trial(elaborate(problem), options, expand);
      return trial.run();
    });
  } catch (error) {
    if (error instanceof Unsupported) return undecided(error.message);
    if (error instanceof TooLarge) return undecided(`the step is too large (${error.message}); try splitting it`);
    if (!(error instanceof TimeLimit)) throw error;
    return (
      trial?.soFar() ??
      undecided(`the time limit of ${options.timeoutSeconds} s was reached; raise --timeout, or split the step`)
    );
  }
}
