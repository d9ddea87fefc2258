import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { attempt } from "../../src/base/budget.js";
import { instantiate, PARAMETER } from "../../src/check/concrete-functions.js";
import type { Witness } from "../../src/check/judgement.js";
import { prepare } from "../../src/check/prepare.js";
import { Sampler } from "../../src/check/sampler.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import type { Problem } from "../../src/elaborate/problem.js";
import { Python } from "../../src/explain/python.js";
import { type Computable, caseOf, computable, digitsFor, settingOf } from "../../src/explain/snippet.js";
import { printExpr } from "../../src/expr/plain/print.js";
import { sidesOf, substitute, subterms } from "../../src/expr/traverse.js";
import { type Formula, ZERO } from "../../src/expr/tree.js";
import { infiniteSign } from "../../src/functions/domain.js";

/** The checker only proposes the points here. mpmath decides whether the premises and the claim hold at each. */

export type Outcome = "holds" | "fails" | "undefined" | "outside";

function translated(formula: Formula, python: Python): object {
  if (formula.kind === "relation") {
    // Extrapolation cannot show that a limit is infinite.
    const limit = sidesOf(formula).some(infiniteSign) ? "far_value(" : "mp.limit(";
    const [lhs, rhs] = sidesOf(formula).map((side) => python.number(side).replace(/^mp\.limit\(/, limit));
    return { op: formula.op, lhs, rhs };
  }
  if (formula.kind === "predicate") throw new TypeError("elaboration leaves no predicates");
  return { op: formula.kind, parts: formula.parts.map((part) => translated(part, python)) };
}

function jobOf(problem: Problem, { hypotheses, claim }: Computable, points: readonly Witness[]): object {
  const python = new Python();
  const nodes = subterms(...[...hypotheses, claim].flatMap(sidesOf));
  const isRough = nodes.some((node) => node.kind === "bind" && node.op !== "diff");
  return {
    isRough,
    hypotheses: hypotheses.map((hypothesis) => translated(hypothesis, python)),
    claim: translated(claim, python),
    points: points.map((point) => ({
      digits: isRough ? 20 : 20 + digitsFor(point),
      setting: settingOf(point, problem, python),
      sides: [point.lhs, point.rhs].filter((side) => /^-?[\d.]+(?:e[-+]?\d+)?$/.test(side)),
    })),
  };
}

export const witnessJob = (problem: Problem, witness: Witness): object =>
  jobOf(problem, caseOf(problem, witness), [witness]);

function pointsOf(problem: Problem, seed: number): Witness[] {
  const { general, concrete = general } = elaborate(problem);
  const instance = instantiate(prepare(concrete)[0]);
  const sampler = new Sampler(instance.context, seed);
  const points: Witness[] = [];
  attempt(2_000_000, () => {
    for (const family of sampler.families(3)) {
      for (let i = 0; i < (family.free.length === 0 ? 1 : 20); i++) {
        const free = family.draw((["generic", "positive", "small", "generic"] as const)[i % 4]);
        for (const { values } of free ? family.complete(free) : []) {
          const at = [...values].filter(([name]) => !instance.coefficients.has(name));
          const known = new Map([...[...instance.coefficients].map((name) => [name, ZERO] as const), ...values]);
          const functions = instance.functions.map((parts) =>
            parts.map((part) => printExpr(substitute(part, known)).replaceAll(PARAMETER, "")),
          );
          points.push({
            at: Object.fromEntries(at.map(([name, value]) => [name, printExpr(value)])),
            functions: Object.fromEntries(functions),
            lhs: "",
            rhs: "",
            certified: false,
          });
        }
      }
    }
  });
  return points;
}

/** The sampler avoids points where the slip is undefined. If that leaves none, those of the original are taken. */
export function samplingJob(slip: Problem, original: Problem, seed: number): object {
  const points = pointsOf(slip, seed);
  return jobOf(slip, computable(slip)[0], points.length > 0 ? points : pointsOf(original, seed));
}

/** For each job, what mpmath finds at as many of its points as it has time for. */
export function evaluateJobs(jobs: readonly object[], python: string): Outcome[][] {
  if (jobs.length === 0) return [];
  const script = fileURLToPath(new URL("evaluate.py", import.meta.url));
  const input = jobs.map((job) => JSON.stringify(job)).join("\n");
  const run = spawnSync(python, [script], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.status !== 0) throw new Error(`${python} with mpmath is needed (see --python): ${run.error ?? run.stderr}`);
  return run.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
