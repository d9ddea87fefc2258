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

/** What a link says, or why it is not read. */
function statementOf(
  left: Side,
  sign: Token,
  op: Comparison | undefined,
  right: Side,
): Pick<Link, "formula" | "reason"> {
  const [lhs, rhs] = [left.values, right.values];
  if (!op) {
    const isLaw = sign.text === "\\sim" && lhs && rhs?.[0].kind === "apply";
    return isLaw ? { formula: predicate("~", [lhs[0], rhs[0]]) } : { reason: reasonOf(sign) };
  }
  if (!lhs || !rhs) return { reason: right.reason ?? left.reason };
  const ordersArrays = op !== "=" && [left, right].some(isArray);
  return ordersArrays
    ? { reason: "an order between vectors or matrices is not read" }
    : { formula: formulaOf(lhs, op, rhs) };
}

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

  /** The comparison that a sign stands for here, if any. */
  private comparison({ text }: Token, right: Side, reader: SideReader): Comparison | undefined {
    const [before, after] = [this.last.values?.[0], right.values?.[0]];
    const isFirst = this.last === this.head;
    if (text === "\\equiv")
      return isFirst && /^(?:sym|apply)$/.test(before?.kind ?? "") && !reader.hasCongruences ? "=" : undefined;
    // In `X \sim N(a, b) \sim N(c, d)` the two laws are said to be equal.
    const restatesLaw = !isFirst && before?.kind === "apply" && after?.kind === "apply" && before.name === after.name;
    return text === "\\sim" && restatesLaw ? "=" : COMPARISONS.get(text);
  }

  /** Adds the clause's relations; its first side is already there. Gives the new links. */
  extend({ sides, signs, hasList }: Clause, reader: SideReader, base: Surroundings): Link[] {
    const count = this.links.length;
    for (const [i, sign] of signs.entries()) {
      const read =
        sign.text === "\\sim" ? reader.law(sides[i + 1], sign.offset) : reader.side(sides[i + 1], sign.offset);
      const isCut = hasList && i === signs.length - 1;
      const right = isCut
        ? { ...read, values: undefined, reason: "a list follows, so this may be only its first value" }
        : read;
      const op = this.comparison(sign, right, reader);
      const left = op === "=" && right.values && this.anchor.values ? this.anchor : this.last;
      const isDefinition = /^\\(?:coloneqq|equiv)$/.test(sign.text);
      // An unread side has been reported with the link that led to it, unless it heads the chain.
      const isReported = op !== undefined && right.values !== undefined && !left.values && left !== this.head;
      if (!isReported) {
        this.links.push({
          ...base,
          ...statementOf(left, sign, op, right),
          cue: isDefinition ? "defining" : this.links.length > 0 && base.cue === "neutral" ? "deriving" : base.cue,
          // The side that was passed over may be what the step follows from.
          isDoubtful: base.isDoubtful || left !== this.last,
          left,
          right,
          op,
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
