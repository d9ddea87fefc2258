import { InputError } from "../../base/input-error.js";
import { canonicalName } from "../../expr/names.js";
import { conjuncts } from "../../expr/traverse.js";
import { call, type Formula, relation, sym } from "../../expr/tree.js";
import type { Files } from "../text/files.js";
import { isTexFile, scanDocument, type TextSegment } from "../text/scan.js";
import { Chain, unreadLink } from "./chains.js";
import { type Clause, clausesOf } from "./clauses.js";
import { readHint } from "./hints.js";
import type { Cue, Hint, Link, Part, Setting, Surroundings, Taken } from "./link.js";
import { type Block, type Passage, passagesOf } from "./passages.js";
import {
  type Boundary,
  claimsIndependence,
  cueOf,
  descriptionsIn,
  firstSentence,
  isConditional,
  lastSentence,
  openSentence,
  placeholder,
  referencesIn,
  warnsOfFalsehood,
} from "./prose.js";
import type { Row } from "./rows.js";
import { Sections } from "./sections.js";
import { SettingBuilder } from "./setting.js";
import { SideReader } from "./sides.js";

/** A document as the relations that it states, in the order in which each may use the others. */
export interface Outline {
  readonly links: readonly Link[];
  readonly taken: readonly Taken[];
}

const REMEMBERED_PROSE = 1500;
const CONDITION_LEAD = /\b(?:if|for|when|whenever|where|with|provided|given|since|as|at)\b|\\forall/;

/** Walks through the document once, keeping what its prose has said. */
class Outliner {
  readonly links: Link[] = [];
  readonly setting = new SettingBuilder();
  private readonly reader: SideReader;
  private part: Part = { kind: "text" };
  private theorem?: Part;
  /** The setting to return to when the theorem, proof or example ends. */
  private outside?: Setting;
  /** Since the last display, with a placeholder for each formula. */
  private prose = "";
  /** The theorem has said "then". */
  private hasConcluded = false;
  private cue: Cue = "neutral";
  /** The conditions of the sentence that is under way. */
  private conditions: Formula[] = [];
  private hints: Hint[] = [];
  private chain?: Chain;
  private readonly done = new Set<Passage>();

  constructor(
    private readonly files: Files,
    private readonly passages: readonly Passage[],
    private readonly sections: Sections,
  ) {
    this.reader = new SideReader(sections.whole.bare, (name) => this.setting.current.random.has(name));
  }

  run(): void {
    this.sections.enter(0, this.reader);
    for (const [index, passage] of this.passages.entries()) {
      if (passage.kind === "boundary") this.cross(passage.boundary, index);
      else if (passage.kind === "formula") this.readBlock(passage, index);
      else if (passage.kind === "prose") this.readProse(passage);
      else if (passage.kind === "hint") this.obey(passage, index);
      else this.links.push(unreadLink(passage.text, passage, this.surroundings(index, true)));
    }
    this.describe(this.prose, this.files.main.text.length);
    const [unused] = this.hints;
    if (unused) throw this.files.fault(`no formula follows the hint "${unused.kind}"`, unused.offset);
  }

  private cross(boundary: Boundary, index: number): void {
    const isInner = boundary === "item" || boundary === "stated";
    const staysInside = isInner || (boundary === "proof" && this.theorem !== undefined);
    if (!staysInside) {
      this.setting.leave(this.outside);
      this.outside = boundary === "section" || boundary === "close" ? undefined : this.setting.current;
    }
    if (boundary === "section") this.sections.enter(index, this.reader);
    if (boundary === "proof") this.part = { kind: "proof", theorem: this.theorem };
    else if (boundary === "theorem") this.part = { kind: "theorem" };
    else if (boundary !== "item" || this.part.kind === "text") this.part = { kind: "text" };
    this.theorem = boundary === "theorem" ? this.part : isInner ? this.theorem : undefined;
    this.hasConcluded = false;
    [this.prose, this.conditions, this.chain, this.cue] = ["", [], undefined, "neutral"];
  }

  private readProse({ text, offset }: TextSegment): void {
    const before = openSentence(this.prose);
    const sentences = before + text;
    const rest = openSentence(sentences);
    if (rest.length < sentences.length) {
      this.describe(sentences.slice(0, sentences.length - rest.length), offset);
      this.conditions = [];
    }
    this.hasConcluded ||= /\bthen\b/i.test(text);
    if (claimsIndependence(text)) this.setting.independent(offset + Math.max(0, text.search(/independent|i\.?i\.?d/i)));
    this.prose = (this.prose + text).slice(-REMEMBERED_PROSE);
  }

  private describe(sentences: string, offset: number): void {
    for (const description of descriptionsIn(sentences)) {
      for (const subject of description.subjects) {
        const block = this.passages[Number(subject.slice(1, -1) || -1)];
        const clauses = block?.kind === "formula" ? clausesOf(block.rows[0]?.tokens ?? []) : [];
        const values = clauses
          .flatMap(({ sides, subjects }) => [...subjects, sides[0]])
          .map((side) => this.reader.side(side, 0).values?.[0]);
        for (const value of block ? values : [sym(canonicalName(subject))]) {
          if (value?.kind === "sym") this.setting.describe(value.name, description, block?.offset ?? offset);
        }
      }
    }
  }

  private obey({ text, offset }: TextSegment, index: number): void {
    try {
      for (const instruction of readHint(text, offset)) {
        if ("offset" in instruction) this.hints.push(instruction);
        else if (instruction.kind === "assume")
          for (const formula of instruction.formulas) this.setting.declare(formula, offset);
        else if (instruction.kind === "integers")
          for (const name of instruction.names) this.setting.declare(isInteger(name), offset);
        else this.sections.declare(instruction.kind, instruction.names, index, this.reader);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw this.files.fault(`in this hint: ${error.message}`, offset);
    }
  }

  /** The prose after a passage up to the end of its sentence, and the inline formulas in it. */
  private restOfSentence(index: number): { text: string; formulas: number[] } {
    const formulas: number[] = [];
    let text = "";
    for (let i = index + 1; i < index + 30 && firstSentence(text) === text; i++) {
      const passage = this.passages[i];
      if (passage?.kind === "prose") text += passage.text.slice(0, REMEMBERED_PROSE);
      else if (passage?.kind === "formula" && !passage.isDisplay) text += placeholder(formulas[formulas.push(i) - 1]);
      else if (passage?.kind !== "hint") break;
    }
    return { text: firstSentence(text), formulas };
  }

  private surroundings(index: number, isDisplay: boolean): Surroundings {
    const sentence = isDisplay ? lastSentence(this.prose) : openSentence(this.prose);
    const own = cueOf(sentence);
    return {
      isDisplay,
      display: index,
      cue: isDisplay && /^\W*(?:and\W*)?$/.test(this.prose) && this.cue === "defining" ? "defining" : own,
      names: [],
      references: referencesIn(isDisplay ? this.prose.slice(-400) : sentence),
      conditions: this.conditions,
      setting: this.setting.current,
      part: this.part,
      isConclusion:
        this.part.kind === "theorem" &&
        (this.hasConcluded || !/\b(?:let|assume|suppose|consider|given|if)\b/i.test(sentence)) &&
        own !== "defining",
      isSpecialCase: !isDisplay && (isConditional(sentence) || /\b(?:for|setting|such as|e\.g|at)\b/i.test(sentence)),
      isDoubtful: warnsOfFalsehood(sentence + this.restOfSentence(index).text),
    };
  }

  private readBlock(block: Block, index: number): void {
    if (block.isDisplay) this.describe(openSentence(this.prose), block.offset);
    const around = this.surroundings(index, block.isDisplay);
    const rest = this.restOfSentence(index);
    const isOpen = block.rows.at(-1)?.tokens.at(-1)?.text !== ".";
    const before = this.prose;
    if (
      isOpen &&
      /^[\s,]*(?:where|with|for|if|when|whenever|provided|since|because|as long as|in which|valid)\b/.test(rest.text)
    ) {
      // What the rest of the sentence says about the symbols applies to this formula too.
      for (const later of rest.formulas.filter((other) => !this.done.has(this.passages[other]))) {
        this.prose = rest.text.slice(0, rest.text.indexOf(placeholder(later))).replace(/^[\s,]*for\b/, "with");
        if (block.isDisplay || !this.hasEquation(later))
          this.readRows(this.passages[later] as Block, this.surroundings(later, false));
      }
      this.describe(rest.text, block.end);
    }
    this.prose = before;
    this.readRows(block, around);
    this.prose = block.isDisplay ? "" : before + placeholder(index);
    if (block.isDisplay) this.cue = around.cue;
    if (block.isDisplay && !isOpen) this.conditions = [];
  }

  private hasEquation(index: number): boolean {
    return (this.passages[index] as Block).rows.some((row) => row.tokens.some((token) => token.text === "="));
  }

  private readRows(block: Block, around: Surroundings): void {
    if (this.done.has(block)) return;
    this.done.add(block);
    const rows = block.rows.map((row) => {
      try {
        return { row, clauses: clausesOf(row.tokens) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (block.isDisplay) this.links.push(unreadLink(error, block, around));
        return { row, clauses: [] };
      }
    });
    const isCondition = (clause: Clause, i: number): boolean =>
      this.isCondition(clause, i, block.isDisplay, around.cue);
    const own = rows.map(({ clauses }) =>
      clauses.filter(isCondition).flatMap((clause) => this.readCondition(clause, block.isDisplay)),
    );
    // A condition on one row of a display usually covers them all.
    const shared = own.filter((conditions) => conditions.length > 0).length === 1 ? own.flat() : undefined;
    const count = this.links.length;
    let chain = block.isDisplay ? this.chain : undefined;
    for (const [i, { row, clauses }] of rows.entries()) {
      const conditions = [...this.conditions, ...(shared ?? own[i])];
      const statements = clauses.filter((clause, at) => !isCondition(clause, at));
      chain = this.readRow(row, statements, chain, {
        ...around,
        conditions,
        hint: this.hintFor(row, block),
        cue: i > 0 && around.cue === "deriving" ? "neutral" : around.cue,
      });
    }
    if (block.isDisplay) this.chain = chain;
    if (block.isDisplay || (this.links.length > count && this.endsHints(around.display))) this.hints = [];
  }

  /** A hint is for the next display, unless a paragraph with an inline equation and no display comes first. */
  private endsHints(index: number): boolean {
    for (const passage of this.passages.slice(index + 1, index + 60)) {
      if (passage.kind === "formula" && passage.isDisplay) return false;
      if (passage.kind === "hint" || (passage.kind === "prose" && /\.\s*\n[ \t]*\n/.test(passage.text))) return true;
    }
    return true;
  }

  private isCondition(
    { signs, lead, hasList, subjects }: Clause,
    position: number,
    isDisplay: boolean,
    cue: Cue,
  ): boolean {
    if (signs.length === 0 || signs[0].text === "\\sim") return false;
    if (signs.some((sign) => /^(?:=|\\coloneqq)$/.test(sign.text))) {
      return hasList ? position > 0 || !isDisplay : position > 0 && /\b(?:if|for|when|at)\b/.test(lead);
    }
    if (
      !isDisplay ||
      subjects.length > 0 ||
      signs[0].text === "\\in" ||
      (cue === "defining" && /\b(?:assume|suppose|where|let)\b/i.test(lastSentence(this.prose)))
    )
      return true;
    return position > 0 && (CONDITION_LEAD.test(lead) || /^[,;]$/.test(lead));
  }

  /** Gives the conditions that hold for this formula only; the others go into the setting. */
  private readCondition(clause: Clause, isDisplay: boolean): Formula[] {
    const subject = this.reader.side(clause.sides[0], 0).values?.[0];
    const isRange = clause.hasList && clause.signs[0].text === "=";
    if (isRange)
      return subject?.kind === "sym" && /^\d$/.test(clause.sides[1].map(({ text }) => text).join(""))
        ? [isInteger(subject.name)]
        : [];
    const formulas = this.reader.conditions(clause).flatMap(conjuncts);
    if (isDisplay && clause.lead !== "") return formulas;
    if (isConditional(openSentence(this.prose))) this.conditions = [...this.conditions, ...formulas].slice(-20);
    else for (const formula of formulas) this.setting.assume(formula, clause.signs[0].offset);
    return [];
  }

  /** Gives the chain that a later row may go on from. */
  private readRow(
    row: Row,
    statements: readonly Clause[],
    earlier: Chain | undefined,
    around: Surroundings,
  ): Chain | undefined {
    let main = earlier;
    for (const [i, clause] of statements.entries()) {
      const { sides, signs, lead, subjects } = clause;
      const variables =
        signs.length === 1 && signs[0].text === "\\sim" && /^[)\]]$/.test(sides[1].at(-1)?.text ?? "")
          ? [...subjects, sides[0]]
          : [];
      const names = variables
        .map((side) => this.reader.side(side, 0).values?.[0])
        .flatMap((value) => (value?.kind === "sym" ? [value.name] : []));
      for (const name of names) this.setting.law(name, sides[1], this.reader, this.sections.proseNear(around.display));
      if (names.length > 0) continue;
      const goesOn = sides[0].length === 0 && signs.length > 0;
      if (goesOn && !main && !around.isDisplay) continue;
      const chain = goesOn && main ? main : new Chain(this.reader.side(sides[0], signs[0]?.offset ?? 0));
      const isRemark = i > 0 && CONDITION_LEAD.test(lead);
      const stated = /arrow$/.test(lead) ? "deriving" : lead === ":" ? "defining" : cueOf(`${row.prose} ${lead}`);
      const links = chain.extend(clause, this.reader, {
        ...around,
        cue: stated === "neutral" ? around.cue : stated,
        names: row.names,
        references: [...row.references, ...referencesIn(row.prose), ...around.references],
        setting: this.setting.current,
        isDisplay: around.isDisplay && !isRemark,
        isDoubtful:
          around.isDoubtful ||
          row.isDoubtful ||
          (goesOn && statements.length > 1) ||
          /\bor\b|\\lor/.test(statements.map((other) => other.lead).join(" ")),
      });
      // A remark such as "where c = 2a" is needed before the formula that it explains.
      const first = isRemark ? this.links.findLastIndex((link) => link.names !== row.names) + 1 : this.links.length;
      this.links.splice(first, 0, ...links);
      if (!isRemark) main = chain;
    }
    return main;
  }

  /** A hint inside a display is for the row on its line, or else for the next row. One outside it is for all rows. */
  private hintFor(row: Row, { offset, end, rows }: Block): Hint | undefined {
    const lineOf = (at: number): number => this.files.place(at).line;
    return this.hints.findLast((hint) => {
      if (hint.offset < offset || hint.offset > end) return true;
      return (
        (rows.find(({ tokens }) => lineOf(tokens[tokens.length - 1].offset) >= lineOf(hint.offset)) ?? row) === row
      );
    });
  }
}

const isInteger = (name: string): Formula => relation(sym(name), "=", call("floor", sym(name)));

/** Throws InputError for a hint that cannot be followed. */
export function outlineOf(files: Files): Outline {
  const passages = passagesOf(scanDocument(files), isTexFile(files.main));
  const outliner = new Outliner(files, passages, new Sections(passages));
  outliner.run();
  return { links: outliner.links, taken: outliner.setting.taken };
}
