import { InputError } from "../base/input-error.js";
import { LAW_PARAMETERS } from "../expr/extended-names.js";
import { printFormula } from "../expr/plain/print.js";
import { difference, rationalValue, sum } from "../expr/tidy.js";
import { replaceSymbol } from "../expr/traverse.js";
import { type Expr, type Formula, ONE, or, relation, sym, ZERO } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { isNonnegative, isPositive } from "../functions/entry.js";
import { distinct } from "./context.js";
import type { ByMoments, Distribution, Finite } from "./distribution.js";
import { Facts } from "./facts.js";
import { collected } from "./linear-form.js";
import { scalar } from "./lowering.js";
import { determinant, indexSets, matrixOf, submatrix } from "./matrix.js";
import { FAMILIES } from "./named-laws.js";
import type { Law } from "./problem.js";

/** Takes a law's parameter, as written, to the core. */
type Lower = (parameter: Expr) => Expr;
type MomentsLaw = Extract<Law, { kind: "moments" }>;

/** Drops the requirements that always hold, and refuses a law that none of its parameters' values could make valid. */
function checked(law: Distribution): Distribution {
  const facts = new Facts();
  const requirements = distinct(law.requirements).filter((requirement) => {
    const isInteger = requirement.kind === "relation" && requirement.op === "=" && requirement.rhs.kind === "call";
    const holds = isInteger ? rationalValue(requirement.lhs)?.isInteger : facts.decide(requirement);
    if (holds === false) throw new InputError(`the law of ${law.names.join(", ")} needs ${printFormula(requirement)}`);
    return !holds;
  });
  return { ...law, requirements };
}

function finiteLaw(name: string, values: readonly Expr[], probabilities: readonly Expr[]): Finite {
  if (values.length !== probabilities.length || values.length === 0) {
    throw new InputError(`the law of ${name} has ${values.length} values but ${probabilities.length} probabilities`);
  }
  return {
    kind: "finite",
    names: [name],
    parameters: [...values, ...probabilities],
    requirements: [...probabilities.map(isNonnegative), relation(collected(sum(...probabilities)), "=", ONE)],
    outcomes: values.map((value, i) => ({ values: [value], probability: probabilities[i] })),
  };
}

/** The parameters are in the core already. */
export function namedLaw(name: string, family: string, given: readonly Expr[]): Distribution {
  const expected = LAW_PARAMETERS.get(family);
  if (!expected) throw new InputError(`${family} is not a law; the laws are ${[...LAW_PARAMETERS.keys()].join(", ")}`);
  if (expected.length !== given.length) throw new InputError(`write ${family}(${expected.join(", ")})`);
  if (family === "Finite") return checked(finiteLaw(name, matrixOf(given[0]).flat(), matrixOf(given[1]).flat()));
  const parameters = given.map((parameter, i) => scalar(parameter, `the ${expected[i]} of ${family}`));
  const build = FAMILIES.get(family);
  if (build) return checked({ ...build(...parameters), family, names: [name], parameters });
  return checked(finiteLaw(name, [ZERO, ONE], [difference(ONE, parameters[0]), parameters[0]]));
}

function singleLaw(name: string, law: Exclude<Law, MomentsLaw>, lower: Lower): Distribution {
  if (law.kind === "named") return namedLaw(name, law.name, law.parameters.map(lower));
  const part = (parameter: Expr): Expr => scalar(lower(parameter), `each part of the law of ${name}`);
  if (law.kind === "finite") return checked(finiteLaw(name, law.values.map(part), law.probabilities.map(part)));
  const [density, from, to] = [law.density, law.lower, law.upper].map(part);
  return checked({
    kind: "continuous",
    names: [name],
    parameters: [from, to],
    requirements: [relation(from, "<", to)],
    lower: from,
    upper: to,
    density: (x) => replaceSymbol(density, name, x),
  });
}

function correlatedLaw(names: readonly string[], laws: readonly MomentsLaw[], lower: Lower): Distribution {
  const part = (parameter: Expr): Expr => scalar(lower(parameter), `each moment of ${names.join(", ")}`);
  const requirements: Formula[] = [];
  const covariances = laws.map((law, i) =>
    laws.map((other, j) => {
      if (i === j) return law.variance && part(law.variance);
      const stated = [law.covariances?.get(names[j]), other.covariances?.get(names[i])];
      const [first = ZERO, second] = (i < j ? stated : stated.reverse()).flatMap((value) =>
        value ? [part(value)] : [],
      );
      if (second && second !== first) requirements.push(relation(first, "=", second));
      return first;
    }),
  );
  // A matrix is positive semidefinite when all its principal minors are nonnegative, not only the leading ones.
  const filled = covariances.map((row) => row.map((entry) => entry ?? ZERO));
  const minor = (indices: readonly number[]): Expr => determinant(submatrix(filled, indices));
  for (const indices of indexSets(names.length)) {
    const declared = indices.filter((i) => covariances[i][i]);
    const isSound = isNonnegative(minor(indices));
    if (declared.length === indices.length) requirements.push(isSound);
    // A variance that is not declared can be large enough to make up for its covariances, unless its cofactor is 0.
    else if (declared.length === indices.length - 1) requirements.push(or([isPositive(minor(declared)), isSound]));
  }
  const means = laws.map((law) => part(law.mean));
  const law: ByMoments = {
    kind: "moments",
    names,
    parameters: [...means, ...filled.flat()],
    requirements,
    means,
    covariances,
  };
  return checked(law);
}

/** The variables that covariances link to this one, in the order of their declaration. */
function linkedTo(name: string, laws: ReadonlyMap<string, Law>): string[] {
  const linked = new Set([name]);
  const partners = (law: Law | undefined): string[] =>
    law?.kind === "moments" ? [...(law.covariances?.keys() ?? [])] : [];
  for (const member of linked) {
    if (laws.get(member)?.kind !== "moments") {
      throw new InputError(`a covariance needs ${member} to be a random variable known by its mean and variance`);
    }
    for (const partner of partners(laws.get(member))) linked.add(partner);
    for (const [other, law] of laws) if (partners(law).includes(member)) linked.add(other);
  }
  return [...laws.keys()].filter((other) => linked.has(other));
}

/** The law that governs this variable, together with those correlated with it. */
export function declaredLaw(name: string, laws: ReadonlyMap<string, Law>, lower: Lower): Distribution {
  const law = laws.get(name) as Law;
  if (law.kind !== "moments") return singleLaw(name, law, lower);
  const names = linkedTo(name, laws);
  return correlatedLaw(
    names,
    names.map((member) => laws.get(member) as MomentsLaw),
    lower,
  );
}

/** The bounds that every value of an explicit law respects. */
export function supportOf(law: Distribution): Formula[] {
  if (law.kind === "finite" || law.kind === "moments") return [];
  const [x, less] = [sym(law.names[0]), law.kind === "continuous" ? ("<" as const) : ("<=" as const)];
  return [
    ...(infiniteSign(law.lower) === 0 ? [relation(law.lower, less, x)] : []),
    ...(infiniteSign(law.upper) === 0 ? [relation(x, less, law.upper)] : []),
  ];
}
