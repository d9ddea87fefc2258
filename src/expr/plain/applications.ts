import { InputError } from "../../base/input-error.js";
import { type Arity, PREDICATES } from "../extended-names.js";
import { BINDERS, builtInArity, DERIVED_FUNCTIONS, FUNCTION_ALIASES, isLetterName, type Names } from "../names.js";
import { dependsOn, freeSymbols } from "../traverse.js";
import {
  apply,
  type Binder,
  bind,
  call,
  diff,
  div,
  type Expr,
  type Formula,
  indicator,
  MINUS_ONE,
  ONE,
  predicate,
  sym,
} from "../tree.js";
import type { Item } from "./groups.js";
import type { Application } from "./operands.js";

/** Reads the arguments of an application. */
export interface ArgumentReader {
  expr(items: readonly Item[], names: Names): Expr;
  formula(items: readonly Item[], names: Names): Formula;
}

const BINDER_FORMS: Readonly<Record<Binder, string>> = {
  diff: "diff(f, x) or diff(f, x, n)",
  integrate: "integrate(f, x, a, b) or integrate(f, x)",
  sum: "sum(f, j, a, b)",
  product: "product(f, j, a, b)",
  root: "root(f, x, lo, hi)",
  limit: "limit(f, x, a) or limit(f, x, a, side)",
  subs: "subs(f, x, a)",
};

const ABOVE = /^(?:\+?1|\+|right|above)$/;
const BELOW = /^(?:-1?|left|below)$/;

function checkArity({ text: name, args, offset }: Application, [least, most]: Arity): void {
  if (args.length >= least && args.length <= most) return;
  const count = least === most ? `${least}` : `${least} or ${Number.isFinite(most) ? most : "more"}`;
  const product = args.length === 1 && isLetterName(name) ? `; for a product, write ${name}*(...)` : "";
  throw new InputError(`${name} takes ${count} argument${most === 1 ? "" : "s"}, not ${args.length}${product}`, offset);
}

function limitSide(items: readonly Item[], offset: number): Expr {
  const side = items.map((item) => item.text).join("");
  if (ABOVE.test(side)) return ONE;
  if (BELOW.test(side)) return MINUS_ONE;
  throw new InputError("the side of a limit is 1 (from above) or -1 (from below)", items[0]?.offset ?? offset);
}

function readBinder(op: Binder, { args, offset }: Application, names: Names, read: ArgumentReader): Expr {
  const [least, most] = BINDERS.get(op) as Arity;
  const [body, [variableItem, ...extra] = [], ...rest] = args;
  const fits = args.length >= least && args.length <= most && !(op === "integrate" && args.length === 3);
  if (!fits) throw new InputError(`write ${BINDER_FORMS[op]}`, offset);
  if (variableItem?.kind !== "name" || extra.length > 0) {
    throw new InputError(`the second argument is the variable's name: write ${BINDER_FORMS[op]}`, offset);
  }
  const variable = variableItem.text;
  const symbols = { has: (name: string): boolean => name === variable || names.symbols?.has(name) === true };
  const inner = read.expr(body, { ...names, symbols });
  const others = rest.map((arg, i) => (op === "limit" && i === 1 ? limitSide(arg, offset) : read.expr(arg, names)));
  if (op !== "diff") return bind(op, inner, variable, others.length > 0 ? others : [sym(variable)]);
  const bare = [...freeSymbols(inner)].find((name) => names.functions?.has(name) && !names.symbols?.has(name));
  if (bare && bare !== variable) {
    throw new InputError(`"${bare}" is a function: write ${bare}(${variable}) to differentiate it`, offset);
  }
  const [order] = others;
  // Other systems read diff(f, x, y) as a mixed derivative. An order is a declared name, or one of the letters j to n.
  if (
    order?.kind === "sym" &&
    dependsOn(inner, order.name) &&
    !/^[j-n]/.test(order.name) &&
    !names.symbols?.has(order.name)
  ) {
    const cure = `write diff(diff(f, ${variable}), ${order.name}), or list ${order.name} under "integers"`;
    throw new InputError(`the third argument of diff is the order, not a second variable: ${cure}`, offset);
  }
  return diff(inner, variable, order);
}

export function readApplication(application: Application, names: Names, read: ArgumentReader): Expr | Formula {
  const { text: spelling, args, primes, offset } = application;
  const values = (): Expr[] => args.map((arg) => read.expr(arg, names));
  if (names.functions?.has(spelling)) {
    if (primes === 0) return apply(spelling, values());
    if (args.length > 1) throw new InputError("a prime needs a function of one argument: use diff", offset);
    return apply(spelling, values(), [primes]);
  }
  const name = spelling === "P" ? "Pr" : (FUNCTION_ALIASES.get(spelling) ?? spelling);
  if (BINDERS.has(name)) return readBinder(name as Binder, application, names, read);
  checkArity(application, (builtInArity(name) ?? PREDICATES.get(name)) as Arity);
  if (PREDICATES.has(name)) return predicate(name, values());
  if (name === "indicator") return indicator(read.formula(args[0], names));
  if (name === "Pr") return call("E", indicator(read.formula(args[0], names)));
  const [first, ...rest] = values();
  if (name === "log" && rest.length > 0) return div(call("log", first), call("log", rest[0]));
  if (name === "Gamma" && rest.length === 0) return call("gamma", first);
  return DERIVED_FUNCTIONS.get(name)?.(first) ?? call(name, first, ...rest);
}
