import { attempt } from "../../base/budget.js";
import type { Formula, Relation } from "../../expr/tree.js";
import type { FieldView } from "../field/view.js";
import { byMerging, byNamingRoots } from "./binders.js";
import {
  byAlternatives,
  byCases,
  byContraposition,
  byExclusion,
  openDomain,
  openPremise,
  suggestedCases,
} from "./cases.js";
import { byCertificateSearch, byEnclosure, byRealAlgebra } from "./direct.js";
import {
  byConsequences,
  byFactorCases,
  byPeriods,
  byQuadraticAtom,
  bySolving,
  bySubstitution,
  reducible,
  solvable,
} from "./equations.js";
import {
  byAngles,
  byEstimate,
  byExponentials,
  byFactors,
  byIntegrality,
  byKnownBounds,
  byLogarithms,
  byNamingArguments,
  byPowers,
} from "./goal-forms.js";
import { byInduction, byRaisingTheOrder } from "./induction.js";
import { byMonotonicity } from "./monotonicity.js";
import { bySmallIntegers, bySubdivision, signCases, tailCases } from "./subdivision.js";
import type { Tactic } from "./tactic.js";

export interface Move {
  readonly name: string;
  readonly tactic: Tactic;
  /** How often it may occur on one path. */
  readonly limit: number;
  /** Moves after which this one would only undo or repeat work. */
  readonly notAfter?: readonly string[];
  /** If it applies, it keeps all that is known. So when it fails, the later moves would fail too. */
  readonly decisive?: (field: FieldView, goal: Formula) => boolean;
  readonly wide?: boolean;
  /** It splits the goal or calls for no search, so it has no budget of its own. */
  readonly isUnbounded?: boolean;
}

const onRelations =
  (tactic: Tactic<Relation>, applies: (goal: Relation) => boolean = () => true): Tactic =>
  (field, goal, search) =>
    goal.kind === "relation" && applies(goal) ? tactic(field, goal, search) : undefined;
const onEquations = (tactic: Tactic<Relation>): Tactic => onRelations(tactic, ({ op }) => op === "=");
const onInequalities = (tactic: Tactic<Relation>): Tactic => onRelations(tactic, ({ op }) => op !== "=");

const decisively = (move: Move, find: (field: FieldView, goal: Formula) => unknown): Move => ({
  ...move,
  isUnbounded: true,
  decisive: (field, goal) => find(field, goal) !== undefined,
});

const EARLY_FUEL = 40_000;
const REWRITES = ["logarithms", "exponentials", "bounds"];

/** Cheap and complete moves come first. */
export const MOVES: readonly Move[] = [
  { name: "enclosure", tactic: onRelations(byEnclosure), limit: 1, isUnbounded: true },
  // An inequality is often plainer before the equations are substituted into it.
  {
    name: "early",
    tactic: onInequalities(
      (field, ...rest) => solvable(field) && attempt(EARLY_FUEL, () => byRealAlgebra(field, ...rest)),
    ),
    limit: 1,
    notAfter: ["substitution"],
  },
  decisively({ name: "substitution", tactic: bySubstitution, limit: 60 }, solvable),
  decisively({ name: "factors", tactic: byFactorCases, limit: 6 }, reducible),
  decisively({ name: "alternatives", tactic: byAlternatives(openPremise), limit: 8 }, openPremise),
  // Slopes and bounds yield many large goals, most of them false, and a long search on each would starve the rest.
  { name: "squares", tactic: onInequalities(byCertificateSearch), limit: 1, notAfter: ["monotonicity", "bounds"] },
  { name: "algebra", tactic: byRealAlgebra, limit: 1 },
  {
    name: "naming",
    tactic: onInequalities(byNamingArguments),
    limit: 1,
    notAfter: [...REWRITES, "monotonicity", "suggested"],
    wide: true,
  },
  { name: "consequences", tactic: byConsequences, limit: 3, notAfter: [...REWRITES, "monotonicity"] },
  { name: "merging", tactic: onRelations(byMerging), limit: 2, isUnbounded: true },
  { name: "roots", tactic: byNamingRoots, limit: 3 },
  { name: "order", tactic: onEquations(byRaisingTheOrder), limit: 1 },
  { name: "induction", tactic: onEquations(byInduction), limit: 1, notAfter: ["suggested"] },
  { name: "suggested", tactic: byCases(suggestedCases), limit: 9, notAfter: ["bounds"], isUnbounded: true },
  { name: "stated", tactic: byAlternatives(openDomain), limit: 6, notAfter: ["bounds"], isUnbounded: true },
  { name: "periods", tactic: byPeriods, limit: 2, notAfter: [...REWRITES, "monotonicity", "exclusion"] },
  { name: "quadratic", tactic: byQuadraticAtom, limit: 1, notAfter: [...REWRITES, "exclusion"] },
  { name: "exclusion", tactic: byExclusion, limit: 3 },
  { name: "integrality", tactic: onRelations(byIntegrality), limit: 1 },
  { name: "angles", tactic: onEquations(byAngles), limit: 1 },
  { name: "logarithms", tactic: onRelations(byLogarithms), limit: 2, notAfter: REWRITES },
  { name: "exponentials", tactic: onRelations(byExponentials), limit: 1, notAfter: REWRITES },
  { name: "powers", tactic: onEquations(byPowers), limit: 2 },
  { name: "solving", tactic: bySolving, limit: 3, notAfter: REWRITES },
  { name: "integers", tactic: bySmallIntegers, limit: 2, wide: true },
  {
    name: "induction",
    tactic: onInequalities(byInduction),
    limit: 1,
    notAfter: [...REWRITES, "monotonicity", "integrality"],
    wide: true,
  },
  { name: "product", tactic: onRelations(byFactors), limit: 2, wide: true },
  {
    name: "contraposition",
    tactic: onRelations(byContraposition),
    limit: 1,
    notAfter: [...REWRITES, "monotonicity", "consequences", "product", "integrality", "angles"],
    wide: true,
  },
  { name: "estimate", tactic: onInequalities(byEstimate), limit: 1, notAfter: ["bounds"], wide: true },
  { name: "bounds", tactic: onInequalities(byKnownBounds), limit: 1, wide: true },
  { name: "subdivision", tactic: onInequalities(bySubdivision), limit: 1, notAfter: ["bounds"], wide: true },
  { name: "monotonicity", tactic: onRelations(byMonotonicity), limit: 5, notAfter: ["bounds"], wide: true },
  {
    name: "signs",
    tactic: byCases(signCases),
    limit: 1,
    notAfter: ["estimate", "monotonicity", "suggested", "tails", ...REWRITES],
    wide: true,
  },
  {
    name: "tails",
    tactic: byCases(tailCases),
    limit: 1,
    notAfter: ["bounds", "monotonicity", "suggested", "signs"],
    wide: true,
  },
];
