import type { Problem } from "../elaborate/problem.js";
import { sizeOf } from "../evaluate/float/machine.js";
import { conjuncts, relationsIn, sidesOf, subterms } from "../expr/traverse.js";
import { type Expr, type Formula, ZERO } from "../expr/tree.js";
import type { Side } from "./claim.js";
import type { Change } from "./edits.js";
import type { Setting } from "./setting.js";
import { cancellationsIn, shapeOf, shapeOfFormula } from "./shape.js";
import { replacedAt, type Site, termOf } from "./sites.js";

/** What the edit's surroundings add to its cost, or undefined if it makes the claim trivial. */
export function plausibility(
  problem: Problem,
  setting: Setting,
  { side, site }: { readonly side: Side; readonly site: Site },
  change: Change,
  claim: Formula,
): number | undefined {
  const edited = replacedAt(site, change.replacement);
  const changed = relationsIn(claim).filter(({ lhs, rhs }) => lhs === edited || rhs === edited);
  const isFilling = ["term", "factor"].includes(change.kind) && sizeOf(edited) > sizeOf(side.expr) + 1;
  const isCopy = changed.some(({ lhs, rhs }) => shapeOf(lhs) === shapeOf(rhs));
  // A step may do no more than reorder a formula, but a large edit that leads there has only copied the other side.
  if (
    changed.some(({ lhs, rhs }) => lhs === rhs) ||
    (isCopy && (isFilling || change.cost > 1.9 || edited.args.length === 0))
  )
    return undefined;
  const [before, after] = [side.expr, edited].map(cancellationsIn);
  if (after.whole > before.whole) return undefined;
  if (isFilling && after.part > before.part) return undefined;
  let cost =
    (isCopy ? 0.3 : 0) + 0.4 * Math.sign(after.part - before.part) - 0.4 * Math.sign(before.whole - after.whole);
  const given = new Set([...problem.assumptions, ...problem.premises].flatMap(conjuncts).map(shapeOfFormula));
  if (changed.some((part) => given.has(shapeOfFormula(part)))) cost += 0.2;
  // The left side is more often what was asked, and the right what was worked out.
  if (side.places[0] === 0) cost += 0.05;
  // Two minus signs in a row, or one before a bracket, are seldom written.
  if (
    change.kind === "sign" &&
    site.role !== "term" &&
    site.role !== "exponent" &&
    site.parent &&
    termOf(change.replacement).isNegative
  )
    cost += 0.25;
  const isSubject = !["add", "mul", "num"].includes(side.expr.kind) && side.places[0] === 0;
  if (!site.parent && (isSubject || side.expr === ZERO) && edited.kind !== side.expr.kind) cost += 0.3;
  if (change.kind === "sign" && termOf(site.node).isNegative) cost -= 0.05;
  const isRandom = (node: Expr): boolean => node.kind === "sym" && problem.scope.random.has(node.name);
  if (isRandom(site.node) && change.kind === "symbol" && !isRandom(change.replacement)) cost += 0.4;
  return cost + familiarity(setting, site, change);
}

/** An edit is likelier if it makes a formula that is written elsewhere in the step, and less so if it spoils one. */
export function familiarity(setting: Setting, site: Site, { replacement }: Change): number {
  let [gained, lost] = [0, 0];
  let node = replacement;
  for (let at: Site | undefined = site; at; at = at.parent) {
    if (node.args.length > 0 && setting.countOf(node) > 0 && !at.node.args.includes(node)) gained++;
    if (at.node.args.length > 0 && setting.countOf(at.node) > 1 && !node.args.includes(at.node)) lost++;
    node = at.inParent(node);
  }
  return 0.15 * (Math.min(lost, 2) - Math.min(gained, 2));
}

const isNamed = (expr: Expr): boolean =>
  expr.kind === "sym" || expr.kind === "apply" || (expr.kind === "call" && /^(?:E|Var|Cov|Pr|entry)$/.test(expr.name));

const FREE_CHOICES: readonly Change["kind"][] = ["symbol", "sign", "coefficient", "exponent", "index"];

const FAR_FETCHED = 2.7;

/** The most that a slip leaves out, in nodes: about as much as `2*a*b` or `exp(-t)`. */
const LARGEST_OMISSION = 7;

/** Whether the edit only forces the claim to hold, which some edit always can. */
export function isContrived(
  { side, site }: { readonly side: Side; readonly site: Site },
  { kind, cost, replacement }: Change,
  claim: Formula,
): boolean {
  const edited = replacedAt(site, replacement);
  if (cost > FAR_FETCHED) return true;
  // An author who gives a formula for M did not mean one for 2*M.
  if (isNamed(side.expr) && kind !== "bracket" && sizeOf(edited) > sizeOf(side.expr) && !isNamed(edited)) return true;
  const isOfEquation = side.relations.some(({ op }) => op === "=");
  // With another symbol, sign or size nearly any inequality holds. Only a bound of 0 is likelier than other numbers.
  if (!isOfEquation && FREE_CHOICES.includes(kind)) return replacement !== ZERO;
  if (kind !== "term" && kind !== "factor") return false;
  if (sizeOf(replacement) - sizeOf(site.node) > LARGEST_OMISSION) return true;
  const [before, after] = [side.expr, edited].map(cancellationsIn);
  if (after.part > before.part) return true;
  // To bring in the other side is to solve the equation by itself.
  const brought = new Set(subterms(replacement));
  const others = sidesOf(claim).filter((other) => other !== edited && other.kind !== "num");
  return others.some((other) => brought.has(other) && !subterms(side.expr).includes(other));
}
