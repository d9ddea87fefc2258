import { spend, TooLarge } from "../base/budget.js";
import { gcd } from "../base/integer.js";

/**
 * A polynomial over the integers in numbered variables. `c[i]` multiplies `v^i` and holds only lower variables; `c` has
 * at least two entries and does not end in 0. So equal polynomials have equal structure.
 */
export type Poly = bigint | Nested;

interface Nested {
  readonly v: number;
  readonly c: readonly Poly[];
  key: string | undefined;
  variables: readonly number[] | undefined;
}

/** `powers` lists [variable, exponent], highest variable first. */
export interface Term {
  readonly coefficient: bigint;
  readonly powers: readonly (readonly [number, number])[];
}

const MAX_DEGREE = 20_000;

export const isConstant = (p: Poly): p is bigint => typeof p === "bigint";
const top = (p: Poly): number => (isConstant(p) ? -1 : p.v);

function nest(v: number, c: Poly[]): Poly {
  while (c.length > 0 && c[c.length - 1] === 0n) c.pop();
  return c.length > 1 ? { v, c, key: undefined, variables: undefined } : (c[0] ?? 0n);
}

function zeros(count: number): Poly[] {
  if (count > MAX_DEGREE) throw new TooLarge("a polynomial's degree is too high");
  return new Array<Poly>(count).fill(0n);
}

const LINEAR: Poly[] = [];

export function variable(v: number, exponent = 1): Poly {
  if (exponent !== 1) return nest(v, [...zeros(exponent), 1n]);
  LINEAR[v] ??= nest(v, [0n, 1n]);
  return LINEAR[v];
}

/** The variable's number, if the polynomial is just one variable. */
export const asVariable = (p: Poly): number | undefined =>
  !isConstant(p) && p.c.length === 2 && p.c[0] === 0n && p.c[1] === 1n ? p.v : undefined;

export function keyOf(p: Poly): string {
  if (isConstant(p)) return p === 0n ? "" : p.toString(32);
  p.key ??= `${p.v}(${p.c.map(keyOf).join()})`;
  return p.key;
}

export const equal = (a: Poly, b: Poly): boolean => a === b || (top(a) === top(b) && keyOf(a) === keyOf(b));

/** Highest first. */
export function variablesOf(p: Poly): readonly number[] {
  if (isConstant(p)) return [];
  if (p.variables) return p.variables;
  const variables = [p.v];
  for (const c of p.c) {
    if (isConstant(c)) continue;
    for (const v of variablesOf(c)) {
      let place = variables.length;
      while (variables[place - 1] < v) place--;
      if (place === variables.length && variables[place - 1] !== v) variables.push(v);
      else if (variables[place - 1] !== v) variables.splice(place, 0, v);
    }
  }
  p.variables = variables;
  return variables;
}

export const mentions = (p: Poly, v: number): boolean => variablesOf(p).includes(v);

export function add(a: Poly, b: Poly): Poly {
  if (a === 0n) return b;
  if (b === 0n) return a;
  if (isConstant(a)) return isConstant(b) ? a + b : add(b, a);
  if (top(b) > a.v) return add(b, a);
  const c = a.c.slice();
  if (isConstant(b) || b.v < a.v) c[0] = add(c[0], b);
  else for (let i = 0; i < b.c.length; i++) c[i] = add(c[i] ?? 0n, b.c[i]);
  return nest(a.v, c);
}

const HUGE = 1n << 512n;

export function mul(a: Poly, b: Poly): Poly {
  if (a === 0n || b === 0n) return 0n;
  if (a === 1n) return b;
  if (b === 1n) return a;
  if (isConstant(a)) {
    if (!isConstant(b)) return mul(b, a);
    const product = a * b;
    if (product > HUGE || product < -HUGE) spend(product.toString(32).length / 40);
    return product;
  }
  if (top(b) > a.v) return mul(b, a);
  if (isConstant(b) || b.v < a.v) {
    spend(a.c.length / 8);
    return nest(
      a.v,
      a.c.map((coefficient) => mul(coefficient, b)),
    );
  }
  const c = zeros(a.c.length + b.c.length - 1);
  for (let i = 0; i < a.c.length; i++) {
    if (a.c[i] === 0n) continue;
    spend(b.c.length / 6);
    for (let j = 0; j < b.c.length; j++) c[i + j] = add(c[i + j], mul(a.c[i], b.c[j]));
  }
  return nest(a.v, c);
}

export const neg = (p: Poly): Poly => mul(p, -1n);
export const sub = (a: Poly, b: Poly): Poly => add(a, neg(b));

/** Multiplying out a higher power of a sum would use up any budget, and slowly. */
const HIGHEST_POWER = 2000;

export function power(base: Poly, exponent: number): Poly {
  const v = asVariable(base);
  if (v !== undefined) return variable(v, exponent);
  if (exponent > HIGHEST_POWER && !isConstant(base) && termCount(base) > 1)
    throw new TooLarge("a power has too many terms");
  let result: Poly = 1n;
  for (let i = 0; i < exponent; i++) result = mul(result, base);
  return result;
}

export function degreeIn(p: Poly, v: number): number {
  if (isConstant(p) || p.v < v) return 0;
  if (p.v === v) return p.c.length - 1;
  let degree = 0;
  for (const c of p.c) degree = Math.max(degree, degreeIn(c, v));
  return degree;
}

/** Entry i multiplies `v^i`. There is always at least one. */
export function coefficientsIn(p: Poly, v: number): readonly Poly[] {
  if (isConstant(p) || p.v < v) return [p];
  if (p.v === v) return p.c;
  if (!mentions(p, v)) return [p];
  const rows = p.c.map((c) => coefficientsIn(c, v));
  let length = 0;
  for (const row of rows) length = Math.max(length, row.length);
  spend((length * rows.length) / 8);
  const coefficients: Poly[] = [];
  for (let i = 0; i < length; i++) {
    const column: Poly[] = [];
    for (const row of rows) column.push(i < row.length ? row[i] : 0n);
    coefficients.push(nest(p.v, column));
  }
  return coefficients;
}

export function fromCoefficients(coefficients: readonly Poly[], v: number): Poly {
  if (coefficients.every((c) => top(c) < v)) return nest(v, [...coefficients]);
  return coefficients.reduce<Poly>((sum, c, i) => (c === 0n ? sum : add(sum, mul(c, variable(v, i)))), 0n);
}

export const leadingIn = (p: Poly, v: number): Poly => coefficientsIn(p, v).at(-1) ?? 0n;

/** The coefficient of the lexicographically first term. */
export const leadingInteger = (p: Poly): bigint => (isConstant(p) ? p : leadingInteger(p.c[p.c.length - 1]));

/** The greatest common divisor of the coefficients, with the sign of the leading one. */
export function integerContent(p: Poly): bigint {
  const walk = (q: Poly, soFar: bigint): bigint => {
    if (isConstant(q)) return gcd(soFar, q);
    let common = soFar;
    for (let i = 0; i < q.c.length && common !== 1n; i++) if (q.c[i] !== 0n) common = walk(q.c[i], common);
    return common;
  };
  const lead = leadingInteger(p);
  if (lead === 1n || lead === -1n) return lead;
  return lead < 0n ? -walk(p, -lead) : walk(p, lead);
}

export const primitive = (p: Poly): Poly => (p === 0n ? p : (divide(p, integerContent(p)) as Poly));

/** The exact quotient, or undefined if there is none over the integers. */
export function divide(a: Poly, b: Poly): Poly | undefined {
  if (a === 0n || b === 1n) return a;
  if (isConstant(a)) return isConstant(b) && a % b === 0n ? a / b : undefined;
  if (top(b) > a.v) return undefined;
  spend(a.c.length / 8);
  if (isConstant(b) || b.v < a.v) {
    const quotients: Poly[] = [];
    for (const c of a.c) {
      const quotient = divide(c, b);
      if (quotient === undefined) return undefined;
      quotients.push(quotient);
    }
    return nest(a.v, quotients);
  }
  const degree = b.c.length - 1;
  if (a.c.length <= degree) return undefined;
  const rest = a.c.slice();
  const quotients = zeros(rest.length - degree);
  for (let i = quotients.length - 1; i >= 0; i--) {
    const quotient = divide(rest[i + degree], b.c[degree]);
    if (quotient === undefined) return undefined;
    quotients[i] = quotient;
    const negated = neg(quotient);
    for (let j = 0; j < degree && quotient !== 0n; j++) rest[i + j] = add(rest[i + j], mul(negated, b.c[j]));
  }
  return rest.slice(0, degree).every((c) => c === 0n) ? nest(a.v, quotients) : undefined;
}

/** `multiplier * a = quotient * b + remainder`, where the multiplier is a power of b's leading coefficient in v. */
export function pseudoDivide(a: Poly, b: Poly, v: number): { multiplier: Poly; quotient: Poly; remainder: Poly } {
  const divisor = coefficientsIn(b, v);
  const degree = divisor.length - 1;
  const lead = divisor[degree];
  let rest = [...coefficientsIn(a, v)];
  let quotients = zeros(Math.max(0, rest.length - degree));
  let multiplier: Poly = 1n;
  for (let i = quotients.length - 1; i >= 0; i--) {
    const head = rest.pop() ?? 0n;
    let quotient = divide(head, lead);
    if (quotient === undefined) {
      quotient = head;
      multiplier = mul(multiplier, lead);
      rest = rest.map((c) => mul(c, lead));
      quotients = quotients.map((c) => mul(c, lead));
    }
    quotients[i] = quotient;
    const negated = neg(quotient);
    for (let j = 0; j < degree && quotient !== 0n; j++) rest[i + j] = add(rest[i + j], mul(negated, divisor[j]));
  }
  return { multiplier, quotient: fromCoefficients(quotients, v), remainder: fromCoefficients(rest, v) };
}

export const differentiate = (p: Poly, v: number): Poly =>
  fromCoefficients(
    coefficientsIn(p, v)
      .slice(1)
      .map((c, i) => mul(c, BigInt(i + 1))),
    v,
  );

/** `p` at `v = numerator/denominator`, times `denominator^degree`. */
export function substitute(p: Poly, v: number, numerator: Poly, denominator: Poly = 1n): Poly {
  const coefficients = coefficientsIn(p, v);
  let result = coefficients[coefficients.length - 1];
  let scale: Poly = 1n;
  for (let i = coefficients.length - 2; i >= 0; i--) {
    scale = mul(scale, denominator);
    result = add(mul(result, numerator), mul(coefficients[i], scale));
  }
  return result;
}

/** Lexicographically first term first. */
export function termsOf(p: Poly): Term[] {
  const terms: Term[] = [];
  const walk = (q: Poly, powers: Term["powers"]): void => {
    if (isConstant(q)) {
      if (q !== 0n) terms.push({ coefficient: q, powers });
      return;
    }
    for (let i = q.c.length - 1; i >= 0; i--) if (q.c[i] !== 0n) walk(q.c[i], i > 0 ? [...powers, [q.v, i]] : powers);
  };
  walk(p, []);
  spend(terms.length / 4);
  return terms;
}

export const fromTerm = ({ coefficient, powers }: Term): Poly =>
  powers.reduce<Poly>((product, [v, exponent]) => mul(product, variable(v, exponent)), coefficient);

export const termCount = (p: Poly): number =>
  isConstant(p) ? Number(p !== 0n) : p.c.reduce<number>((count, c) => count + termCount(c), 0);

/** The highest power of v that divides p. */
export function orderIn(p: Poly, v: number): number {
  if (isConstant(p) || p.v < v) return p === 0n ? Number.POSITIVE_INFINITY : 0;
  if (p.v === v) return p.c.findIndex((c) => c !== 0n);
  let order = Number.POSITIVE_INFINITY;
  for (let i = 0; i < p.c.length && order > 0; i++) order = Math.min(order, orderIn(p.c[i], v));
  return order;
}
