import { InputError } from "../../base/input-error.js";
import { textOf } from "../../expr/latex/tokens.js";
import { conjuncts } from "../../expr/traverse.js";
import { type Formula, sym } from "../../expr/tree.js";
import { isInteger } from "../../functions/entry.js";
import type { Files } from "../../sources/files.js";
import { Chain, unreadLink } from "./chains.js";
import { type Clause, clausesOf } from "./clauses.js";
import type { Hint, Link, Surroundings } from "./link.js";
import type { Block } from "./passages.js";
import { cueOf, isConditional, referencesIn } from "./prose.js";
import type { Row } from "./rows.js";
import type { Sections } from "./sections.js";
import type { SettingBuilder } from "./setting.js";
import type { SideReader } from "./sides.js";

const CONDITION_LEAD = /\b(?:if|for|when|whenever|where|with|provided|given|since|as|at)\b|\\forall/;

/** A row, taken apart. */
interface Sorted {
  readonly row: Row;
  readonly statements: readonly Clause[];
  /** Those that hold for this formula only. */
  readonly conditions: readonly Formula[];
  /** It has a condition or a remark that was not read. */
  readonly isQualified: boolean;
}

/** Turns the rows of each formula into links, conditions and laws. */
export class Statements {
  readonly links: Link[] = [];
  /** The conditions of the sentence that is under way. */
  conditions: readonly Formula[] = [];
  /** What a display that starts with a relation goes on from. */
  chain?: Chain;

  constructor(
    private readonly files: Files,
    private readonly sections: Sections,
    private readonly reader: SideReader,
    private readonly setting: SettingBuilder,
  ) {}

  /** `sentence` holds the words that lead to the formula. */
  read(block: Block, around: Surroundings, sentence: string, hints: readonly Hint[]): void {
    try {
      const rows = block.rows.map((row) => this.sort(row, around, sentence));
      // A condition on one row of a display usually covers them all.
      const [shared, other] = rows.filter(({ conditions }) => conditions.length > 0);
      let chain = block.isDisplay ? this.chain : undefined;
      for (const [i, sorted] of rows.entries()) {
        chain = this.readRow(sorted, chain, {
          ...around,
          conditions: [...this.conditions, ...(shared && !other ? shared : sorted).conditions],
          hint: this.hintFor(sorted.row, block, hints),
          cue: i > 0 && around.cue === "deriving" ? "neutral" : around.cue,
        });
      }
      if (block.isDisplay) this.chain = chain;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.links.push(unreadLink(error.message, block, { ...around, hint: hints.at(-1) }));
    }
  }

  private sort(row: Row, { isDisplay, cue }: Surroundings, sentence: string): Sorted {
    const isAssumed = cue === "defining" && /\b(?:assume|suppose|where|let)\b/i.test(sentence);
    const statements: Clause[] = [];
    const conditions: Formula[] = [];
    let isQualified = /\b(?:odd|even|some|large|small)\b/.test(textOf(row.tokens));
    for (const [position, clause] of clausesOf(row.tokens).entries()) {
      const formulas = mayBeCondition(clause, position, isDisplay, isAssumed) ? this.conditionsIn(clause) : undefined;
      isQualified ||= formulas?.length === 0;
      if (!formulas || (formulas.length === 0 && isDisplay && position === 0)) statements.push(clause);
      else if ((isDisplay && clause.lead !== "") || clause.hasList) conditions.push(...formulas);
      else if (isConditional(sentence)) this.conditions = [...this.conditions, ...formulas].slice(-20);
      else for (const formula of formulas) this.setting.assume(formula, clause.signs[0].offset);
    }
    return { row, statements, conditions, isQualified };
  }

  /** Of a range such as `i = 1, \dots, n`, only that i is an integer is kept. */
  private conditionsIn(clause: Clause): Formula[] {
    if (!clause.hasList || clause.signs[0].text !== "=") return this.reader.conditions(clause).flatMap(conjuncts);
    return /^\d$/.test(textOf(clause.sides[1]))
      ? this.reader.subjectsOf(clause).map((name) => isInteger(sym(name)))
      : [];
  }

  /** Gives the chain that a later row may go on from. */
  private readRow(
    { row, statements, isQualified }: Sorted,
    earlier: Chain | undefined,
    around: Surroundings,
  ): Chain | undefined {
    const hasAlternatives = statements.some(({ lead }) => /\bor\b|\\lor/.test(lead));
    let main = earlier;
    for (const [i, clause] of statements.entries()) {
      const { sides, signs, lead } = clause;
      const goesOn = sides[0].length === 0 && signs.length > 0;
      if (this.readLaw(clause, around) || (goesOn && !main && !around.isDisplay)) continue;
      const chain = goesOn && main ? main : new Chain(this.reader.side(sides[0], signs[0]?.offset ?? 0));
      const isRemark = i > 0 && CONDITION_LEAD.test(lead);
      const stated = /arrow$/.test(lead) ? "deriving" : lead === ":" ? "defining" : cueOf(`${row.prose} ${lead}`);
      const own: Surroundings = {
        ...around,
        cue: stated === "neutral" ? around.cue : stated,
        names: row.names,
        references: [...row.references, ...referencesIn(row.prose), ...around.references],
        setting: this.setting.current,
        isDisplay: around.isDisplay && !isRemark,
        isDoubtful:
          around.isDoubtful || row.isDoubtful || isQualified || hasAlternatives || (goesOn && statements.length > 1),
      };
      // An expression alone states nothing, unless what is unknown in it is a relation.
      const { head } = chain;
      const reason = head.guesses ? `unknown command ${head.guesses[0]}` : head.reason;
      if (signs.length === 0 && reason?.startsWith("unknown command")) this.links.push(unreadLink(reason, head, own));
      // A remark such as "where c = 2a" is needed before the formula that it explains.
      const place = isRemark ? this.links.findLastIndex((link) => link.names !== row.names) + 1 : this.links.length;
      this.links.splice(place, 0, ...chain.extend(clause, this.reader, own));
      if (!isRemark) main = chain;
    }
    return main;
  }

  /** Whether the clause gives variables their law, as `X, Y \sim N(0, 1)` does. */
  private readLaw(clause: Clause, { display }: Surroundings): boolean {
    const { signs, sides } = clause;
    const isLaw = signs.length === 1 && signs[0].text === "\\sim" && /^[)\]]$/.test(sides[1].at(-1)?.text ?? "");
    const names = isLaw ? this.reader.subjectsOf(clause) : [];
    for (const name of names) this.setting.law(name, sides[1], this.reader, this.sections.proseNear(display));
    return names.length > 0;
  }

  /** A hint inside a display is for the row on its line, or else for the next row. One outside it is for all rows. */
  private hintFor(row: Row, { offset, end, rows }: Block, hints: readonly Hint[]): Hint | undefined {
    const lineOf = (at: number): number => this.files.place(at).line;
    return hints.findLast((hint) => {
      if (hint.offset < offset || hint.offset > end) return true;
      const target = rows.find(({ tokens }) => lineOf(tokens[tokens.length - 1].offset) >= lineOf(hint.offset));
      return target === undefined || target === row;
    });
  }
}

function mayBeCondition(
  { signs, lead, hasList, subjects }: Clause,
  position: number,
  isDisplay: boolean,
  isAssumed: boolean,
): boolean {
  if (signs.length === 0 || signs[0].text === "\\sim") return false;
  if (signs.some((sign) => /^(?:=|\\coloneqq)$/.test(sign.text))) {
    return hasList ? position > 0 || !isDisplay : position > 0 && /\b(?:if|for|when|at)\b/.test(lead);
  }
  if (!isDisplay || isAssumed || subjects.length > 0 || signs[0].text === "\\in") return true;
  return position > 0 && (CONDITION_LEAD.test(lead) || /^[,;]$/.test(lead));
}
