import type { Link } from "../read/link.js";
import type { Decision } from "./decide.js";

const guessesIn = ({ left, right }: Link): string[] => [...(left.guesses ?? []), ...(right.guesses ?? [])];

/** No verdict is hard if the step, or one that it rests on, has an unknown command that was taken for a symbol. */
export function guarded(link: Link, decision: Decision): Decision {
  const { verdict, formula, ruling } = decision;
  const sources = [link, ...(ruling?.premises.map((premise) => premise.link) ?? []), ...(ruling?.definers ?? [])];
  const guesses = [...new Set(sources.flatMap(guessesIn))];
  if (guesses.length === 0) return decision;
  const guess = `unknown command ${guesses.join(", ")} was taken for a symbol; define it, or use --preamble`;
  const reason = (words?: string): string => [words, guess].filter(Boolean).join("; ");
  if (verdict === "proved") return { ...decision, verdict: "supported", reason: reason(decision.reason) };
  if (verdict !== "refuted" && verdict !== "suspect") return { ...decision, reason: reason(decision.reason) };
  const open = link.hint?.kind === "from" ? "undecided" : "assumed";
  return { verdict: open, formula, reason: reason("it does not follow as it was read") };
}
