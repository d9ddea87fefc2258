import { dependencyOrder } from "../base/graph.js";
import type { Step } from "../derivation/derivation.js";
import { problemOf, type StepIndex, trimmed } from "../derivation/problems.js";
import type { Formula } from "../expr/tree.js";
import type { Impact } from "../repair/repair.js";
import type { Verdict } from "../report/report.js";
import type { CheckedStep } from "./check-step.js";
import type { Runner } from "./runner.js";
import type { Settings } from "./settings.js";

/** A step in the file as it would be with its errors mended. */
interface Standing {
  /** An `error` is refuted as printed and after the mending too. */
  readonly kind: "stands" | "falls" | "error" | "undecided";
  /** What later steps may take from it. */
  readonly yields: readonly Formula[];
  readonly mendedBy?: Impact["mendedBy"];
  /** For a step that falls: the premises whose change it cannot bear. */
  readonly causes?: readonly Step[];
}

const holds = (verdict: Verdict): boolean => verdict === "proved" || verdict === "supported" || verdict === "assumed";

const isUnchanged = (step: Step, { yields }: Standing): boolean =>
  yields.length === 1 && yields[0] === step.formula.tree;

/** Follows the consequences of a file's errors. It checks only the steps that it is led to, each once. */
export class Consequences {
  private readonly standings = new Map<Step, Promise<Standing>>();
  private users?: Map<Step, Step[]>;

  constructor(
    private readonly steps: StepIndex,
    private readonly checked: (step: Step) => Promise<CheckedStep>,
    private readonly runner: Runner,
    private readonly settings: Settings,
  ) {}

  /** Undefined unless the refuted step is an error of its own, can be mended, and has steps that rest on it. */
  async impactOf(wrong: Step): Promise<Impact | undefined> {
    if (this.usersOf(wrong).length === 0) return undefined;
    const { kind, mendedBy } = await this.standingOf(wrong);
    if (kind !== "error" || !mendedBy) return undefined;
    const later = dependencyOrder([wrong], (step) => this.usersOf(step))
      .order.reverse()
      .slice(1);
    const standings = await Promise.all(later.map((step) => this.standingOf(step)));
    const fallen = new Set([wrong]);
    for (const [i, step] of later.entries())
      if (standings[i].causes?.some((cause) => fallen.has(cause))) fallen.add(step);
    const ids = (isChosen: (step: Step, standing: Standing) => boolean): string[] =>
      later
        .filter((step, i) => isChosen(step, standings[i]))
        .sort((a, b) => a.line - b.line || a.column - b.column)
        .map(({ id }) => id);
    const stand = ids((_, standing) => standing.kind === "stands");
    const fall = ids((step) => fallen.has(step));
    const undecided = ids((_, standing) => standing.kind === "undecided");
    if (stand.length + fall.length + undecided.length === 0) return undefined;
    const effect = fall.length > 0 ? "changes-result" : undecided.length > 0 ? "unknown" : "harmless";
    return { mendedBy, effect, stand, fall, undecided };
  }

  private premisesOf(step: Step): Step[] {
    return step.from.map((id) => this.steps.get(id) as Step);
  }

  private usersOf(step: Step): Step[] {
    if (!this.users) {
      this.users = new Map([...this.steps.values()].map((each) => [each, []]));
      for (const user of this.steps.values())
        for (const premise of this.premisesOf(user)) this.users.get(premise)?.push(user);
    }
    return this.users.get(step) ?? [];
  }

  private standingOf(step: Step): Promise<Standing> {
    const standing = this.standings.get(step) ?? this.findStanding(step);
    this.standings.set(step, standing);
    return standing;
  }

  private async findStanding(step: Step): Promise<Standing> {
    const { report, mends } = await this.checked(step);
    const printed = [step.formula.tree];
    if (step.role === "given") return { kind: "stands", yields: step.correction ? [step.correction.tree] : printed };
    const premises = this.premisesOf(step);
    const standings = await Promise.all(premises.map((premise) => this.standingOf(premise)));
    const changed = premises.filter((premise, i) => !isUnchanged(premise, standings[i]));
    const mended = [...new Set(standings.flatMap(({ yields }) => yields))];
    const verdict = changed.length === 0 ? report.verdict : await this.verdictOf(step, step.formula.tree, mended);
    if (verdict !== "refuted") {
      const isSure = holds(verdict) && standings.every(({ kind }) => kind !== "undecided");
      return { kind: isSure ? "stands" : "undecided", yields: printed };
    }
    const causes = report.verdict === "refuted" ? undefined : await this.causesOfFall(step, changed, standings);
    const kind = causes ? "falls" : "error";
    for (const { by, formula, isChecked } of mends) {
      const isSound = (isChecked && changed.length === 0) || holds(await this.verdictOf(step, formula, mended));
      if (isSound) return { kind, causes, yields: [formula], mendedBy: by };
    }
    // Later steps may still follow from what this one was derived from.
    return { kind, causes, yields: mended };
  }

  /** Where several premises have changed, those that fell the step alone, or else all of them together. */
  private async causesOfFall(
    step: Step,
    changed: readonly Step[],
    standings: readonly Standing[],
  ): Promise<readonly Step[]> {
    if (changed.length < 2) return changed;
    const premises = this.premisesOf(step);
    const withOnly = (one: Step): Formula[] =>
      premises.flatMap((premise, i) => (premise === one ? standings[i].yields : [premise.formula.tree]));
    const verdicts = await Promise.all(changed.map((one) => this.verdictOf(step, step.formula.tree, withOnly(one))));
    const guilty = changed.filter((_, i) => !holds(verdicts[i]));
    return guilty.length > 0 ? guilty : changed;
  }

  private async verdictOf(step: Step, claim: Formula, premises: readonly Formula[]): Promise<Verdict> {
    const problem = trimmed({ ...problemOf(step, this.steps), scope: step.scope, premises, claim });
    const options = this.settings.judge;
    const reply = await this.runner.run("judge", { problem, options }, options.timeoutSeconds);
    return reply.kind === "done" ? reply.value.verdict : "undecided";
  }
}
