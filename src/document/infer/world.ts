import { spend, TooLarge, unmetered } from "../../base/budget.js";
import { InputError } from "../../base/input-error.js";
import { parametersOf } from "../../elaborate/definitions.js";
import { elaborate } from "../../elaborate/elaborate.js";
import { type Definition, type Law, type Scope, Unsupported } from "../../elaborate/problem.js";
import {
  childrenOf,
  conjuncts,
  freeSymbols,
  keptInTree,
  mapChildren,
  mapSides,
  sidesOf,
  subterms,
  symbolsOf,
} from "../../expr/traverse.js";
import { type Expr, type Formula, relation, sym, ZERO } from "../../expr/tree.js";
import { resolveDerivatives } from "../../functions/derivative.js";
import { isAverage } from "../averages.js";
import type { Link } from "../read/link.js";
import { eventOf } from "./customary.js";

/** A definition of a function or a random variable, with the link that states it if one does. */
export interface Meaning extends Definition {
  readonly link?: Link;
}

/** One way to understand the names in a formula. */
export interface Understanding {
  readonly isRandom: (name: string) => boolean;
  readonly lawOf: (name: string) => Law | undefined;
  readonly meaningOf: (name: string) => Meaning | undefined;
  readonly isIndependent: boolean;
}

interface DocumentScope extends Scope {
  readonly definitions: ReadonlyMap<string, Meaning>;
}

/** A tree in the core, and where it stands for the tree that was written. */
interface Core {
  readonly expr: Expr;
  readonly conditions: readonly Formula[];
}

/** What the worlds of one document have elaborated, since most of them differ in names that a tree does not use. */
export type Elaborations = Map<string, { readonly keeps: unknown; readonly core: Core | undefined }>;

export interface Lowered {
  readonly formula: Formula;
  readonly conditions: readonly Formula[];
}

const word = (name: string): string =>
  name
    .replace(/\+/g, "p")
    .replace(/-/g, "m")
    .replace(/[^A-Za-z\d_]/g, "");

/** Turns formulas into the core under one understanding, and gives the scope that says the same to the checker. */
export class World {
  private readonly lowered = new Map<Expr, Core | undefined>();
  private readonly formulas = new WeakMap<Formula, Lowered | undefined>();
  private readonly identities = new WeakMap<object, boolean>();

  constructor(
    readonly understanding: Understanding,
    private readonly elaborations: Elaborations,
  ) {}

  /** The smallest scope for these trees, or undefined if their definitions form a circle. */
  scopeOf(exprs: readonly Expr[], integers: ReadonlySet<string> = new Set()): DocumentScope | undefined {
    const { isRandom, lawOf, meaningOf, isIndependent } = this.understanding;
    const definitions = new Map<string, Meaning>();
    const [functions, variables, together] = [new Set<string>(), new Set<string>(), new Set<string>()];
    const path: string[] = [];
    /** Gives the random variables that the tree holds once it is unfolded. */
    const visit = (expr: Expr, isAveraged: boolean, bound: readonly string[]): string[] | undefined => {
      const isName = expr.kind === "apply" || (expr.kind === "sym" && isAveraged && !bound.includes(expr.name));
      const meaning = isName ? meaningOf(expr.name) : undefined;
      const inner = expr.kind === "bind" ? [...bound, expr.variable] : bound;
      const averages = isAverage(expr) || (expr.kind === "apply" && meaning !== undefined && isAverage(meaning.body));
      const parts = childrenOf(expr).map((child) => visit(child, isAveraged || averages, inner));
      if (isName && meaning) {
        if (path.includes(expr.name) || path.length > 8) return undefined;
        definitions.set(expr.name, meaning);
        path.push(expr.name);
        parts.push(visit(meaning.body, isAveraged, [...bound, ...meaning.parameters]));
        path.pop();
      } else if (expr.kind === "apply") functions.add(expr.name);
      else if (isName && isRandom(expr.name)) {
        variables.add(expr.name);
        return [expr.name];
      }
      if (parts.includes(undefined)) return undefined;
      const names = [...new Set(parts.flatMap((part) => part ?? []))];
      // An event with nothing known to be random in it would have the probability 0 or 1.
      if (expr.kind === "apply" && meaning && eventOf(expr.name) && !meaning.link && names.length === 0)
        return undefined;
      if (averages && names.length > 1 && !isIndependent) for (const name of names) together.add(name);
      return averages ? [] : names;
    };
    if (exprs.some((expr) => visit(expr, false, []) === undefined)) return undefined;
    // The checker takes variables as independent unless a covariance links them, and only moments can be linked.
    const linked = [...together].sort();
    const random = new Map(
      [...variables].map((name): [string, Law] => {
        const others = together.has(name) ? linked.slice(0, linked.indexOf(name)) : [];
        const covariances = new Map(others.map((other) => [other, sym(`cov_${word(other)}_${word(name)}`)]));
        const law = together.has(name) ? undefined : lawOf(name);
        const isPlain = law && parametersOf(law).every((parameter) => ![...freeSymbols(parameter)].some(isRandom));
        return [
          name,
          isPlain
            ? law
            : { kind: "moments", mean: sym(`mean_${word(name)}`), ...(others.length > 0 && { covariances }) },
        ];
      }),
    );
    return { integers, functions, definitions, random };
  }

  /** Undefined if the checker could not take the formula either. */
  lower(formula: Formula): Lowered | undefined {
    if (!this.formulas.has(formula)) this.formulas.set(formula, this.lowerFormula(formula));
    return this.formulas.get(formula);
  }

  private lowerFormula(formula: Formula): Lowered | undefined {
    const parts = new Map(sidesOf(formula).map((side) => [side, this.lowerSide(side)]));
    if ([...parts.values()].includes(undefined)) return undefined;
    return {
      formula: mapSides(formula, (side) => resolveDerivatives(parts.get(side)?.expr ?? side)),
      conditions: [...new Set([...parts.values()].flatMap((part) => part?.conditions ?? []))],
    };
  }

  /** Remembers for each fact whether it holds whatever the values are. */
  isIdentity(fact: object, test: () => boolean): boolean {
    const result = this.identities.get(fact) ?? test();
    this.identities.set(fact, result);
    return result;
  }

  private lowerSide(expr: Expr): Core | undefined {
    if (!mayNeedLowering(expr)) return { expr, conditions: [] };
    if (!this.lowered.has(expr))
      this.lowered.set(expr, this.needsElaboration(expr) ? this.elaborated(expr) : this.byParts(expr));
    return this.lowered.get(expr);
  }

  /** Whether the node needs elaboration itself, or binds a variable in one that does. */
  private needsElaboration(expr: Expr): boolean {
    const isExtended = (node: Expr): boolean =>
      isAverage(node) || (node.kind === "apply" && this.understanding.meaningOf(node.name) !== undefined);
    return expr.kind === "bind" ? expr.op === "subs" || subterms(expr).some(isExtended) : isExtended(expr);
  }

  private byParts(expr: Expr): Core | undefined {
    const parts = childrenOf(expr).map((child) => this.lowerSide(child));
    if (parts.includes(undefined)) return undefined;
    return {
      expr: mapChildren(expr, (child) => this.lowerSide(child)?.expr ?? child),
      conditions: parts.flatMap((part) => part?.conditions ?? []),
    };
  }

  private elaborated(expr: Expr): Core | undefined {
    const scope = this.scopeOf([expr]);
    if (!scope) return undefined;
    const idsOf = (exprs: readonly Expr[]): string => exprs.map(({ id }) => id).join();
    const key = [
      expr.id,
      ...[...scope.random].map(
        ([name, law]) => `${name}~${law.kind === "named" ? law.name : ""}${idsOf(parametersOf(law))}`,
      ),
      ...[...scope.definitions].map(([name, { parameters, body }]) => `${name}(${parameters})${body.id}`),
    ].join(" ");
    if (!this.elaborations.has(key)) {
      spend(1000);
      // An id is unique only while its tree lives.
      this.elaborations.set(key, { keeps: [expr, scope], core: unmetered(() => coreOf(expr, scope)) });
    }
    return this.elaborations.get(key)?.core;
  }
}

function coreOf(expr: Expr, scope: Scope): Core | undefined {
  try {
    const { claim, hypotheses, conditions } = elaborate({
      scope,
      assumptions: [],
      premises: [],
      claim: relation(expr, "=", ZERO),
    }).general;
    // Bounds between unknown moments would only make points hard to find.
    const isOnMoments = (part: Formula): boolean => [...symbolsOf([part])].some((name) => name.startsWith("E("));
    const needed = [...hypotheses, ...conditions].flatMap(conjuncts).filter((part) => !isOnMoments(part));
    return claim.kind === "relation" ? { expr: claim.lhs, conditions: needed } : undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof Unsupported || error instanceof TooLarge) return undefined;
    throw error;
  }
}

const mayNeedLowering: (expr: Expr) => boolean = keptInTree(
  (expr) =>
    isAverage(expr) ||
    expr.kind === "apply" ||
    (expr.kind === "bind" && expr.op === "subs") ||
    childrenOf(expr).some(mayNeedLowering),
);
