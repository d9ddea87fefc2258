import { namedLaw } from "../../elaborate/declared-laws.js";
import type { Law } from "../../elaborate/problem.js";
import { LAW_PARAMETERS } from "../../expr/extended-names.js";
import { lawSpelled } from "../../expr/latex/formula.js";
import { dependsOn, freshName } from "../../expr/traverse.js";
import { type Apply, and, type Comparison, call, type Expr, indicator, mul, relation, sym } from "../../expr/tree.js";
import { readable } from "../read/readable.js";
import { readingsOf } from "../read/setting.js";
import type { Meaning } from "./world.js";

/** `Gam(x; a, b)` is the density of the law of that name. */
function densitiesOf({ name, args }: Apply): Meaning[] {
  const family = lawSpelled(name.replace(/_(?:of\d*|cal|given|and)/g, ""));
  const count = family === undefined ? 0 : (LAW_PARAMETERS.get(family)?.length ?? 0);
  if (family === undefined || args.length !== count + 1) return [];
  const parameters = ["x", "a", "b"].slice(0, count + 1);
  const [x, ...rest] = parameters.map((parameter) => sym(parameter));
  return readingsOf(family, rest, "").flatMap((reading) => {
    const law = namedLaw("x", family, reading);
    return "density" in law ? [{ parameters, body: law.density(x) }] : [];
  });
}

const COMPARISONS: ReadonlyMap<string, Comparison> = new Map([
  ["eq", "="],
  ["ne", "!="],
  ["lt", "<"],
  ["le", "<="],
  ["gt", ">"],
  ["ge", ">="],
]);

/** The comparisons of a probability such as `Pr(a < X \le b)`, if the function is one. */
export function eventOf(name: string): Comparison[] | undefined {
  const words = /^(?:Pr|P_bb|P)_(.+)/.exec(name)?.[1].split("_") ?? [];
  const ops = words.flatMap((word) => COMPARISONS.get(word) ?? []);
  return ops.length > 0 && ops.length === words.length ? ops : undefined;
}

function probabilityOf({ name, args }: Apply): Meaning[] {
  const ops = eventOf(name);
  if (ops?.length !== args.length - 1) return [];
  const parameters = args.map((_, i) => `side_${i}`);
  const event = and(ops.map((op, i) => relation(sym(parameters[i]), op, sym(parameters[i + 1]))));
  return [{ parameters, body: call("E", indicator(event)) }];
}

/** What a function means by custom. A step may be proved from that, but is never flagged because of it. */
export const customaryMeanings = (node: Apply): Meaning[] => [...densitiesOf(node), ...probabilityOf(node)];

/** The X of `f_X`, `F_X` and `M_X`: its density, distribution function and moment-generating function. */
export const variableOf = (name: string): string | undefined => /^[fFM]_([A-Z])$/.exec(name)?.[1];

/** The meaning of such a function. A density is given by its formula on the support. */
export function functionOfVariable(name: string, law: Law | undefined): Meaning | undefined {
  const variable = sym(variableOf(name) as string);
  const named = law?.kind === "named" ? law : undefined;
  const parameter = freshName("x", (other) => named?.parameters.some((each) => dependsOn(each, other)) === true);
  const x = sym(parameter);
  const meaning = (body: Expr): Meaning => ({ parameters: [parameter], body });
  if (name[0] === "M") return meaning(call("E", call("exp", mul(x, variable))));
  if (name[0] === "F") return meaning(call("E", indicator(relation(variable, "<=", x))));
  const distribution = named && readable(() => namedLaw(variable.name, named.name, named.parameters));
  return distribution && "density" in distribution ? meaning(distribution.density(x)) : undefined;
}
