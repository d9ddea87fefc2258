import { dependencyOrder } from "../base/graph.js";
import type { Judgement, JudgeOptions } from "../check/judgement.js";
import type { Derivation, Step, ValueRequest } from "../derivation/derivation.js";
import { indexSteps, problemOf, type StepIndex } from "../derivation/problems.js";
import type { Runner } from "./runner.js";

interface Standing {
  /** Why the value must not be given. */
  readonly refusal?: string;
  readonly undecided?: readonly string[];
}

function describeRefuted({ id, line, correction, correctionAssumptions }: Step): string {
  const fault = `step ${id} (line ${line}) is refuted`;
  if (!correction) return `${fault}, and has no correction; "derivcheck check" shows why`;
  const conditions = correctionAssumptions?.map(({ text }) => text).join(" and ");
  return `${fault}; its correction is ${correction.text}${conditions ? `, assuming ${conditions}` : ""}`;
}

/** The steps that one file's values rest on, each checked at most once. */
export class Foundations {
  private readonly steps: StepIndex;
  private readonly verdicts = new Map<Step, Promise<Judgement["verdict"]>>();
  private readonly standings = new Map<ValueRequest, Promise<Standing>>();

  constructor(
    derivation: Derivation,
    private readonly runner: Runner,
    private readonly options: JudgeOptions,
  ) {
    this.steps = indexSteps(derivation);
  }

  of(request: ValueRequest): Promise<Standing> {
    const standing = this.standings.get(request) ?? this.examine(request);
    this.standings.set(request, standing);
    return standing;
  }

  private async examine({ from }: ValueRequest): Promise<Standing> {
    const named = (ids: readonly string[]): Step[] => ids.map((id) => this.steps.get(id) as Step);
    const claims = dependencyOrder(named(from), (step) => named(step.from)).order.filter(
      ({ role }) => role === "claim",
    );
    const verdicts = await Promise.all(claims.map((step) => this.verdictOf(step)));
    const refuted = claims.filter((_, index) => verdicts[index] === "refuted");
    if (refuted.length > 0) return { refusal: `it rests on an error: ${refuted.map(describeRefuted).join("; ")}` };
    const undecided = claims.filter((_, index) => verdicts[index] === "undecided").map(({ id }) => id);
    return undecided.length > 0 ? { undecided } : {};
  }

  private verdictOf(step: Step): Promise<Judgement["verdict"]> {
    const { options } = this;
    const verdict =
      this.verdicts.get(step) ??
      this.runner
        .run("judge", { problem: problemOf(step, this.steps), options }, options.timeoutSeconds)
        .then((reply) => {
          const found = reply.kind === "done" ? reply.value.verdict : "undecided";
          // A known erratum does not become safe because a time limit cut its check short.
          return found === "undecided" && step.expect === "refuted" ? "refuted" : found;
        });
    this.verdicts.set(step, verdict);
    return verdict;
  }
}
