import { sizeOf } from "../../evaluate/float/machine.js";
import { dependsOn, freeSymbols, mapSides, sidesOf, substituteIn, subterms, symbolsOf } from "../../expr/traverse.js";
import { type Expr, type Formula, formulaKey, mul, relation } from "../../expr/tree.js";
import { holdsArray } from "../matrices/names.js";
import { normalForm } from "../matrices/normal-form.js";
import { type Link, sidesAsRead } from "../read/link.js";
import { readable } from "../read/readable.js";
import type { Fact } from "./facts.js";
import { type Rewriting, restated } from "./rewriting.js";

interface Definition {
  readonly name: string;
  readonly value: Expr;
  readonly fact: Fact;
}

const MOST_DEFINITIONS = 4;
const MOST_FACTS = 5;

/** The letters that statisticians keep for covariance and precision matrices. */
const isCovariance = (name: string): boolean =>
  /^(?:Sigma|Lambda|Omega|Psi|[PTUV])(?:_|$)/.test(name) && /_mat/.test(name);

/** The latest two definitions of each array in the formulas, and of each array in those definitions. */
function definitionsFor(formulas: readonly Formula[], pool: readonly Fact[]): Definition[][] {
  const all = pool.flatMap((fact) => {
    const { formula } = fact;
    if (formula.kind !== "relation" || formula.op !== "=" || formula.lhs.kind !== "sym") return [];
    const { lhs, rhs } = formula;
    const value = (rhs === fact.link.right.values?.[0] && fact.link.right.inMatrices) || rhs;
    return holdsArray(lhs) && !dependsOn(value, lhs.name) ? [{ name: lhs.name, value, fact }] : [];
  });
  const wanted = symbolsOf(formulas);
  const found: Definition[][] = [];
  for (const name of wanted) {
    const own = all.filter((definition) => definition.name === name).slice(0, 2);
    if (own.length > 0) found.push(own);
    for (const other of own.length > 0 ? freeSymbols(own[0].value) : []) wanted.add(other);
  }
  return found.slice(0, MOST_DEFINITIONS);
}

/** An equation multiplied from the left by the largest inverse in the claim, as in solving `A x = b`. */
function solved(fact: Fact | undefined, claim: Formula): Fact[] {
  if (fact?.formula.kind !== "relation" || fact.formula.op !== "=") return [];
  const inverses = subterms(...sidesOf(claim)).filter(
    (node) => node.kind === "call" && node.name === "inverse" && holdsArray(node),
  );
  return inverses
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, 1)
    .map((inverse) => ({ ...fact, formula: mapSides(fact.formula, (side) => mul(inverse, side)) }));
}

function rewriting(
  claim: Formula,
  pool: readonly Fact[],
  used: readonly Definition[],
  isSymmetric: boolean,
): Rewriting | undefined {
  const unfolded = (formula: Formula): Formula =>
    used.reduce((result, { name, value }) => substituteIn(result, new Map([[name, value]])), formula);
  const near = [claim, ...pool.slice(0, 1).map((fact) => fact.formula)].map(unfolded);
  const symmetric = isSymmetric ? [...symbolsOf(near)].filter(isCovariance) : [];
  const rewrite = (formula: Formula): Formula | undefined =>
    readable(() => mapSides(unfolded(formula), (side) => normalForm(side, new Set(symmetric))));
  const isInNumbers = (fact: Fact): boolean => !sidesOf(fact.formula).some(holdsArray);
  const facts = [...solved(pool[0], claim), ...pool].flatMap((fact, i): Fact[] => {
    if (isInNumbers(fact)) return [fact];
    const formula = i < MOST_FACTS ? rewrite(fact.formula) : undefined;
    return formula ? [restated(fact, formula)] : [];
  });
  const rewritten = rewrite(claim);
  const definers = used.flatMap(({ fact }) => fact.premises.map((premise) => premise.link));
  const note = symmetric.length > 0 ? `it takes ${symmetric.join(", ")} to be symmetric` : undefined;
  return rewritten && { claim: rewritten, pool: facts, definers, note };
}

/** The checker sees a product of arrays as an arbitrary function, so definitions have to be put in before it is asked. */
export function* inNormalForms(link: Link, claim: Formula, pool: readonly Fact[]): Generator<Rewriting> {
  // Matrices with their entries can be worked out only in the form in which they were read.
  const [left, right] = sidesAsRead(link);
  const written = claim.kind === "relation" ? relation(left, claim.op, right) : claim;
  const definitions = definitionsFor([claim, ...pool.slice(0, 1).map((fact) => fact.formula)], pool);
  const latest = definitions.map(([first]) => first);
  const choices = [
    [],
    ...definitions.flat().map((definition) => [definition]),
    ...latest.map((_, i) => latest.toSpliced(i, 1)),
    latest,
  ];
  const keyOf = (each: Pick<Rewriting, "claim" | "pool">): string =>
    [each.claim, ...each.pool.slice(0, 2).map((fact) => fact.formula)].map(formulaKey).join();
  // A key is unique only while its trees live.
  const seen = new Map<string, unknown>([[keyOf({ claim, pool }), claim]]);
  for (const isSymmetric of link.speaksOfSymmetry ? [false, true] : [false]) {
    for (const used of choices) {
      const next = rewriting(written, pool, used, isSymmetric);
      if (!next || seen.has(keyOf(next))) continue;
      seen.set(keyOf(next), next);
      yield next;
    }
  }
}
