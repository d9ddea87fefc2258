import { InputError } from "../../base/input-error.js";
import { canonicalName } from "../../expr/names.js";
import { type Expr, sym } from "../../expr/tree.js";
import { isInteger } from "../../functions/entry.js";
import type { Files } from "../../sources/files.js";
import type { Manuscript } from "../../sources/read.js";
import type { TextSegment } from "../../sources/segments.js";
import { unreadLink } from "./chains.js";
import { readHint } from "./hints.js";
import type { Cue, Hint, Link, Part, Setting, Surroundings, Taken } from "./link.js";
import { Naming } from "./naming.js";
import { type Block, type Passage, passagesOf } from "./passages.js";
import {
  type Boundary,
  claimsIndependence,
  cueOf,
  descriptionsIn,
  firstSentence,
  isConditional,
  lastSentence,
  momentsIn,
  openSentence,
  placeholder,
  referencesIn,
  warnsOfFalsehood,
} from "./prose.js";
import { isRelation } from "./rows.js";
import { Sections } from "./sections.js";
import { SettingBuilder } from "./setting.js";
import { SideReader } from "./sides.js";
import { Statements } from "./statements.js";

/** A document as the relations that it states, in the order in which each may use the others. */
export interface Outline {
  readonly links: readonly Link[];
  readonly taken: readonly Taken[];
}

const REMEMBERED_PROSE = 1500;
/** After a formula, "if ..., then" opens the next case, where "if ..." alone would qualify this one. */
const NEW_CLAUSE = /^\s*[A-Z;]|^[\s,]*(?:(?:and|but|while|whereas)\s+(?:if|for|when)\b|(?:if|when)\b[\s\S]*\bthen\b)/;
const EXPLAINING = /^[\s,]*(?:where|with|in which)\b[^.]{0,160}$/;
const QUALIFIER = /^[\s,]*(?:where|with|for|if|when|whenever|provided|since|because|as long as|in which|valid)\b/;

/** Walks through the document once, keeping what its prose has said. */
class Outliner {
  readonly statements: Statements;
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
  private hints: Hint[] = [];
  private readonly done = new Set<Passage>();

  constructor(
    private readonly files: Files,
    private readonly passages: readonly Passage[],
    private readonly sections: Sections,
  ) {
    this.reader = new SideReader(new Naming(sections.whole.bare, (name) => this.setting.current.random.has(name)));
    this.statements = new Statements(files, sections, this.reader, this.setting);
  }

  run(): void {
    this.sections.enter(0, this.reader);
    for (const [index, passage] of this.passages.entries()) {
      if (passage.kind === "boundary") this.cross(passage.boundary, index);
      else if (passage.kind === "formula") this.readBlock(passage, index);
      else if (passage.kind === "prose") this.readProse(passage);
      else if (passage.kind === "hint") this.obey(passage, index);
      else this.readFault(passage, index);
    }
    this.describe(this.prose, this.files.main.text.length);
    const [unused] = this.hints;
    if (unused) throw this.files.fault(`no formula follows the hint "${unused.kind}"`, unused.offset);
  }

  private readFault(fault: TextSegment, index: number): void {
    this.statements.links.push(
      unreadLink(fault.text, fault, { ...this.surroundings(index, true), hint: this.hints.at(-1) }),
    );
    this.hints = [];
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
    [this.prose, this.statements.conditions, this.statements.chain, this.cue] = ["", [], undefined, "neutral"];
  }

  private readProse({ text, offset }: TextSegment): void {
    const sentences = /[.?!]/.test(text) ? openSentence(this.prose) + text : "";
    const rest = openSentence(sentences);
    if (rest.length < sentences.length) {
      this.describe(sentences.slice(0, sentences.length - rest.length), offset);
      this.statements.conditions = [];
    }
    this.hasConcluded ||= /\bthen\b/i.test(text);
    if (claimsIndependence(text)) this.setting.independent(offset + Math.max(0, text.search(/independent|i\.?i\.?d/i)));
    this.prose = (this.prose + text).slice(-REMEMBERED_PROSE);
  }

  private valueAt(mark: string): Expr | undefined {
    const block = this.passages[Number(mark.slice(1, -1))];
    const side = block?.kind === "formula" ? this.reader.side(block.rows[0]?.tokens ?? [], block.offset) : undefined;
    return side?.guesses ? undefined : side?.values?.[0];
  }

  private describe(sentences: string, offset: number): void {
    for (const { variable, moment, value } of momentsIn(sentences)) {
      const [subject, given] = [variable, value].map((mark) => this.valueAt(mark));
      if (subject?.kind === "sym" && given) this.setting.moment(subject, moment, given, offset);
    }
    for (const description of descriptionsIn(sentences)) {
      for (const subject of description.subjects) {
        const block = subject.length > 2 ? this.passages[Number(subject.slice(1, -1))] : undefined;
        if (subject.length > 2 && block?.kind !== "formula") continue;
        const names =
          block?.kind === "formula" ? this.reader.subjectsIn(block.rows[0]?.tokens ?? []) : [canonicalName(subject)];
        for (const name of names) this.setting.describe(name, description, block?.offset ?? offset);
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
          for (const name of instruction.names) this.setting.declare(isInteger(sym(name)), offset);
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
      conditions: this.statements.conditions,
      setting: this.setting.current,
      part: this.part,
      isConclusion:
        this.part.kind === "theorem" &&
        (this.hasConcluded || !/\b(?:let|assume|suppose|consider|given|if)\b/i.test(sentence)) &&
        own !== "defining",
      speaksOfSymmetry: this.sections.speaksOfSymmetry(index),
      isExplanation: isDisplay && this.statements.chain !== undefined && EXPLAINING.test(this.prose),
      isSpecialCase: !isDisplay && (isConditional(sentence) || /\b(?:for|setting|such as|e\.g|at)\b/i.test(sentence)),
      isDoubtful: warnsOfFalsehood(sentence + this.restOfSentence(index).text),
    };
  }

  private readBlock(block: Block, index: number): void {
    if (!block.isDisplay && !block.rows.some((row) => row.tokens.some(isRelation))) {
      this.prose = (this.prose + placeholder(index)).slice(-REMEMBERED_PROSE);
      return;
    }
    if (block.isDisplay) this.describe(openSentence(this.prose), block.offset);
    const around = this.surroundings(index, block.isDisplay);
    const rest = this.restOfSentence(index);
    const isOpen = !/^[.;]$/.test(block.rows.at(-1)?.tokens.at(-1)?.text ?? "") && !NEW_CLAUSE.test(rest.text);
    const before = this.prose;
    if (isOpen && QUALIFIER.test(rest.text)) {
      // What the rest of the sentence says about the symbols applies to this formula too.
      for (const later of rest.formulas) {
        const passage = this.passages[later] as Block;
        const isEquation = passage.rows.some((row) => row.tokens.some((token) => token.text === "="));
        this.prose = rest.text.slice(0, rest.text.indexOf(placeholder(later))).replace(/^[\s,]*for\b/, "with");
        if (block.isDisplay || !isEquation) this.readOnce(passage, this.surroundings(later, false), []);
      }
      this.describe(rest.text, block.end);
    }
    this.prose = before;
    const count = this.statements.links.length;
    this.readOnce(block, around, block.isDisplay || this.takesHints(index) ? this.hints : []);
    if (this.statements.links.slice(count).some((link) => link.hint) || block.isDisplay) this.hints = [];
    this.prose = block.isDisplay ? "" : before + placeholder(index);
    if (block.isDisplay) this.cue = around.cue;
    if (block.isDisplay && !isOpen) this.statements.conditions = [];
  }

  private readOnce(block: Block, around: Surroundings, hints: readonly Hint[]): void {
    if (!this.done.has(block)) this.statements.read(block, around, openSentence(this.prose), hints);
    this.done.add(block);
  }

  /** A hint is for the next display, unless a paragraph with an inline equation and no display comes first. */
  private takesHints(index: number): boolean {
    if (this.hints.length === 0) return false;
    for (const passage of this.passages.slice(index + 1, index + 60)) {
      if (passage.kind === "formula" && passage.isDisplay) return false;
      if (passage.kind === "hint" || (passage.kind === "prose" && /\.\s*\n[ \t]*\n/.test(passage.text))) return true;
    }
    return true;
  }
}

/** Throws InputError for a hint that cannot be followed. */
export function outlineOf({ files, segments, isTex }: Manuscript): Outline {
  const passages = passagesOf(segments, isTex);
  const outliner = new Outliner(files, passages, new Sections(passages));
  outliner.run();
  return { links: outliner.statements.links, taken: outliner.setting.taken };
}
