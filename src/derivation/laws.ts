import { InputError } from "../base/input-error.js";
import type { Law } from "../elaborate/problem.js";
import { LAW_PARAMETERS } from "../expr/extended-names.js";
import type { Names } from "../expr/names.js";
import { type Expr, INFINITY, neg } from "../expr/tree.js";
import type { Text } from "./data.js";
import { exprOf, nameOf } from "./formulas.js";
import type { LawEntry } from "./schema.js";

const FORMS = [
  ["mean", "variance", "covariance"],
  ["values", "probabilities"],
  ["density", "lower", "upper"],
];

function namedLaw(written: Text, names: Names): Law {
  const head = /^\s*(\w+)/.exec(written.text)?.[1];
  const tree = head === undefined || LAW_PARAMETERS.has(head) ? exprOf(written, names) : undefined;
  if (tree?.kind === "call" && LAW_PARAMETERS.has(tree.name)) {
    return { kind: "named", name: tree.name, parameters: tree.args };
  }
  const laws = [...LAW_PARAMETERS].map(([name, parameters]) => `${name}(${parameters.join(", ")})`);
  throw new InputError(`"${written.text}" is not a law: the laws are ${laws.join(", ")}`, written.offset);
}

export function lawOf(entry: Text | LawEntry, names: Names): Law {
  if ("kind" in entry) return namedLaw(entry, names);
  const read = (written: Text): Expr => exprOf(written, names);
  const { mean, variance, covariance, values, probabilities, density, lower, upper, offset } = entry;
  const isOneForm = FORMS.filter((keys) => keys.some((key) => key in entry)).length === 1;
  if (isOneForm && mean) {
    const covariances = covariance && new Map(covariance.map(([other, value]) => [nameOf(other), read(value)]));
    return { kind: "moments", mean: read(mean), variance: variance && read(variance), covariances };
  }
  if (isOneForm && values && probabilities) {
    if (values.length === 0 || values.length !== probabilities.length) {
      throw new InputError(`there are ${values.length} values and ${probabilities.length} probabilities`, offset);
    }
    return { kind: "finite", values: values.map(read), probabilities: probabilities.map(read) };
  }
  if (isOneForm && density) {
    const bounds = { lower: lower ? read(lower) : neg(INFINITY), upper: upper ? read(upper) : INFINITY };
    return { kind: "density", density: read(density), ...bounds };
  }
  throw new InputError(`give a law as ${FORMS.map((keys) => `{${keys.join(", ")}}`).join(" or ")}`, offset);
}
