import type { Statement } from "../elaborate/problem.js";
import { printExpr } from "../expr/plain/print.js";
import { power, product, rationalValue, sum } from "../expr/tidy.js";
import { freeSymbols, relationsIn, rewrite, sidesOf, subterms } from "../expr/traverse.js";
import { apply, type Expr, type Formula, isAntiderivative, isOrderTerm, sub } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { asEnd } from "../symbolic/calculus/limit.js";
import { opinionOfCertificate, opinionOfDerivative } from "../symbolic/calculus/review/opinions.js";
import { INTEGRATION } from "../symbolic/calculus/rules/methods.js";
import { unrolled } from "../symbolic/calculus/unroll.js";
import { type Working, workingsIn } from "../symbolic/calculus/workings.js";
import { INFERENCES } from "../symbolic/kernel/inferences/table.js";
import type { Theorem } from "../symbolic/kernel/theorem.js";
import type { Expander } from "../symbolic/nerdamer.js";
import { type Opinion, secondOpinion } from "../symbolic/second-opinion.js";
import type { JudgeOptions } from "./judgement.js";
import { outlineOf, type ProofOutline } from "./outline.js";

/** One line in the evaluation of an integral, sum, product or limit, with its certificate under `choices`. */
export interface WorkingText {
  readonly subject: string;
  readonly value?: string;
  readonly rule: string;
  readonly statement: string;
  readonly choices: Readonly<Record<string, string>>;
}

export interface ReviewedOutline extends ProofOutline {
  readonly workings?: readonly WorkingText[];
  /** What the proof rests on and nerdamer did not check. */
  readonly unconfirmed?: readonly string[];
}

/** What nerdamer makes of a step's proofs, and the proofs as text if they were asked for. */
export interface Review {
  /** It confirms a step only if it has checked all its polynomial identities and all its calculus. */
  readonly opinion: "confirms" | "disagrees" | "none";
  readonly proof?: ReviewedOutline;
}

/** Something that the proof rests on, and what nerdamer says of it. Most reviews are never printed. */
interface Finding {
  readonly describe: () => string;
  readonly opinion: Opinion;
}

const unseen = (describe: () => string): Finding => ({ describe, opinion: "not asked" });

const NEVER_SEEN = "the side conditions, the identities of the functions, and how definitions and expectations expand";
const HIGHEST_ORDER = 8n;

/** The kernel's own inferences that differentiate, take limits or rearrange integrals and sums. */
const BY_CALCULUS = new Set(
  (["merging", "termwise", "infinity", "slope", "concavity", "orderInduction"] as const).map(
    (name) => INFERENCES[name].rule,
  ),
);

/** Without the factors 1 and terms 0 that instantiating a rule leaves. */
const tidied = (expr: Expr): Expr =>
  rewrite(expr, (node) => {
    if (node.kind === "pow") return power(...node.args);
    return node.kind === "add" ? sum(...node.args) : node.kind === "mul" ? product(...node.args) : node;
  });

/** The prover's variables carry a mark that no user can type. It goes, unless the name would then be taken. */
function printer(...exprs: Expr[]): (expr: Expr) => string {
  const isTaken = exprs.some((expr) => /\bt\d*\b(?!#)/.test(printExpr(expr)));
  return (expr) => printExpr(tidied(expr)).replaceAll("#", isTaken ? "_" : "");
}

function textOf({ rule, subject, value, choices = {} }: Working): WorkingText {
  const print = printer(subject, ...Object.values(choices));
  return {
    subject: print(subject),
    ...(value !== undefined && { value: print(asEnd(value)) }),
    rule: rule.name,
    statement: rule.statement,
    choices: Object.fromEntries(Object.entries(choices).map(([letter, choice]) => [letter, print(choice)])),
  };
}

function ofDerivative(body: Expr, variable: string, order: Expr | 1, expand: Expander): Finding {
  const count = order === 1 ? 1n : rationalValue(order)?.n;
  const describe = (): string =>
    `the derivative ${count === 1n ? "" : `of order ${printExpr(order as Expr)} `}of ${printExpr(body)} in ${variable}`;
  if (count === undefined || count > HIGHEST_ORDER) return unseen(describe);
  return { describe, opinion: opinionOfDerivative(resolveDerivatives(body), variable, Number(count), expand) };
}

/** A claim about antiderivatives is differentiated, in which each is a function that only its derivative defines. */
function ofAntiderivatives(formula: Formula, expand: Expander): Finding[] {
  return relationsIn(formula).flatMap(({ lhs, rhs }) => {
    const points = subterms(lhs, rhs).flatMap((node) => (isAntiderivative(node) ? [...freeSymbols(node.args[0])] : []));
    const gap = rewrite(sub(lhs, rhs), (node) => (isAntiderivative(node) ? apply("integral", node.args) : node));
    return [...new Set(points)].map((variable) => ({
      ...ofDerivative(gap, variable, 1, expand),
      describe: () => `the derivative in ${variable} of both sides of ${printExpr(lhs)} = ${printExpr(rhs)}`,
    }));
  });
}

/** The calculus that is done before the prover sees the step. */
function ofStatement({ hypotheses, claim }: Statement, expand: Expander): Finding[] {
  const formulas = [...hypotheses, claim];
  const nodes = subterms(...formulas.flatMap(sidesOf).map(unrolled));
  return [
    ...nodes.flatMap((node) =>
      node.kind === "bind" && node.op === "diff" ? [ofDerivative(node.body, node.variable, node.args[1], expand)] : [],
    ),
    ...(nodes.some(isAntiderivative) ? formulas.flatMap((formula) => ofAntiderivatives(formula, expand)) : []),
    ...(nodes.some(isOrderTerm) ? [unseen(() => "the series whose coefficients O(...) compares")] : []),
  ];
}

function ofWorking(working: Working, expand: Expander): Finding[] {
  const { rule, verification } = working;
  if (rule === INTEGRATION.cut) return [];
  if (!verification) return [unseen(() => `${rule.name}, for ${textOf(working).subject}`)];
  const what = verification.differentiated ? "by differentiating, the antiderivative" : "the telescoping identity";
  const describe = (): string => `${what} for ${textOf(working).subject}`;
  return [{ describe, opinion: opinionOfCertificate(verification, expand) }];
}

/** Each case of a proof has a field of its own, in which it works out the same integrals again. */
function workingsOf(theorems: readonly Theorem[]): Working[] {
  const all = [...new Set(theorems.map(({ field }) => field))].flatMap(workingsIn);
  const isSame = (a: Working, b: Working): boolean =>
    a.rule === b.rule && a.subject === b.subject && a.value === b.value;
  return all.filter((working, i) => all.findIndex((other) => isSame(working, other)) === i);
}

function ofAlgebra(theorems: readonly Theorem[], expand: Expander): Finding[] {
  const opinions = theorems.flatMap(({ certificate }) => (certificate ? secondOpinion(certificate, expand) : []));
  return [...new Set(opinions)].map((opinion) => {
    const count = opinions.filter((other) => other === opinion).length;
    const identities = `${count} polynomial ${count === 1 ? "identity" : "identities"}`;
    return {
      opinion,
      describe: () => `${identities}, ${opinion === "agrees" ? "multiplied out" : "too large for it"}`,
    };
  });
}

export function reviewOf(
  proofs: readonly Theorem[],
  { effort, explain }: JudgeOptions,
  expand: Expander,
  statement: Statement,
): Review {
  const theorems = proofs.flatMap((proof) => proof.all);
  const workings = workingsOf(theorems);
  const algebra = effort === "quick" ? [] : ofAlgebra(theorems, expand);
  const calculus =
    effort === "quick"
      ? []
      : [
          ...ofStatement(statement, expand),
          ...workings.flatMap((working) => ofWorking(working, expand)),
          ...theorems.filter(({ rule }) => BY_CALCULUS.has(rule)).map(({ rule }) => unseen(() => rule.name)),
        ];
  const findings = [...calculus, ...algebra];
  if (findings.some(({ opinion }) => opinion === "disagrees")) return { opinion: "disagrees" };
  const isConfirmed = algebra.length > 0 && findings.every(({ opinion }) => opinion === "agrees");
  const opinion = isConfirmed ? "confirms" : "none";
  if (!explain || proofs.length === 0) return { opinion };
  const described = (wanted: Opinion): string[] => [
    ...new Set(findings.filter((finding) => finding.opinion === wanted).map(({ describe }) => describe())),
  ];
  const inferences = theorems.flatMap(({ rule, certificate }) =>
    certificate || BY_CALCULUS.has(rule) ? [] : `the inference "${rule.name}"`,
  );
  const outlines = proofs.map((proof) => outlineOf(proof));
  const proof: ReviewedOutline = {
    ...(outlines.length > 1 ? { goal: "the claim", method: "cases", rules: [], parts: outlines } : outlines[0]),
    ...(workings.length > 0 && { workings: workings.map(textOf) }),
    confirmed: described("agrees"),
    unconfirmed: [...described("not asked"), ...new Set(inferences), NEVER_SEEN],
  };
  return { opinion, proof };
}
