import { printExpr } from "../../../expr/plain/print.js";
import { type Call, type Expr, sym } from "../../../expr/tree.js";
import { unlessStuck } from "../../field/stuck.js";
import type { Citation, Scout } from "../certificates.js";
import { constantRatio, rangeOf, type Span } from "../inner.js";
import type { Entry } from "../rules/entry.js";
import { bodyAt, rowOf } from "../table.js";

const REPRESENTED = new Set("besselj besseli besselk digamma polygamma loggamma expint lambertw".split(" "));

/** Ends are numbers, pi or infinite, so it is enough to compare them as written. */
const isAlike = (a: Expr, b: Expr): boolean => a === b || printExpr(a) === printExpr(b);

/** The rows that represent a special function which the step mentions, at the arguments that it gives that function. */
export function byRepresentation<Key extends string>(
  scout: Scout,
  table: Readonly<Record<Key, Entry>>,
  span: Span,
  kind: "open" | "integers",
): Citation<Key>[] {
  const { body, t, lo, hi } = span;
  const special = scout.mentioned().filter((node): node is Call => node.kind === "call" && REPRESENTED.has(node.name));
  return special.flatMap(({ name, args }) => {
    const letters: Record<string, Expr> = args.length > 1 ? { n: args[0], z: args[1] } : { z: args[0] };
    const keys = (Object.keys(table) as Key[]).filter((key) =>
      table[key].statement.includes(`${name}(${Object.keys(letters).join(", ")})`),
    );
    return keys.flatMap((key) => {
      const { binder } = rowOf(table[key]);
      if (!isAlike(binder.args[0], lo) || !isAlike(binder.args[1], hi)) return [];
      const theirs = bodyAt(binder, new Map(Object.entries(letters)), sym(t));
      const range = { ...rangeOf(span, kind), defined: [body, theirs] };
      const weight = unlessStuck(() => scout.open(range, (field) => constantRatio(field, body, theirs, t)));
      return weight ? [{ key, letters, weight }] : [];
    });
  });
}
