/**
 * Measures the audit of documents.
 *
 *   npx tsx bench/documents.ts PATH...              counts the verdicts, and lists each flag
 *   npx tsx bench/documents.ts --slips 100 PATH...  plants that many slips in each document, one at a time
 */
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { readTextFile } from "../src/base/text-file.js";
import { judge } from "../src/check/judge.js";
import type { Judgement } from "../src/check/judgement.js";
import { auditDocument, type DocumentStep } from "../src/document/audit.js";
import type { Judge } from "../src/document/infer/prover.js";
import { scatter } from "../src/evaluate/float/machine.js";
import { printExpr } from "../src/expr/plain/print.js";
import type { Expr } from "../src/expr/tree.js";
import { onDisk } from "../src/run/shelves.js";

const { values, positionals: paths } = parseArgs({
  options: {
    slips: { type: "string" },
    seed: { type: "string", default: "1" },
    timeout: { type: "string", default: "10" },
  },
  allowPositionals: true,
});
const options = { digits: 30, seed: 1, timeoutSeconds: Number(values.timeout) };

const isFlag = ({ verdict }: DocumentStep): boolean => verdict === "suspect" || verdict === "refuted";
const isAccepted = ({ verdict }: DocumentStep): boolean => verdict === "proved" || verdict === "supported";
const share = (part: number, whole: number): string => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;

function countVerdicts(): void {
  const steps = paths.flatMap((path) => {
    const found = auditDocument({ path, text: readTextFile(path), read: onDisk([dirname(path)]) }, options).steps;
    for (const step of found.filter(isFlag))
      console.log(
        `${step.file ?? path}:${step.line}: ${step.claim}\n  ${step.verdict}: ${step.repairs?.[0].description ?? "no repair"}`,
      );
    return found;
  });
  console.log(`${paths.length} documents, ${(process.cpuUsage().user / 1e6).toFixed(1)} s of processor time`);
  for (const verdict of ["proved", "supported", "assumed", "undecided", "unread", "suspect", "refuted"]) {
    console.log(`${verdict}: ${share(steps.filter((step) => step.verdict === verdict).length, steps.length)}`);
  }
}

/** Changes to the LaTeX itself, so that they owe nothing to the edits that the audit tries. */
const SLIPS: Readonly<Record<string, readonly [RegExp, (found: string) => string]>> = {
  sign: [/[-+]/g, (sign) => (sign === "+" ? "-" : "+")],
  coefficient: [/(?<![\^\d.]|\^\{)\d+(?![\d.])/g, (digits) => `${Number(digits) + 1}`],
  exponent: [
    /(?<=\^\{?)(?:\d|[a-z](?![a-z]))/g,
    (power) => (/\d/.test(power) ? `${Number(power) + 1}` : `{2${power}}`),
  ],
};

/** Blanks what is no part of the mathematics: numbers of equations, labels, subscripts and accents. */
const mathematicsOf = (source: string): string =>
  source.replace(/\\(?:tag|label|eqref|text)\{[^{}]*\}|_(?:\{[^{}]*\}|\w)|\(\d+\)\s*$/g, (part) =>
    " ".repeat(part.length),
  );

/** The judge's answers are kept, since most steps are the same in every copy of the document. */
function remembering(): Judge {
  const known = new Map<string, Judgement>();
  const spelled = (_: string, value: unknown): unknown =>
    value instanceof Map || value instanceof Set
      ? [...value]
      : value instanceof Object && "id" in value
        ? printExpr(value as Expr)
        : value;
  return (problem, judgeOptions) => {
    const key = JSON.stringify([problem, judgeOptions], spelled);
    known.set(key, known.get(key) ?? judge(problem, judgeOptions));
    return known.get(key) as Judgement;
  };
}

function plantSlips(count: number): void {
  const tally = { planted: 0, flagged: 0, accepted: 0, elsewhere: 0 };
  for (const path of paths) {
    const judgeStep = remembering();
    const audit = (text: string): readonly DocumentStep[] =>
      auditDocument({ path, text, read: onDisk([dirname(path)]) }, options, judgeStep).steps;
    const lines = readTextFile(path).split("\n");
    const untouched = audit(lines.join("\n"));
    // A derived equation is a line of a display with an accepted equation on it.
    const derived = [
      ...new Set(untouched.filter((step) => isAccepted(step) && step.claim?.includes(" = ")).map((step) => step.line)),
    ].filter((line) => /^\s*(?:\$\$|&|=|\\)|&\s*=/.test(lines[line - 1]));
    for (let draw = 0, planted = 0; planted < count && draw < 20 * count && derived.length > 0; draw++) {
      const pick = <T>(items: readonly T[], what: string): T =>
        items[Math.floor(scatter(what + values.seed, draw) * items.length)];
      const [line, kind] = [pick(derived, "line"), pick(Object.keys(SLIPS), "kind")];
      const [pattern, change] = SLIPS[kind];
      const source = lines[line - 1];
      const site = pick([...mathematicsOf(source).matchAll(pattern)], "site");
      if (!site) continue;
      const changed = source.slice(0, site.index) + change(site[0]) + source.slice(site.index + site[0].length);
      const steps = audit(lines.with(line - 1, changed).join("\n"));
      const there = steps.filter((step) => step.line === line);
      const isKnown = (step: DocumentStep): boolean =>
        untouched.some((other) => isFlag(other) && other.line === step.line);
      const others = steps.filter((step) => isFlag(step) && step.line !== line && !isKnown(step));
      const outcome = there.some(isFlag) ? "flagged" : there.every(isAccepted) ? "accepted" : "missed";
      planted++;
      tally.planted++;
      if (outcome !== "missed") tally[outcome]++;
      if (others.length > 0) tally.elsewhere++;
      const also = others.length > 0 ? `, with flags on lines ${others.map((step) => step.line)}` : "";
      if (outcome !== "flagged" || also)
        console.log(`${path}:${line}:${site.index + 1}: ${kind} ${outcome}${also}: ${changed}`);
    }
  }
  console.log(`the line is flagged: ${share(tally.flagged, tally.planted)}`);
  console.log(
    `the line is still accepted (read each: the change may leave it true): ${share(tally.accepted, tally.planted)}`,
  );
  console.log(`another line is flagged: ${share(tally.elsewhere, tally.planted)}`);
}

if (paths.length === 0) console.error("usage: bench/documents.ts [--slips N] [--seed N] [--timeout SECONDS] PATH...");
else if (values.slips === undefined) countVerdicts();
else plantSlips(Number(values.slips));
