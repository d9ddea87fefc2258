import * as S from "../../algebra/signs.js";
import { difference, negative, power, product, quotient, rationalValue, sum } from "../../expr/tidy.js";
import { dependsOn, mapChildren, memoised, replaceSymbol } from "../../expr/traverse.js";
import {
  type Bind,
  bind,
  type Expr,
  INFINITY,
  MINUS_ONE,
  num,
  ONE,
  pow,
  relation,
  sym,
  TWO,
  ZERO,
} from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { infiniteSign } from "../../functions/domain.js";
import { definedSubterms } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { type Extension, freshVariable, polynomialIn, sameEnd, within } from "./inner.js";
import {
  approaching,
  asEnd,
  extendedOf,
  isContinuous,
  limitOf,
  oscillationsOf,
  steadyLimit,
  targetAt,
  UPWARDS,
} from "./limit.js";
import { LIMITS } from "./rules/methods.js";
import { Undefined } from "./tractable.js";
import { concluded, type Evaluated, type Extended } from "./workings.js";

const large = (variable: string, integer: boolean): Extension => ({
  variable,
  hypotheses: [relation(sym(variable), ">", num(1000))],
  integer,
});

function agreed(field: Field, [first, second]: readonly Extended[]): Extended {
  if (!sameEnd(field, asEnd(first), asEnd(second))) throw new Stuck("two limits that may differ");
  return first;
}

/** Sums and alternating signs have closed forms at the integers. Those then have limits as real functions. */
function byClosedForm(field: Field, f: Expr, n: string): Extended {
  const parts = within(field, large(n, true), (inner) => oscillationsOf(inner, inner.of(f), n));
  return approaching(field, sum(...parts), n, UPWARDS, (near) => {
    const moved = parts.map((part) => replaceSymbol(part, n, sym(near.x)));
    return extendedOf(near.field, steadyLimit(near, moved));
  });
}

const DISCRETE = ["sin", "cos", "floor", "ceil"];

/** A tree that equals f at all large integers, in which the parts that are simpler there have been worked out. */
function settled(inner: Field, f: Expr, n: string): Expr {
  const visit: (node: Expr) => Expr = memoised((node) => {
    if (!dependsOn(node, n)) return node;
    if (node.kind === "pow" && dependsOn(node.args[1], n)) {
      // A normal form would take the base apart, and its parts may be harder to compare than it is with 1.
      const [base, exponent] = node.args;
      const sign = unlessStuck(() => inner.is(inner.of(base), S.NEGATIVE) && inner.of(pow(MINUS_ONE, exponent)));
      if (sign) return product(inner.exprOf(sign), power(negative(visit(base)), visit(exponent)));
    }
    const isDiscrete = node.kind === "bind" || (node.kind === "call" && DISCRETE.includes(node.name));
    const form = isDiscrete ? unlessStuck(() => inner.exprOf(inner.of(node))) : undefined;
    return form ?? (node.kind === "bind" ? node : mapChildren(node, visit));
  });
  return visit(f);
}

function byResidues(field: Field, f: Expr, n: string): Extended {
  const limits = [ZERO, ONE].map((residue) => {
    const part = replaceSymbol(f, n, sum(product(TWO, sym(n)), residue));
    const closed = within(field, large(n, true), (inner) => settled(inner, part, n));
    // That one class lies outside the domain says nothing about the other.
    const limit = unlessStuck(() => limitOf(field, closed, n, UPWARDS));
    if (limit === undefined) throw new Stuck("no limit found");
    return limit;
  });
  field.use(LIMITS.residues);
  return agreed(field, limits);
}

/** The limit along the integers. It is found only if f is defined at all large ones. */
export function sequenceLimit(field: Field, sequence: Expr, t: string): Evaluated {
  const n = freshVariable(field, sequence, sym(t));
  const f = replaceSymbol(sequence, t, sym(n));
  const value = unlessStuck(() => byClosedForm(field, f, n)) ?? byResidues(field, f, n);
  return concluded({ rule: LIMITS.sequence, subject: bind("limit", sequence, t, [INFINITY]), value });
}

/** A linear function of x, with its inverse: `line` runs over the large integers of one sign as `at(n)` tends to inf. */
interface Progression {
  /** The x at which the line is `offset` above its n-th integer. */
  at(n: Expr, offset: Expr): Expr;
  /** `whole` if f is defined only where the line is an integer, or else the function that rounds it. */
  readonly kind: "whole" | "floor" | "ceil";
}

function progressionsIn(field: Field, f: Expr, x: string): Progression[] {
  const candidates = [...definedSubterms([f])].flatMap((node): { node: Expr; line: Expr }[] => {
    if (node.kind === "pow") return [{ node, line: node.args[1] }];
    const isCounted = node.kind === "bind" && (node.op === "sum" || node.op === "product");
    const isRounded = node.kind === "call" && (node.name === "floor" || node.name === "ceil");
    return isCounted || isRounded ? node.args.map((line) => ({ node, line })) : [];
  });
  const moving = candidates.filter(({ line }) => dependsOn(line, x));
  if (moving.length === 0) return [];
  return within(field, large(x, false), (inner) =>
    moving.flatMap(
      ({ node, line }) =>
        unlessStuck((): Progression[] => {
          if (node.kind === "pow" && !inner.is(inner.of(node.args[0]), S.NEGATIVE)) return [];
          const [constant, slope, curved] = polynomialIn(inner, inner.of(line), x) ?? [];
          if (!slope || curved || !(inner.is(slope, S.POSITIVE) || inner.is(slope, S.NEGATIVE))) return [];
          const [direction, start, step] = [num(inner.is(slope, S.POSITIVE) ? 1 : -1), constant, slope];
          const at = (n: Expr, offset: Expr): Expr =>
            quotient(difference(sum(product(direction, n), offset), inner.exprOf(start)), inner.exprOf(step));
          return [{ at, kind: node.kind === "call" ? (node.name as "floor" | "ceil") : "whole" }];
        }) ?? [],
    ),
  );
}

/** Every large x is a point of the progression plus a fraction u of its step. */
function bySteps(field: Field, f: Expr, x: string, { at, kind }: Progression): Evaluated {
  const n = freshVariable(field, f, sym(x));
  const u = freshVariable(field, f, sym(x), sym(n));
  const fraction = (op: "<" | "<="): Extension => ({
    variable: u,
    hypotheses: [relation(sym(u), ">=", ZERO), relation(sym(u), op, ONE)],
  });
  const between = replaceSymbol(f, x, at(sym(n), kind === "floor" ? sym(u) : negative(sym(u))));
  const closed = within(field, large(n, true), (whole) => {
    // The first pass writes floor(n + u) as n + floor(u), and the second finds that to be n.
    const form = within(whole, fraction("<"), (inner) => inner.exprOf(inner.of(inner.exprOf(inner.of(between)))));
    const isMonotone = (inner: Field): boolean => {
      const signs = inner.of(form) && isContinuous(inner, form, u) ? inner.sign(inner.of(derivative(form, u))) : S.ANY;
      return signs !== S.ANY;
    };
    if (dependsOn(form, u) && !within(whole, fraction("<="), isMonotone)) throw new Stuck("a step that may turn");
    return form;
  });
  const ends = [ZERO, ONE].map((end) => sequenceLimit(field, replaceSymbol(closed, u, end), n).value);
  return concluded({ rule: LIMITS.steps, subject: bind("limit", f, x, [INFINITY]), value: agreed(field, ends) });
}

/** A limit is taken within the function's domain, which may be a progression such as the half-integers. */
function byProgression(field: Field, f: Expr, x: string): Evaluated | undefined {
  for (const progression of progressionsIn(field, f, x)) {
    const found = unlessStuck(() =>
      progression.kind === "whole"
        ? sequenceLimit(field, replaceSymbol(f, x, progression.at(sym(x), ZERO)), x)
        : bySteps(field, f, x, progression),
    );
    if (found) return found;
  }
  return undefined;
}

/** The limits from each side on which the function is defined. */
export function sideLimits(field: Field, node: Bind): Evaluated[] {
  const { body, variable } = node;
  const [point, side] = node.args;
  const direction = infiniteSign(point);
  if (direction) {
    const x = freshVariable(field, node, body);
    const found = byProgression(field, replaceSymbol(body, variable, product(num(direction), sym(x))), x);
    if (found) return [found];
  } else field.of(point);
  const chosen = side && rationalValue(side)?.sign;
  return (direction ? [-direction] : chosen ? [chosen] : [1, -1]).flatMap((from) => {
    try {
      const value = limitOf(field, body, variable, targetAt(point, from));
      return [concluded({ rule: LIMITS.series, subject: node, value })];
    } catch (error) {
      if (error instanceof Undefined) return [];
      throw error;
    }
  });
}
