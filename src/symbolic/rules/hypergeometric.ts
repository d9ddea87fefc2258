import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { product } from "../../expr/tidy.js";
import { substitute } from "../../expr/traverse.js";
import { call, type Expr, sym } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import type { Rule } from "../kernel/rule.js";
import { contiguous, type Hypergeometric, type Pair } from "./contiguous.js";
import { positivePower } from "./exponential.js";
import { gamma, rgamma, rising } from "./gamma.js";
import { isNonInteger } from "./gamma-family.js";
import { SPECIAL_CASES } from "./hypergeometric-cases.js";
import { IDENTITIES } from "./identities.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";

/** The function equals `factor()` times itself at these parameters and this argument. */
interface Form {
  readonly parameters: readonly Fraction[];
  readonly z: Fraction;
  readonly factor: () => Fraction;
}

const FARTHEST = 12;
const ARGUMENT = "z#";

/** Kummer's, Euler's and Pfaff's transformations. */
function formsOf(field: Field, name: Hypergeometric, parameters: readonly Fraction[], z: Fraction): Form[] {
  const own: Form = { parameters, z, factor: () => Fraction.ONE };
  const [a, b, c] = parameters;
  const { kummer, tricomi, euler, pfaff, upperSymmetry } = SPECIAL_IDENTITIES;
  if (name === "hyp1f1")
    return [own, { parameters: [b.sub(a), b], z: z.neg(), factor: () => field.by(kummer, field.apply("exp", z)) }];
  if (name === "hyperu") {
    const complement = Fraction.ONE.sub(b);
    const factor = (): Fraction => field.by(tricomi, positivePower(field, z, complement));
    return [own, { parameters: [a.add(complement), complement.plus(1)], z, factor }];
  }
  const rest = field.flatten(Fraction.ONE.sub(z));
  const forms = [own];
  const offer = (applied: Rule<"1 - z">, upper: readonly Fraction[], at: () => Fraction, exponent: Fraction): void => {
    if (!field.meets(applied, { "1 - z": rest })) return;
    const factor = (): Fraction => {
      field.use(applied, { "1 - z": rest });
      return positivePower(field, rest, exponent);
    };
    forms.push({ parameters: [...upper, c], z: at(), factor });
  };
  const inverted = (): Fraction => field.flatten(z.div(rest).neg());
  offer(euler, [c.sub(a), c.sub(b)], () => z, c.sub(a).sub(b));
  offer(pfaff, [a, c.sub(b)], inverted, a.neg());
  offer(pfaff, [c.sub(a), b], inverted, b.neg());
  field.suggest(rest, [S.POSITIVE, S.NONPOSITIVE]);
  return forms.flatMap((form) => [
    form,
    {
      ...form,
      parameters: [form.parameters[1], form.parameters[0], c],
      factor: () => field.by(upperSymmetry, form.factor()),
    },
  ]);
}

function shiftsFrom(field: Field, from: readonly Fraction[], to: readonly Fraction[]): number[] | undefined {
  const shifts = to.map((parameter, i) => field.shiftBetween(parameter, from[i]) ?? Number.NaN);
  return shifts.every((shift) => Math.abs(shift) <= FARTHEST) ? shifts : undefined;
}

/** The parameters with the upper one that ends the series soonest in front, if a number ends it. */
function endingFirst(parameters: readonly Fraction[]): Fraction[] | undefined {
  const upper = parameters.slice(0, -1);
  const [first] = upper
    .filter(({ rational }) => rational?.isInteger && rational.sign <= 0)
    .sort((a, b) => b.coefficient.compare(a.coefficient));
  return first && [first, ...parameters.toSpliced(upper.indexOf(first), 1)];
}

function polynomialCase(
  field: Field,
  name: Hypergeometric,
  { parameters, z }: Omit<Form, "factor">,
): Fraction | undefined {
  const [a, b] = parameters;
  const degree = -(field.shiftBetween(a, Fraction.ZERO) ?? 1);
  if (degree < 0) return undefined;
  const terms: Fraction[] = [];
  let head = Fraction.ONE;
  for (let k = 0; k <= degree; k++) {
    if (name === "hyperu") terms.push(head.mul(rising(b.plus(k), degree - k)).times((-1) ** degree));
    else
      terms.push(
        head.mul(name === "hyp2f1" ? rising(b, k) : Fraction.ONE).div(rising(parameters[parameters.length - 1], k)),
      );
    head = head.mul(z).times(Rational.of(k - degree, k + 1));
  }
  return field.by(SPECIAL_IDENTITIES.terminating, Fraction.sum(terms));
}

/** `z*F'(z)`, for a formula in ARGUMENT. */
const slopeOf = (formula: Expr): Expr => product(sym(ARGUMENT), derivative(formula, ARGUMENT));

function specialCase(field: Field, name: Hypergeometric, form: Form, exactly: boolean): Fraction | undefined {
  for (const { parameters, rule, formula } of SPECIAL_CASES[name]) {
    const from = parameters(form.parameters);
    const shifts = shiftsFrom(field, from, form.parameters);
    if (!shifts || exactly !== shifts.every((shift) => shift === 0)) continue;
    if (name !== "hyperu" && !exactly && !field.isNonPole(from[from.length - 1])) continue;
    const found = unlessStuck(() => {
      field.need(rule, "z" in rule.conditions ? { z: form.z } : {});
      const general = formula(sym(ARGUMENT), ...from.map((parameter) => field.exprOf(parameter)));
      const at = (expr: Expr): Fraction => field.of(substitute(expr, new Map([[ARGUMENT, field.exprOf(form.z)]])));
      return exactly ? at(general) : contiguous(field, name, from, form.z, [at(general), at(slopeOf(general))], shifts);
    });
    if (found) return found;
  }
  return undefined;
}

function fromAtoms(field: Field, name: Hypergeometric, form: Form): Fraction | undefined {
  for (const v of field.named(name)) {
    const args = field.atoms[v].args.map((arg) => field.reduce(arg));
    const from = args.slice(0, -1);
    const shifts = field.same(args[from.length], form.z) ? shiftsFrom(field, from, form.parameters) : undefined;
    if (!shifts) continue;
    if (shifts.every((shift) => shift === 0)) return Fraction.variable(v);
    const general = slopeOf(call(name, ...from.map((parameter) => field.exprOf(parameter)), sym(ARGUMENT)));
    const expr = substitute(general, new Map([[ARGUMENT, field.exprOf(form.z)]]));
    const pair: Pair = [Fraction.variable(v), field.atom(`${name} slope`, args, { expr })];
    const found = unlessStuck(() => contiguous(field, name, from, form.z, pair, shifts));
    if (found) return found;
  }
  return undefined;
}

function gaussSum(field: Field, [a, b, c]: readonly Fraction[]): Fraction | undefined {
  const excess = field.flatten(c.sub(a).sub(b));
  const terminates = [a, b].some((upper) => field.isInteger(upper) && field.is(upper, S.NONPOSITIVE));
  if (!field.is(excess, S.POSITIVE) && !(terminates && field.isNonPole(excess))) return undefined;
  field.use(SPECIAL_IDENTITIES.gaussSum);
  return gamma(field, c)
    .mul(gamma(field, excess))
    .mul(rgamma(field, c.sub(a)))
    .mul(rgamma(field, c.sub(b)));
}

function tricomiByKummer(field: Field, [a, b]: readonly Fraction[], z: Fraction): Fraction {
  field.use(SPECIAL_IDENTITIES.hyperuByKummer);
  const complement = field.flatten(Fraction.ONE.sub(b));
  const regular = gamma(field, complement)
    .mul(rgamma(field, a.add(complement)))
    .mul(field.apply("hyp1f1", a, b, z));
  const singular = gamma(field, complement.neg())
    .mul(rgamma(field, a))
    .mul(positivePower(field, z, complement));
  return regular.add(singular.mul(field.apply("hyp1f1", a.add(complement), complement.plus(1), z)));
}

export function hypergeometric(field: Field, name: Hypergeometric, args: readonly Fraction[]): Fraction {
  const parameters = args.slice(0, -1);
  const z = args[parameters.length];
  if (field.is(z, S.ZERO)) return field.by(IDENTITIES.atZero, Fraction.ONE);
  const ending = name === "hyperu" ? undefined : endingFirst(parameters);
  if (ending) {
    // The lower parameter may be a pole that the series ends before. No transformation or relation holds there.
    const value = polynomialCase(field, name, { parameters: ending, z });
    if (value || !field.isNonPole(ending[ending.length - 1])) return value ?? field.atom(name, args);
  }
  const forms = formsOf(field, name, parameters, z);
  const ways: ((form: Form) => Fraction | undefined)[] = [
    (form) => polynomialCase(field, name, form),
    (form) => (name === "hyp2f1" && form.z.rational?.isOne ? gaussSum(field, form.parameters) : undefined),
    (form) => specialCase(field, name, form, true),
    (form) => specialCase(field, name, form, false),
    (form) => fromAtoms(field, name, form),
  ];
  for (const way of ways) {
    for (const form of forms) {
      const value = way(form);
      if (value) return value.mul(form.factor());
    }
  }
  if (name === "hyperu" && isNonInteger(field, parameters[1])) return tricomiByKummer(field, parameters, z);
  return field.atom(name, args);
}
