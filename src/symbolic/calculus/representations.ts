import * as S from "../../algebra/signs.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { type Call, call, type Expr, HALF, INFINITY, MINUS_ONE, ONE, PI, sym, TWO, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Field } from "../field/field.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { rangeOf, type Span, within } from "./inner.js";

/** A classical integral or series for a special function. It holds wherever `positive` are so and `integer` is one. */
interface Representation {
  readonly op: "integrate" | "sum";
  readonly body: Expr;
  readonly range: readonly [Expr, Expr];
  readonly value: Expr;
  readonly positive?: readonly Expr[];
  readonly integer?: Expr;
}

const exp = (x: Expr): Expr => call("exp", x);
const log = (x: Expr): Expr => call("log", x);
const cos = (x: Expr): Expr => call("cos", x);
const sin = (x: Expr): Expr => call("sin", x);
const square = (x: Expr): Expr => power(x, TWO);
const EULER = negative(call("digamma", ONE));
const HALF_LINE = [ZERO, INFINITY] as const;

function poisson(name: string, t: Expr, nu: Expr, z: Expr): Representation[] {
  const value = product(call(name, nu, z), call("sqrt", PI), call("gamma", sum(nu, HALF)), power(quotient(TWO, z), nu));
  const wave = (x: Expr): Expr => (name === "besselj" ? cos(product(z, x)) : exp(product(z, x)));
  const shared = { op: "integrate", value, positive: [sum(nu, HALF), z] } as const;
  return [
    { ...shared, body: product(wave(cos(t)), power(sin(t), product(TWO, nu))), range: [ZERO, PI] },
    {
      ...shared,
      body: product(wave(t), power(difference(ONE, square(t)), difference(nu, HALF))),
      range: [MINUS_ONE, ONE],
    },
  ];
}

const TABLE = new Map<string, (t: Expr, ...args: Expr[]) => Representation[]>([
  [
    "besselj",
    (t, n, z) => [
      {
        op: "integrate",
        body: cos(difference(product(n, t), product(z, sin(t)))),
        range: [ZERO, PI],
        value: product(PI, call("besselj", n, z)),
        integer: n,
      },
      ...poisson("besselj", t, n, z),
    ],
  ],
  [
    "besseli",
    (t, n, z) => [
      {
        op: "integrate",
        body: product(exp(product(z, cos(t))), cos(product(n, t))),
        range: [ZERO, PI],
        value: product(PI, call("besseli", n, z)),
        integer: n,
      },
      ...poisson("besseli", t, n, z),
    ],
  ],
  [
    "besselk",
    (t, nu, z) => [
      {
        op: "integrate",
        body: product(exp(negative(product(z, call("cosh", t)))), call("cosh", product(nu, t))),
        range: HALF_LINE,
        value: call("besselk", nu, z),
        positive: [z],
      },
    ],
  ],
  [
    "digamma",
    (t, z) => {
      const decay = exp(negative(t));
      const shared = { op: "integrate", positive: [z] } as const;
      const value = call("digamma", z);
      const bose = reciprocal(difference(ONE, decay));
      const remainder = difference(log(z), sum(value, quotient(HALF, z)));
      return [
        {
          ...shared,
          body: quotient(difference(ONE, power(t, difference(z, ONE))), difference(ONE, t)),
          range: [ZERO, ONE],
          value: sum(value, EULER),
        },
        {
          ...shared,
          body: difference(quotient(decay, t), quotient(power(decay, z), difference(ONE, decay))),
          range: HALF_LINE,
          value,
        },
        {
          ...shared,
          body: quotient(difference(decay, power(decay, z)), difference(ONE, decay)),
          range: HALF_LINE,
          value: sum(value, EULER),
        },
        { ...shared, body: quotient(difference(decay, power(sum(ONE, t), negative(z))), t), range: HALF_LINE, value },
        {
          ...shared,
          body: product(power(decay, z), difference(reciprocal(t), bose)),
          range: HALF_LINE,
          value: difference(value, log(z)),
        },
        {
          ...shared,
          body: product(power(decay, z), sum(reciprocal(t), HALF, negative(bose))),
          range: HALF_LINE,
          value: negative(remainder),
        },
        {
          ...shared,
          body: quotient(t, product(sum(square(t), square(z)), difference(exp(product(TWO, PI, t)), ONE))),
          range: HALF_LINE,
          value: product(HALF, remainder),
        },
        {
          op: "sum",
          body: product(call("zeta", t), power(difference(ONE, z), difference(t, ONE))),
          range: [TWO, INFINITY],
          value: negative(sum(value, EULER)),
          positive: [z, difference(TWO, z)],
        },
      ];
    },
  ],
  [
    "polygamma",
    (t, n, z) => {
      const value = product(power(MINUS_ONE, sum(n, ONE)), call("polygamma", n, z));
      const shared = { op: "integrate", value, positive: [n, z] } as const;
      return [
        {
          ...shared,
          body: quotient(product(power(t, n), exp(negative(product(z, t)))), difference(ONE, exp(negative(t)))),
          range: HALF_LINE,
        },
        {
          ...shared,
          body: quotient(product(power(t, difference(z, ONE)), power(negative(log(t)), n)), difference(ONE, t)),
          range: [ZERO, ONE],
        },
      ];
    },
  ],
  [
    "loggamma",
    (t, z) => [
      {
        op: "sum",
        body: quotient(product(call("zeta", t), power(difference(ONE, z), t)), t),
        range: [TWO, INFINITY],
        value: sum(call("loggamma", z), product(EULER, difference(z, ONE))),
        positive: [z, difference(TWO, z)],
      },
      {
        op: "integrate",
        body: quotient(call("atan", quotient(t, z)), difference(exp(product(TWO, PI, t)), ONE)),
        range: HALF_LINE,
        value: product(
          HALF,
          sum(
            call("loggamma", z),
            product(difference(HALF, z), log(z)),
            z,
            negative(product(HALF, log(product(TWO, PI)))),
          ),
        ),
        positive: [z],
      },
    ],
  ],
  [
    "expint",
    (t, z) => [
      {
        op: "sum",
        body: quotient(power(negative(z), t), product(t, call("factorial", t))),
        range: [ONE, INFINITY],
        value: negative(sum(call("expint", z), EULER, log(z))),
        positive: [z],
      },
    ],
  ],
  [
    "lambertw",
    (t, z) => [
      {
        op: "sum",
        body: product(power(negative(t), difference(t, ONE)), power(z, t), reciprocal(call("factorial", t))),
        range: [ONE, INFINITY],
        value: call("lambertw", z),
        positive: [difference(exp(MINUS_ONE), z), sum(exp(MINUS_ONE), z)],
      },
    ],
  ],
]);

export const sameEnd = (field: Field, a: Expr, b: Expr): boolean =>
  infiniteSign(a) || infiniteSign(b) ? infiniteSign(a) === infiniteSign(b) : field.same(field.of(a), field.of(b));

/** `first/second`, if that does not depend on the span's variable. The second must be defined on the span. */
export function constantRatio(field: Field, span: Span, kind: "open" | "integers", second: Expr): Expr | undefined {
  const range = rangeOf(span, kind);
  return within(field, { ...range, defined: [...(range.defined ?? []), second] }, (inner) => {
    const [a, b] = [inner.of(span.body), inner.of(second)];
    if (inner.same(a, b)) return ONE;
    const ratio = b.isZero ? undefined : inner.flatten(a.div(b));
    return ratio && !inner.dependsOn(ratio, span.t) ? inner.exprOf(ratio) : undefined;
  });
}

/** Tries the representations of the special functions that the step mentions, at the arguments that it gives them. */
export function byRepresentation(field: Field, op: "integrate" | "sum", span: Span): Expr | undefined {
  const calls = [...field.trusted].filter((node): node is Call => node.kind === "call" && TABLE.has(node.name));
  for (const entry of calls.flatMap(({ name, args }) => TABLE.get(name)?.(sym(span.t), ...args) ?? [])) {
    const value = unlessStuck(() => {
      if (entry.op !== op || !sameEnd(field, entry.range[0], span.lo) || !sameEnd(field, entry.range[1], span.hi))
        return undefined;
      for (const margin of entry.positive ?? []) field.need("a classical representation", field.of(margin), S.POSITIVE);
      if (entry.integer && !field.isInteger(field.of(entry.integer))) throw new Stuck("an integer order");
      const ratio = constantRatio(field, span, op === "sum" ? "integers" : "open", entry.body);
      return ratio && field.exprOf(field.of(product(ratio, entry.value)));
    });
    if (value) {
      field.use(`a classical ${op === "sum" ? "series" : "integral"} of a special function`);
      return value;
    }
  }
  return undefined;
}
