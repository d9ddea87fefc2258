import { spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { type Comparison, type Expr, type Relation, sub } from "../expr/tree.js";
import { linearForm } from "./linear-form.js";
import { above, below, EVERYTHING, exactly, intersection, type Range, rangeOfSum, scaled } from "./range.js";

type Terms = ReadonlyMap<Expr, Rational>;

/** Enough for a chain such as 0 < a < b < c < d, in any order. */
const ROUNDS = 3;
const MOST_LINKED_TERMS = 4;

/** Where the difference of the sides lies. */
export function rangeOfGap(op: Comparison): Range {
  if (op === "=") return exactly(Rational.ZERO);
  return op === "!=" ? EVERYTHING : (op[0] === ">" ? above : below)(Rational.ZERO, op.length === 1);
}

/** Proportional sums share a key. `unit` is the factor between this sum and the one that the key stands for. */
function keyOf(terms: Terms): { key: string; unit: Rational } {
  const sorted = [...terms].sort(([a], [b]) => a.id - b.id);
  const unit = sorted[0][1];
  return { key: sorted.map(([term, coefficient]) => `${term.id}*${coefficient.div(unit)}`).join(" "), unit };
}

function asBound({ lhs, op, rhs }: Relation): [Terms, Range] {
  const { constant, terms } = linearForm(sub(lhs, rhs));
  return [terms, rangeOfSum(rangeOfGap(op), exactly(constant.neg()))];
}

/** The ranges that relations give to sums of terms. Only `relations` pass bounds on from one term to another. */
export class StatedRanges {
  private readonly ranges = new Map<string, Range>();

  constructor(relations: readonly Relation[], cases: readonly Relation[]) {
    const bounds = relations.map(asBound);
    for (const bound of bounds) this.narrow(...bound);
    const links = bounds.filter(([terms]) => terms.size > 1 && terms.size <= MOST_LINKED_TERMS);
    for (let round = 0; round < Math.min(ROUNDS, links.length); round++) {
      for (const [terms, range] of links) {
        for (const own of terms) {
          const others = [...terms].filter(([term]) => term !== own[0]);
          const rest = others.map(([term, coefficient]) => this.of(new Map([[term, coefficient.neg()]])));
          this.narrow(new Map([own]), rest.reduce(rangeOfSum, range));
        }
      }
    }
    for (const fact of cases) this.narrow(...asBound(fact));
  }

  of(terms: Terms): Range {
    const { key, unit } = keyOf(terms);
    return scaled(this.ranges.get(key) ?? EVERYTHING, unit);
  }

  private narrow(terms: Terms, range: Range): void {
    if (terms.size === 0) return;
    spend(5);
    const { key, unit } = keyOf(terms);
    this.ranges.set(key, intersection(scaled(range, unit.inv()), this.ranges.get(key) ?? EVERYTHING));
  }
}
