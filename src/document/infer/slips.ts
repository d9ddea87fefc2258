import { sizeOf } from "../../evaluate/float/machine.js";
import {
  childrenOf,
  freeSymbols,
  mapChildren,
  replaceSymbol,
  rewrite,
  sidesOf,
  subterms,
  symbolsOf,
} from "../../expr/traverse.js";
import { call, type Expr, type Formula, formulaKey, MINUS_ONE, mul, neg, ONE, sym, ZERO } from "../../expr/tree.js";
import { type Edit, type EditKind, smallEdits } from "../../repair/edits.js";
import { shapeOf } from "../../repair/shape.js";
import { isAverage } from "../averages.js";
import { formulaOf } from "../read/chains.js";
import type { Link, Side } from "../read/link.js";
import { subjectOf } from "./facts.js";
import type { Trial } from "./search.js";

/** A link after one small edit to one of its sides. */
export interface Mending {
  readonly side: Side;
  readonly values: readonly [Expr, Expr];
  readonly formula: Formula;
  readonly describe: () => string;
}

/** A swapped symbol or a dropped term is too often what tells two true formulas apart. */
const KINDS: readonly EditKind[] = ["sign", "coefficient", "exponent", "index"];

const FAR_FETCHED = 2;

const SIGN = sym("(plus or minus)");

/** Both branches of `\pm` as one tree, so that an edit changes them alike. */
function merged(upper: Expr, lower: Expr): Expr | undefined {
  if (upper === lower) return upper;
  if (lower === neg(upper)) return mul(SIGN, upper);
  if (upper === neg(lower)) return neg(mul(SIGN, lower));
  const [above, below] = [childrenOf(upper), childrenOf(lower)];
  if (upper.kind !== lower.kind || above.length !== below.length || above.length === 0) return undefined;
  const parts = new Map(above.map((child, i) => [child, merged(child, below[i])]));
  return [...parts.values()].includes(undefined) ? undefined : mapChildren(upper, (child) => parts.get(child) ?? child);
}

function branchOf(expr: Expr, sign: Expr): Expr {
  const tidied = rewrite(expr, (node) =>
    node.kind === "mul" && node.args.length === 2 && node.args[0] === SIGN
      ? sign === ONE
        ? node.args[1]
        : neg(node.args[1])
      : node,
  );
  return replaceSymbol(tidied, SIGN.name, sign);
}

/** An edit that makes a factor vanish deletes a term, which the text may have reason to drop. */
const zerosIn = (expr: Expr): number =>
  subterms(expr).filter((node) => /^(?:mul|call)$/.test(node.kind) && node.args.includes(ZERO)).length;

/** The small edits of a link, those of `first` before those of its other side. */
export function mendingsOf({ left, right }: Link, first: Side): Mending[] {
  return [first, first === left ? right : left].flatMap((side) => {
    const [upper, lower] = side.values as readonly [Expr, Expr];
    // An equation with the side 0 is usually a condition, and no slip makes a 0 of another number.
    const tree = upper === ZERO ? undefined : merged(upper, lower);
    // Squaring a whole side mends too many true statements about what is 0 or 1.
    const isLikely = ({ expr, cost }: Edit): boolean =>
      cost < FAR_FETCHED && !(expr.kind === "pow" && expr.args[0] === tree) && zerosIn(expr) <= zerosIn(tree ?? expr);
    return (tree ? smallEdits(tree, KINDS) : []).filter(isLikely).map((edit): Mending => {
      const { expr } = edit;
      const values: [Expr, Expr] = upper === lower ? [expr, expr] : [branchOf(expr, ONE), branchOf(expr, MINUS_ONE)];
      const [lhs, rhs] = [left, right].map((other) => (other === side ? values : (other.values as readonly Expr[])));
      const describe = (): string => edit.description.replaceAll(`${SIGN.name}*`, "±");
      return { side, values, formula: formulaOf(lhs, "=", rhs), describe };
    });
  });
}

const SMALLEST = 6;
/** The work of trying every edit grows with the square of the size. */
const LARGEST = 450;
/** Two formulas this large seldom differ by one small edit unless one was derived from the other. */
const DISTINCTIVE = 12;

const sizeOfLink = ({ left, right }: Link): number =>
  [left, right].reduce((total, side) => total + (side.values ? sizeOf(side.values[0]) : 0), 0);

const isIntroduced = (link: Link): boolean => (link.cue === "defining" || link.isSpecialCase) && link.chain[0] === link;

/** Whether the link may be flagged at all. A definition or a condition is not wrong for failing to follow. */
export function mayBeSlip(link: Link): boolean {
  const { formula, left, right } = link;
  if (!formula || link.op !== "=" || link.isDoubtful || left.isExotic || right.isExotic) return false;
  // Decimals may be rounded, antiderivatives may differ by a constant, and conditional means obey rules of their own.
  const isLoose = (node: Expr): boolean =>
    (node.kind === "apply" && /^(?:E|Var|Cov)(?:_\w*)?_given/.test(node.name)) ||
    (node.kind === "num" && node.decimal) ||
    (node.kind === "bind" && node.op === "integrate" && node.args.length === 1);
  return (
    !subterms(...sidesOf(formula)).some(isLoose) &&
    sizeOfLink(link) >= SMALLEST &&
    sizeOfLink(link) <= LARGEST &&
    !isIntroduced(link)
  );
}

/** Whether the link computes with numbers alone, so that no definition or assumption could bear on it. */
export function isArithmetic(link: Link): boolean {
  const { formula, left, right } = link;
  if (!formula || link.isDoubtful || left.isDoubtful || right.isDoubtful || isIntroduced(link)) return false;
  const nodes = subterms(...sidesOf(formula));
  const isOpen = (node: Expr): boolean =>
    node.kind === "apply" || isAverage(node) || (node.kind === "call" && node.name === "O");
  // `0 = 1` ends a proof by contradiction, and `e = 5` gives a letter a value.
  const computes = nodes.some((node) => node.args.length > 0 && node !== call("exp", ONE));
  return computes && symbolsOf([formula]).size === 0 && !nodes.some(isOpen);
}

/** One side is a symbol that nothing else mentions, so no edit could make the claim follow. */
function namesSomethingNew({ claim, facts }: Trial): boolean {
  const sides = [claim, ...facts.map((fact) => fact.formula)].flatMap(sidesOf);
  const isNew = (name: string): boolean => sides.filter((side) => freeSymbols(side).has(name)).length === 1;
  return sidesOf(claim).some((side) => side.kind === "sym" && isNew(side.name));
}

/** Whether the text ties the link so closely to these earlier ones that it must be meant to follow from them. */
export function isMeantToFollow(link: Link, trial: Trial): boolean {
  const scope = trial.world.scopeOf([trial.claim, ...trial.facts.map((fact) => fact.formula)].flatMap(sidesOf));
  const meanings = [...(scope?.definitions.values() ?? [])];
  const definers = meanings.flatMap((meaning) => meaning.link ?? []);
  // A meaning that no link states was guessed from a function's name.
  if (definers.length < meanings.length) return false;
  if (namesSomethingNew(trial) && meanings.length === 0) return false;
  const sources = [...trial.facts.map((fact) => fact.link), ...definers];
  if (sources.length === 0) return true;
  // Prose gives a symbol one value after another: "from t = 0 to t = 1".
  const isInstance = ({ isDisplay, right }: Link): boolean =>
    !isDisplay && freeSymbols(right.values?.[0] ?? ZERO).size === 0;
  if (!link.isDisplay && sources.some((source) => source.chain !== link.chain && isInstance(source))) return false;
  const sameConditions = (source: Link): boolean =>
    source.conditions.length === 0 ||
    link.conditions.every((own) => source.conditions.some((other) => formulaKey(other) === formulaKey(own)));
  const isTied = (source: Link): boolean =>
    source.part === link.part ||
    source.part === link.part.theorem ||
    source.part.theorem === link.part ||
    source.names.some((name) => link.references.includes(name));
  const isDefinition = (source: Link): boolean =>
    source.cue === "defining" && source.formula !== undefined && subjectOf(source.formula) !== undefined;
  if (
    !sources.some(isTied) ||
    !sources.every((source) => (isTied(source) || isDefinition(source)) && sameConditions(source) && !source.isDoubtful)
  ) {
    return false;
  }
  if (trial.facts.length > 0 && trial.loose > 0) return false;
  return link.cue === "deriving" || link.chain[0] !== link || sizeOfLink(link) >= DISTINCTIVE;
}

/**
 * What an edit must leave alone: cases, orders of derivatives, and the arguments of arbitrary functions and the bounds
 * around them. The text may say that f is even, or vanishes below 1, so f(-x) for f(x) is no slip.
 */
export function frameOf(written: Formula, core: Formula): string {
  const fixed = subterms(...sidesOf(written)).flatMap((node) =>
    node.kind === "indicator" ? [node] : node.kind === "bind" && node.op === "diff" ? node.args : [],
  );
  const nodes = subterms(...sidesOf(core));
  const arbitrary = nodes.filter((node) => node.kind === "apply");
  const bounds = arbitrary.length > 0 ? nodes.flatMap((node) => (node.kind === "bind" ? node.args : [])) : [];
  return [...new Set([...fixed, ...arbitrary, ...bounds].map(({ id }) => id))].sort().join();
}

/**
 * Whether the edit only turns the link into a copy of its other side or of an earlier formula. Then it is more likely
 * a condition, or a second case, than a slip: `x = a - b` after `x = a + b`.
 */
export function isMereVariant(link: Link, core: Formula, mended: Formula, trial: Trial): boolean {
  const shapes = (formula: Formula): string => sidesOf(formula).map(shapeOf).sort().join();
  const [lhs, rhs] = sidesOf(trial.facts.length === 0 && link.formula?.kind === "relation" ? core : mended).map(
    shapeOf,
  );
  const [ownLhs, ownRhs] = sidesOf(mended).map(shapeOf);
  if (ownLhs === ownRhs) return link.chain[0] === link || sizeOfLink(link) < DISTINCTIVE;
  const copied = trial.facts.find((fact) => shapes(fact.formula) === shapes(mended));
  const isRedefinition = lhs === rhs && sidesOf(mended)[0].kind === "apply";
  if (!copied && !isRedefinition) return false;
  return link.cue !== "deriving" || copied?.link.display === link.display || sizeOfLink(link) < DISTINCTIVE;
}
