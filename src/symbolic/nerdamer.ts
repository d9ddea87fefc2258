import { createRequire } from "node:module";

/** A polynomial with integer coefficients, with its brackets still closed. */
export type Bracketed =
  | bigint
  | { readonly kind: "variable"; readonly v: number; readonly exponent: number }
  | { readonly kind: "sum" | "product"; readonly parts: readonly Bracketed[] }
  | { readonly kind: "power"; readonly base: Bracketed; readonly exponent: number };

/** Gives the expansion as text, which is "0" if all its terms cancel. */
export type Expander = (polynomial: Bracketed) => string;

interface Coefficient {
  add(other: Coefficient): Coefficient;
  multiply(other: Coefficient): Coefficient;
  equals(other: number): boolean;
}

interface Parsed {
  readonly multiplier: Coefficient;
  clone(): Parsed;
  text(style: "fractions"): string;
}

interface Parser {
  parse(text: string): Parsed;
  /** It may change its operands. */
  multiply(a: Parsed, b: Parsed): Parsed;
  expand(parsed: Parsed): Parsed;
}

interface Core {
  readonly PARSER: Parser;
  /** Present once its module is loaded. */
  readonly Calculus: { diff(parsed: Parsed, variable: string): Parsed };
}

const loadCore = (): Core =>
  (createRequire(import.meta.url)("nerdamer/nerdamer.core.js") as { getCore(): Core }).getCore();

interface Monomial {
  readonly parsed: Parsed;
  readonly text: string;
  readonly products: Map<Monomial, Monomial>;
}

type Terms = Map<Monomial, Coefficient>;

const MOST_MONOMIALS = 20_000;

function gather(terms: Terms, monomial: Monomial, coefficient: Coefficient): void {
  const total = terms.get(monomial)?.add(coefficient) ?? coefficient;
  if (total.equals(0)) terms.delete(monomial);
  else terms.set(monomial, total);
}

/**
 * nerdamer multiplies the monomials, tells which are alike, and adds and multiplies the coefficients. Only the brackets
 * are opened here, since its own `expand` prints and sorts the whole sum after each term, and takes ten times as long.
 */
class Algebra {
  readonly monomials = new Map<string, Monomial>();
  private readonly parser = loadCore().PARSER;
  private readonly read = new Map<string, Terms>();

  /** `names` numbers the variables in order of appearance, so that one step's products serve the next. */
  expand(polynomial: Bracketed, names: Map<number, string>): Terms {
    if (typeof polynomial === "bigint") return this.term(`${polynomial}`);
    if (polynomial.kind === "variable") {
      const name = names.get(polynomial.v) ?? `v${names.size}`;
      names.set(polynomial.v, name);
      return this.term(`${name}^${polynomial.exponent}`);
    }
    const parts: Terms[] =
      polynomial.kind === "power"
        ? new Array(polynomial.exponent).fill(this.expand(polynomial.base, names))
        : polynomial.parts.map((part) => this.expand(part, names));
    if (polynomial.kind !== "sum") {
      const [first = this.term("1"), ...others] = parts.sort((a, b) => a.size - b.size);
      return others.reduce((product, factor) => this.times(product, factor), first);
    }
    const sum: Terms = new Map();
    for (const part of parts) for (const [monomial, coefficient] of part) gather(sum, monomial, coefficient);
    return sum;
  }

  /** An integer, or a power of a variable. */
  private term(text: string): Terms {
    let terms = this.read.get(text);
    if (!terms) {
      const parsed = this.parser.parse(text);
      terms = new Map();
      gather(terms, this.monomial(text.startsWith("v") ? parsed : this.parser.parse("1")), parsed.multiplier);
      this.read.set(text, terms);
    }
    return terms;
  }

  private monomial(parsed: Parsed): Monomial {
    const text = `${parsed}`;
    const monomial = this.monomials.get(text) ?? { parsed, text, products: new Map() };
    this.monomials.set(text, monomial);
    return monomial;
  }

  private times(left: Terms, right: Terms): Terms {
    const terms: Terms = new Map();
    for (const [a, first] of left) {
      for (const [b, second] of right) {
        let product = a.products.get(b) ?? b.products.get(a);
        if (!product) {
          const parsed = this.parser.multiply(a.parsed.clone(), b.parsed.clone());
          // It leaves a square as (v0*v1)^2.
          product = this.monomial(a === b ? this.parser.expand(parsed) : parsed);
          a.products.set(b, product);
        }
        gather(terms, product, first.multiply(second));
      }
    }
    return terms;
  }
}

let algebra: Algebra | undefined;

/** nerdamer sees integers and generated names only, as it misreads decimals and many names. */
export const expandWithNerdamer: Expander = (polynomial) => {
  if (!algebra || algebra.monomials.size > MOST_MONOMIALS) algebra = new Algebra();
  const terms = [...algebra.expand(polynomial, new Map())];
  return terms.map(([{ text }, coefficient]) => `${coefficient}*${text}`).join("+") || "0";
};

/**
 * nerdamer's derivative of one operation on generated names, such as `v0*v1` or `atan(v0)`. It must get no nested
 * formula: on those it drops inner factors and exponents.
 */
export function differentiateWithNerdamer(operation: string, name: string): string {
  const core = loadCore();
  createRequire(import.meta.url)("nerdamer/Calculus.js");
  return core.Calculus.diff(core.PARSER.parse(operation), name).text("fractions");
}
