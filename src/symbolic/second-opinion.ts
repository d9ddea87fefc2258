import type { Fraction } from "../algebra/fraction.js";
import * as P from "../algebra/poly.js";
import { spend } from "../base/budget.js";
import type { Certificate, Clearing, Identity, Skeleton } from "./kernel/certificate.js";
import type { Bracketed, Expander } from "./nerdamer.js";

const MOST_TERMS = 600;
const LONGEST_KEY = 20_000;

/** A polynomial for nerdamer, with a bound on the terms in its expansion. */
interface Part {
  readonly form: Bracketed;
  /** Equal for parts that are written alike. */
  readonly key: string;
  readonly terms: number;
  /** It is a nonzero polynomial written out, not a sum that may cancel. */
  readonly isWrittenOut?: boolean;
}

/** A product of powers, by the key of each base. */
type Product = ReadonlyMap<string, { readonly base: Part; readonly exponent: number }>;

class OverBudget {}

function checked(part: Part): Part {
  if (part.terms > MOST_TERMS || part.key.length > LONGEST_KEY) throw new OverBudget();
  return part;
}

const sumPart = (parts: readonly Part[]): Part =>
  checked({
    form: { kind: "sum", parts: parts.map(({ form }) => form) },
    key: `[${parts.map(({ key }) => key).join("+")}]`,
    terms: parts.reduce((total, { terms }) => total + terms, 0),
  });

function polyPart(p: P.Poly): Part {
  const parts = P.termsOf(p).map(
    ({ coefficient, powers }): Bracketed => ({
      kind: "product",
      parts: [coefficient, ...powers.map(([v, exponent]) => ({ kind: "variable", v, exponent }) as const)],
    }),
  );
  return checked({ form: { kind: "sum", parts }, key: P.keyOf(p), terms: parts.length, isWrittenOut: p !== 0n });
}

function productPart(product: Product): Part {
  let terms = 1;
  const factors = [...product.values()].filter(({ exponent }) => exponent !== 0);
  for (const { base, exponent } of factors) {
    if (exponent > MOST_TERMS) throw new OverBudget();
    for (let k = 1; k <= exponent; k++) terms *= (base.terms + k - 1) / k;
  }
  const parts = factors.map(({ base, exponent }): Bracketed => ({ kind: "power", base: base.form, exponent }));
  const key = `{${factors.map(({ base, exponent }) => `${base.key}^${exponent}`).join("*")}}`;
  return checked({ form: { kind: "product", parts }, key, terms });
}

const single = (base: Part, exponent = 1): Product =>
  new Map(base.key === P.keyOf(1n) ? [] : [[base.key, { base, exponent }]]);

const raised = (product: Product, k: number): Product =>
  new Map([...product].map(([key, { base, exponent }]) => [key, { base, exponent: exponent * k }]));

function multiplied(products: readonly Product[]): Product {
  const result = new Map<string, { base: Part; exponent: number }>();
  for (const [key, { base, exponent }] of products.flatMap((product) => [...product])) {
    result.set(key, { base, exponent: exponent + (result.get(key)?.exponent ?? 0) });
  }
  return result;
}

/** Takes out the lowest power of each base, which clears denominators without multiplying anything. What may be zero stays in. */
function added(products: readonly Product[]): { common: Product; rest: Part } {
  const lowest = (key: string, base: Part): number =>
    Math.min(
      base.isWrittenOut ? Number.POSITIVE_INFINITY : 0,
      ...products.map((product) => product.get(key)?.exponent ?? 0),
    );
  const common = new Map(
    [...multiplied(products)].map(([key, { base }]) => [key, { base, exponent: lowest(key, base) }]),
  );
  return { common, rest: sumPart(products.map((product) => productPart(multiplied([product, raised(common, -1)])))) };
}

const ofFraction = ({ coefficient, factors }: Fraction): Product =>
  multiplied([
    single(polyPart(coefficient.n)),
    single(polyPart(coefficient.d), -1),
    ...factors.map(([base, exponent]) => single(polyPart(base), exponent)),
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

function clearingPart({ skeleton, value }: Clearing): Part {
  const parts = skeleton.kind === "add" ? skeleton.parts.map(ofSkeleton) : [ofSkeleton(skeleton)];
  return added(value.isZero ? parts : [...parts, ofFraction(value.neg())]).rest;
}

function identityPart({ multipliers, claim, terms }: Identity): Part {
  const product = (polys: readonly P.Poly[]): Part => productPart(multiplied(polys.map((p) => single(polyPart(p)))));
  return sumPart([
    product([-1n, ...multipliers, claim]),
    ...terms.map(({ cofactor, premise }) => product([cofactor, premise])),
  ]);
}

export type Opinion = "agrees" | "disagrees" | "not asked";

/** Whether a second engine finds every identity of the certificate to be true. It is not asked about large ones. */
export function secondOpinion(certificate: Certificate, expand: Expander): Opinion {
  try {
    const parts = [...certificate.clearings.map(clearingPart), ...certificate.identities.map(identityPart)];
    return parts.every(({ form }) => expand(form) === "0") ? "agrees" : "disagrees";
  } catch (error) {
    if (error instanceof OverBudget) return "not asked";
    throw error;
  }
}
