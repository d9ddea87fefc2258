import type { CertificateText, ProofOutline } from "../check/outline.js";
import type { ReviewedOutline, WorkingText } from "../check/review.js";
import { detailsOf, detailText, headlineOf, locationOf } from "./findings.js";
import type { StepReport } from "./report.js";
import { plainLine, plainLines } from "./safe-text.js";

export interface Explanation {
  readonly format: 1;
  readonly path: string;
  readonly step: StepReport;
  /** The steps that it names under `from`. */
  readonly premises: readonly { readonly id: string; readonly claim: string }[];
  /** For a proved step: the rules, their side conditions and the certificates. */
  readonly proof?: ReviewedOutline;
  /** For a refuted step: a Python program that recomputes the witness with mpmath. */
  readonly snippet?: string;
  /** Why there is no proof or snippet, where one was due. */
  readonly missing?: string;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function certificateLines({ atoms, claim, multiplier, premises }: CertificateText): string[] {
  const meanings = Object.entries(atoms).map(([name, meaning]) => `${name} stands for ${meaning}`);
  if (premises.length === 0)
    return ["certificate: over a common denominator, the difference of the sides expands to 0"];
  const combination = premises.map((_, i) => `c${i + 1}*p${i + 1}`).join(" + ");
  return [
    `certificate: m*claim = ${combination}, where m is never 0 and each p is 0 by a premise or a rule`,
    ...indented([
      `claim = ${claim}`,
      `m = ${multiplier}`,
      ...premises.flatMap(({ cofactor, premise }, i) => [`p${i + 1} = ${premise}`, `c${i + 1} = ${cofactor}`]),
      ...meanings,
    ]),
  ];
}

function proofLines({ goal, method, rules, certificate, parts }: ProofOutline): string[] {
  const ruleLines = rules.map(({ name, needs }) => `rule: ${name}${needs ? `, since ${needs}` : ""}`);
  return [
    plainLine(goal),
    ...indented([
      ...[`by ${method}`, ...ruleLines].map(plainLine),
      ...(certificate ? certificateLines(certificate).map(plainLines) : []),
      ...parts.flatMap(proofLines),
    ]),
  ];
}

function workingLines({ subject, value, rule, statement, choices }: WorkingText): string[] {
  const chosen = Object.entries(choices).map(([letter, choice]) => `${letter} = ${choice}`);
  return [
    plainLine(value ? `${subject} = ${value}` : subject),
    ...indented([`by ${rule}: ${statement}`, ...chosen].map(plainLine)),
  ];
}

const listed = (title: string, lines: readonly string[] = []): string | undefined =>
  lines.length > 0 ? [title, ...indented(lines)].join("\n") : undefined;

const ADVICE: Partial<Record<StepReport["verdict"], string>> = {
  assumed: "Nothing was checked: the step is taken as given.",
  supported: "This is evidence and no proof. Smaller steps, or assumptions that fix signs, may give one.",
};

export function explanationText({ path, step, premises, proof, snippet, missing }: Explanation): string {
  const facts = [
    ["claim", step.claim],
    ...premises.map(({ id, claim }) => [`from ${id}`, claim]),
    ...detailsOf(step)
      .filter(({ label }) => label !== "from" || premises.length === 0)
      .map((detail) => [detail.label, detailText(detail)]),
    ...(step.engines.length > 0 ? [["engines", step.engines.join(", ")]] : []),
  ];
  const head = [
    plainLine(`${locationOf(step.path ?? path, step)}: ${headlineOf(step)}`),
    ...indented(facts.map(([label, text]) => `${plainLine(`${label}:`).padEnd(12)} ${plainLine(text)}`)),
  ];
  const blocks = [
    head.join("\n"),
    proof && ["Proof:", ...indented(proofLines(proof))].join("\n"),
    listed("Integrals, sums and limits:", proof?.workings?.flatMap(workingLines)),
    listed("nerdamer confirmed:", proof?.confirmed?.map(plainLine)),
    listed("nerdamer did not see:", proof?.unconfirmed?.map(plainLine)),
    snippet && `To recompute the witness, paste this into Python with mpmath:\n\n${plainLines(snippet).trimEnd()}`,
    missing && plainLine(`No more can be shown: ${missing}.`),
    ADVICE[step.verdict],
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
