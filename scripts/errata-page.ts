import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Witness } from "../src/check/judgement.js";
import type { Step } from "../src/derivation/derivation.js";
import { loadDerivation } from "../src/derivation/load.js";
import { indexSteps, problemOf } from "../src/derivation/problems.js";
import { printFormula } from "../src/expr/plain/print.js";
import type { FileReport, Report, StepReport } from "../src/report/report.js";

const KINDS = [
  ["mathematical", "Mathematical errors and missing conditions"],
  ["typo", "Typos"],
  ["conversion", "Likely damage from the conversion to text"],
] as const;

/** The time limit is long, so that a slow machine changes no verdict. */
export const AUDIT_ARGUMENTS = ["derivations", "--format", "json", "--timeout", "60"];

const INTRODUCTION = `# Errata

What derivcheck finds in the five papers under [derivations/](../derivations). \`npm run errata\` writes this page from
the checker's report, and a test keeps it current.

The audit used text copies of the papers, not the published pages, so compare a finding with the page before you cite
it. The transcriptions, the notes and the division into kinds are model-labelled; the verdicts are the checker's.

Where a paper makes a claim in words, "Printed" is that claim as a formula; the linked file defines its names. A witness
is a point that satisfies the step's premises, at which the printed statement fails. "Affects" lists the later steps that
rest on the wrong one, and says which of them fall once it is corrected.`;

const code = (text: string): string => `\`${text.replace(/\s+/g, " ")}\``;
const codes = (texts: readonly string[]): string => texts.map(code).join(", ");
const titleOf = (file: FileReport): string => file.title ?? basename(file.path);
const linkTo = (file: FileReport): string => `../derivations/${basename(file.path)}`;

const errataOf = (file: FileReport, kind: StepReport["erratum"]): StepReport[] =>
  file.steps.filter((step) => step.verdict === "refuted" && (step.erratum ?? "mathematical") === kind);

function summaryRow(file: FileReport): string {
  const count = (verdict: string): number => file.steps.filter((step) => step.verdict === verdict).length;
  const verdicts = ["assumed", "proved", "supported", "undecided"].map(count);
  const errata = KINDS.map(([kind]) => errataOf(file, kind).length);
  return `| [${basename(file.path, ".yaml")}](${linkTo(file)}) | ${[...verdicts, ...errata].join(" | ")} |`;
}

function describeWitness({ at, functions, invented = [], lhs, rhs, relation, certified }: Witness): string {
  const choices = [...Object.entries(at), ...Object.entries(functions ?? {})].map(
    ([name, value]) => `${code(`${name} = ${value}`)}${invented.includes(name) ? " (made up by the checker)" : ""}`,
  );
  const sides = `the sides${relation ? ` of ${code(relation)}` : ""} are ${code(lhs)} and ${code(rhs)}`;
  return `${choices.length > 0 ? `at ${choices.join(", ")}, ` : ""}${sides}${certified ? "" : " (by an estimated bound)"}`;
}

/** The assumptions that each step adds to the file's, which the report does not give. */
function assumptionsIn(file: FileReport): (id: string) => string[] {
  const derivation = loadDerivation(readFileSync(new URL(linkTo(file), import.meta.url), "utf8"));
  const steps = indexSteps(derivation);
  const shared = Math.min(...derivation.steps.map((step) => step.assumptions.length));
  return (id) =>
    problemOf(steps.get(id) as Step, steps)
      .assumptions.slice(shared)
      .map((each) => printFormula(each));
}

function describeImpact(file: FileReport, { id, impact }: StepReport): string {
  const later = file.steps.filter((other) => other.restsOn.includes(id)).map((other) => other.id);
  if (later.length === 0) return "no later step";
  if (!impact) return codes(later);
  const groups = { falling: impact.fall, standing: impact.stand, undecided: impact.undecided };
  return Object.entries(groups)
    .flatMap(([fate, ids]) => (ids.length > 0 ? `${codes(ids)} (${fate})` : []))
    .join("; ");
}

function entry(file: FileReport, step: StepReport, assumptions: readonly string[]): string[] {
  const { correction, witness } = step;
  const under = (conditions: readonly string[] = []): string =>
    conditions.length > 0 ? `, if ${codes(conditions)}` : "";
  const facts = [
    `Printed: ${code(step.claim)}${under(assumptions)}`,
    witness && `Witness: ${describeWitness(witness)}`,
    correction && `Correction (${correction.verdict}): ${code(correction.claim)}${under(correction.assume)}`,
    step.restsOn.length > 0 && `Rests on: ${codes(step.restsOn)}`,
    `Affects: ${describeImpact(file, step)}`,
  ];
  return [
    `#### [${step.id}](${linkTo(file)}#L${step.line})`,
    ...(step.note ? [prose(step.note)] : []),
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join("\n"),
  ];
}

const prose = (text: string): string => text.replace(/[*_<[\]]/g, "\\$&");

function section(file: FileReport): string[] {
  const assumptionsOf = assumptionsIn(file);
  const findings = KINDS.flatMap(([kind, heading]) => {
    const entries = errataOf(file, kind).flatMap((step) => entry(file, step, assumptionsOf(step.id)));
    return entries.length > 0 ? [`### ${heading}`, ...entries] : [];
  });
  const undermined = file.steps
    .filter((step) => step.verdict !== "refuted" && step.restsOn.length > 0)
    .map(
      ({ id, line, verdict, restsOn }) =>
        `- [${id}](${linkTo(file)}#L${line}): ${verdict}, but rests on ${codes(restsOn)} (refuted)`,
    );
  const unchecked = file.unchecked?.map(({ what, why }) => `- **${prose(what)}.** ${prose(why)}`) ?? [];
  return [
    `## ${prose(titleOf(file))}`,
    ...(file.source ? [`${prose(file.source)}.`] : []),
    ...(findings.length > 0 ? findings : ["No erratum."]),
    ...(undermined.length > 0 ? ["### Steps that rest on an error", undermined.join("\n")] : []),
    ...(unchecked.length > 0 ? ["### Not checked", unchecked.join("\n")] : []),
  ];
}

/** The text of docs/errata.md. */
export function errataPage({ files }: Report): string {
  const summary = [
    "| paper | given | proved | supported | undecided | errors | typos | conversion |",
    `|${" --- |".repeat(8)}`,
    ...files.map(summaryRow),
  ];
  return `${[INTRODUCTION, summary.join("\n"), ...files.flatMap(section)].join("\n\n")}\n`;
}
