import { judge } from "../check/judge.js";
import type { JudgeOptions, Witness } from "../check/judgement.js";
import type { ProofOutline } from "../check/outline.js";
import type { Problem } from "../elaborate/problem.js";
import { snippetOf } from "./snippet.js";

/** The grounds of a verdict. */
export interface Grounds {
  /** For a proved step. */
  readonly proof?: ProofOutline;
  /** For a refuted step: a Python program that recomputes the witness with mpmath. */
  readonly snippet?: string;
}

export const explainTask = (request: { problem: Problem; options: JudgeOptions; witness?: Witness }): Grounds =>
  request.witness
    ? { snippet: snippetOf(request.problem, request.witness) }
    : { proof: judge(request.problem, { ...request.options, explain: true }).proof };
