import { Fraction } from "../../algebra/fraction.js";
import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { negative, product, rationalValue, sum } from "../../expr/tidy.js";
import { dependsOn, subterms } from "../../expr/traverse.js";
import { call, type Expr, num, ONE } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { polynomialIn } from "./inner.js";

/** `weight * kind(frequency * t)`. The weight may depend on t. */
export interface Wave {
  readonly weight: Expr;
  readonly kind: "sin" | "cos";
  readonly frequency: Fraction;
}

const steady = (weight: Expr): Wave[] => [{ weight, kind: "cos", frequency: Fraction.ZERO }];

export const oscillates = (expr: Expr, t: string): boolean =>
  subterms(expr).some((node) => node.kind === "call" && ["sin", "cos"].includes(node.name) && dependsOn(node, t));

function gathered(waves: readonly Wave[]): Wave[] {
  const byKey = new Map<string, Wave>();
  for (const { weight, kind, frequency } of waves) {
    if (kind === "sin" && frequency.isZero) continue;
    const backwards = frequency.coefficient.sign < 0;
    const forwards = backwards ? frequency.neg() : frequency;
    const signed = backwards && kind === "sin" ? negative(weight) : weight;
    const key = `${kind} ${forwards.key}`;
    const earlier = byKey.get(key)?.weight;
    byKey.set(key, { weight: earlier ? sum(earlier, signed) : signed, kind, frequency: forwards });
  }
  return [...byKey.values()];
}

function times(left: readonly Wave[], right: readonly Wave[]): Wave[] {
  spend(20 * left.length * right.length);
  const pairs = left.flatMap((a) =>
    right.flatMap((b): Wave[] => {
      const kind = a.kind === b.kind ? "cos" : "sin";
      const weight = (sign: number): Expr => product(num(Rational.of(sign, 2)), a.weight, b.weight);
      return [
        {
          weight: weight(a.kind === "sin" && b.kind === "sin" ? -1 : 1),
          kind,
          frequency: a.frequency.add(b.frequency),
        },
        {
          weight: weight(a.kind === "cos" && b.kind === "sin" ? -1 : 1),
          kind,
          frequency: a.frequency.sub(b.frequency),
        },
      ];
    }),
  );
  return gathered(pairs);
}

/** Turns products of sines and cosines into sums. It works on the tree, where frequencies need no common measure. */
export function wavesOf(field: Field, expr: Expr, t: string): Wave[] | undefined {
  if (!oscillates(expr, t)) {
    // A weight may cancel later, so it is shown to be defined here.
    field.of(expr);
    return steady(expr);
  }
  if (expr.kind === "call" && (expr.name === "sin" || expr.name === "cos")) {
    const [phase, frequency, higher] = polynomialIn(field, field.of(expr.args[0]), t) ?? [];
    if (!frequency || higher) return undefined;
    if (phase.isZero) return gathered([{ weight: ONE, kind: expr.name, frequency }]);
    const [cos, sin] = ["cos", "sin"].map((name) => call(name, field.exprOf(phase)));
    return gathered([
      { weight: cos, kind: expr.name, frequency },
      { weight: expr.name === "sin" ? sin : negative(sin), kind: expr.name === "sin" ? "cos" : "sin", frequency },
    ]);
  }
  const k = expr.kind === "pow" ? rationalValue(expr.args[1]) : undefined;
  const isPower = k?.isInteger && k.sign > 0 && k.n <= 40n;
  if (!isPower && expr.kind !== "add" && expr.kind !== "mul") return undefined;
  const operands = isPower ? new Array<Expr>(Number(k.n)).fill(expr.args[0]) : expr.args;
  const parts = operands.map((operand) => wavesOf(field, operand, t));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return expr.kind === "add" ? gathered(parts.flat()) : parts.reduce(times);
}
