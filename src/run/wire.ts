import { Rational } from "../base/rational.js";
import {
  addAll,
  apply,
  bind,
  call,
  constant,
  type Expr,
  indicator,
  list,
  mulAll,
  num,
  pow,
  sym,
} from "../expr/tree.js";

/** JSON in which trees, Maps and Sets survive. Equal values give equal text, so it is also what the cache hashes. */
export type Wire = string;

/** These belong to one thread's copy of a tree. */
const LOCAL_FIELDS = { id: undefined, label: undefined, hash: undefined, notes: undefined };

const isExpr = (value: Partial<Expr>): value is Expr => typeof value.id === "number" && Array.isArray(value.args);

/** One line for each distinct subterm, children first, then one for the value; a tree is the number of its line. */
export function encode(root: unknown): Wire {
  const lines: string[] = [];
  const numbers = new Map<Expr, number>();
  const write = (value: unknown): string => JSON.stringify(value, replace);
  function replace(_key: string, value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Map) return { $map: [...value] };
    if (value instanceof Set) return { $set: [...value] };
    if (value instanceof Rational) return { $rational: [value.n.toString(), value.d.toString()] };
    if (!isExpr(value)) return value;
    if (!numbers.has(value)) numbers.set(value, lines.push(write({ ...value, ...LOCAL_FIELDS })) - 1);
    return { $tree: numbers.get(value) };
  }
  lines.push(write(root));
  return lines.join("\n");
}

function intern(node: Expr): Expr {
  switch (node.kind) {
    case "num":
      return num(node.value, node.decimal);
    case "sym":
      return sym(node.name);
    case "constant":
      return constant(node.name);
    case "add":
      return addAll(node.args);
    case "mul":
      return mulAll(node.args);
    case "pow":
      return pow(...node.args);
    case "call":
      return call(node.name, ...node.args);
    case "apply":
      return apply(node.name, node.args, node.orders);
    case "bind":
      return bind(node.op, node.body, node.variable, node.args);
    case "list":
      return list(node.args);
    case "indicator":
      return indicator(node.condition);
  }
}

interface Tagged {
  readonly $map?: [unknown, unknown][];
  readonly $set?: unknown[];
  readonly $rational?: [string, string];
  readonly $tree?: number;
}

export function decode(wire: Wire): unknown {
  const trees: Expr[] = [];
  function revive(_key: string, value: Tagged | null): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value.$map) return new Map(value.$map);
    if (value.$set) return new Set(value.$set);
    if (value.$rational) return Rational.of(BigInt(value.$rational[0]), BigInt(value.$rational[1]));
    return value.$tree === undefined ? value : trees[value.$tree];
  }
  const lines = wire.split("\n");
  for (const line of lines.slice(0, -1)) trees.push(intern(JSON.parse(line, revive)));
  return JSON.parse(lines[lines.length - 1], revive);
}
