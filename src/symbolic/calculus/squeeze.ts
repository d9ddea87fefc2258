import { difference, sum } from "../../expr/tidy.js";
import { childrenOf, dependsOn, hasBinder, mapChildren } from "../../expr/traverse.js";
import { add, type Bind, bind, type Expr, MINUS_ONE, mul, ONE, ZERO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import { sameEnd } from "./inner.js";
import { asEnd } from "./limit.js";
import { LIMITS } from "./rules/methods.js";
import { sideLimits } from "./sequence.js";
import { concluded, type Evaluated } from "./workings.js";

const MOST_WAVES = 3;
/** Each is monotone in every argument, on a domain that is an interval. */
const MONOTONE = new Set("exp log sqrt sign floor ceil min max atan tanh sinh asinh erf erfc".split(" "));

function ownBounds(node: Expr): Expr[] | undefined {
  const [u] = node.args;
  if (node.kind !== "call") return undefined;
  if (node.name === "floor") return [difference(u, ONE), u];
  if (node.name === "ceil") return [u, sum(u, ONE)];
  const isWave = (node.name === "sin" || node.name === "cos") && !hasBinder(u);
  // The angle stays, so that the domain does.
  return isWave ? [MINUS_ONE, ONE].map((end) => add(end, mul(ZERO, u))) : undefined;
}

function isMonotone(node: Expr): boolean {
  if (node.kind === "indicator") return node.condition.kind === "relation" && /[<>]/.test(node.condition.op);
  return node.kind === "add" || node.kind === "mul" || (node.kind === "call" && MONOTONE.has(node.name));
}

/** Two trees between which this one lies at each x, in either order: it has one floor or wave put at its two extremes. */
function bracketsOf(node: Expr, x: string): Expr[] | undefined {
  if (!dependsOn(node, x)) return undefined;
  if (node.kind === "bind") {
    const terms = node.op === "sum" ? ownBounds(node.body) : undefined;
    return terms?.map((term) => bind("sum", term, node.variable, node.args));
  }
  const own = ownBounds(node);
  if (own || !isMonotone(node)) return own;
  for (const [place, child] of childrenOf(node).entries()) {
    const ends = bracketsOf(child, x);
    if (!ends) continue;
    return ends.map((end) => {
      let seen = 0;
      return mapChildren(node, (other) => (seen++ === place ? end : other));
    });
  }
  return undefined;
}

/** A limit at infinity, from two functions without the floor or the wave that have it in common. */
export function squeezedLimit(field: Field, node: Bind, waves = 0): Evaluated | undefined {
  const brackets = waves < MOST_WAVES ? bracketsOf(node.body, node.variable) : undefined;
  const [first, second] = (brackets ?? []).map((body) => {
    const inner = bind("limit", body, node.variable, node.args);
    return unlessStuck(() => sideLimits(field, inner)[0]) ?? squeezedLimit(field, inner, waves + 1);
  });
  if (!first || !second || !sameEnd(field, asEnd(first.value), asEnd(second.value))) return undefined;
  return concluded({ rule: LIMITS.squeeze, subject: node, value: first.value });
}
