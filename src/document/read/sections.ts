import type { Passage } from "./passages.js";
import { speaksOfMatrices } from "./prose.js";
import type { Row } from "./rows.js";
import type { SideReader } from "./sides.js";
import { Usage } from "./usage.js";
import { type Declared, type DocumentTopics, topicsOf, vocabularyOf } from "./vocabulary.js";

interface Section {
  readonly start: number;
  readonly usage: Usage;
  readonly rows: Row[];
  hasMatrices: boolean;
  hasSymmetry: boolean;
}

const sectionFrom = (start: number): Section => ({
  start,
  usage: new Usage(),
  rows: [],
  hasMatrices: false,
  hasSymmetry: false,
});

/** What has to be known of a whole section before its first formula can be read. */
export class Sections {
  readonly whole = new Usage();
  private readonly all: Section[] = [sectionFrom(0)];
  private readonly topics: DocumentTopics;
  private readonly declared: Declared = { functions: new Set(), symbols: new Set() };

  constructor(private readonly passages: readonly Passage[]) {
    for (const [start, passage] of passages.entries()) {
      const section = this.all[this.all.length - 1];
      if (passage.kind === "boundary" && passage.boundary === "section") this.all.push(sectionFrom(start));
      if (passage.kind === "prose") section.hasMatrices ||= speaksOfMatrices(passage.text);
      if (passage.kind === "prose")
        section.hasSymmetry ||= /symmetric|covariance|precision|multivariate normal|Gaussian/i.test(passage.text);
      for (const row of passage.kind === "formula" ? passage.rows : []) {
        section.rows.push(row);
        section.usage.add(row.tokens);
        this.whole.add(row.tokens);
      }
    }
    this.topics = topicsOf(this.proseBetween(0, passages.length));
  }

  /** Prepares the reader for the section that holds this passage. */
  enter(index: number, reader: SideReader): void {
    const { usage, rows, hasMatrices } = this.at(index);
    const isAboutMatrices = hasMatrices || usage.hasTransposes;
    const transposes = usage.countsToT ? "marked" : "all";
    reader.vocabulary = {
      ...vocabularyOf(usage, this.whole, this.topics, this.declared),
      transposes: isAboutMatrices ? transposes : undefined,
    };
    reader.mayBeFunctions = new Set(
      [...usage.beforeBracket].filter((name) => !this.whole.bare.has(name) && !this.declared.symbols.has(name)),
    );
    reader.learnShapes(isAboutMatrices ? rows : undefined);
    reader.hasCongruences = this.topics.hasCongruences || this.whole.hasModulus;
  }

  speaksOfSymmetry(index: number): boolean {
    return this.at(index).hasSymmetry;
  }

  private at(index: number): Section {
    return this.all.findLast(({ start }) => start <= index) ?? this.all[0];
  }

  declare(kind: keyof Declared, names: readonly string[], index: number, reader: SideReader): void {
    for (const name of names) {
      this.declared[kind === "functions" ? "symbols" : "functions"].delete(name);
      this.declared[kind].add(name);
    }
    this.enter(index, reader);
  }

  proseNear(index: number): string {
    return this.proseBetween(Math.max(0, index - 8), index + 5);
  }

  private proseBetween(from: number, to: number): string {
    return this.passages
      .slice(from, to)
      .map((passage) => (passage.kind === "prose" ? passage.text : "§"))
      .join("");
  }
}
