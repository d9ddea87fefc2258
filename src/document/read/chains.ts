import { joinBranches } from "../../expr/latex/branches.js";
import { COMPARISONS } from "../../expr/latex/formula.js";
import { refusal } from "../../expr/latex/refusal.js";
import type { Token } from "../../expr/latex/tokens.js";
import { type Comparison, type Expr, type Formula, predicate, relation } from "../../expr/tree.js";
import { isNumber } from "../matrices/normal-form.js";
import type { Clause } from "./clauses.js";
import type { Link, Side, Surroundings } from "./link.js";
import type { SideReader } from "./sides.js";

/** The relation between two sides, in both branches of any `\pm`. */
export const formulaOf = (left: readonly Expr[], op: Comparison, right: readonly Expr[]): Formula =>
  joinBranches(relation(left[0], op, right[0]), relation(left[1], op, right[1]));

function reasonOf({ text, offset, gap }: Token): string {
  if (text === "\\sim") return "~ is read only between a variable and its law";
  if (text === "\\doteq") return "this kind of equality is not the equality of numbers";
  if (text === "\\equiv") return "≡ may be a definition, an identity or a congruence";
  const { message } = refusal({ kind: "atom", text, offset, gap });
  return message.startsWith("unknown") ? `the relation ${text} is not read` : message;
}

const isArray = ({ inMatrices }: Side): boolean => inMatrices !== undefined && !isNumber(inMatrices);

/** Builds the links of a chain as its rows arrive. */
export class Chain {
  readonly links: Link[] = [];
  /** The last side that was read, if only equals signs have come since; else the last side. */
  private anchor: Side;
  private last: Side;

  constructor(readonly head: Side) {
    this.anchor = head;
    this.last = head;
  }

  /** In `X \sim N(a, b) \sim N(c, d)` the two laws are said to be equal. */
  private restatesLaw({ values }: Side): boolean {
    const [before, after] = [this.last.values?.[0], values?.[0]];
    return this.last !== this.head && before?.kind === "apply" && after?.kind === "apply" && before.name === after.name;
  }

  /** Adds the clause's relations; its first side is already there. Gives the new links. */
  extend({ sides, signs, hasList }: Clause, reader: SideReader, base: Surroundings): Link[] {
    const count = this.links.length;
    for (const [i, sign] of signs.entries()) {
      const namesValue =
        sign.text === "\\equiv" &&
        !reader.hasCongruences &&
        this.links.length === 0 &&
        this.head.values?.[0].kind === "sym";
      let right =
        sign.text === "\\sim" ? reader.law(sides[i + 1], sign.offset) : reader.side(sides[i + 1], sign.offset);
      const op = namesValue || (sign.text === "\\sim" && this.restatesLaw(right)) ? "=" : COMPARISONS.get(sign.text);
      if (hasList && i === signs.length - 1)
        right = { ...right, values: undefined, reason: "a list follows, so this may be only its first value" };
      const left = op === "=" && right.values && this.anchor.values ? this.anchor : this.last;
      const isDefinition = sign.text === "\\coloneqq" || namesValue;
      const isLaw = sign.text === "\\sim" && right.values?.[0].kind === "apply";
      const [lhs, rhs] = [left.values, right.values];
      const ordersArrays = op !== undefined && op !== "=" && [left, right].some(isArray);
      if (ordersArrays && rhs) right = { ...right, reason: "an order between vectors or matrices is not read" };
      const formula =
        lhs && rhs && !ordersArrays
          ? op
            ? formulaOf(lhs, op, rhs)
            : isLaw
              ? predicate("~", [lhs[0], rhs[0]])
              : undefined
          : undefined;
      // An unread side has been reported with the link that led to it, unless it heads the chain.
      const isReported = op !== undefined && right.values !== undefined && !left.values && left !== this.head;
      if (!isReported) {
        this.links.push({
          ...base,
          cue: isDefinition ? "defining" : this.links.length > 0 && base.cue === "neutral" ? "deriving" : base.cue,
          left,
          right,
          op,
          formula,
          reason: formula ? undefined : op ? (right.reason ?? left.reason) : reasonOf(sign),
          offset: sign.offset,
          chain: this.links,
        });
      }
      if (right.values || op !== "=") this.anchor = right;
      this.last = right;
    }
    return this.links.slice(count);
  }
}

/** A formula, or a part of the document, that could not be taken apart at all. */
export function unreadLink(
  reason: string,
  { offset, end }: { offset: number; end: number },
  around: Surroundings,
): Link {
  const side: Side = { offset, end, reason, isDoubtful: true };
  const chain: Link[] = [];
  chain.push({ ...around, left: side, right: side, reason, offset, chain });
  return chain[0];
}
