import type { Fraction } from "../../../algebra/fraction.js";
import { power, sum } from "../../../expr/tidy.js";
import { dependsOn, subterms } from "../../../expr/traverse.js";
import { type Expr, MINUS_ONE, sym, ZERO } from "../../../expr/tree.js";
import { ownBreaks } from "../../../functions/smoothness.js";
import type { Field } from "../../field/field.js";
import { unlessStuck } from "../../field/stuck.js";
import type { FewTerms, Method, Scout, SeriesCitation, SumCertificate } from "../certificates.js";
import { isFiniteEnd, rangeOf, type Span } from "../inner.js";
import { SERIES_REPRESENTATIONS } from "../rules/series.js";
import { fourierSeries, waveIn } from "./fourier-series.js";
import { antidifference, asHypergeometric, asTerm, type HypergeometricTerm } from "./hypergeometric-sum.js";
import { citeParts, hurwitzSum, partialFractions, primitiveOf, zetaSum } from "./rational-sum.js";
import { byRepresentation } from "./representations.js";
import { guessPrimitives } from "./telescoping.js";

const METHOD_FUEL = 200_000;

const method = (propose: Method<SumCertificate>["propose"]): Method<SumCertificate> => ({ fuel: METHOD_FUEL, propose });

const table = (citations: readonly SeriesCitation[]): SumCertificate => ({ kind: "table", citations });
const telescoping = (primitive: Expr): SumCertificate => ({ kind: "telescoping", primitive });

/** The checker has shown the terms to be defined before it asks. */
const onRange = <T>(scout: Scout, span: Span, work: (field: Field) => T): T =>
  scout.open({ ...rangeOf(span, "integers"), defined: [span.body] }, work);

const formally = <T>(scout: Scout, t: string, work: (field: Field) => T): T =>
  scout.open({ variable: t, hypotheses: [] }, work);

/** The summand without its factor `(-1)^t`. */
function withoutSign(field: Field, { body, t }: Span): { steady: Fraction; sign?: Fraction } {
  const [f, sign] = [field.of(body), field.of(power(MINUS_ONE, sym(t)))];
  return f.variables.includes(sign.asVariable as number) ? { steady: field.reduce(f.mul(sign)), sign } : { steady: f };
}

function ofRational(scout: Scout, field: Field, span: Span): SumCertificate[] {
  const { t, lo, hi } = span;
  const { steady, sign } = withoutSign(field, span);
  const { whole, parts } = partialFractions(field, steady, t);
  if (!isFiniteEnd(hi)) return whole.isZero ? [table(citeParts(field, parts, lo, sign !== undefined))] : [];
  const term = whole.isZero ? undefined : asTerm(field, sign ? whole.mul(sign) : whole, span);
  const rest = term ? formally(scout, t, (plain) => antidifference(plain, term, t)) : ZERO;
  return rest ? [telescoping(sum(primitiveOf(field, parts, t, sign !== undefined), rest))] : [];
}

/** For terms that are a rational function of t times one product of other functions. */
export function groupMethods(span: Span, written: Expr): Method<SumCertificate>[] {
  const { body, t, hi } = span;
  if (subterms(body).some((node) => node.kind === "apply" && dependsOn(node, t))) return [];
  let term: HypergeometricTerm | undefined;
  const direct = (scout: Scout, field: Field): SumCertificate[] => {
    const { steady, sign } = withoutSign(field, span);
    if (steady.variables.every((v) => !field.varies(v, t) || field.atoms[v].name === "symbol"))
      return ofRational(scout, field, span);
    term = unlessStuck(() => asTerm(field, field.of(body), span));
    if (term || isFiniteEnd(hi)) return [];
    const finders = [
      () => zetaSum(field, steady, span, sign !== undefined),
      () => hurwitzSum(field, steady, { ...span, body: written }, sign !== undefined),
    ];
    return finders.flatMap((find) => unlessStuck(find) ?? []).map((citation) => table([citation]));
  };
  return [
    method((scout) => onRange(scout, span, (field) => direct(scout, field))),
    method((scout) =>
      term ? formally(scout, t, (plain) => asHypergeometric(plain, term as HypergeometricTerm, span)) : [],
    ),
    method((scout) => {
      const primitive = term && formally(scout, t, (plain) => antidifference(plain, term as HypergeometricTerm, t));
      return primitive ? [telescoping(primitive)] : [];
    }),
  ];
}

/** For the terms as they were written: what to try before they are split into groups, and what after. */
export function wholeSumMethods(span: Span): Record<"before" | "after", Method<SumCertificate>[]> {
  const wave = isFiniteEnd(span.hi) ? undefined : waveIn(span);
  const fourier = method((scout) => {
    const citation = wave && onRange(scout, span, (field) => fourierSeries(field, span, wave));
    return citation ? [table([citation])] : [];
  });
  const represented = method((scout) =>
    byRepresentation(scout, SERIES_REPRESENTATIONS, span, "integers").map((row) => table([{ ...row, start: span.lo }])),
  );
  const guessed = method((scout) => onRange(scout, span, (field) => guessPrimitives(field, span)).map(telescoping));
  return { before: [fourier], after: [represented, guessed] };
}

/** Only terms that are not analytic in t can vanish from some point on. */
export function fewTermsMethods({ body, t }: Span): Method<FewTerms>[] {
  if (!subterms(body).some((node) => dependsOn(node, t) && (ownBreaks(node).length > 0 || node.kind === "bind")))
    return [];
  const candidates = [false, true].flatMap((fromTop) => [1, 2, 3].map((count) => ({ count, fromTop })));
  return [{ fuel: 3 * METHOD_FUEL, propose: () => candidates }];
}
