import { createRequire } from "node:module";
import type { Fraction } from "../algebra/fraction.js";
import * as P from "../algebra/poly.js";
import { spend } from "../base/budget.js";
import type { Certificate, Clearing, Identity, Skeleton } from "./kernel/certificate.js";

/** Expands a polynomial with integer coefficients in the variables v0, v1, ... */
export type Expander = (polynomial: string) => string;

interface Nerdamer {
  getCore(): { PARSER: { parse(text: string): unknown; expand(symbol: unknown): { toString(): string } } };
}

let core: ReturnType<Nerdamer["getCore"]> | undefined;

const expansions = new Map<string, string>();

/**
 * The one door to nerdamer. It sees integers and generated names only, as it misreads decimals and many names. One
 * step's claim is often the next one's premise, so answers are kept, under names numbered in order of appearance.
 */
export const expandWithNerdamer: Expander = (polynomial) => {
  const names = new Map<string, string>();
  const text = polynomial.replace(/v\d+/g, (name) => {
    if (!names.has(name)) names.set(name, `v${names.size}`);
    return names.get(name) as string;
  });
  core ??= (createRequire(import.meta.url)("nerdamer/nerdamer.core.js") as Nerdamer).getCore();
  const expansion = expansions.get(text) ?? core.PARSER.expand(core.PARSER.parse(text)).toString();
  if (expansions.size > 5000) expansions.clear();
  expansions.set(text, expansion);
  return expansion;
};

/** nerdamer's time grows with the square of the number of terms. */
const MOST_TERMS = 200;
const LONGEST_TEXT = 20_000;

/** Text, with a bound on the terms in its expansion. */
interface Text {
  readonly text: string;
  readonly terms: number;
  /** It is a nonzero polynomial written out, not a sum that may cancel. */
  readonly isWrittenOut?: boolean;
}

/** A product of powers, by the text of each base. */
type Product = ReadonlyMap<string, { readonly base: Text; readonly exponent: number }>;

class OverBudget {}

function checked(text: string, terms: number): Text {
  if (terms > MOST_TERMS || text.length > LONGEST_TEXT) throw new OverBudget();
  return { text, terms };
}

const sumText = (parts: readonly Text[]): Text =>
  checked(
    `(${parts.map(({ text }) => text).join("+") || "0"})`,
    parts.reduce((total, { terms }) => total + terms, 0),
  );

const raisedText = (text: string, exponent: number): string => (exponent === 1 ? text : `${text}^${exponent}`);

function polyText(p: P.Poly): Text {
  const terms = P.termsOf(p).map(({ coefficient, powers }) => {
    const factors = powers.map(([v, k]) => raisedText(`v${v}`, k));
    return (
      coefficient === 1n && factors.length > 0
        ? factors
        : [coefficient < 0n ? `(${coefficient})` : coefficient, ...factors]
    ).join("*");
  });
  return { ...sumText(terms.map((text) => ({ text, terms: 1 }))), isWrittenOut: p !== 0n };
}

function productText(product: Product): Text {
  let terms = 1;
  const factors = [...product.values()].filter(({ exponent }) => exponent !== 0);
  for (const { base, exponent } of factors) {
    if (exponent > MOST_TERMS) throw new OverBudget();
    for (let k = 1; k <= exponent; k++) terms *= (base.terms + k - 1) / k;
  }
  return checked(factors.map(({ base, exponent }) => raisedText(base.text, exponent)).join("*") || "1", terms);
}

const single = (base: Text, exponent = 1): Product =>
  new Map(base.text === "(1)" ? [] : [[base.text, { base, exponent }]]);

const raised = (product: Product, k: number): Product =>
  new Map([...product].map(([key, { base, exponent }]) => [key, { base, exponent: exponent * k }]));

function multiplied(products: readonly Product[]): Product {
  const result = new Map<string, { base: Text; exponent: number }>();
  for (const [key, { base, exponent }] of products.flatMap((product) => [...product])) {
    result.set(key, { base, exponent: exponent + (result.get(key)?.exponent ?? 0) });
  }
  return result;
}

/** Takes out the lowest power of each base, which clears denominators without multiplying anything. What may be zero stays in. */
function added(products: readonly Product[]): { common: Product; rest: Text } {
  const lowest = (key: string, base: Text): number =>
    Math.min(
      base.isWrittenOut ? Number.POSITIVE_INFINITY : 0,
      ...products.map((product) => product.get(key)?.exponent ?? 0),
    );
  const common = new Map(
    [...multiplied(products)].map(([key, { base }]) => [key, { base, exponent: lowest(key, base) }]),
  );
  return { common, rest: sumText(products.map((product) => productText(multiplied([product, raised(common, -1)])))) };
}

const ofFraction = ({ coefficient, factors }: Fraction): Product =>
  multiplied([
    single(polyText(coefficient.n)),
    single(polyText(coefficient.d), -1),
    ...factors.map(([base, exponent]) => single(polyText(base), exponent)),
  ]);

function ofSkeleton(skeleton: Skeleton): Product {
  spend(5);
  if (skeleton.kind === "leaf") return ofFraction(skeleton.value);
  if (skeleton.kind === "power") return raised(ofSkeleton(skeleton.base), skeleton.exponent);
  const parts = skeleton.parts.map(ofSkeleton);
  if (skeleton.kind === "mul") return multiplied(parts);
  const { common, rest } = added(parts);
  return multiplied([common, single(rest)]);
}

function clearingText({ skeleton, value }: Clearing): Text {
  const parts = skeleton.kind === "add" ? skeleton.parts.map(ofSkeleton) : [ofSkeleton(skeleton)];
  return added(value.isZero ? parts : [...parts, ofFraction(value.neg())]).rest;
}

function identityText({ multipliers, claim, terms }: Identity): Text {
  const product = (polys: readonly P.Poly[]): Text => productText(multiplied(polys.map((p) => single(polyText(p)))));
  return sumText([
    product([-1n, ...multipliers, claim]),
    ...terms.map(({ cofactor, premise }) => product([cofactor, premise])),
  ]);
}

/** Whether a second engine finds every identity of the certificate to be true. It is not asked about large ones. */
export function secondOpinion(certificate: Certificate, expand: Expander): "agrees" | "disagrees" | "not asked" {
  try {
    const texts = [...certificate.clearings.map(clearingText), ...certificate.identities.map(identityText)];
    return texts.every(({ text }) => expand(text) === "0") ? "agrees" : "disagrees";
  } catch (error) {
    if (error instanceof OverBudget) return "not asked";
    throw error;
  }
}
