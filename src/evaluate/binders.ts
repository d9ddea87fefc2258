import type { Bind } from "../expr/tree.js";
import { Indeterminate } from "../numeric/failure.js";
import type { Frame } from "./frame.js";
import type { Value } from "./value.js";

export function evaluateBinder(node: Bind, frame: Frame): Value {
  if (node.op === "subs") return frame.with(node.variable, frame.value(node.args[0])).value(node.body);
  throw new Indeterminate(`${node.op} cannot be evaluated yet`);
}
