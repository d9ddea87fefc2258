import type { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import { spend } from "../../base/budget.js";
import { Random } from "../../base/random.js";
import type { Facts } from "./facts.js";
import type { FieldView } from "./view.js";

const COUNT = 14;
const REDRAWS = 2;

const FUNCTIONS = new Map<string, (x: number, index: number) => number>([
  ["exp", Math.exp],
  ["log", (x) => Math.log(Math.abs(x))],
  ["radical", (x, index) => Math.abs(x) ** (1 / index)],
  ["sin", Math.sin],
  ["cos", Math.cos],
  ["atan", Math.atan],
  ["asin", Math.asin],
  ["floor", Math.floor],
  ["sign", Math.sign],
  ["pi", () => Math.PI],
  ["parity", (n) => (n % 2 === 0 ? 1 : -1)],
]);

interface Scout {
  values: number[];
  /** How many of the recorded facts it has met. */
  met: number;
  /** After too many failures it waits for no more facts. */
  failures: number;
}

/** A polynomial's coefficients as doubles, since converting them would take longer than the arithmetic. */
type Rounded = number | { readonly v: number; readonly c: readonly Rounded[] };

const rounded = (p: P.Poly): Rounded => (P.isConstant(p) ? Number(p) : { v: p.v, c: p.c.map(rounded) });

function valueAt(p: Rounded, values: readonly number[], absolute: boolean): number {
  if (typeof p === "number") return absolute ? Math.abs(p) : p;
  const x = absolute ? Math.abs(values[p.v]) : values[p.v];
  let sum = 0;
  for (let i = p.c.length - 1; i >= 0; i--) sum = sum * x + (p.c[i] === 0 ? 0 : valueAt(p.c[i], values, absolute));
  return sum;
}

/** Nothing if rounding errors could account for the sign. */
function signAt(p: Rounded, values: readonly number[]): S.Signs {
  const value = valueAt(p, values, false);
  return value === 0 || Math.abs(value) > 1e-9 * valueAt(p, values, true) ? S.of(value) : 0;
}

const fractionAt = ({ coefficient, factors }: Fraction, values: readonly number[]): number =>
  factors.reduce((product, [base, k]) => product * valueAt(rounded(base), values, false) ** k, coefficient.toNumber());

/**
 * Floating-point values for the atoms that meet the known inequalities. A polynomial that takes both signs on them is not
 * worth a search. They only ever stop a search, so no proof depends on them.
 */
export class Scouts {
  private readonly floating = new Map<Constraint, Rounded>();
  private readonly random = new Random(1);
  private readonly scouts: Scout[] = Array.from({ length: COUNT }, () => ({ values: [], met: 0, failures: 0 }));

  constructor(
    private readonly ring: Pick<FieldView, "atoms" | "isConstantAtom">,
    private readonly facts: Pick<Facts, "about"> & { readonly history: readonly Constraint[] },
    private readonly intrinsic: (v: number) => S.Signs,
  ) {}

  /** Some signs that p takes. The search ends once it has seen both strict ones. */
  signsOf(p: P.Poly): S.Signs {
    const floating = rounded(p);
    let seen = 0;
    for (const scout of this.scouts) {
      if (!this.isReady(scout)) continue;
      spend(1);
      seen |= signAt(floating, scout.values);
      if (!S.isOneSided(seen)) break;
    }
    return seen;
  }

  private isReady(scout: Scout): boolean {
    const { history } = this.facts;
    while (scout.failures <= REDRAWS + history.length / 4) {
      while (scout.values.length < this.ring.atoms.length) this.extend(scout.values);
      while (scout.met < history.length && this.meets(history[scout.met], scout.values)) scout.met++;
      if (scout.met === history.length) return true;
      Object.assign(scout, { values: [], met: 0, failures: scout.failures + 1 });
    }
    return false;
  }

  private meets(fact: Constraint, values: readonly number[]): boolean {
    if (fact.signs === S.ZERO) return true;
    const floating = this.floating.get(fact) ?? rounded(fact.poly);
    this.floating.set(fact, floating);
    return (signAt(floating, values) & fact.signs) !== 0;
  }

  private extend(values: number[]): void {
    const v = values.length;
    const { name, args, index = 1, integer } = this.ring.atoms[v];
    const known = FUNCTIONS.get(name);
    spend(2);
    if (known || (name !== "symbol" && this.ring.isConstantAtom(v))) {
      values.push(known ? known(args.length > 0 ? fractionAt(args[0], values) : 0, index) : Number.NaN);
      return;
    }
    const due = this.facts.history.filter(({ poly }) => P.variablesOf(poly)[0] === v);
    const signs = this.intrinsic(v) & this.facts.about(P.variable(v));
    for (let tries = 0; tries < 10; tries++) {
      const size = Math.exp((tries < 5 ? 4 : 12) * (this.random.next() - 0.5));
      const isNegative = !(signs & S.POSITIVE) || (signs & S.NEGATIVE && this.random.next() < 0.5);
      values[v] = (isNegative ? -1 : 1) * (integer ? Math.ceil(size) : size);
      if (due.every((fact) => this.meets(fact, values))) return;
    }
  }
}
