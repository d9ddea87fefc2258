import { type Formula, formulaKey, type Relation } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import type { Field, RuleUse } from "../field/field.js";
import type { FieldView } from "../field/view.js";
import { fieldOf } from "../normal-form.js";
import type { Certificate, Identity } from "./certificate.js";
import { checkEquation, POLYNOMIAL_IDENTITY } from "./equation.js";
import { checkInequality, SQUARES_AND_PRODUCTS } from "./inequality.js";
import type { Inference, Sequent } from "./inference.js";
import { type ChoiceOf, INFERENCES, type InferenceName } from "./inferences/table.js";
import type { Rule } from "./rule.js";
import type { Positivity, SignIdentity } from "./sign-table.js";

/** The fields that the kernel opened. A search has only seen them as views, so all that they know is true. */
const opened = new WeakMap<FieldView, Field>();

function sealed(field: Field): FieldView {
  opened.set(field, field);
  return field;
}

function unsealed(view: FieldView): Field {
  const field = opened.get(view);
  if (!field) throw new TypeError("the kernel did not open this field");
  return field;
}

/** The field in which to prove goals about this context. */
export const open = (context: Context): FieldView => sealed(fieldOf(context));

/** A new field on the same context, which starts from the finest atoms that this one came to need. */
export const reopen = (view: FieldView): FieldView => sealed(fieldOf(view.context, unsealed(view).grains));

const sameLists = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

const sameContexts = (a: Context, b: Context): boolean =>
  a === b ||
  (sameLists([...a.integers], [...b.integers]) &&
    sameLists(a.hypotheses.map(formulaKey), b.hypotheses.map(formulaKey)) &&
    sameLists(a.defined, b.defined));

/** An inference whose side conditions hold. It lacks only the proofs of its subgoals. */
export interface Application {
  readonly subgoals: readonly Sequent[];
  /** Undefined unless these are theorems of exactly the subgoals, in their order. */
  conclude(proofs: readonly Theorem[]): Theorem | undefined;
}

/**
 * The goal is defined and true throughout the context. A step is `proved` only with one of these in hand, and only
 * this class makes them: from a certificate that it has checked, or by an inference in its table.
 */
export class Theorem implements Sequent {
  private constructor(
    readonly field: Field,
    readonly goal: Formula,
    readonly rule: Rule,
    readonly parts: readonly Theorem[] = [],
    private readonly cites: readonly Rule[] = [],
    readonly certificate?: Certificate,
    readonly positivity?: Positivity,
  ) {}

  static byCertificate(view: FieldView, goal: Relation, identities: readonly Identity[]): Theorem | undefined {
    const field = unsealed(view);
    const certificate = field.deducing(() => checkEquation(field, goal, identities));
    return certificate && new Theorem(field, goal, POLYNOMIAL_IDENTITY, [], [], certificate);
  }

  static bySquares(view: FieldView, goal: Relation, identities: readonly SignIdentity[]): Theorem | undefined {
    const field = unsealed(view);
    const found = field.deducing(() => checkInequality(field, goal, identities));
    return found && new Theorem(field, goal, SQUARES_AND_PRODUCTS, [], [], found.certificate, found.positivity);
  }

  /** The ways in which the named inference gives the goal. There are none if a side condition fails. Throws Stuck. */
  static applications<Name extends InferenceName>(
    view: FieldView,
    goal: Formula,
    name: Name,
    choice: ChoiceOf<Name>,
  ): Application[] {
    const field = unsealed(view);
    const { rule, ways } = INFERENCES[name] as Inference<ChoiceOf<Name>>;
    return field
      .deducing(() => ways(field, goal, choice))
      .map(({ subgoals, cites }) => ({
        subgoals,
        conclude: (proofs) =>
          proofs.length === subgoals.length && subgoals.every((subgoal, i) => Theorem.proves(proofs[i], subgoal))
            ? new Theorem(field, goal, rule, [...proofs], cites)
            : undefined,
      }));
  }

  static proves(proof: Theorem | undefined, { context, goal }: Sequent): proof is Theorem {
    return (
      proof instanceof Theorem && sameContexts(proof.context, context) && formulaKey(proof.goal) === formulaKey(goal)
    );
  }

  get context(): Context {
    return this.field.context;
  }

  get method(): string {
    return this.rule.name;
  }

  /** The rules that this step cites, and unless the parent shares its field, those that the field has applied. */
  usesBeyond(parent?: Theorem): RuleUse[] {
    const inField = parent?.field === this.field ? [] : this.field.rulesUsed.values();
    return [...inField, ...[...new Set(this.cites)].map((rule) => ({ rule }))];
  }

  /** This theorem and all that it rests on. */
  get all(): Theorem[] {
    return [this, ...this.parts.flatMap((part) => part.all)];
  }
}

/** The proofs of all the items, or undefined as soon as one fails. */
export function proveEach<T>(
  items: readonly T[],
  prove: (item: T, place: number) => Theorem | undefined,
): Theorem[] | undefined {
  const proofs: Theorem[] = [];
  for (const item of items) {
    const proof = prove(item, proofs.length);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return proofs;
}
