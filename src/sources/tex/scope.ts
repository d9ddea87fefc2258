import { spell } from "./lexer.js";
import type { Meaning } from "./meaning.js";

interface Group {
  /** `{`, `\begingroup`, `$`, or the name of an environment. */
  readonly opener: string;
  /** The meanings to bring back at its end. */
  readonly saved: Map<string, Meaning | undefined>;
}

/** What the document has defined, with TeX's rule that a definition ends with its group. */
export class Scope {
  private readonly meanings = new Map<string, Meaning | undefined>();
  private readonly groups: Group[] = [];

  get depth(): number {
    return this.groups.length;
  }

  /** The innermost few, from the inside out. */
  get environments(): string[] {
    return this.groups
      .slice(-20)
      .flatMap(({ opener }) => (/^\w/.test(opener) ? opener : []))
      .reverse();
  }

  get(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  /** The macros that stand for just this text. */
  namesFor(text: string): string[] {
    return [...this.meanings].flatMap(([name, meaning]) =>
      meaning?.kind === "macro" && meaning.body.length < 40 && spell(meaning.body).trim() === text ? name : [],
    );
  }

  set(name: string, meaning: Meaning | undefined, isGlobal: boolean): void {
    const saved = this.groups.at(-1)?.saved;
    if (isGlobal) for (const group of this.groups) group.saved.delete(name);
    else if (saved && !saved.has(name)) saved.set(name, this.meanings.get(name));
    this.meanings.set(name, meaning);
  }

  open(opener: string): void {
    this.groups.push({ opener, saved: new Map() });
  }

  /** Ends the innermost such group, and those left open in it. A stray brace ends nothing else. */
  close(opener: string): void {
    const from = opener === "{" ? this.groups.length - 1 : Math.max(0, this.groups.length - 100);
    const index = this.groups.slice(Math.max(0, from)).findLastIndex((group) => group.opener === opener);
    if (index < 0) return;
    for (const { saved } of this.groups.splice(from + index).reverse()) {
      for (const [name, meaning] of saved) this.meanings.set(name, meaning);
    }
  }

  /** Forgets the groups that a package left open, and keeps what it defined in them. */
  flattenTo(depth: number): void {
    this.groups.length = Math.min(depth, this.groups.length);
  }
}
