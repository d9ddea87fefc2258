import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Witness } from "../src/check/judgement.js";
import type { Step } from "../src/derivation/derivation.js";
import { loadDerivation } from "../src/derivation/load.js";
import { indexSteps, problemOf } from "../src/derivation/problems.js";
import { elaborate } from "../src/elaborate/elaborate.js";
import { printFormula } from "../src/expr/plain/print.js";
import { symbolsOf } from "../src/expr/traverse.js";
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

function describeWitness({ at, functions, lhs, rhs, relation, certified }: Witness, { symbols }: Setting): string {
  const values = Object.entries(at).filter(([name]) => symbols.has(name));
  const choices = [...values, ...Object.entries(functions ?? {})].map(([name, value]) => `${name} = ${value}`);
  const sides = `the sides${relation ? ` of ${code(relation)}` : ""} are ${code(lhs)} and ${code(rhs)}`;
  return `${choices.length > 0 ? `at ${codes(choices)}, ` : ""}${sides}${certified ? "" : " (by an estimated bound)"}`;
}

/** What the report does not say about a step. */
interface Setting {
  /** Those that the step adds to the file's. */
  readonly assumptions: readonly string[];
  /** Those of the step itself. A witness also gives values to the file's other symbols, which say nothing. */
  readonly symbols: ReadonlySet<string>;
}

function settingsIn(file: FileReport): (id: string) => Setting {
  const derivation = loadDerivation(readFileSync(new URL(linkTo(file), import.meta.url), "utf8"));
  const steps = indexSteps(derivation);
  const shared = Math.min(...derivation.steps.map((step) => step.assumptions.length));
  return (id) => {
    const problem = problemOf(steps.get(id) as Step, steps);
    const assumptions = problem.assumptions.slice(shared);
    const { hypotheses, claim } = elaborate({ ...problem, assumptions }).general;
    return {
      assumptions: assumptions.map((each) => printFormula(each)),
      symbols: symbolsOf([...hypotheses, claim]),
    };
  };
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

function entry(file: FileReport, step: StepReport, setting: Setting): string[] {
  const { correction, witness } = step;
  const under = (conditions: readonly string[] = []): string =>
    conditions.length > 0 ? `, if ${codes(conditions)}` : "";
  const facts = [
    `Printed: ${code(step.claim)}${under(setting.assumptions)}`,
    witness && `Witness: ${describeWitness(witness, setting)}`,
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
  const settingOf = settingsIn(file);
  const findings = KINDS.flatMap(([kind, heading]) => {
    const entries = errataOf(file, kind).flatMap((step) => entry(file, step, settingOf(step.id)));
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
