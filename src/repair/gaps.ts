import { Rational } from "../base/rational.js";
import { sizeOf } from "../evaluate/float/machine.js";
import { rewrite, subterms } from "../expr/traverse.js";
import { add, addAll, call, div, type Expr, INFINITY, mul, num, ONE, pow, sub, sym, ZERO } from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";
import { tentatively } from "../symbolic/constants.js";
import { defining } from "../symbolic/field/context.js";
import type { Field } from "../symbolic/field/field.js";
import { openField } from "../symbolic/normal-form.js";
import type { CoreTrees } from "./core-trees.js";
import { type Change, numberKindAt, scaled, shifted } from "./edits.js";
import { costOfNumber, type Monomial, type Monomials } from "./monomials.js";
import type { Piece, Setting } from "./setting.js";
import { powersIn, shapeOf } from "./shape.js";
import { dividedBy, exprOf, inverted, negated, type Site, termOf, termsOf } from "./sites.js";

/** Edits that fill a gap: a dropped factor or term, or a number that is far off. */

/** A change that makes up the exact ratio or difference of what should stand at the site and what does. */
export interface Filling extends Change {
  readonly gap: { readonly kind: "ratio" | "difference"; readonly expr: Expr };
}

const FIELD_FUEL = 25_000;

/** What must stand at the site for its parent to have the wanted value, if the parent can be undone. */
export function wantedAt({ node, role, parent, inParent }: Site, wanted: Expr): Expr | undefined {
  const outer = parent?.node;
  if (!outer) return wanted;
  if (role === "term") return sub(wanted, inParent(ZERO));
  if (role === "factor") return div(wanted, inParent(ONE));
  if (outer.kind === "list") {
    const index = num(inParent(INFINITY).args.indexOf(INFINITY) + 1);
    return parent.parent?.node.kind === "list" ? call("entry", ...wanted.args, index) : call("entry", wanted, index);
  }
  if (isReciprocal(outer)) return inverted(wanted);
  if (role === "exponent") return div(call("log", wanted), call("log", outer.args[0]));
  if (role === "base") return mul(node, pow(div(wanted, outer), inverted(outer.args[1])));
  // Many of the user's functions are linear in an argument. If this one is not, nothing will fit.
  if (outer.kind === "apply") return add(node, div(sub(wanted, outer), sub(inParent(add(node, ONE)), outer)));
  if (outer.kind !== "call") return undefined;
  if (outer.name === "sqrt") return pow(wanted, num(2));
  return outer.name === "exp" ? call("log", wanted) : outer.name === "log" ? call("exp", wanted) : undefined;
}

/** The factors join the row, each on its side of the fraction bar, and equal ones become a power. */
function withFactors(node: Expr, added: readonly Expr[]): Expr {
  const { isNegative, factors } = termOf(node);
  let row = [...factors];
  for (const factor of added) {
    const [base, place] = isReciprocal(factor) ? [factor.args[0], inverted] : [factor, (expr: Expr): Expr => expr];
    const twin = row.findIndex((other) => {
      const own = isReciprocal(other) === isReciprocal(factor) ? place(other) : undefined;
      return own === base || (own?.kind === "pow" && own.args[0] === base && own.args[1].kind === "num");
    });
    const old = twin < 0 ? undefined : place(row[twin]);
    const bar = row.findIndex(isReciprocal);
    if (old) row[twin] = place(pow(base, old === base ? num(2) : shifted(old.args[1], Rational.ONE)));
    else if (isReciprocal(factor)) row = dividedBy(row, base);
    else row.splice(bar < 0 ? row.length : bar, 0, factor);
  }
  return exprOf({ isNegative, factors: row });
}

const withTerm = (node: Expr, term: Expr): Expr => addAll([...(node === ZERO ? [] : termsOf(node)), ...termsOf(term)]);

const times = (node: Expr, { coefficient, factors }: Omit<Monomial, "cost">): Expr =>
  coefficient.isOne ? withFactors(node, factors) : scaled(withFactors(node, factors), coefficient);

/** A bracket that must be opened for the term makes the slip less likely. */
const costOfTerm = ({ node, role }: Site): number => (node.kind === "add" ? 1.4 : role === "whole" ? 1.55 : 1.7);

/** Recognises the gap from its values at a few points. */
export function* fittedAt(site: Site, wanted: Expr, monomials: Monomials, isThorough: boolean): Generator<Filling> {
  const { node, role } = site;
  const degree = isThorough ? (site.parent?.parent ? 3 : 4) : 2;
  if (role !== "factor") {
    // A factor that cancels one that is there would replace the term, not complete it.
    const present = powersIn(node);
    const keeps = (factor: Expr): boolean =>
      [...powersIn(factor)].every(([base, k]) => k * (present.get(base) ?? 0) >= 0) &&
      !(node.kind !== "num" && (monomials.areAlike(factor, inverted(node)) || monomials.areAlike(factor, wanted)));
    for (const ratio of monomials.match(div(wanted, node), degree, keeps)) {
      const gap = { kind: "ratio", expr: times(ONE, ratio) } as const;
      const isNumber = ratio.factors.length === 0;
      const kind = !isNumber ? "factor" : ratio.coefficient.abs().isOne ? "sign" : numberKindAt(site);
      const cost = 1.5 + ratio.cost + (ratio.coefficient.sign < 0 && kind !== "sign" ? 0.6 : 0);
      yield { kind, cost, replacement: times(node, ratio), gap };
    }
  }
  if (role === "term" || isReciprocal(node)) return;
  for (const difference of monomials.match(sub(wanted, node), degree, () => true)) {
    const term = times(ONE, difference);
    const gap = { kind: "difference", expr: term } as const;
    const isNumber = difference.factors.length === 0;
    const kind = isNumber && (node.kind === "num" || role === "exponent") ? numberKindAt(site) : "term";
    const replacement = isNumber ? shifted(node, difference.coefficient) : withTerm(node, term);
    yield { kind, cost: costOfTerm(site) + difference.cost, replacement, gap };
  }
}

const costOfFormula = (expr: Expr): number =>
  subterms(expr).reduce(
    (cost, node) => cost + (node.kind === "num" ? costOfNumber(node.value) / 2 : 0),
    0.04 * sizeOf(expr),
  );

/** `a*b^(-2)` as `a/b^2`. */
const withFractionBars = (expr: Expr): Expr =>
  rewrite(expr, (node) => {
    const isNegativePower = node.kind === "pow" && node.args[1].kind === "num" && node.args[1].value.sign < 0;
    return isNegativePower && !isReciprocal(node) ? inverted(pow(node.args[0], negated(node.args[1]))) : node;
  });

/** Works out gaps by exact algebra, for those that are no product of what stands around. */
export class ExactGaps {
  private readonly field: Field | undefined;

  constructor(
    private readonly trees: CoreTrees,
    sides: readonly Expr[],
  ) {
    const { integers, hypotheses } = trees.instance.context;
    const signs = hypotheses.filter((formula) => formula.kind === "relation" && formula.op !== "=");
    const cores = sides.flatMap((side) => trees.general(side) ?? []).filter((core) => core.kind !== "list");
    const context = defining({ integers, hypotheses: signs, defined: [] }, ...cores);
    this.field = tentatively(2 * FIELD_FUEL, () => openField(context));
  }

  *at(site: Site, wanted: Expr): Generator<Filling> {
    const { node, role } = site;
    const whole = this.simplified(wanted);
    // A gap that is larger than the whole only cancels what is there and puts the other side in its place.
    const smaller = (gap: Expr): Expr | undefined => {
      const expr = whole && this.simplified(gap);
      return expr && whole && sizeOf(expr) <= Math.min(sizeOf(whole), 40) && expr !== whole ? expr : undefined;
    };
    const ratio = role === "factor" ? undefined : smaller(div(wanted, node));
    if (ratio) {
      const { isNegative, factors } = termOf(ratio);
      const present = powersIn(node);
      const number = factors[0].kind === "num" ? factors[0].value : Rational.ONE;
      const coefficient = isNegative ? number.neg() : number;
      const replacement = times(node, { coefficient, factors: factors.slice(factors[0].kind === "num" ? 1 : 0) });
      if ([...powersIn(ratio)].every(([base, k]) => k * (present.get(base) ?? 0) >= 0)) {
        yield { kind: "factor", cost: 2 + costOfFormula(ratio), replacement, gap: { kind: "ratio", expr: ratio } };
      }
    }
    const term = role === "term" || isReciprocal(node) ? undefined : smaller(sub(wanted, node));
    if (!term) return;
    const cost = costOfTerm(site) + 0.5 + costOfFormula(term);
    yield { kind: "term", cost, replacement: withTerm(node, term), gap: { kind: "difference", expr: term } };
  }

  private simplified(written: Expr): Expr | undefined {
    const [field, core] = [this.field, this.trees.general(written)];
    if (!field || !core || core.kind === "list") return undefined;
    return tentatively(FIELD_FUEL, () => withFractionBars(field.exprOf(field.flatten(field.of(core)))));
  }
}

/** Restores a dropped term or factor from a place nearby where the formula is written in full. */
export function* completionsAt({ node, role }: Site, setting: Setting): Generator<Change> {
  // A bare number or symbol is part of many formulas, so it points to none of them.
  const vagueness = node.kind === "num" ? 0.25 : node.kind === "sym" ? 0.15 : 0;
  for (const { expr, cost } of setting.completionsOf(node)) {
    const kind = expr.kind === "add" ? "term" : "factor";
    if (role !== kind) yield { kind, cost: 1.5 + vagueness + cost / 2, replacement: expr };
  }
}

/** Tries each piece as a factor and as a term, where the gap cannot be worked out: in an integral, say. */
export function* insertionsAt(site: Site, pieces: readonly Piece[]): Generator<Change> {
  const { node, role, bound } = site;
  if (node.kind === "constant" && node.name === "inf") return;
  const own = shapeOf(node);
  for (const { expr, cost } of [...bound.map((name) => ({ expr: sym(name), cost: 0.1 })), ...pieces]) {
    if (role !== "factor") {
      yield { kind: "factor", cost: 1.5 + cost, replacement: withFactors(node, [expr]) };
      yield { kind: "factor", cost: 1.7 + cost, replacement: withFactors(node, [inverted(expr)]) };
    }
    if (role === "term" || isReciprocal(node) || shapeOf(expr) === own) continue;
    for (const term of [expr, negated(expr)]) {
      yield { kind: "term", cost: costOfTerm(site) + 0.2 + cost, replacement: withTerm(node, term) };
    }
  }
}
