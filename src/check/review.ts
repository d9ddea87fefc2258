import type { Theorem } from "../symbolic/kernel/theorem.js";
import type { Expander } from "../symbolic/nerdamer.js";
import { secondOpinion } from "../symbolic/second-opinion.js";
import type { JudgeOptions } from "./judgement.js";
import { outlineOf, type ProofOutline } from "./outline.js";

/** What nerdamer makes of a step's proofs, and the proofs as text if they were asked for. */
export interface Review {
  readonly opinion: "confirms" | "disagrees" | "none";
  readonly proof?: ProofOutline;
}

export function reviewOf(proofs: readonly Theorem[], { effort, explain }: JudgeOptions, expand: Expander): Review {
  const certificates = proofs.flatMap((proof) => proof.all).flatMap(({ certificate }) => certificate ?? []);
  const opinions = effort === "quick" ? [] : certificates.map((certificate) => secondOpinion(certificate, expand));
  if (opinions.includes("disagrees")) return { opinion: "disagrees" };
  const isConfirmed = opinions.length > 0 && opinions.every((opinion) => opinion === "agrees");
  const outlines = explain ? proofs.map((proof) => outlineOf(proof)) : [];
  const proof = outlines.length > 1 ? { goal: "the claim", method: "cases", rules: [], parts: outlines } : outlines[0];
  return { opinion: isConfirmed ? "confirms" : "none", ...(proof && { proof }) };
}
