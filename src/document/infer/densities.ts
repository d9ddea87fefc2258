import { printExpr } from "../../expr/plain/print.js";
import { dependsOn, mapSides, rewrite, sidesOf, subterms } from "../../expr/traverse.js";
import {
  type Apply,
  apply,
  type Bind,
  div,
  type Expr,
  type Formula,
  MINUS_ONE,
  mulAll,
  ONE,
  pow,
  sym,
} from "../../expr/tree.js";
import type { Fact } from "./facts.js";
import { type Rewriting, restated } from "./rewriting.js";

/** The names that the reader gives to `p(a, b)` and `p(a, b | c)`. */
const DENSITY = /^p(?:((?:_and)*)_given(?:_and)*)?(?:_of\d*)?$/;
const JOINT = "joint_";

const isDensity = (node: Expr): node is Apply =>
  node.kind === "apply" &&
  DENSITY.test(node.name) &&
  node.orders.every((order) => order === 0) &&
  node.args.every(({ kind }) => kind === "sym" || kind === "apply") &&
  new Set(node.args).size === node.args.length;

/** The letter p stands for many functions, and its arguments tell which. */
function jointOf(variables: readonly Expr[]): Expr {
  const named = variables.map((variable) => ({ variable, name: printExpr(variable) }));
  named.sort((a, b) => (a.name < b.name ? -1 : 1));
  const words = named.map(({ name }) => name.replace(/\W/g, (sign) => `${sign.charCodeAt(0)}`));
  return variables.length === 0
    ? ONE
    : apply(
        JOINT + words.join("_and_"),
        named.map(({ variable }) => variable),
      );
}

const factorsOf = (expr: Expr): Expr[] => (expr.kind === "mul" ? expr.args.flatMap(factorsOf) : [expr]);

/** The factors of a product, without those that it also divides by. */
function cancelled(product: Expr): Expr[] {
  const kept: Expr[] = [];
  for (const factor of factorsOf(product)) {
    const at = kept.findIndex((other) => other === pow(factor, MINUS_ONE) || factor === pow(other, MINUS_ONE));
    if (at < 0) kept.push(factor);
    else kept.splice(at, 1);
  }
  return kept;
}

/** A sum or integral over all values of a variable takes it out of a joint density. */
function marginal(node: Bind): Expr {
  const { op, body, variable, args } = node;
  // The reader names the ends of a range after it, and the range of x is written as some kind of X.
  const range = variable.split("_")[0].toLowerCase();
  const isOverAll =
    op === "integrate"
      ? args[0] === sym(variable) || args[0] === sym(`start_${range}`)
      : op === "sum" && args[0] === sym(`first_${range}`);
  const factors = cancelled(body);
  const [joint, other] = factors.filter((factor) => dependsOn(factor, variable));
  if (!isOverAll || other || joint?.kind !== "apply" || !joint.name.startsWith(JOINT)) return node;
  const rest = joint.args.filter((arg) => arg !== sym(variable));
  if (rest.some((arg) => dependsOn(arg, variable))) return node;
  return mulAll(factors.map((factor) => (factor === joint ? jointOf(rest) : factor)));
}

const inJoints = (formula: Formula): Formula =>
  mapSides(formula, (side) =>
    rewrite(side, (node) => {
      if (node.kind === "bind") return marginal(node);
      if (!isDensity(node)) return node;
      const others = DENSITY.exec(node.name)?.[1];
      const given = others === undefined ? [] : node.args.slice(1 + others.length / "_and".length);
      return given.length === 0 ? jointOf(node.args) : div(jointOf(node.args), jointOf(given));
    }),
  );

const densitiesIn = (formula: Formula): Apply[] => subterms(...sidesOf(formula)).filter(isDensity);

/** With `p(a | b)` written as `p(a, b)/p(b)`, the product rule and Bayes' theorem become plain algebra. */
export function inJointDensities(claim: Formula, pool: readonly Fact[]): Rewriting[] {
  const near = [claim, ...pool.slice(0, 2).map((fact) => fact.formula)];
  if (densitiesIn(claim).length === 0 || !near.flatMap(densitiesIn).some(({ name }) => name.includes("given")))
    return [];
  const facts = pool.map((fact) =>
    densitiesIn(fact.formula).length > 0 ? restated(fact, inJoints(fact.formula)) : fact,
  );
  return [
    { claim: inJoints(claim), pool: facts, definers: [], note: "it takes each p to be a density of one joint law" },
  ];
}
