import * as P from "../algebra/poly.js";
import * as S from "../algebra/signs.js";
import { printExpr, printFormula } from "../expr/plain/print.js";
import { power, product, sum } from "../expr/tidy.js";
import { sidesOf } from "../expr/traverse.js";
import { addAll, type Expr, type Formula, formulaKey, num, relation, sym, ZERO } from "../expr/tree.js";
import type { Field } from "../symbolic/field/field.js";
import type { Identity } from "../symbolic/kernel/certificate.js";
import { isWrittenOut } from "../symbolic/kernel/inequality.js";
import type { Positivity, Product } from "../symbolic/kernel/sign-table.js";
import type { Theorem } from "../symbolic/kernel/theorem.js";

/** `multiplier * claim = sum(cofactor * premise)`, as polynomials in the atoms. */
export interface CertificateText {
  readonly atoms: Readonly<Record<string, string>>;
  readonly claim: string;
  readonly multiplier: string;
  readonly premises: readonly { readonly cofactor: string; readonly premise: string }[];
}

/** `multiplier * claim = sum(terms)`, where each term is a product whose sign is known. */
export interface SignIdentityText {
  readonly atoms: Readonly<Record<string, string>>;
  readonly claim: string;
  readonly multiplier: string;
  readonly terms: readonly string[];
}

/** A proof as text: one node for each case and each lemma. */
export interface ProofOutline {
  readonly goal: string;
  readonly method: string;
  /** The hypotheses that this case or lemma adds to those of the node above it. */
  readonly assumes?: readonly string[];
  /** The trusted rules behind this node's normal forms and signs. Some may have served only an attempt that failed. */
  readonly rules: readonly { readonly name: string; readonly statement?: string; readonly needs?: string }[];
  readonly certificate?: CertificateText;
  /** For a step in the certificate of an inequality. `method` spells it out too. */
  readonly squares?: SignIdentityText;
  readonly parts: readonly ProofOutline[];
  /** On the whole proof: what nerdamer worked out for itself and found to agree. */
  readonly confirmed?: readonly string[];
}

/** Writes a field's polynomials with a short name for each atom, and keeps the meanings of those names. */
class AtomNames {
  readonly meanings: Record<string, string> = {};

  constructor(private readonly field: Field) {}

  private symbolOf(v: number): Expr {
    const { expr } = this.field.atoms[v];
    if (expr.kind === "sym") return expr;
    this.meanings[`atom_${v}`] = printExpr(expr);
    return sym(`atom_${v}`);
  }

  exprOf = (p: P.Poly): Expr =>
    sum(
      ...P.termsOf(p).map(({ coefficient, powers }) =>
        product(num(coefficient), ...powers.toReversed().map(([v, k]) => power(this.symbolOf(v), num(k)))),
      ),
    );
}

function certificateText(field: Field, { multipliers, claim, terms }: Identity): CertificateText {
  const names = new AtomNames(field);
  const text = (p: P.Poly): string => printExpr(names.exprOf(p));
  const premises = terms.map(({ cofactor, premise }) => ({ cofactor: text(cofactor), premise: text(premise) }));
  return { atoms: names.meanings, claim: text(claim), multiplier: text(multipliers.reduce(P.mul, 1n)), premises };
}

/** Variables that the prover made up carry a mark that no user can type. */
const readable = (text: string): string => text.replaceAll("#", "_");

const leaf = (goal: string, method: string): ProofOutline => ({ goal, method, rules: [], parts: [] });

const signText = (field: Field, p: P.Poly, signs: S.Signs): string =>
  signs === 0 || signs === S.ANY
    ? `${readable(printExpr(field.exprOfPoly(p)))} has ${signs === 0 ? "no" : "any"} sign`
    : readable(printFormula(relation(field.exprOfPoly(p), S.comparisonOf(signs), ZERO)));

/** The facts that an inequality's certificate starts from, and then its identities. */
function positivityOutlines(field: Field, { facts, steps }: Positivity): ProofOutline[] {
  const lemmas = steps.map(({ identity, signs }) => {
    const { multiplier, claim, terms } = identity;
    const written = ({ coefficient, factors }: Product, exprOf: (p: P.Poly) => Expr): Expr =>
      product(num(coefficient), ...factors.map(([base, k]) => power(exprOf(base), num(k))));
    const names = new AtomNames(field);
    const [left, ...right] = [multiplier, ...terms].map((one) => printExpr(written(one, names.exprOf)));
    const squares = { atoms: names.meanings, claim: printExpr(names.exprOf(claim)), multiplier: left, terms: right };
    const scaled = { ...multiplier, factors: [...multiplier.factors, [claim, 1] as const] };
    const [lhs, ...parts] = [scaled, ...terms].map((one) => written(one, (p) => field.exprOfPoly(p)));
    const equation = readable(printFormula(relation(lhs, "=", addAll(parts))));
    const method = isWrittenOut(identity) ? "the signs of its terms" : `the identity ${equation}`;
    return { ...leaf(signText(field, claim, signs), method), squares };
  });
  const source = "a hypothesis, a domain, or the rule or range of an atom";
  return [...facts.map(({ poly, signs }) => leaf(signText(field, poly, signs), source)), ...lemmas];
}

/** The certificate of an equation, and the consequences of the premises that lead up to it. */
function equationOutline(field: Field, identities: readonly Identity[]): Pick<ProofOutline, "certificate" | "parts"> {
  const trivial: Identity = { multipliers: [], claim: 0n, terms: [] };
  const parts = identities.slice(0, -1).map((identity) => {
    const certificate = certificateText(field, identity);
    return { ...leaf(`${certificate.claim} = 0`, "a consequence of the premises"), certificate };
  });
  return { certificate: certificateText(field, identities.at(-1) ?? trivial), parts };
}

export function outlineOf(theorem: Theorem, parent?: Theorem): ProofOutline {
  const { field, context, goal, method, certificate, positivity, parts } = theorem;
  const text = (formula: Formula): string => readable(printFormula(formula));
  const uses = theorem
    .usesBeyond(parent)
    .map(({ rule: { name, statement }, needs }) => ({ name, statement, ...(needs && { needs: text(needs) }) }));
  const rules = [...new Map(uses.map((use) => [`${use.name} ${use.needs}`, use])).values()];
  const before = new Set((parent ?? theorem).context.hypotheses.map(formulaKey));
  const assumes = context.hypotheses.filter((formula) => !before.has(formulaKey(formula))).map(text);
  const evidence = positivity
    ? { parts: positivityOutlines(field, positivity) }
    : certificate && equationOutline(field, certificate.identities);
  return {
    goal: goal.kind !== "relation" && sidesOf(goal).length === 0 ? "nothing is left to show" : text(goal),
    method,
    ...(assumes.length > 0 && { assumes }),
    rules,
    ...(evidence ?? { parts: parts.map((part) => outlineOf(part, theorem)) }),
  };
}
