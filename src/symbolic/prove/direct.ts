import { attempt } from "../../base/budget.js";
import { hasBinder } from "../../expr/traverse.js";
import type { Formula, Relation } from "../../expr/tree.js";
import { isAboutIntegrality } from "../field/context.js";
import { simplify } from "../field/logic.js";
import type { Atom } from "../field/ring.js";
import type { FieldView } from "../field/view.js";
import type { Theorem } from "../kernel/theorem.js";
import { byElimination } from "./elimination.js";
import { bySquares } from "./positivity.js";
import { firstOf, infer, NOTHING_MORE, type Prove, type Tactic } from "./tactic.js";

const ELIMINATION_FUEL = 1_000_000;
const CERTIFICATE_FUEL = 3000;
const PROPAGATION_FUEL = 100_000;

const isEquation = (formula: Formula): formula is Relation => formula.kind === "relation" && formula.op === "=";

function asEquation(field: FieldView, goal: Formula): Theorem | undefined {
  const eliminate = (equation: Formula): Theorem | undefined =>
    isEquation(equation) ? attempt(ELIMINATION_FUEL, () => byElimination(field, equation)) : undefined;
  if (goal.kind !== "or") return isAboutIntegrality(goal) ? undefined : eliminate(goal);
  if (goal.parts.length < 2 || !goal.parts.every(isEquation)) return undefined;
  const here: Prove = (_, equation) => eliminate(equation);
  return (
    firstOf(goal.parts, (part) => infer(field, goal, here, "alternative", part)) ??
    infer(field, goal, here, "zeroProduct")
  );
}

/** The decision procedures are quicker to say that a goal holds, but a certificate takes less on trust. */
const cheapCertificate = (field: FieldView, goal: Formula): Theorem | undefined =>
  goal.kind === "relation" ? attempt(CERTIFICATE_FUEL, () => bySquares(field, goal)) : undefined;

const isFree = ({ expr }: Atom): boolean => expr.kind === "sym" || expr.kind === "apply";

/** Without opening another context. */
export function proveDirectly(field: FieldView, goal: Formula): Theorem | undefined {
  const proof = asEquation(field, goal);
  if (proof) return proof;
  if (simplify(field, goal) !== true) attempt(PROPAGATION_FUEL, () => field.propagateSigns());
  return simplify(field, goal) === true
    ? (cheapCertificate(field, goal) ?? infer(field, goal, NOTHING_MORE, "signs"))
    : undefined;
}

export const byRealAlgebra: Tactic = (field, goal) => {
  const proof = infer(field, goal, NOTHING_MORE, "realAlgebra");
  return proof && (cheapCertificate(field, goal) ?? proof);
};

/** Where the atoms are all that they seem, a certificate is worth a longer search, and may reach further than cells do. */
export const byCertificateSearch: Tactic<Relation> = (field, goal) => {
  const isAlgebraic = (v: number): boolean =>
    field.atoms[v].name === "radical" ? field.atoms[v].args[0].variables.every(isAlgebraic) : isFree(field.atoms[v]);
  return field.gapOf(goal).variables.every(isAlgebraic) ? bySquares(field, goal) : undefined;
};

/** The sign analysis has enclosed all constants but those with integrals, sums or roots in them, which are costly. */
export const byEnclosure: Tactic<Relation> = (field, goal) => {
  const gap = field.gapOf(goal);
  const isCostly = gap.variables.every((v) => field.isConstantAtom(v)) && hasBinder(field.exprOf(gap));
  return goal.op !== "=" && isCostly ? infer(field, goal, NOTHING_MORE, "enclosure") : undefined;
};
