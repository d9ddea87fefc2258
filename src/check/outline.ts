import * as P from "../algebra/poly.js";
import { printExpr, printFormula } from "../expr/plain/print.js";
import { power, product, sum } from "../expr/tidy.js";
import { sidesOf } from "../expr/traverse.js";
import { num, sym } from "../expr/tree.js";
import type { Field } from "../symbolic/field/field.js";
import type { Identity } from "../symbolic/kernel/certificate.js";
import type { Theorem } from "../symbolic/kernel/theorem.js";

/** `multiplier * claim = sum(cofactor * premise)`, as polynomials in the atoms. */
export interface CertificateText {
  readonly atoms: Readonly<Record<string, string>>;
  readonly claim: string;
  readonly multiplier: string;
  readonly premises: readonly { readonly cofactor: string; readonly premise: string }[];
}

/** A proof as text: one node for each case and each lemma. */
export interface ProofOutline {
  readonly goal: string;
  readonly method: string;
  readonly rules: readonly { readonly name: string; readonly needs?: string }[];
  readonly certificate?: CertificateText;
  readonly parts: readonly ProofOutline[];
  /** On the whole proof: what nerdamer worked out for itself and found to agree. */
  readonly confirmed?: readonly string[];
}

function certificateText(field: Field, { multipliers, claim, terms }: Identity): CertificateText {
  const atoms = new Map<string, string>();
  const nameOf = (v: number): string => {
    const { expr } = field.atoms[v];
    if (expr.kind === "sym") return expr.name;
    atoms.set(`atom_${v}`, printExpr(expr));
    return `atom_${v}`;
  };
  const text = (p: P.Poly): string =>
    printExpr(
      sum(
        ...P.termsOf(p).map(({ coefficient, powers }) =>
          product(num(coefficient), ...powers.toReversed().map(([v, k]) => power(sym(nameOf(v)), num(k)))),
        ),
      ),
    );
  const premises = terms.map(({ cofactor, premise }) => ({ cofactor: text(cofactor), premise: text(premise) }));
  const parts = { claim: text(claim), multiplier: text(multipliers.reduce(P.mul, 1n)), premises };
  return { atoms: Object.fromEntries(atoms), ...parts };
}

/** Variables that the prover made up carry a mark that no user can type. */
const readable = (text: string): string => text.replaceAll("#", "_");

export function outlineOf(theorem: Theorem, parent?: Theorem): ProofOutline {
  const { field, goal, method, certificate, parts } = theorem;
  const uses = theorem.usesBeyond(parent);
  const rules = uses.map(({ rule: { name }, needs }) =>
    needs ? { name, needs: readable(printFormula(needs)) } : { name },
  );
  const trivial: Identity = { multipliers: [], claim: 0n, terms: [] };
  const texts = certificate
    ? (certificate.identities.length > 0 ? certificate.identities : [trivial]).map((identity) =>
        certificateText(field, identity),
      )
    : [];
  const lemmas = texts.slice(0, -1).map((text) => ({
    goal: `${text.claim} = 0`,
    method: "a consequence of the premises",
    rules: [],
    certificate: text,
    parts: [],
  }));
  return {
    goal:
      goal.kind !== "relation" && sidesOf(goal).length === 0 ? "nothing is left to show" : readable(printFormula(goal)),
    method,
    rules,
    ...(texts.length > 0 && { certificate: texts[texts.length - 1] }),
    parts: [...lemmas, ...parts.map((part) => outlineOf(part, theorem))],
  };
}
